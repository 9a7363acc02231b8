"""A section's capacities in bending and in shear, by EN 1992-1-1."""
