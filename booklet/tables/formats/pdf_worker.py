"""Opens a PDF and reads its pages, within the limits of size. This runs in a worker process."""


def read(content: bytes, limits: dict[str, int], spans: list[tuple[int, int]]) -> dict[str, object]:
    """The words of a PDF with their places, under "pages", for the (first, last) page `spans`, or with none for all.

    The answer has "too_few" instead if the PDF is shorter than the spans, or "too_many" if it is past the `limits`.
    """
    import pypdfium2  # type: ignore[import-untyped]

    from booklet.tables.formats.pdf_page import page_as_seen

    document = pypdfium2.PdfDocument(content)
    count = len(document)
    if any(last > count for _, last in spans):
        return {"count": count, "too_few": True}
    numbers = sorted({number for first, last in spans or [(1, count)] for number in range(first, last + 1)})
    if len(numbers) > limits["pages"]:
        return {"count": count, "too_many": "pages"}
    document.init_forms()
    form = document.formenv.raw if document.formenv else None
    pages, characters = [], 0
    for number in numbers:
        page = document[number - 1]
        text = page.get_textpage()
        characters += text.count_chars()
        if characters > limits["characters"]:
            return {"count": count, "too_many": "characters"}
        pages.append({"number": number, **page_as_seen(page, text, form)})
        text.close()
        page.close()
    return {"count": count, "pages": pages}
