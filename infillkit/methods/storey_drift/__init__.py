"""Drift verification of an infilled building, storey by storey (Hak, Morandi and Magenes)."""
