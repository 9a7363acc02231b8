"""The pushover."""
