"""The bare frame."""
