"""Say what a word that is not DIMACS CNF seems to be, so that a refusal names the cause."""

from typing import Final

from hyperunit.base.cnf import MAX_VARIABLE
from hyperunit.formats.messages import quoted
from hyperunit.formats.text import LONGEST_WORD

_HEADERS: Final = {
    b"wcnf": "weighted MaxSAT (WCNF)",
    b"wcnf+": "weighted MaxSAT (WCNF)",
    b"inccnf": "incremental CNF (iCNF)",
    b"knf": "cardinality constraints (KNF)",
    b"gcnf": "group CNF (GCNF)",
    b"qcnf": "a quantified formula (QDIMACS)",
    b"xnf": "XOR constraints (XNF)",
    b"dnf": "disjunctive normal form (DNF)",
    b"edge": "a DIMACS graph",
    b"col": "a DIMACS graph",
}

# Each of these is followed by a number, which tells it from the start of a sentence.
_LINES: Final = {
    b"h": "a hard clause of weighted MaxSAT (WCNF)",
    b"a": "a quantifier line (QDIMACS)",
    b"e": "a quantifier line (QDIMACS)",
    b"x": "an XOR line",
    b"k": "a line of cardinality constraints (KNF)",
    b"d": "a proof's deletion line (DRAT or LRAT)",
    b"v": "a solver's model line",
    b"aag": "a circuit (AIGER)",
    b"aig": "a circuit (AIGER)",
}


def header_fault(words: list[bytes]) -> str:
    """Why the words of a `p` line are not a header."""
    kind = _HEADERS.get(words[1].lower()) if len(words) > 1 else None
    found = quoted(b" ".join(words)) + (f", the header of {kind}" if kind else "")
    return f"found {found}; expected 'p cnf VARIABLES CLAUSES'"


def word_fault(word: bytes, following: bytes) -> str:
    """Why a word among the clauses is not a literal."""
    word = word[:LONGEST_WORD]
    found = f"found {quoted(word)}"
    if kind := _foreign_kind(word.lower(), following):
        return f"{found}, {kind}; expected plain CNF clauses"
    if _is_integer(word):
        if int(word) == 0:
            return f"{found}; expected a non-zero literal, or a plain 0 to close the clause"
        if word.lstrip(b"+-").startswith(b"0"):
            return f"{found}; expected a literal without a leading zero (is a space missing?)"
        return f"{found}; expected a variable within the limit of {MAX_VARIABLE:,}"
    if b"\0" in word:
        return f"{found}, which is binary data; expected DIMACS text"
    if b"\x1b[" in word:
        return f"{found}, which holds a terminal's colour code; expected plain DIMACS text"
    if word.startswith((b"#", b"//", b"%", b";", b"*")):
        return f"{found}; expected a literal or 0 (a comment starts with 'c')"
    return f"{found}; expected a literal (an integer), 0, a 'c' comment or the 'p cnf' header"


def _foreign_kind(word: bytes, following: bytes) -> str | None:
    if word in _LINES and _is_integer(following):
        return _LINES[word]
    if word.startswith(b"x") and _is_integer(word[1:]):
        return _LINES[b"x"]
    comparison = word.rstrip(b"0123456789")
    if comparison in (b"<=", b">=", b"<", b">", b"="):
        return "as in cardinality constraints"
    if word == b"*" and following.startswith(b"#variable"):
        return "the header of pseudo-Boolean constraints (OPB)"
    return None


def _is_integer(word: bytes) -> bool:
    return word[1 if word.startswith((b"+", b"-")) else 0 : LONGEST_WORD].isdigit()
