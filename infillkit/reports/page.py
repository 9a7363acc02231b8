"""One offline HTML file, from an executed notebook or straight from a result."""

import html
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from infillkit.core.us_units import in_units
from infillkit.data import VERSION
from infillkit.files.case_file import case_text
from infillkit.files.text import file_stem
from infillkit.render.blocks import ReportSection, render, style_sheet
from infillkit.reports.sections import whole_report
from infillkit.studies.assessment import AnyAssessment

if TYPE_CHECKING:
    from nbformat import NotebookNode

TEMPLATES = Path(__file__).parent / "templates"


def page(result: AnyAssessment, parts: Iterable[str]) -> str:
    """Whatever the template shows, the page records its case, the version and the warnings."""
    parts = list(parts)
    has_warnings = any("<!-- warnings listed -->" in part for part in parts)
    return render(
        "page.html.j2",
        TEMPLATES,
        result=result,
        parts=parts,
        warnings=[] if has_warnings else list(map(in_units, result.warnings)),
        case=case_text(result.case),
        stem=file_stem(result.name),
        version=VERSION,
        style=style_sheet(),
    )


def result_page(
    result: AnyAssessment,
    extra: Sequence[ReportSection] = (),
    sections: Iterable[str] | str | None = None,
) -> str:
    """The standard report without a kernel, for the dashboard's button."""
    return page(result, [part.html() for part in whole_report(result, sections, extra)])


def notebook_parts(notebook: "NotebookNode") -> Iterator[str]:
    """Its text and outputs as HTML. nbconvert's own page would need a network to show."""
    import mistune

    for cell in notebook.cells:
        if "remove-cell" in cell.metadata.get("tags", ()):
            continue
        if cell.cell_type == "markdown":
            yield str(mistune.html(cell.source))
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            if "text/html" in data:
                yield data["text/html"].removeprefix(f"<style>{style_sheet()}</style>")
            elif "image/svg+xml" in data:
                yield data["image/svg+xml"]
            elif "image/png" in data:
                yield f'<img alt="" src="data:image/png;base64,{data["image/png"]}">'
            elif "text/markdown" in data:
                yield str(mistune.create_markdown(escape=True)(data["text/markdown"]))
            elif output.get("name") != "stderr":
                yield f"<pre>{html.escape(output.get('text') or data.get('text/plain', ''))}</pre>"
