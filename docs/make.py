"""python docs/make.py [text] [figures] [site]: write those parts of the manual; by default all.

`text` is the input reference, and each page's equations, worked example and lists. `figures` needs
Chromium and the extra `test`. `site` needs the extra `docs`, and goes into build/manual.
"""

import sys
from pathlib import Path

from tools import blocks, inputs

DOCS = Path(__file__).resolve().parent
ROOT = DOCS.parent


def texts():
    """What each page should hold."""
    pages = {it: blocks.filled(it.read_text(encoding="utf-8")) for it in DOCS.rglob("*.md")}
    return pages | {DOCS / "inputs.md": inputs.reference()}


def write_text():
    for path, text in texts().items():
        path.write_text(text, encoding="utf-8")


def write_figures():
    from tools import figures

    for folder, drawn in ((ROOT / "notebooks", figures.lessons()), (DOCS, figures.manual())):
        for name, content in drawn:
            (folder / "figures" / name).write_bytes(content)
    (DOCS / "figures" / "dashboard.png").write_bytes(figures.dashboard(ROOT))


def write_site():
    from tools import site

    sys.exit(site.build(ROOT))


PARTS = {"text": write_text, "figures": write_figures, "site": write_site}

if __name__ == "__main__":
    if not PARTS.keys() >= set(sys.argv[1:]):
        sys.exit(__doc__)
    for name, write in PARTS.items():
        if name in (sys.argv[1:] or PARTS):
            write()
