"""The bay itself, and the summary of its report."""
