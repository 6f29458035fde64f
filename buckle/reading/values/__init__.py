"""From text to numbers: arithmetic, units, feet and inches."""
