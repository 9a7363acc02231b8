"""Forms and panels: state in, picture out, no engineering."""
