"""The parts of a page that the product writes: equations, worked examples, records and lists.

A page holds each between `<!-- KIND: ARGUMENTS -->` and `<!-- end -->`.
"""

import inspect
import re
from importlib import import_module

import infillkit as ik
from infillkit.core import typeset
from infillkit.core.text import quantity
from infillkit.data import read_toml
from infillkit.methods.best_estimate.tests import fitted
from infillkit.views.front import citation
from infillkit.views.glossary import TERMS

_BLOCK = re.compile(r"(<!-- (\w+):? ?([^>]*?) -->\n).*?(<!-- end -->)", re.S)


def _declared(names):
    """From words such as `strut.equations:holmes,mainstone`."""
    for word in names.split():
        module, _, functions = word.partition(":")
        yield from (
            getattr(import_module(f"infillkit.methods.{module}"), it) for it in functions.split(",")
        )


def _meanings(uses):
    """Publications reuse letters. Then say which equation first has each meaning."""
    if len(uses) == 1:
        return next(iter(uses))
    return "; ".join(f"{meaning}, in *{title}*" for meaning, title in uses.items())


def equations(names):
    parts, known = [], {}
    for law in _declared(names):
        parts.append(
            f"**{law.title}** ({law.source})\n\n$$\n{typeset.symbol(law.symbol)} = "
            f"{typeset.formula(law.function)}\n$$\n"
        )
        for symbol, meaning in re.findall(r"^(\w+): (.*)", inspect.getdoc(law.function), re.M):
            known.setdefault(typeset.symbol(symbol), {}).setdefault(meaning, law.title)
    rows = "".join(f"| ${symbol}$ | {_meanings(uses)} |\n" for symbol, uses in known.items())
    return "\n".join([*parts, f"| Symbol | Meaning |\n|---|---|\n{rows}"])


def worked(arguments):
    """The example with any changes, the part of its result, and the equations to show."""
    example, part, names = arguments.split(maxsplit=2)
    name, *changes = example.split(",")
    result = ik.assess(ik.example(name).replace(dict(it.split("=") for it in changes)))
    for step in part.split("."):
        result = result[int(step)] if step.isdecimal() else getattr(result, step)
    formulas = {typeset.formula(law.function) for law in _declared(names)}
    rows = dict.fromkeys(
        (f"| {it.title} | {it.numbers} | **{quantity(it.value, it.unit)}** |\n")
        for it in result.sheet
        if it.formula in formulas
    )
    assert rows, arguments
    said = "".join(f", with `{it}`" for it in changes)
    return (
        f"For the example `{name}`{said}:\n\n| Step | Numbers | Result "
        f"|\n|---|---|---|\n{''.join(rows)}"
    )


def record(name):
    found = fitted()["records"].get(name) or read_toml("virtual_test_record.toml")
    kind = "bare" if name == "bare_frame" else "solid"
    it = found[kind]
    return (
        f"On {it['count']} tests of {kind} bays it gives {it['median']:.2f} of the measured peak "
        "load, with a "
        f"scatter of {it['scatter']:.2f}.\n[Accuracy](../accuracy.md) has more.\n"
    )


def glossary(_):
    return ("| Term | Meaning |\n|---|---|\n") + "".join(
        f"| {term} | {meaning} |\n"
        for term, meaning in sorted(TERMS.items(), key=lambda it: it[0].lower())
    )


def bibliography(_):
    works = sorted(read_toml("references.toml")["work"], key=lambda it: it["text"])
    return "".join(
        re.sub(r"doi:(\S+)\.(?= |$)", (r"[doi:\1](https://doi.org/\1)."), f"- {citation(it)}")
        + "\n"
        for it in works
    )


_WRITERS = {it.__name__: it for it in (equations, worked, record, glossary, bibliography)}


def filled(page):
    """A page's text with each of its blocks written anew."""
    return _BLOCK.sub(lambda it: f"{it[1]}\n{_WRITERS[it[2]](it[3])}\n{it[4]}", page)
