"""The capacity under a load angle."""
