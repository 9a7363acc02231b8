"""Validated inputs, their units and ranges, and the base of all results."""
