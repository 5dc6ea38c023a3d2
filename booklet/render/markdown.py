"""Markdown to the document tree."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import cast
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from booklet.render import document as doc

# Given a picture's address, its description and its line, returns the picture.
PictureFinder = Callable[[str, str, int], doc.Figure]

_ANCHOR = re.compile(r"\s\{#([a-z][a-z0-9-]*)\}$")
_LINK = re.compile(r"#[a-z0-9-]+$|(https?://|mailto:)\S{1,2000}$", re.IGNORECASE)


def as_text(text: str) -> str:
    """Markdown that prints as `text` itself, on one line."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", re.sub(r"[ \t\r\n]+", " ", text))


def placeholder(index: int) -> str:
    """Markdown that stands for a typed block."""
    return f"\n\n```block\n{index}\n```\n\n"


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table")


class MarkdownReader:
    """`blocks` are what the placeholders stand for. The text's top headings get the level `top_level`."""

    def __init__(
        self, find_picture: PictureFinder, blocks: Sequence[doc.Block] = (), top_level: int = 1
    ) -> None:
        self._find_picture, self._blocks, self._top_level = find_picture, blocks, top_level

    def read(self, text: str) -> tuple[doc.Block, ...]:
        return self._children(SyntaxTreeNode(_parser().parse(text)))

    def _children(self, parent: SyntaxTreeNode) -> tuple[doc.Block, ...]:
        return tuple(block for node in parent.children for block in self._convert(node))

    def _convert(self, node: SyntaxTreeNode) -> Iterator[doc.Block]:
        if node.type == "heading":
            yield self._heading(node)
        elif node.type == "paragraph":
            if runs := tuple(_runs(node, doc.Run(""), pictures_apart=True)):
                yield doc.Paragraph(runs)
            for image in (part for part in node.walk() if part.type == "image"):
                line = node.map[0] + 1 if node.map else 1
                yield self._find_picture(unquote(str(image.attrs["src"])), _plain(image), line)
        elif node.type in ("bullet_list", "ordered_list"):
            start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
            yield doc.Items(tuple(doc.Group(self._children(item)) for item in node.children), start)
        elif node.type == "blockquote":
            yield doc.Callout(self._children(node))
        elif node.type == "table":
            yield _table(node)
        elif node.type == "hr":
            yield doc.Rule()
        elif node.type == "fence" and node.info == "block" and self._blocks:
            yield self._blocks[int(node.content)]
        else:
            yield doc.Preformatted(node.content.rstrip("\n"))

    def _heading(self, node: SyntaxTreeNode) -> doc.Heading:
        text, level = _plain(node), min(int(node.tag[1]) + self._top_level - 1, 6)
        # Sought in the source, where a user's own braces are still escaped.
        if anchor := _ANCHOR.search(node.children[0].content):
            return doc.Heading(level, text.removesuffix(anchor[0]).rstrip(), anchor[1])
        return doc.Heading(level, text)


def _runs(parent: SyntaxTreeNode, style: doc.Run, *, pictures_apart: bool) -> Iterator[doc.Run]:
    for node in parent.children:
        if node.type in ("text", "code_inline"):
            if node.content:
                yield replace(style, text=node.content, code=node.type == "code_inline")
        elif node.type in ("softbreak", "hardbreak"):
            yield replace(style, text=" " if node.type == "softbreak" else "\n")
        elif node.type != "image" or not pictures_apart:
            address = str(node.attrs.get("href", "")) if node.type == "link" else ""
            inner = replace(
                style,
                strong=style.strong or node.type == "strong",
                emphasis=style.emphasis or node.type == "em",
                link=address if _LINK.match(address) else style.link,
            )
            yield from _runs(node, inner, pictures_apart=pictures_apart)


def _plain(node: SyntaxTreeNode) -> str:
    return "".join(run.text for run in _runs(node, doc.Run(""), pictures_apart=False))


def _table(node: SyntaxTreeNode) -> doc.Table:
    header, *body = [row.children for section in node.children for row in section.children]
    texts = [[_plain(cell) for cell in row] for row in (header, *body)]
    columns = tuple(
        doc.Column(
            title=column[0],
            align=cast("doc.Align", str(cell.attrs.get("style", ":left")).partition(":")[2]),
            width=min(max(8, *map(len, column)), 40),
        )
        for cell, column in zip(header, zip(*texts, strict=True), strict=True)
    )
    return doc.Table(columns, tuple(doc.Row(tuple(map(doc.Cell, row))) for row in texts[1:]))
