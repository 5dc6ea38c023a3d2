import re
import subprocess
import sys
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect

from tests.support.commands import run
from tests.support.folders import box


@pytest.fixture
def served(tmp_path):
    folder = box(tmp_path)
    command = [sys.executable, "-m", "booklet", "serve", str(folder.path), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield folder, int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]), server
        finally:
            server.kill()


def test_the_page_follows_each_save(served, page):
    folder, port, server = served
    page.goto(f"http://127.0.0.1:{port}/")

    def shows(words):
        expect(page.locator("body")).to_contain_text(words, use_inner_text=True, timeout=20_000)

    shows("COMPLIES")
    folder.edit("vessel.toml", '"fishing"', '"fishing"\n"<b>nmae" = 1')
    shows("vessel.toml:4")
    shows("<b>nmae")
    # Saved in one step: a second change could still be reloading the page when the server stops.
    saved = folder.path.parent / "saved.toml"
    saved.write_text(
        folder.read("vessel.toml").replace('"<b>nmae" = 1', "").replace("vcg = 2.0", "vcg = 2.4")
    )
    saved.replace(folder.path / "vessel.toml")
    shows("DOES NOT COMPLY")
    server.kill()
    shows("The preview has stopped")


def test_it_serves_the_booklets_files_and_nothing_else(served):
    def get(path, **headers):
        connection = HTTPConnection("127.0.0.1", served[1], timeout=60)
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read()[:4]

    assert [get("/guide.pdf"), get("/onboard.html")] == [(200, b"%PDF"), (200, b"<!DO")]
    assert [get(path)[0] for path in ("/vessel.toml", "/../box/vessel.toml")] == [404, 404]
    assert get("/", Host="other.invalid")[0] == 403
    assert run("serve", served[0].path, "--port", served[1]).exit_code == 2
