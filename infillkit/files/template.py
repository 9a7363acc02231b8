"""The blank workbook of bays."""

from infillkit.core.types import FilePath
from infillkit.files.spreadsheet import saved
from infillkit.files.table import GUIDE
from infillkit.files.text import write_file
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.fields import Choice, Number
from infillkit.inputs.table import is_required

_HOW = (
    "One bay to a row on the sheet Bays. The dark columns are required; delete any of the others."
)


def write_template(path: FilePath) -> None:
    """A blank table of bays: a column for each key, with its unit, its help and its choices."""
    import openpyxl
    from openpyxl.comments import Comment
    from openpyxl.styles import Font, PatternFill
    from openpyxl.worksheet.datavalidation import DataValidation

    book = openpyxl.Workbook()
    bays, guide = book.active, book.create_sheet("Help")
    bays.title, bays.freeze_panes = "Bays", "B2"
    guide.append([_HOW])
    guide.append(GUIDE)
    always = (key for key in FIELDS if not key.startswith(("opening", "seismic")))
    required = [key for key in always if is_required(Case, key)]
    order = sorted(FIELDS, key=lambda key: (key != "name", FIELDS[key].advanced))
    for index, key in enumerate(order, 1):
        spec = FIELDS[key]
        cell = bays.cell(1, index, f"{key} [{spec.unit}]" if spec.unit else key)
        cell.comment = Comment(f"{spec.help} Accepts {spec.accepts()}.", "infillkit", 120, 320)
        cell.font = Font(bold=True, color="FFFFFF" if key in required else "000000")
        cell.fill = PatternFill("solid", fgColor="123C5A" if key in required else "E6F1F8")
        column = bays.column_dimensions[cell.column_letter]
        column.width = len(cell.value) + 3
        if not isinstance(spec, Number):
            column.number_format = "@"  # or Excel turns 007 into 7
        if isinstance(spec, Choice):
            words = f'"{",".join(spec.words)}"'
            choices = DataValidation(type="list", formula1=words, allow_blank=True)
            choices.add(f"{cell.column_letter}2:{cell.column_letter}10001")
            bays.add_data_validation(choices)
        guide.append([key, spec.accepts(), spec.default.source if spec.default else "", spec.help])
    for letter, width in zip("ABCD", (32, 40, 50, 100), strict=True):
        guide.column_dimensions[letter].width = width
        guide[f"{letter}2"].font = Font(bold=True)
    write_file(path, saved(book))
