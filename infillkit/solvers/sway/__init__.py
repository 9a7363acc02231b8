"""A plane frame past yield, pushed or shaken. Units are kN, mm and s.

Members have a hinge at each end, walls are struts that only push, and floors are rigid.
"""
