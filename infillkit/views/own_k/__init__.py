"""What is seen of a bay's own load-angle study."""
