"""A building's drift check."""
