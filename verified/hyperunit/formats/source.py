"""The bytes of a file or stream, decompressed, in chunks of bounded size.

Nothing here takes the bytes for text, or seeks in a caller's stream.
"""

import io
import os
from collections.abc import Generator, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import IO, Final, Protocol

from hyperunit.formats.compression import MAGIC_BYTES, decompressed, is_archive
from hyperunit.formats.messages import file_name
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint

DEFAULT_MAX_BYTES: Final = 1 << 30

# Small enough for frequent checkpoints when interpreted, large enough to cost nothing compiled.
CHUNK_BYTES: Final = 1 << 17

_UNUSUAL_EXPANSION: Final = 32
_BURST_BYTES: Final = _UNUSUAL_EXPANSION * CHUNK_BYTES
"""What one block of an ordinary archive may give."""
_KEPT_IN_MEMORY: Final = 1 << 26
"""The copy of a longer archive from a stream moves to a temporary file."""
_MOST_OVERHEAD: Final = 1 << 26
"""By this many bytes an archive may be larger than the limit on its content."""


class Readable(Protocol):
    """An open binary or text stream."""

    def read(self, size: int, /) -> bytes | str | None: ...


Source = str | os.PathLike[str] | Readable


def source_name(source: Source) -> str:
    """What messages call the source."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    if isinstance(name, str | os.PathLike):
        return file_name(os.fsdecode(name)) or "''"
    return "<stream>"


def byte_chunks(source: Source, max_bytes: int = DEFAULT_MAX_BYTES) -> Generator[bytes, None, None]:
    """Yield the content in non-empty chunks, with a checkpoint before each.

    Closing the generator closes a file that it opened. A caller's stream stays open.
    """
    if isinstance(max_bytes, bool) or not isinstance(max_bytes, int) or max_bytes < 0:
        raise InputError("the size limit must be a whole number of bytes, 0 or more")
    name = source_name(source)
    with ExitStack() as opened:
        stream = _open(source, name, opened)
        head, blocks = peek(_blocks(stream, name), MAGIC_BYTES)
        if not is_archive(head):
            yield from _limited(decompressed(head, blocks, name, CHUNK_BYTES), name, max_bytes)
            return
        kept: IO[bytes]
        if stream is not source and isinstance(stream, io.BufferedReader) and stream.seekable():
            kept, blocks = stream, iter(())
        else:
            from tempfile import SpooledTemporaryFile  # Slow to import, and seldom needed.

            kept = opened.enter_context(SpooledTemporaryFile(_KEPT_IN_MEMORY))
        passes = (_from_the_start(kept, blocks, name) for _ in range(2))
        yield from _scouted(*(_Unpacking(head, each, name, max_bytes) for each in passes))


def _limited(chunks: Iterator[bytes], name: str, max_bytes: int) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        checkpoint()
        size += len(chunk)
        if size > max_bytes:
            raise _too_large(name, max_bytes, "content")
        if chunk:
            yield chunk


def _too_large(name: str, max_bytes: int, what: str) -> InputError:
    return InputError(
        f"{name}: found more than {max_bytes:,} bytes of {what}; "
        "expected at most that many (--max-bytes raises the limit)"
    )


def _from_the_start(kept: IO[bytes], rest: Iterator[bytes], name: str) -> Iterator[bytes]:
    """The blocks of `kept`, and then those of `rest`, which join it for the other pass."""
    position = 0
    while True:
        checkpoint()
        try:
            kept.seek(position)
            block = kept.read(CHUNK_BYTES)
            if not block and (block := next(rest, b"")):
                kept.write(block)
                kept.flush()
        except OSError as error:
            raise _unreadable(name, error) from None
        if not block:
            return
        position += len(block)
        yield block


class _Unpacking:
    """One pass through an archive, and how many bytes have gone in and come out."""

    def __init__(self, head: bytes, blocks: Iterator[bytes], name: str, max_bytes: int) -> None:
        self.packed = self.unpacked = 0
        content = decompressed(head, self._counted(blocks, name, max_bytes), name, CHUNK_BYTES)
        self._chunks = _limited(content, name, max_bytes)

    def _counted(self, blocks: Iterator[bytes], name: str, max_bytes: int) -> Iterator[bytes]:
        for block in blocks:
            self.packed += len(block)
            if self.packed > max_bytes + _MOST_OVERHEAD:
                raise _too_large(name, max_bytes, "archive")
            yield block

    def after(self, position: int) -> Iterator[bytes]:
        """The content from a position that this pass has not gone beyond."""
        for chunk in self._chunks:
            self.unpacked += len(chunk)
            if self.unpacked > position:
                yield chunk[position - self.unpacked :]

    @property
    def excess(self) -> int:
        """It rises where the archive expands unusually, and falls elsewhere."""
        return self.unpacked - _UNUSUAL_EXPANSION * self.packed

    def run_ahead(self) -> None:
        """Go on, keeping nothing, until the archive has been ordinary for a while."""
        ordinary = self.excess - 2 * _BURST_BYTES
        for _ in self.after(self.unpacked):
            if self.excess < ordinary:
                return


def _scouted(scout: _Unpacking, reader: _Unpacking) -> Iterator[bytes]:
    """The content. At the start, and wherever it expands unusually, it is measured first.

    Measuring is far quicker than parsing, so a small archive that passes the limit is refused soon.
    The pass that notices does the measuring, so the other need not catch up before a refusal.
    """
    while True:
        handed_on, lowest = scout.unpacked, scout.excess
        scout.run_ahead()
        for chunk in reader.after(handed_on):
            yield chunk
            is_measured = reader.unpacked <= scout.unpacked
            lowest = reader.excess if is_measured else min(lowest, reader.excess)
            if reader.excess > lowest + _BURST_BYTES:
                scout, reader = reader, scout
                break
        else:
            return


def peek(chunks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes]]:
    """The first `size` bytes, or all if there are fewer, and the chunks from their start."""
    taken = bytearray()
    for chunk in chunks:
        taken += chunk
        if len(taken) >= size:
            break
    head = bytes(taken)
    return head[:size], chain([head], chunks)


def _open(source: Source, name: str, opened: ExitStack) -> Readable:
    if isinstance(source, str | os.PathLike):
        try:
            return opened.enter_context(open(source, "rb"))  # noqa: PTH123
        except (OSError, ValueError) as error:
            raise _unreadable(name, error) from None
    if not hasattr(source, "read"):
        raise InputError(
            f"found a value of type {type(source).__name__}; expected a path or an open stream"
        )
    return source


def _blocks(stream: Readable, name: str) -> Iterator[bytes]:
    while True:
        checkpoint()
        try:
            block = _read(stream)
        except (OSError, EOFError, ValueError) as error:
            raise _unreadable(name, error) from None
        if block is None:
            raise InputError(f"{name}: cannot read: the stream is non-blocking and has no data")
        if not block:
            return
        yield block.encode("utf-8", "replace") if isinstance(block, str) else block


def _read(stream: Readable) -> bytes | str | None:
    """Take what is there, so that a slow pipe does not hold up the checkpoints."""
    if hasattr(stream, "read1") and hasattr(stream, "isatty"):
        block: bytes = stream.read1(CHUNK_BYTES)
        # Only `read` tells the end from "nothing yet", but a terminal signals its end just once.
        if block or stream.isatty():
            return block
    return stream.read(CHUNK_BYTES)


def _unreadable(name: str, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or str(error)
    return InputError(f"{name}: cannot read: {file_name(reason)}")
