"""Equilibrium under given loads, to first and to second order."""
