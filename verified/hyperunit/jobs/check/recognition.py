"""Tells the kinds of certificate apart by their first bytes.

A wrong guess can reject a good certificate, but cannot make a false claim pass: whichever reading
is chosen is then checked in full.
"""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Final, NamedTuple

from hyperunit.formats.source import CHUNK_BYTES, peek
from hyperunit.formats.text import text_chunks
from hyperunit.jobs.check.model_text import OTHER_ANSWERS, SATISFIABLE
from hyperunit.jobs.check.result import Kind
from hyperunit_reference.runtime.limits import checkpoint, paced

_HEAD_BYTES: Final = 1 << 20
_LONGEST_HEAD: Final = 1 << 24
_STEPS_SEEN: Final = 64
_PICOSAT: Final = b"%RUPD"
_PLAIN: Final = bytes.maketrans(b"\t\r\v\fCD", b"    cd")
_NO_COMMENT: Final = re.compile(rb"\n[ \t\v\f]*+[^\scC]")
_CONTENT_LINE: Final = re.compile(rb"^[ \t\v\f]*+([^\scCsS].*|(?i:sat)\w*\b.*)", re.MULTILINE)
_ANSWER_LINE: Final = re.compile(rb"^[ \t]*[sS][ \t]", re.MULTILINE)
_ONE_BINARY_NUMBER: Final = re.compile(rb"a[\x80-\xff]*[\x01-\x7f]")


class Certificate(NamedTuple):
    """A certificate's kind, and its content from the start."""

    kind: Kind
    binary: bool
    chunks: Iterator[bytes]


def recognise(chunks: Iterator[bytes], clause_count: int) -> Certificate:
    """Decide how to read a certificate for a formula of so many clauses."""
    head, chunks = peek(chunks, _HEAD_BYTES)
    # Each binary step ends in a zero byte. Text has none, unless it is UTF-16.
    if head.startswith((b"a", b"d")) and b"\0" in head and not head.startswith(b"d\0 \0"):
        return Certificate(_binary_kind(head, clause_count), True, chunks)
    skipped, chunks = _after_comments(_header_as_comment(text_chunks(chunks)))
    head, chunks = _text_head(chunks)
    return Certificate(_text_kind(head, clause_count), False, chain(_blank_lines(skipped), chunks))


def _header_as_comment(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """PicoSAT starts a DRAT proof with a line such as `%RUPD32 20 91`."""
    head, chunks = peek(chunks, len(_PICOSAT))
    return chain([b"c "], chunks) if head == _PICOSAT else chunks


def _after_comments(chunks: Iterator[bytes]) -> tuple[int, Iterator[bytes]]:
    """Drop the first chunks while they hold only comments, and count their lines."""
    lines, opening = 0, b""
    for chunk in chunks:
        text = opening + chunk
        if not text.isspace() and _NO_COMMENT.search(b"\n" + text):
            return lines, chain([text], chunks)
        lines += text.count(b"\n")
        opening = b"c " if text.rpartition(b"\n")[2].strip() else b""
    return lines, chunks


def _blank_lines(count: int) -> Iterator[bytes]:
    """They stand in for dropped lines, so that messages give the file's own line numbers."""
    for start in paced(range(0, count, CHUNK_BYTES)):
        yield b"\n" * min(CHUNK_BYTES, count - start)


def _text_head(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The start of the text: up to two whole lines that are no comments, if that is not too far."""
    size = _HEAD_BYTES
    while True:
        head, chunks = peek(chunks, size)
        if len(head) < size or size >= _LONGEST_HEAD or len(_content_lines(head, 3)) == 3:
            return head, chunks
        checkpoint()
        size *= 4


def _content_lines(head: bytes, most: int) -> list[bytes]:
    return [match[1] for match in islice(_CONTENT_LINE.finditer(head), most)]


def _text_kind(head: bytes, clause_count: int) -> Kind:
    lines = _content_lines(head, _STEPS_SEEN)
    if not lines:
        return "model" if _ANSWER_LINE.search(head) else "drat"
    starts = [line.split(None, 1)[0].lower() for line in lines]
    if starts[0] in (b"v", *SATISFIABLE, *OTHER_ANSWERS):
        return "model"
    # The first line may have millions of words, so it is searched and not split.
    line = lines[0].translate(_PLAIN).partition(b"c")[0] + b" "
    first = line.split(None, 2)
    if not first[0].isdigit() or first[0] == b"0":
        return "drat"
    if first[1:2] == [b"d"]:
        return "lrat"
    # An LRAT line goes on after its first 0. So does a line of several DRAT steps.
    hints = _after_zero(line)
    if not hints.strip() or b" d " in line or b" 0 " in _after_zero(hints):
        return "drat"
    if len(first[0]) > len(str(clause_count)) or int(first[0]) > clause_count:
        return "lrat"
    no_id = any(start == b"0" or start.startswith((b"-", b"d")) for start in starts)
    return "drat" if no_id or hints.strip() == b"0" else "lrat"


def _after_zero(words: bytes) -> bytes:
    """What follows the first 0, with a space before it."""
    return b" " + words.partition(b" 0 ")[2]


def _binary_kind(head: bytes, clause_count: int) -> Kind:
    """The grammar that fits more of the start: in LRAT, an addition is two lists, not one."""
    lists = head.split(b"\0", _STEPS_SEEN)[:-1]
    as_drat, as_lrat = _fitting(lists, 1), _fitting(lists, 2)
    if as_drat != as_lrat:
        return "drat" if as_drat > as_lrat else "lrat"
    # Every list of hints starts with a byte that is also a step's mark, or else this is DRAT.
    ends_as_lrat = len(lists) > 1 and _ONE_BINARY_NUMBER.fullmatch(lists[-2])
    if not ends_as_lrat or b"a" in lists or not 1 < len(lists) < _STEPS_SEEN:
        return "drat"
    code = sum((byte & 127) << 7 * place for place, byte in enumerate(lists[-2][1:9]))
    return "lrat" if code % 2 == 0 and code // 2 > clause_count else "drat"


def _fitting(lists: list[bytes], per_addition: int) -> int:
    position = 0
    while position < len(lists) and lists[position].startswith((b"a", b"d")):
        position += per_addition if lists[position].startswith(b"a") else 1
    return min(position, len(lists))
