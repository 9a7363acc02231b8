"""Plane frames: the linear solver, the one builder, modes, and the pushover of a portal."""
