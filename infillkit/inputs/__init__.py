"""Validated inputs: the fields, and the bay, building, wall and member that they make up."""
