"""Sphinx's settings. Build the site with `python docs/make.py site`."""

import html

from docutils import nodes

from infillkit.data import VERSION
from infillkit.render.formula import typeset

project, release = "infillkit", VERSION
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 3
nb_execution_mode, nb_ipywidgets_js = "off", {}
autodoc_typehints = "none"
default_role = "code"
html_theme, html_title, html_math_renderer = "furo", f"infillkit {VERSION}", "offline"
html_show_copyright = html_show_sourcelink = False
html_static_path, html_css_files = ["tools/manual.css"], ["manual.css"]


def _formula(tex, look):
    """As the reports set it, so that the site needs no script from elsewhere."""
    found = typeset(" ".join(tex.split()))
    attributes = (
        f'role="img" aria-label="{html.escape(tex)}" style="vertical-align: -{found.drop}px"'
    )
    image = found.svg.replace("#1f2933", "currentColor").replace("<svg", f"<svg {attributes}", 1)
    return f'<span class="{look}">{image}</span>'


def _visitor(look):
    def visit(translator, node):
        translator.body.append(_formula(node.astext(), look))
        raise nodes.SkipNode

    return visit, None


def setup(app):
    app.add_html_math_renderer("offline", _visitor("formula"), _visitor("formula displayed"))
