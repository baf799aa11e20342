"""What a target says of a case, before anyone judges it."""

from dataclasses import dataclass
from typing import Any, Final, Literal

Kind = Literal[
    "wrong-verdict",
    "invalid-model",
    "invalid-proof",
    "invalid-core",
    "wrong-count",
    "crash",
    "time-out",
    "unreadable-output",
    "contradictory-status",
]

_EXCERPT: Final = 200


@dataclass(frozen=True)
class Answer:
    """A verdict, with a model if one came. Or UNKNOWN, or a failure to answer."""

    who: str
    satisfiable: bool | None = None
    model: tuple[int, ...] | None = None
    failure: Kind | None = None
    """A fault that shows without Z3's verdict."""
    detail: str = ""
    """What was seen of the failure."""
    value: Any = None
    """What a target returned that is no one-shot solver: see `modes.hosted`."""

    @property
    def unknown(self) -> bool:
        """The target declined to answer, which is no fault."""
        return self.satisfiable is None and self.failure is None


def failed(who: str, kind: Kind, detail: str) -> Answer:
    """A failure to give any verdict."""
    return Answer(who, failure=kind, detail=excerpt(detail))


def timed_out(who: str, seconds: float) -> Answer:
    """No answer came in time."""
    return failed(who, "time-out", f"no answer within {seconds:g} s")


def verdict_name(satisfiable: bool | None) -> str:
    """SAT, UNSAT or UNKNOWN."""
    return {True: "SAT", False: "UNSAT", None: "UNKNOWN"}[satisfiable]


def excerpt(text: str) -> str:
    """A target's text, made fit for a terminal or a comment: one short, printable line."""
    line = " ".join(text[: 20 * _EXCERPT].split())
    line = "".join(letter if letter.isprintable() else "?" for letter in line)
    return line if len(line) <= _EXCERPT else f"{line[:_EXCERPT]}..."
