"""The best estimate."""
