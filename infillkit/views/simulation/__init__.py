"""What is seen of the virtual test."""
