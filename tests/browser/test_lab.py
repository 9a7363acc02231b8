"""In JupyterLab the pages work as they do when they are served."""

import os
import sys

import nbformat
from playwright.sync_api import expect
from support.web import card, download, open_page, row, serving, upload, wait_for

import infillkit as ik


def test_a_dashboard_in_a_notebook(browser, tmp_path):
    cell = nbformat.v4.new_code_cell("import infillkit as ik; ik.dashboard()")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "mine.ipynb")
    command = [sys.executable, "-m", "infillkit", "lab", tmp_path, "--no-browser"]
    with serving(command, env=os.environ | {"HOME": str(tmp_path)}) as lab:
        page = open_page(
            browser,
            lab.url.replace("00-index", "mine"),
            ".jp-Notebook-ExecutionIndicator[data-status=idle]",
        )

        def has_started():
            """A JupyterLab that is still starting may ignore the keys."""
            page.locator(".jp-CodeCell .cm-content").press("Control+Enter")
            page.wait_for_timeout(1000)
            return "[ ]" not in page.locator(".jp-InputPrompt").first.inner_text()

        wait_for(has_started)
        contour = page.locator(".ik-switch .ik-marks svg").first
        expect(contour).to_have_text("k = 1.233", timeout=90_000)

        turned = ik.example().replace({"load.angle": 46})
        (kernel,) = lab.kernels()
        kernel.suspend()  # so only marks that were drawn ahead can answer
        try:
            page.get_by_role("slider", name="Load angle").press("ArrowRight")
            expect(contour).to_have_text(f"k = {ik.assess(turned).biaxial.k:.3f}")
        finally:
            kernel.resume()
        expect(row(page, "load.angle").locator("input")).to_have_value("46")
        assert ik.load_case(download(page, "Save", tmp_path)) == turned

        upload(page, "huge.toml", b"#" * 12_000_000)
        expect(page.locator(".ik-messages")).to_contain_text("larger than 5 MB")
        expect(card(page, "bare_frame.capacity")).to_have_text("139.8 kN")
        kernel.kill()
        expect(page.locator(".ik-lost")).to_contain_text("Run its cell again")
        page.close()
