from infillkit.reports.batch import summary


def test_the_index_puts_failures_first_and_sorts(browser, tmp_path):
    rows = [summary.Row(f"Row {n}", name, name, "") for n, name in enumerate(("b", "a", "c"), 2)]
    for row, load, checks in zip(
        rows, (90.0, 1000.0, 200.0), ("", "", "out of plane"), strict=True
    ):
        row.finish({"bare_frame.capacity": load, "failed_checks": checks, "warnings": 0}, False)
    rows.append(summary.Row("Row 5", "<i>d", "d", "is wrong"))
    (tmp_path / "index.html").write_bytes(summary.files(rows)["index.html"])
    page = browser.new_page()
    page.goto((tmp_path / "index.html").as_uri())
    orders = [page.locator("td:first-child").all_inner_texts()]
    for _ in range(2):
        page.get_by_role("button", name="Bare frame").click()
        orders.append(page.locator("td:first-child").all_inner_texts())
    assert orders == [["<i>d", "c", "b", "a"], ["b", "c", "a", "<i>d"], ["a", "c", "b", "<i>d"]]
