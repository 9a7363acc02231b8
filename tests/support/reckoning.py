"""A pocket calculator, for lines of numbers as a reader sees them."""

import math
import re

CALCULATOR = {
    "sqrt": math.sqrt, "pi": math.pi, "exp": math.exp, "ln": math.log, "min": min, "max": max,
    "sin": math.sin, "cos": math.cos, "tan": math.tan,
    "arctan": lambda x: math.degrees(math.atan(x)),
}  # fmt: skip


def by_hand(numbers):
    signs = {
        "×": "*",
        "−": "-",
        "^": "**",
        "²": "**2",
        "³": "**3",
        "√": "sqrt",
        "π": "pi",
        "°": "*pi/180",
    }
    return eval(re.sub(".", lambda sign: signs.get(sign[0], sign[0]), numbers), dict(CALCULATOR))
