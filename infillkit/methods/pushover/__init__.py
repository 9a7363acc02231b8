"""The bay pushed sideways, from one event to the next."""
