"""The text of a built booklet, as a reader sees it."""

from functools import lru_cache
from html.parser import HTMLParser
from io import BytesIO

from pypdf import PdfReader


def squeezed(text):
    return " ".join(text.split())


def pdf_pages(path):
    return list(_texts(path.read_bytes()))


@lru_cache(maxsize=4)
def _texts(pdf):
    return [squeezed(page.extract_text()) for page in PdfReader(BytesIO(pdf)).pages]


class WebPage(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.elements, self._text = [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = squeezed(" ".join(self._text))

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        if self.lasttag not in ("style", "script"):
            self._text.append(data)

    def values_of(self, *attributes):
        return [attrs[name] for _, attrs in self.elements for name in attributes if name in attrs]
