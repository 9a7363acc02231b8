"""Our own estimate of the in-plane peak load: the frame plus the wall, fitted to tests."""
