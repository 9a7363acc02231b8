"""Writes an equation's function as TeX, and again as text with its numbers put in."""

import ast
import inspect
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from infillkit.core.text import figure
from infillkit.core.types import Real

_GREEK = {
    *("alpha", "beta", "gamma", "delta", "epsilon", "eta", "theta", "mu", "nu", "pi", "rho"),
    *("sigma", "tau", "phi", "xi", "Delta", "Gamma", "lambda"),
}
_ALIASES = {
    "lam": "lambda",
    "cot_theta": r"\cot\theta",
    "alpha_h": r"\alpha h",
    "lam_H": r"\lambda H",
}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_CALLS = {"minimum": "min", "maximum": "max", "log": "ln", "atan": "arctan"}


def symbol(name: str) -> str:
    """`mu_r` as `\\mu_{r}`, `V_Rd_c` as `V_{Rd,c}`, `Vp_wr` as `V'_{wr}`."""
    if name in _ALIASES and "_" in name:
        return _ALIASES[name]
    base, *indices = name.split("_")
    base = _ALIASES.get(base, base)
    base = f"\\{base}" if base in _GREEK else base.replace("Vp", "V'")
    return base + (rf"_{{\mathrm{{{','.join(indices)}}}}}" if indices else "")


@cache
def _parsed(function: Callable[..., Real]) -> tuple[list[str], ast.expr]:
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    last = definition.body[-1]
    assert isinstance(last, ast.Return) and last.value is not None
    return [argument.arg for argument in definition.args.args], last.value


@cache
def formula(function: Callable[..., Real]) -> str:
    """The function's formula as TeX."""
    return _tex(_parsed(function)[1])[0]


def numbers(function: Callable[..., Real], values: Sequence[Real]) -> str:
    """The formula as text, with `values` in the place of its symbols."""
    names, body = _parsed(function)
    return _text(body, {"KILO": 1000} | dict(zip(names, values, strict=True)))[0]


def _called(node: ast.Call) -> str:
    name = ast.unparse(node.func).removeprefix("np.")
    return _CALLS.get(name, name)


def _is_unit_factor(node: ast.expr) -> bool:
    return ast.unparse(node).partition(" **")[0] == "KILO"


def _tex(node: ast.expr) -> tuple[str, int]:
    """A node as TeX, and how tightly it binds, which decides on brackets around it."""

    def part(child: ast.expr, level: int = _SUM) -> str:
        text, own = _tex(child)
        return text if own >= level else rf"\left({text}\right)"

    match node:
        case ast.Constant(float() | int() as value):
            return re.sub(r"e(-\d+)", r"\\cdot 10^{\1}", figure(value, 7)), _ATOM
        case ast.Name(name) | ast.Attribute(attr=name):
            return symbol(name), _PRODUCT if name in ("alpha_h", "lam_H") else _ATOM
        case ast.UnaryOp(ast.USub(), operand):
            return "-" + part(operand, _PRODUCT), _PRODUCT
        case ast.BinOp(left, ast.Mult() | ast.Div(), right) if _is_unit_factor(right):
            return _tex(left)
        case ast.BinOp(left, ast.Add(), right):
            return f"{part(left)} + {part(right)}", _SUM
        case ast.BinOp(left, ast.Sub(), right):
            return f"{part(left)} - {part(right, _PRODUCT)}", _SUM
        case ast.BinOp(left, ast.Mult(), right):
            second = part(right, _PRODUCT)
            gap = r" \cdot " if second[0].isdigit() else r"\,"
            return part(left, _PRODUCT) + gap + second, _PRODUCT
        case ast.BinOp(left, ast.Div(), right) | ast.Call(ast.Name("divide"), [left, right]):
            return rf"\frac{{{part(left)}}}{{{part(right)}}}", _POWER
        case ast.BinOp(left, ast.Pow(), right):
            exponent = part(right)
            if isinstance(right, ast.BinOp) and isinstance(right.op, ast.Div):
                exponent = f"{part(right.left, _PRODUCT)}/{part(right.right, _POWER)}"
            return f"{{{part(left, _ATOM)}}}^{{{exponent}}}", _POWER
        case ast.Call(args=arguments):
            name, inner = _called(node), [part(argument) for argument in arguments]
            if name == "sqrt":
                return rf"\sqrt{{{inner[0]}}}", _POWER
            if name == "hypot":
                return rf"\sqrt{{{' + '.join(f'{{{side}}}^2' for side in inner)}}}", _POWER
            if name == "exp":
                return f"e^{{{inner[0]}}}", _POWER
            return rf"\{name}\left(" + r",\; ".join(inner) + r"\right)", _ATOM
    raise NotImplementedError(f"An equation cannot hold {ast.unparse(node)}")


def _text(node: ast.expr, values: Mapping[str, Real]) -> tuple[str, int]:
    """As `_tex`, in plain text and with numbers."""

    def part(child: ast.expr, level: int = _SUM) -> str:
        text, own = _text(child, values)
        return text if own >= level else f"({text})"

    match node:
        case ast.Constant(float() | int() as value):
            return figure(value, 7), _ATOM
        case ast.Name(name):
            text = figure(values[name], 5)
            return (f"(−{text[1:]})" if text[0] == "-" else text), _ATOM
        case ast.Attribute(attr="pi"):
            return "π", _ATOM
        case ast.UnaryOp(ast.USub(), operand):
            return "−" + part(operand, _PRODUCT), _PRODUCT
        case ast.BinOp(left, ast.Add(), right):
            return f"{part(left)} + {part(right)}", _SUM
        case ast.BinOp(left, ast.Sub(), right):
            return f"{part(left)} − {part(right, _PRODUCT)}", _SUM
        case ast.BinOp(left, ast.Mult(), right):
            return f"{part(left, _PRODUCT)} × {part(right, _PRODUCT)}", _PRODUCT
        case ast.BinOp(left, ast.Div(), right) | ast.Call(ast.Name("divide"), [left, right]):
            return f"{part(left, _PRODUCT)} / {part(right, _POWER)}", _PRODUCT
        case ast.BinOp(left, ast.Pow(), right):
            power = part(right, _ATOM)
            return part(left, _ATOM) + {"2": "²", "3": "³"}.get(power, f"^{power}"), _POWER
        case ast.Call(args=arguments):
            name = _called(node)
            if name == "hypot":
                return f"√({' + '.join(part(side, _ATOM) + '²' for side in arguments)})", _ATOM
            inner = ", ".join(part(argument) for argument in arguments)
            degrees = "°" if name in ("sin", "cos", "tan") else ""
            return f"{'√' if name == 'sqrt' else name}({inner}{degrees})", _ATOM
    raise NotImplementedError(f"An equation cannot hold {ast.unparse(node)}")
