import pytest
import ziamath

from infillkit.render.formula import typeset


@pytest.mark.parametrize(
    "tex",
    [
        r"V = \frac{4\,M_{\mathrm{pc}}}{h}",
        r"k = \min\left(1,\; {\left(\frac{a}{\sqrt{b + c}}\right)}^{0.4}\right)",
        r"y = a\,\left(1 - e^{-c\,\left(\beta - 1\right)}\right)",
    ],
)
def test_the_short_cut_gives_ziamaths_own_picture(tex):
    assert typeset(tex).svg == ziamath.Latex(tex, size=15, color="#1f2933").svg()
