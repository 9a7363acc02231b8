"""Each method against laboratory tests."""
