"""What the DIMACS reader takes as clean, takes with a warning, and refuses."""

from collections import deque
from collections.abc import Iterator
from itertools import chain, islice, takewhile
from typing import Final

from hyperunit.base.cnf import Cnf
from hyperunit.base.directives import Directives
from hyperunit.formats.foreign import word_fault
from hyperunit.formats.header import Header, read_header
from hyperunit.formats.messages import counted, quoted
from hyperunit.formats.scanner import Scanner
from hyperunit_reference.errors import InputError

# SATLIB's trailer, and the end-of-file byte of DOS.
_END_MARKS: Final = (b"%", b"\x1a")

# Lines of the counting formats that are no comments: a weight, and a list of input variables.
_COUNTING_MARKS: Final = (b"w", b"vp")


class Reading:
    """One pass over one file."""

    def __init__(self, chunks: Iterator[bytes], name: str, *, strict: bool, lenient: bool) -> None:
        self._scanner = Scanner(chunks)
        self._name = name
        self._strict = strict
        self._lenient = lenient
        self._warnings: dict[str, str] = {}
        self._header_line = 0
        self._end_line = 0
        self._end_has_zero = False
        self._declared = Header(0, 0, None, None)
        self._directives = Directives(f"{name}:")

    def formula(self) -> Cnf:
        """Read to the end."""
        scanner = self._scanner
        while scanner.advance():
            self._judge_line(scanner.words())
        if not self._header_line:
            self._check_headless()
        self._check_not_maxsat()
        if scanner.clause_open:
            scanner.close_last_clause()
            # A cut-off file is better described by its count of clauses.
            self._check_too_few()
            self._check_open_clause()
        else:
            self._check_too_few()
        ignored = self._check_surplus()
        inputs = self._directives.inputs
        self._check_input_count(len(inputs or ()))
        return Cnf(
            variables=self._count_variables(inputs or {}),
            clause_count=scanner.clause_count - ignored,
            flat=scanner.flat[: len(scanner.flat) - ignored] if ignored else scanner.flat,
            inputs=None if inputs is None else tuple(sorted(inputs)),
            warnings=tuple(self._warnings.values()),
            directives=tuple(self._directives.counting),
        )

    def is_plain(self) -> bool:
        """Whether the text had nothing but clauses, with `c` and `p` lines between them."""
        return self._scanner.is_plain

    def _judge_line(self, words: Iterator[bytes]) -> None:
        scanner = self._scanner
        word = next(words)
        starts_line = scanner.literal_line != scanner.line
        if word[:1] in b"cC" and (starts_line or len(word) == 1):
            if not starts_line and scanner.clause_open:
                self._comment_inside_clause(words)
            else:
                self._directive(chain([word], words))
        elif self._end_line or word in _END_MARKS:
            self._trailer(word)
            for extra in _before_comment(words):
                self._trailer(extra)
        elif word in (b"p", b"P"):
            self._header([word, *islice(_before_comment(words), 5)])
        else:
            following = next(words, b"")
            is_counting = word.lower() in _COUNTING_MARKS and following.lstrip(b"+-").isdigit()
            if not is_counting or scanner.clause_open:
                self._check_not_maxsat()
                raise self._refusal(scanner.line, word_fault(word, following))
            self._directive(chain([word, following], words))

    def _comment_inside_clause(self, words: Iterator[bytes]) -> None:
        """In "1 c 2 0" the `c` may be a slip, and a comment would join two clauses."""
        if b"0" in deque(words, maxlen=1):
            raise self._refusal(
                self._scanner.line,
                "found 'c' between a clause's literals and a 0; expected a literal",
            )

    def _directive(self, words: Iterator[bytes]) -> None:
        line = self._scanner.line
        listed = self._directives.read(words, line)
        if listed and listed.fault:
            if not listed.may_be_prose:
                raise self._refusal(line, listed.fault)
            self._warn("inputs", line, listed.fault, "the line was ignored")

    def _trailer(self, word: bytes) -> None:
        if word in _END_MARKS:
            self._end_line = self._end_line or self._scanner.line
            self._scanner.accepts_literals = False
        elif word == b"0" and not self._end_has_zero:
            self._end_has_zero = True
        else:
            raise self._refusal(
                self._scanner.line,
                f"found {quoted(word)} after the end mark ('%' or Ctrl-Z) on line "
                f"{self._end_line}; expected only one 0 and 'c' comments",
            )

    def _header(self, words: list[bytes]) -> None:
        scanner = self._scanner
        try:
            header = read_header(words)
        except ValueError as fault:
            raise self._refusal(scanner.line, str(fault)) from None
        if self._header_line:
            raise self._refusal(
                scanner.line,
                f"found a second header; expected only the one on line {self._header_line}",
            )
        if scanner.literal_line:
            raise self._refusal(scanner.line, "found the header after a clause; expected it first")
        scanner.declared_variables = header.variables
        scanner.declared_clauses = header.clauses
        self._declared, self._header_line = header, scanner.line

    def _check_not_maxsat(self) -> None:
        """In MaxSAT each clause starts with its weight, which must not be read as a literal."""
        fault = self._declared.fault_if_unweighted
        lines = (directive.text.lower() for directive in self._directives.counting)
        if fault and not any(line.startswith(("w ", "c p weight", "c t ")) for line in lines):
            raise self._refusal(self._header_line, fault)

    def _check_input_count(self, named: int) -> None:
        declared = self._declared.inputs
        if declared is not None and declared != named:
            found = f"wrong number of input variables: {declared} declared, {named} found"
            self._warn("shown", self._header_line, found)

    def _check_open_clause(self) -> None:
        """Lines with no 0 are one wrapped clause only if the header's count confirms it."""
        scanner = self._scanner
        first, last = scanner.clause_line, scanner.literal_line
        if first == last or scanner.clause_count == scanner.declared_clauses:
            self._warn("open", last, "found the last clause not closed; expected 0")
            return
        found = f"found no 0 on lines {first} to {last}; expected one after each clause"
        if not self._lenient:
            raise self._refusal(first, f"{found} (zeros lost? --lenient reads them as one clause)")
        self._warn("open", first, found, "the lines are read as one clause")

    def _check_headless(self) -> None:
        if not self._scanner.literal_line:
            raise self._refusal(1, "found no header and no clause; expected a DIMACS CNF formula")
        self._warn("header", 1, "found no header; expected 'p cnf VARIABLES CLAUSES'")

    def _check_too_few(self) -> None:
        scanner = self._scanner
        if scanner.clause_count >= scanner.declared_clauses:
            return
        line = scanner.literal_line or self._header_line
        found = self._against_header(scanner.clause_count)
        if not self._lenient:
            raise self._refusal(
                line,
                f"{found}; expected them all (cut off, or zeros lost? --lenient reads it anyway)",
            )
        self._warn("count", line, found)

    def _check_surplus(self) -> int:
        """Return how many final zeros are a trailer that lost its `%`, not empty clauses."""
        scanner = self._scanner
        if not scanner.surplus_line:
            return 0
        surplus = scanner.clause_count - scanner.declared_clauses
        ignored = min(surplus, scanner.final_empties)
        if surplus > ignored:
            outcome = "all were read"
            if scanner.inner_empty > scanner.declared_clauses:
                outcome += f", and clause {scanner.inner_empty} is empty"
            found = self._against_header(scanner.clause_count - ignored)
            self._warn("count", scanner.surplus_line, found, outcome)
        if ignored:
            zeros, subject = (
                ("a lone 0", "it was") if ignored == 1 else (f"{ignored} lone zeros", "they were")
            )
            found = f"found {zeros} after the declared clauses; expected the end of the file"
            self._warn("zero", scanner.literal_line, found, f"{subject} ignored")
        return ignored

    def _against_header(self, clauses: int) -> str:
        declared = self._scanner.declared_clauses
        return f"wrong number of clauses: {declared} declared, {clauses} found"

    def _count_variables(self, inputs: dict[int, int]) -> int:
        scanner = self._scanner
        largest_input = max(inputs, default=0)
        largest = max(scanner.largest, largest_input)
        if not self._header_line:
            return largest
        declared = scanner.declared_variables
        if largest <= declared:
            return declared
        if scanner.above_line:
            line, found = scanner.above_line, f"found variable {scanner.above_variable}"
        else:
            line, found = inputs[largest_input], f"found input variable {largest_input}"
        found += f" above the declared {declared}; expected a header that covers it"
        self._warn("above", line, found, f"read as {counted(largest, 'variable')}")
        return largest

    def _warn(self, kind: str, line: int, found: str, outcome: str = "") -> None:
        if self._strict:
            raise self._refusal(line, f"{found} (refused by --strict)")
        ending = f" ({outcome})" if outcome else ""
        self._warnings.setdefault(kind, f"{self._name}:{line}: {found}{ending}")

    def _refusal(self, line: int, message: str) -> InputError:
        return InputError(f"{self._name}:{line}: {message}")


def _before_comment(words: Iterator[bytes]) -> Iterator[bytes]:
    return takewhile(lambda word: word not in (b"c", b"C"), words)
