"""Real OpenSeesPy, as a peer."""

import contextlib
import ctypes
import importlib.util
import runpy
import tempfile
from pathlib import Path

import infillkit as ik
from support.needs import extra


def opensees():
    # Its Linux wheel bundles a BLAS that the loader does not find by itself.
    if found := importlib.util.find_spec("openseespylinux"):
        for name in ("libquadmath.so.0", "libgfortran.so.4", "libblas.so.3"):
            with contextlib.suppress(OSError):
                ctypes.CDLL(str(Path(found.origin).parent / "lib" / name))
    return extra("openseespy.opensees")


def exported(case):
    """The names that the exported script defines."""
    opensees()
    with tempfile.TemporaryDirectory() as folder:
        ik.export(case, Path(folder) / "bay.py")
        return runpy.run_path(str(Path(folder) / "bay.py"))
