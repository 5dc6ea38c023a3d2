"""Markdown to the document tree. What Markdown would drop in silence is printed, or refused."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import cast
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit
from markdown_it.tree import SyntaxTreeNode

from booklet.render import document as doc
from booklet.support.errors import InputError
from booklet.support.messages import Notice

# Given a picture's address, its description and its line, returns the picture.
PictureFinder = Callable[[str, str, int], doc.Figure]

_ANCHOR = re.compile(r"\s\{#([a-z][a-z0-9-]*)\}$")
_LINK = re.compile(r"#[a-z0-9-]+$|(https?://|mailto:)\S{1,2000}$", re.IGNORECASE)
# The parser drops all that follows this depth, at two for each level of a list.
_MOST_NESTING = 100
# Lists and quotations are indented this many times at most, or no width would be left.
_MOST_INDENTS = 6
# A header is repeated on every page, so one that is longer than this is set as a row.
_LONGEST_HEADER = 300


def as_text(text: str) -> str:
    """Markdown that prints as `text` itself, on one line."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", re.sub(r"[ \t\r\n]+", " ", text))


def placeholder(index: int) -> str:
    """Markdown that stands for the block with this index, such as a table or a figure, until the text is read."""
    return f"\n\n```block\n{index}\n```\n\n"


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt(
        "commonmark", {"html": False, "maxNesting": _MOST_NESTING, "inline_definitions": True}
    ).enable("table")


class MarkdownReader:
    """Turns Markdown into the blocks of a document.

    `blocks` are what the placeholders stand for. The text's top headings get the level `top_level`.
    """

    def __init__(
        self,
        find_picture: PictureFinder,
        blocks: Sequence[doc.Block] = (),
        top_level: int = 1,
        file: str = "",
    ) -> None:
        self._find_picture, self._blocks, self._top_level = find_picture, blocks, top_level
        self._file, self._lines = file, list[str]()
        self._addresses: set[object] = set()

    def read(self, text: str) -> tuple[doc.Block, ...]:
        """The blocks of a Markdown text.

        Raises InputError if it is nested too deeply, or a picture is not in the folder.
        """
        tokens, self._lines = _parser().parse(text), re.split(r"\r\n|\r|\n", text)
        for token in tokens:
            if token.level >= _MOST_NESTING - 1:
                cause = Notice("lists or quotations are nested too deeply")
                line = token.map[0] + 1 if token.map else None
                raise InputError.at(self._file, line, cause, Notice("Indent them less."))
        inline = [child for token in tokens for child in token.children or ()]
        self._addresses = {child.attrs.get("href") or child.attrs.get("src") for child in inline}
        return self._children(SyntaxTreeNode(tokens), 0)

    def _children(self, parent: SyntaxTreeNode, indents: int) -> tuple[doc.Block, ...]:
        return tuple(block for node in parent.children for block in self._convert(node, indents))

    def _convert(self, node: SyntaxTreeNode, indents: int) -> Iterator[doc.Block]:
        if node.type == "heading":
            yield self._heading(node)
            yield from self._pictures(node)
        elif node.type == "paragraph":
            if runs := tuple(_runs(node, doc.Run(""), pictures_apart=True)):
                yield doc.Paragraph(runs)
            yield from self._pictures(node)
        elif node.type in ("bullet_list", "ordered_list"):
            yield from self._list(node, indents + 1)
        elif node.type == "blockquote":
            blocks = self._children(node, indents + 1)
            yield from blocks if indents >= _MOST_INDENTS else [doc.Callout(blocks)]
        elif node.type == "table":
            yield _table(node, self._lines)
            yield from self._pictures(node)
        elif node.type == "definition":
            if node.meta["url"] not in self._addresses:  # such as "[Warning]: flooding"
                first, end = node.map or (0, 0)
                yield doc.Paragraph.of(" ".join(self._lines[first:end]).strip())
        elif node.type == "hr":
            yield doc.Rule()
        elif node.type == "fence" and node.info == "block" and self._blocks:
            yield self._blocks[int(node.content)]
        else:
            # One word after a fence names its language. More is someone's text.
            opening = f"{node.info.strip()}\n" if len(node.info.split()) > 1 else ""
            yield doc.Preformatted(opening + node.content.rstrip("\n"))

    def _list(self, node: SyntaxTreeNode, indents: int) -> Iterator[doc.Block]:
        start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
        items = tuple(doc.Group(self._children(item, indents)) for item in node.children)
        if indents <= _MOST_INDENTS:
            yield doc.Items(items, start)
            return
        for number, item in enumerate(items, start or 0):
            mark, blocks = doc.Run("– " if start is None else f"{number}. "), list(item.blocks)
            first = blocks.pop(0) if blocks and isinstance(blocks[0], doc.Paragraph) else None
            yield doc.Paragraph((mark, *(first.runs if isinstance(first, doc.Paragraph) else ())))
            yield from blocks

    def _pictures(self, node: SyntaxTreeNode) -> Iterator[doc.Block]:
        for image in (part for part in node.walk() if part.type == "image"):
            address, line = unquote(str(image.attrs["src"])), node.map[0] + 1 if node.map else 1
            caption = " ".join(filter(None, (_plain(image), str(image.attrs.get("title", "")))))
            try:
                yield self._find_picture(address, caption, line)
            except InputError:
                if node.type == "paragraph":
                    raise
                yield doc.Paragraph.of(f"{caption} ({address})")  # a stored revision may have this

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
            if node.type == "link":
                is_linked = address.startswith("#") or (_LINK.match(address) and pictures_apart)
                is_shown = is_linked or unquote(address).removeprefix("mailto:") == _plain(node)
                for aside in filter(None, ("" if is_shown else unquote(address), node.attrs.get("title"))):
                    yield replace(style, text=f" ({aside})")


def _plain(node: SyntaxTreeNode) -> str:
    return "".join(run.text for run in _runs(node, doc.Run(""), pictures_apart=False))


def _row_texts(row: SyntaxTreeNode, lines: Sequence[str]) -> list[str]:
    """The text of each cell in a row. Cells beyond those of the header go in the last."""
    texts = [_plain(cell) for cell in row.children]
    line = re.sub(r"^[\s>]*\|?", "", lines[row.map[0]]) if row.map else ""
    beyond = escapedSplit(line)[len(texts) :] if row.parent and row.parent.type == "tbody" else []
    return [*texts[:-1], " | ".join([texts[-1], *filter(None, map(str.strip, beyond))])]


def _table(node: SyntaxTreeNode, lines: Sequence[str]) -> doc.Table:
    rows = [row for section in node.children for row in section.children]
    header, texts = rows[0].children, [_row_texts(row, lines) for row in rows]
    has_header = max(map(len, texts[0])) <= _LONGEST_HEADER
    columns = tuple(
        doc.Column(
            title=column[0] if has_header else "",
            align=cast("doc.Align", str(cell.attrs.get("style", ":left")).partition(":")[2]),
            width=min(max(8, *map(len, column)), 40),
        )
        for cell, column in zip(header, zip(*texts, strict=True), strict=True)
    )
    return doc.Table(
        columns, tuple(doc.Row(tuple(map(doc.Cell, row))) for row in (texts[1:] if has_header else texts))
    )
