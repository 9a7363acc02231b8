"""The short column."""
