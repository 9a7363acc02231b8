"""A bay as rigid blocks and the joints between them, stepped explicitly. In N, mm and MPa.

x runs along the wall, y up and z across it. `laws` and `kernel` import Numba; nothing else does.
"""
