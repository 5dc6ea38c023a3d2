"""A desk that runs as the command does, and plain requests to it."""

import json
import re
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit


class Desk:
    def __init__(self, address, root):
        self.address, self.root = address, root
        self.port, self.path = urlsplit(address).port, urlsplit(address).path.rstrip("/")

    def request(self, method, path, body=None, headers=None, *, under=None):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, (self.path if under is None else under) + path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read()

    def get(self, path, **query):
        status, content = self.request("GET", f"{path}?{urlencode(query)}")
        assert status == 200, content
        return content.decode(errors="replace")

    def post(self, path, **fields):
        status, content = self.request("POST", path, json.dumps(fields))
        return status, content.decode()

    def open(self, folder):
        """The path of the pages of the vessel in a folder."""
        _, answer = self.post("/open", folder=str(folder))
        return json.loads(answer)["go"].removeprefix(self.path).removesuffix("/verdicts")

    def drop(self, vessel, name, content, *holds, replace=()):
        query = urlencode({"name": name, "holds": holds, "replace": replace}, doseq=True)
        status, answer = self.request("POST", f"{vessel}/drop?{query}", content)
        return status, answer.decode()


@contextmanager
def running_desk(root):
    """All that it prints is in `printed` once it has stopped."""
    command = [sys.executable, "-m", "booklet", "desk", "--no-browser", "--port", "0"]
    with subprocess.Popen(
        command, cwd=root, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as server:
        try:
            desk = Desk(re.search(r"http\S+", server.stdout.readline())[0], root)
            yield desk
        finally:
            server.terminate()
        desk.printed = server.communicate(timeout=60)[0]


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
