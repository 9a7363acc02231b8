"""The wall as an equivalent diagonal strut."""
