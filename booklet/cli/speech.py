"""Words for the terminal, put into the user's language when they are printed."""

from booklet.text.language import as_notice
from booklet.text.messages import Message, Text
from booklet.text.user_language import user_language


def _(wording: str, /, **fields: object) -> str:
    return as_notice(Message(wording, **fields))


def spoken(text: Text) -> str:
    return user_language().say(text)
