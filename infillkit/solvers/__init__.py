"""Numerical models: the plane frame, and the pushover on it."""
