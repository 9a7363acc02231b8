"""The stress field of the wall in its frame: plane stress, with contact and friction."""
