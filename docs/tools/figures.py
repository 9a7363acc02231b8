"""The manual's figures, each drawn by the product."""

import io
import sys

from PIL import Image

import infillkit as ik
from infillkit.render.picture import animation, image
from infillkit.views.bay.answer import STRENGTHS
from infillkit.views.bay.members import SECTION, reinforced_members
from infillkit.views.glossary import SKETCH
from infillkit.views.plot import KINDS
from infillkit.views.simulation.curves import CURVE
from infillkit.views.simulation.moment import at_end
from infillkit.views.simulation.wall import WALL
from tools.sketches import SKETCHES


def png(pictures, subject):
    """With 256 colours, which is a third of the size."""
    buffer = io.BytesIO()
    Image.open(io.BytesIO(image(pictures, subject, ("png"), 110))).convert("RGB").quantize(
        256, dither=0
    ).save(buffer, "PNG", optimize=True)
    return buffer.getvalue()


def plots(subject, *kinds):
    return png([KINDS[type(subject)][it] for it in kinds], subject)


def manual():
    """Each figure's file name and content."""
    case, old = ik.example("full-size"), ik.example("old-3-storey")
    window, solid = ik.assess(case, panel=True), ik.assess(case.replace({"opening": None}))
    yield "terms.png", png([SKETCH], None)
    yield "strengths.png", png([STRENGTHS], solid)
    yield "section.png", png([SECTION], reinforced_members(case)[0])
    door = {"kind": "door", "width": 900, "height": 2100, "offset": 1200}
    yield "wall.png", plots(case.replace({"opening.offset": -900, "openings": [door]}), "bay")
    yield "interaction.png", plots(solid.mechanisms, "interaction")
    yield "load-angle.png", plots(ik.assess(ik.example()).biaxial, "contour", "polar")
    yield "mechanisms.png", plots(solid.mechanisms, "sketches")
    yield "strut.png", plots(solid.strut, "bay", "backbone")
    yield "pushover.png", plots(solid.pushover, "start", "curve")
    yield "column-shear.png", plots(solid.column_shear, "windward", "leeward")
    yield "stress-field.png", plots(window.panel, next(iter(KINDS[type(window.panel)])))
    yield "out-of-plane.png", plots(window.out_of_plane, "models", "pattern")
    yield (
        ("building.png"),
        plots(ik.assess(ik.example("three-storey")), "damage", "ultimate", "bilinear"),
    )
    yield "what-if.png", plots(ik.tornado(case), "tornado")
    yield "past-yield.png", plots(ik.push(old), "curve", "frame", "drifts")
    yield (
        "open-storey.png",
        plots(ik.push(old.replace({("storeys[0].infills"): "none"})), "curve", "frame", "drifts"),
    )
    yield "earthquake.png", plots(ik.shake(old), "history", "frame", "drifts")
    yield "fragility.png", plots(ik.fragility(old), "curves", "records")
    yield (
        "own-k.png",
        plots(
            ik.simulate(ik.example("osijek-solid"), angles=[0, 30, 60, 75, 90]), "curve", "polar"
        ),
    )
    test = ik.simulate(case)
    yield "virtual-test.png", plots(test, "wall", "curve")
    last = at_end(test)
    yield (
        ("virtual-test.gif"),
        animation([WALL, CURVE], [last._replace(stage=it) for it in range(0, last.stage + 1, 4)]),
    )


def lessons():
    """Likewise."""
    yield "terms.png", png([SKETCH], None)
    for name, sketch in SKETCHES.items():
        yield f"{name.replace('_', '-')}.png", png([sketch], None)


def dashboard(root):
    """The opening page, in Chromium."""
    sys.path.insert(0, str(root / "tests"))
    from support.web import browsing, open_page, serving

    with browsing() as browser, serving() as server:
        page = open_page(browser, server.url, ".ik-switch .ik-marks svg")
        page.wait_for_timeout(1500)
        return page.screenshot()
