"""Sweeps, tornados, targets and Monte Carlo runs."""
