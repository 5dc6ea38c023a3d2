"""Finds a person's identity number within a certificate's names, such as a Spanish NIF or a Uruguayan CI."""

import re

# Fewer digits are a year, a postcode or a licence.
_LEAST_DIGITS = 6
_LONGEST_NAME = 1000
_LABEL = (
    r"N\.?I\.?[FET]|D\.?N\.?I|C\.?I\.?F?|C\.?C|RU[TCN]|CUI[LT]|CPF|CNPJ|CURP|RFC|ID|PSP|R|[XYZ](?=[-\s]\d)"
    r"|(?:IDC|PAS|PNO|TIN|VAT|NTR)[A-Z]{2}|pasaporte|passport|c[eé]dula(?: de identidad)?|N[º°o]"
)
# With its labels, the letters that touch it, the marks that group its digits, and its check letter.
_NUMBER = re.compile(
    rf"(?:\b(?:{_LABEL})\b[.\s:-]*)*\b(?P<number>[^\W\d]*\d(?:\w|[-./ ](?=\d))*(?:[- ][A-Z]\b(?!\.))?)",
    re.IGNORECASE,
)


def numbers_in(name: str) -> list[str]:
    """The digits of each identity number in a name, in order, without leading zeros."""
    found = (_digits(match["number"]) for match in _NUMBER.finditer(name[:_LONGEST_NAME]))
    return [digits.lstrip("0") for digits in found if len(digits) >= _LEAST_DIGITS]


def without_numbers(name: str) -> str:
    """A name without its identity numbers, their labels, and the marks that set them apart."""
    if not numbers_in(name):
        return name[:_LONGEST_NAME]
    left = _NUMBER.sub(lambda match: " " if numbers_in(match[0]) else match[0], name[:_LONGEST_NAME])
    words = re.sub(r"[(\[]\s*[)\]]", " ", left).split()
    return " ".join(word for word in words if word.strip("-–/|:,;")).strip(" -–/|:,;")


def _digits(text: str) -> str:
    return "".join(filter(str.isdecimal, text))
