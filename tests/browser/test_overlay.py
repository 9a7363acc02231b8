"""Marks that are written straight to SVG look as matplotlib draws them."""

import io

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.ndimage import maximum_filter, minimum_filter

import infillkit as ik
from infillkit.render.picture import Picture, PlainPicture, svg
from infillkit.studies.assessment import METHODS
from infillkit.views.evidence.pictures import Compared
from infillkit.views.plot import KINDS

SHAKEN = {"seismic.ground_acceleration": 0.3, "infill.prior_drift": 0.5}


def pixels(page, drawing):
    page.set_content(drawing)
    return imread(io.BytesIO(page.locator("svg").screenshot()))[..., :3]


def by_matplotlib(picture):
    """The same picture, with all its marks above its backdrop, as the two layers lie."""

    def backdrop(ax, key):
        picture.backdrop(ax, key)
        for artist in ax.get_children():
            artist.set_zorder(artist.get_zorder() - 100)

    return Picture(**(vars(picture) | {"backdrop": backdrop}))


def strays(one, other):
    """How many pixels of one have a colour that the other has nowhere within a point of them."""
    low, high = (near(other, size=(5, 5, 1)) for near in (minimum_filter, maximum_filter))
    levels = np.round(255 * np.maximum(low - one, one - high).max(axis=2))
    return np.count_nonzero(levels > 255 / 5)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("osijek-centric-door", SHAKEN),
        ("polystyrene", {"load.direction": "from_right", "load.angle": 80}),
    ],
)
def test_plain_marks_match_matplotlibs(browser, name, changes):
    case = ik.example(name).replace(changes)
    result = ik.assess(case)
    subjects = [case, *(getattr(result, part) for part in METHODS)]
    subjects += [result.pushover.at(1.5), ik.sensitivity(case, "infill.strength")]
    subjects += [
        ik.assess(case, panel=True).panel,
        ik.tornado(case),
        ik.monte_carlo(case, samples=100),
    ]
    subjects += [ik.assess(ik.example("three-storey")), Compared(ik.validate(), "ricci")]
    page = browser.new_page(device_scale_factor=2)
    found = {}
    for subject in subjects:
        pictures = KINDS.get(type(subject), {}).values()
        for picture in (it for it in pictures if isinstance(it, PlainPicture)):
            ours, theirs = (
                pixels(page, svg(it, subject)) for it in (picture, by_matplotlib(picture))
            )
            found[picture.title] = strays(ours, theirs) + strays(theirs, ours)
    page.close()
    assert len(found) > 20
    assert not {title: count for title, count in found.items() if count}
