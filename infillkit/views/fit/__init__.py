"""A load-angle curve through the user's own points."""
