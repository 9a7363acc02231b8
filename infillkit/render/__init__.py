"""What views are made of: pictures, their style, report blocks and typeset formulas."""
