"""The capacity under a drift at an angle, by Anić et al."""
