"""What writes the manual's generated parts. Run them through make.py."""
