"""Listens on this computer alone."""

import socket
import sys
from collections.abc import Sequence
from contextlib import suppress

from booklet.support.errors import InputError
from booklet.support.foreign_words import recognised
from booklet.support.messages import Notice

HOST = "127.0.0.1"
USUAL_PORTS: Sequence[int] = range(8000, 8020)


def listening(port: int | None) -> socket.socket:
    """A socket that listens on loopback. With no `port`, it takes the first usual one that is free, or else any."""
    for usual in USUAL_PORTS if port is None else ():
        with suppress(OSError):
            return _bound(usual)
    try:
        return _bound(port or 0)
    except OSError as error:
        cause = Notice("{port} cannot be used ({strerror})", port=port, strerror=recognised(error.strerror))
        raise InputError.about("--port", cause, Notice("Choose another, or 0 for any free one.")) from error


def _bound(port: int) -> socket.socket:
    listener = socket.socket()
    try:
        # On Windows, reuse would let a second server share the port, and the browser show the other vessel.
        if sys.platform != "win32":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((HOST, port))
        listener.listen()
    except OSError:
        listener.close()
        raise
    return listener
