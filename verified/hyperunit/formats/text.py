"""From a file's bytes to chunks that a scanner can take one at a time."""

import codecs
from collections.abc import Iterator
from typing import Final

from hyperunit.formats.source import peek

LONGEST_WORD: Final = 64
"""No literal or keyword is as long, so the start of a word tells what it is."""

LONGEST_NUMBER: Final = 1 << 15
"""Bytes of a word beyond this many may be dropped. A weight or a factor must be shorter."""

# UTF-32 comes first, as its little-endian mark starts with UTF-16's.
_MARKS: Final = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def text_chunks(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Text that extends ASCII, has only LF for a line end, and is cut only between words."""
    return _whole_words(_line_feeds(_without_mark(_narrowed(chunks))))


def _narrowed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head, chunks = peek(chunks, 4)
    encoding = _wide_encoding(head)
    if encoding is None:
        return chunks
    # A comment may hold anything. Anywhere else the replacement character is refused.
    return (text.encode() for text in codecs.iterdecode(chunks, encoding, "replace"))


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, ASCII letters in UTF-16 show by their zero bytes.
    zeros = [byte == 0 for byte in head]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    if zeros == [True, False, True, False]:
        return "utf-16-be"
    return None


def _without_mark(chunks: Iterator[bytes]) -> Iterator[bytes]:
    _, chunks = peek(chunks, len(codecs.BOM_UTF8))
    yield next(chunks).removeprefix(codecs.BOM_UTF8)
    yield from chunks


def _line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    after_return = False
    for chunk in filter(None, chunks):
        text = chunk.removeprefix(b"\n") if after_return else chunk
        after_return = chunk.endswith(b"\r")
        yield text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in text else text


def _whole_words(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Hold an unfinished word back for the next chunk, or cut it short if it is overlong."""
    held = b""
    overlong = False
    for chunk in filter(None, chunks):
        text = held + chunk
        if overlong and not text[:1].isspace():
            text = text[len(text.split(None, 1)[0]) :]
            if not text:
                continue
        end = text[-LONGEST_NUMBER:]
        held = b"" if end[-1:].isspace() else end.rsplit(None, 1)[-1]
        overlong = len(held) == LONGEST_NUMBER
        if overlong:
            held = b""
        yield text[: len(text) - len(held)]
    yield held
