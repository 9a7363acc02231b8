"""The wall in plane stress, with contact and friction against its frame."""
