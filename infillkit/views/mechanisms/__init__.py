"""The five mechanisms."""
