"""Runs inside a warm kernel, to leave nothing of one report for the next."""

import os
import random
import site
import sys
import sysconfig
import warnings
from pathlib import Path
from types import ModuleType
from typing import Any

from IPython.core.interactiveshell import InteractiveShell

_clean: dict[str, Any] = {}


def _libraries() -> tuple[str, ...]:
    """The folders of installed packages, wherever pip put them. Unloading those breaks them."""
    own = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    others = [it for it in sys.path if it and any(Path(it).glob("*.dist-info"))]
    return (*own, *site.getsitepackages(), site.getusersitepackages(), *others)


def _watched() -> list[ModuleType]:
    """Modules on which a notebook is likely to hang things."""
    return [sys.modules[it] for it in ("builtins", "os", "sys", "infillkit", "numpy", "matplotlib")]


def reset(shell: InteractiveShell) -> None:
    """The first call notes how a clean kernel stands; each later one puts that back."""
    import matplotlib
    import numpy as np

    if not _clean:
        import matplotlib.pyplot

        _clean.update(
            folder=os.getcwd(),
            environment=dict(os.environ),
            path=list(sys.path),
            libraries=_libraries(),
            modules=set(sys.modules),
            style=dict(matplotlib.rcParams),
            printing=np.get_printoptions(),
            filters=list(warnings.filters),
            names=[dict(vars(module)) for module in _watched()],
        )
    os.chdir(_clean["folder"])
    os.environ.clear()
    os.environ.update(_clean["environment"])
    sys.path[:] = _clean["path"]
    warnings.filters = list(_clean["filters"])
    matplotlib.pyplot.close("all")
    matplotlib.rcParams.update({k: v for k, v in _clean["style"].items() if k != "backend"})
    np.set_printoptions(**_clean["printing"])
    random.seed()
    np.random.seed()
    for name in set(sys.modules) - _clean["modules"]:  # the user's own helpers
        file = getattr(sys.modules[name], "__file__", None)
        if file and not file.startswith(_clean["libraries"]) and not name.startswith("infillkit"):
            del sys.modules[name]
    for module, names in zip(_watched(), _clean["names"], strict=True):
        for name in vars(module).keys() - names.keys():
            if not name.startswith("__") and type(getattr(module, name)) is not ModuleType:
                delattr(module, name)
        if module is not sys:  # whose streams and hooks belong to the kernel
            vars(module).update(names)
    shell.reset(new_session=False)
