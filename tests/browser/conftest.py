import pytest
from playwright.sync_api import expect
from support.web import browsing, open_page, serving

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with browsing() as started:
        yield started


@pytest.fixture(scope="module")
def server(browser):
    with serving() as started:
        yield started


@pytest.fixture
def page(browser, server):
    opened = open_page(browser, server.url)
    yield opened
    outside = [
        url for url in opened.requested if not url.startswith((server.url, "data:", "blob:"))
    ]
    opened.goto("about:blank")
    opened.close()
    assert not outside
