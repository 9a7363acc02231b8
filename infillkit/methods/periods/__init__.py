"""A building's periods with its walls."""
