"""The lemmas of a refutation, kept so that it can be trimmed and written.

A record is a header, the literals, the hints, and last its own length, so that a chunk of records
can be read in either direction. Full chunks go to a temporary file that has no name.
"""

import tempfile
from typing import IO, Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit_reference.errors import InputError

LEMMA_ID: Final = 0
LITERAL_COUNT: Final = 1
HINT_COUNT: Final = 2
LITERALS: Final = 3


class Records:
    """Lemmas in the order of their ids. The first empty one ends the proof."""

    def __init__(self, chunk_words: i64 = 1 << 18) -> None:
        self.refutation: i32 = 0
        """The id of the empty clause, once there is one."""
        self._chunk_words = chunk_words
        self._records = vec[i32]()
        self._file: IO[bytes] | None = None
        self._offsets: list[int] = [0]

    def add(self, identifier: i32, literals: vec[i32], hints: vec[i32]) -> None:
        """Record a lemma, in the engine's literals, with the ids that make it RUP, in order."""
        if self.refutation != 0:
            return
        if len(self._records) >= self._chunk_words:
            self._spill()
        records = append(self._records, identifier)
        records = append(append(records, i32(len(literals))), i32(len(hints)))
        for literal in literals:
            records = append(records, literal)
        for hint in hints:
            records = append(records, hint)
        self._records = append(records, i32(LITERALS + len(literals) + len(hints) + 1))
        if len(literals) == 0:
            self.refutation = identifier

    def chunk_count(self) -> int:
        """How many chunks there are. The last is the one in memory."""
        return len(self._offsets)

    def chunk(self, index: int) -> vec[i32]:
        """Whole records, which the caller must not change."""
        if self._file is None or index == len(self._offsets) - 1:
            return self._records
        try:
            self._file.seek(self._offsets[index])
            data = self._file.read(self._offsets[index + 1] - self._offsets[index])
        except OSError as error:
            raise scratch_error(error) from None
        return vec[i32](memoryview(data).cast("i"))

    def close(self) -> None:
        """Give the temporary file back. The records cannot be read after this."""
        if self._file is not None:
            self._file.close()

    def __del__(self) -> None:
        self.close()

    def _spill(self) -> None:
        data = memoryview(self._records).cast("B")
        try:
            if self._file is None:
                # With no buffer, closing has nothing to write, so it cannot fail on a full disk.
                self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self._file.seek(self._offsets[-1])
            written = 0
            while written < len(data):
                written += self._file.write(data[written:])
        except OSError as error:
            raise scratch_error(error) from None
        self._offsets.append(self._offsets[-1] + len(data))
        self._records = vec[i32]()


def scratch_error(error: OSError) -> InputError:
    """What to raise when the temporary folder cannot hold a proof."""
    return InputError(
        f"cannot keep the proof in the temporary folder: {error.strerror or error}; "
        "set TMPDIR to a writable folder with more room"
    )
