"""Published equations on NumPy arrays, a module per method."""
