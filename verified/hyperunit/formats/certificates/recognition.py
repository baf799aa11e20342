"""Tells the kinds of certificate apart by their first bytes.

A wrong guess can reject a good certificate, but cannot make a false claim pass: whichever reading
is chosen is then checked in full.
"""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Final, Literal, NamedTuple

from hyperunit.formats.certificates.solver_output import VERDICTS
from hyperunit.formats.source import CHUNK_BYTES, peek
from hyperunit.formats.text import text_chunks
from hyperunit_reference.runtime.limits import checkpoint, paced

Kind = Literal["model", "lrat", "drat", "frat"]

_HEAD_BYTES: Final = 1 << 20
_LONGEST_HEAD: Final = 1 << 24
_STEPS_SEEN: Final = 64
_HEADER: Final = re.compile(rb"(?i)%RUP|o\s+proof\b")
_FRAT_STEP: Final = re.compile(rb"(?i)[oafrt][ \t]+[0-9]")
_PROOF_STEP: Final = re.compile(rb"(?i)(d[ \t]+)?[+-]?[0-9]")
_LIST_PART: Final = re.compile(rb"((?:\s*+[+-]?[1-9][0-9]{0,17}(?!\S))*+)(\s*+0)?\s*")
_COMMENT: Final = re.compile(rb"[cC].*")
_BRACKETS: Final = bytes.maketrans(b"[],", b"   ")
_PLAIN: Final = bytes.maketrans(b"\t\r\v\fCD", b"    cd")
_NO_COMMENT: Final = re.compile(rb"\n[ \t\v\f]*+[^\scC]")
_CONTENT_LINE: Final = re.compile(rb"^[ \t\v\f]*+([^\scCsS].*|(?i:sat)\w*\b.*)", re.MULTILINE)
_ANSWER_LINE: Final = re.compile(
    rb"^[ \t]*(?:[sv][ \t]|(?:%s)[ \t]*$)" % b"|".join(VERDICTS), re.MULTILINE | re.IGNORECASE
)
_SAYS_SATISFIABLE: Final = re.compile(rb"(?i)\A(?:\s*+c.*\n)*+\s*+s[ \t]+sat")
_ONE_BINARY_NUMBER: Final = re.compile(rb"a[\x80-\xff]*[\x01-\x7f]")


class LoneList(NamedTuple):
    """The literals of a text that holds nothing else, and whether a 0 closes them."""

    literals: tuple[int, ...]
    closed: bool


class Content(NamedTuple):
    """A certificate's kind, and its bytes from the start."""

    kind: Kind
    binary: bool
    chunks: Iterator[bytes]
    lone_list: LoneList | None = None


def recognise(chunks: Iterator[bytes], clause_count: int) -> Content:
    """Decide how to read a certificate for a formula of so many clauses."""
    head, chunks = peek(chunks, _HEAD_BYTES)
    # Each binary step ends in a zero byte. Text has none, unless it is UTF-16.
    if head.startswith((b"a", b"d", b"o")) and b"\0" in head and head[1:4] != b"\0 \0":
        kind = "frat" if head.startswith(b"o") else _binary_kind(head, clause_count)
        return Content(kind, True, chunks)
    skipped, chunks = _after_comments(text_chunks(chunks))
    head, chunks = _text_head(chunks)
    first = _CONTENT_LINE.search(head)
    if first and _HEADER.match(first[1]):
        # PicoSAT starts a DRAT proof with `%RUPD32 20 91`, and Glucose with `o proof DRUP`.
        opening, place = next(chunks), first.start(1)
        head, chunks = _text_head(chain([opening[:place], b"c ", opening[place:]], chunks))
        lone_list = None
    else:
        lone_list, chunks = _lone_list(head, chunks)
    kind = _text_kind(head, clause_count)
    return Content(kind, False, chain(_blank_lines(skipped), chunks), lone_list)


def _lone_list(head: bytes, chunks: Iterator[bytes]) -> tuple[LoneList | None, Iterator[bytes]]:
    """Read on for as long as the text can be a single list, and hand the chunks back afresh."""
    first = _CONTENT_LINE.search(head)
    if first is None or first[1][0] not in b"[+-123456789":
        return None, chunks
    taken: list[bytes] = []
    literals: list[int] = []
    closed, opening = False, b""
    for chunk in chunks:
        taken.append(chunk)
        text = _COMMENT.sub(b"", opening + chunk).translate(_BRACKETS)
        opening = b"c" if _COMMENT.search((opening + chunk).rpartition(b"\n")[2]) else b""
        if not text.strip():
            continue
        match = None if closed else _LIST_PART.fullmatch(text)
        if match is None:
            return None, chain(taken, chunks)
        literals += map(int, match[1].split())
        closed = bool(match[2])
    return LoneList(tuple(literals), closed), iter(taken)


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
    if lines and _FRAT_STEP.match(lines[0]):
        return "frat"
    if not lines or not _PROOF_STEP.match(lines[0]):
        return "model" if _ANSWER_LINE.search(head) or _starts_with_verdict(lines) else "drat"
    if _SAYS_SATISFIABLE.match(head):
        return "model"
    starts = [line.split(None, 1)[0].lower() for line in lines]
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


def _starts_with_verdict(lines: list[bytes]) -> bool:
    return bool(lines) and lines[0].split(None, 1)[0].lower() in (b"v", *VERDICTS)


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
