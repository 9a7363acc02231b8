"""What the process that kernels are forked from does once, for all of them.

It makes no widget, for a widget belongs to one kernel.
"""

import gc

import ipykernel.kernelapp  # noqa: F401

import infillkit.launch.forking
import infillkit.pages.dashboards  # noqa: F401
from infillkit.inputs.examples import example
from infillkit.render.blocks import blocks_html
from infillkit.render.picture import layers
from infillkit.studies.assessment import assess
from infillkit.views.bay.answer import STRENGTHS
from infillkit.views.bay.pictures import BAY, PLAN
from infillkit.views.bay.sections import bay_cards
from infillkit.views.load_angle.pictures import CONTOUR, POLAR

_result = assess(example())
blocks_html(bay_cards(_result))
layers(STRENGTHS, _result)
for _picture in (BAY, PLAN):
    layers(_picture, _result.case)
for _plot in (CONTOUR, POLAR):
    layers(_plot, _result.biaxial)
gc.freeze()  # or each kernel's collector would write to, and so copy, all that they share
