import re
from string import Formatter

from booklet.text.language import Language
from tests.support.messages import messages_in_source, spanish


def fields(wording):
    return sorted((name, spec) for _, name, spec, _ in Formatter().parse(wording) if name)


def test_every_message_has_its_spanish_and_none_is_left_over():
    assert {wording for wording, translation in spanish().items() if translation} == messages_in_source()


def test_translations_keep_their_fields_and_use_decimal_commas():
    for wording, translation in spanish().items():
        assert fields(translation) == fields(wording), wording
        prose = re.sub('"[^"]*"', "", translation)  # what is to be typed keeps its point
        assert not re.search(r"(?<![§\d.])\d+\.\d+(?![\d.])\s*(m|t|°|×|%)", prose), translation


def test_every_message_can_be_filled_in():
    for wording in messages_in_source():
        values = {name: ("a", "b") if spec == " " else 1.5 for name, spec in fields(wording)}
        assert "{" not in Language("es")(wording, **values)


def test_numbers():
    assert [Language("es").number(value, 2) for value in (1234.567, -0.5, -0.001, None)] == [
        "1234,57",
        "−0,50",
        "0,00",
        "–",
    ]
