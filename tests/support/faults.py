"""Bays and buildings of the kinds that fail in real earthquakes. All are made up."""

import infillkit as ik
from support.needs import ROOT


def faulty(name, **changes):
    return ik.load_case(ROOT / "tests" / "faults" / f"{name}.toml").replace(changes)


def check(result, name):
    (found,) = (it for it in result.checks if it.name == name)
    return found
