"""What is added to the cover of an issued booklet: the architect's note of signing, and the authority's stamp."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import typst

from booklet.support.resources import FONTS, TEMPLATES
from booklet.text.language import Language
from booklet.text.status_words import STATUS_WORDS

_LAST_LATIN_LETTER = "\u017f"


@dataclass(frozen=True)
class Stamp:
    """Words to add to the cover of an issued PDF. A stamp with a `title` is framed, and hides what lies under it."""

    lines: tuple[str, ...]
    title: str = ""
    alarm: str = ""
    foot: str = ""

    @property
    def text(self) -> str:
        """All the stamp's words as plain text, a line for each part."""
        return "\n".join(filter(None, (self.title, self.alarm, *self.lines, self.foot)))


def signing_note(language: str, signer: str) -> Stamp:
    """The note for the cover that says who signed the booklet digitally."""
    _ = Language(language)
    return Stamp((_("Digitally signed by {name}", name=signer),))


def approval_stamp(
    language: str,
    *,
    revision: str,
    status: str,
    authority: str,
    reference: str,
    day: date,
    expires: date | None,
    conditions: Sequence[str],
    signer: str | None,
) -> Stamp:
    """The authority's stamp for an approved revision. It names any verdict but a pass, and says if it is not signed."""
    _ = Language(language)
    lines = [authority, _("Reference {reference}, of {day}", reference=reference, day=_.day(day))]
    if expires:
        lines.append(_("Valid until {day}", day=_.day(expires)))
    lines += [_("Condition: {text}", text=text) for text in conditions]
    verdict = _.say(STATUS_WORDS[status]).upper()
    return Stamp(
        tuple(lines),
        title=_("APPROVED: revision {name}", name=revision),
        alarm="" if status == "pass" else _("Approved knowing the verdict: {verdict}", verdict=verdict),
        foot=_("Digitally signed by {name}", name=signer) if signer else _("Not digitally signed"),
    )


def stamp_pdf(stamp: Stamp, width: float, height: float) -> bytes:
    """The stamp as a PDF of one page, of this size in points. The words reach Typst as JSON, never as source."""
    try:
        return _typeset(stamp, width, height)
    except typst.TypstError:
        # PDF/A allows no letter that the font lacks, and the name in a certificate cannot be typed again.
        lines = tuple(map(_in_latin, stamp.lines))
        return _typeset(Stamp(lines, stamp.title, stamp.alarm, _in_latin(stamp.foot)), width, height)


def _in_latin(text: str) -> str:
    return "".join(letter if letter <= _LAST_LATIN_LETTER else f"[U+{ord(letter):04X}]" for letter in text)


def _typeset(stamp: Stamp, width: float, height: float) -> bytes:
    return typst.compile(
        str(TEMPLATES / "stamp.typ"),
        font_paths=[str(FONTS)],
        ignore_system_fonts=True,
        sys_inputs={"stamp": json.dumps({**vars(stamp), "width": width, "height": height})},
        pdf_standards=["a-2b"],
        pdf_tags=False,
        timestamp=0,
    )
