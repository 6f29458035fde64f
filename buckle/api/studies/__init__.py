"""Many analyses at once: sweeps, and the processes and clusters that they run on."""
