"""Answers that follow from others, by a definition or by a claim that is proved."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Final

from hyperunit.jobs.classify.names import Question
from hyperunit.jobs.classify.result import Citation, Verdict

HORN_IS_SLUR: Final = Citation("vlcek:horn-is-slur", "proved")
RENAMABLE_IS_SLUR: Final = Citation("vlcek:renamable-horn-is-slur", "proved")
SLUR_IS_LEVEL_1: Final = Citation("vlcek:definition-47", "proved")
NESTED_IS_UC: Final = Citation("vlcek:theorem-59", "proved")
SLUR_IS_IN_EACH_LEVEL: Final = Citation("vlcek:lemma-60", "proved")
CANONICAL_IS_PC: Final = Citation("vlcek:canonical-is-pc", "proved")
CANONICAL_IS_UC: Final = Citation("vlcek:canonical-is-uc", "proved")
LEVELS_GROW: Final = Citation("vlcek:definition-56", "proved")
PC_IS_UC: Final = Citation("vlcek:pc-is-uc", "proved")

_SLUR_IS_UC: Final = (SLUR_IS_LEVEL_1, NESTED_IS_UC)


def restated(question: Question) -> tuple[Question, tuple[Citation, ...]]:
    """The question that is decided in place of this one, and the claims that make them one."""
    if question.family == "slur":
        return Question("uc", 1), _SLUR_IS_UC
    if question.family == "slur-nested":
        return Question("uc", question.level), (NESTED_IS_UC,)
    return question, ()


def citing(verdict: Verdict, claims: tuple[Citation, ...]) -> Verdict:
    """The verdict, resting on these claims too."""
    return replace(verdict, claims=tuple(dict.fromkeys(verdict.claims + claims)))


def inferred(question: Question, known: Mapping[Question, Verdict]) -> Verdict | None:
    """Membership, if the formula is known to be in a class within this one.

    Of several ways, this takes the one that rests on the fewest claims.
    """
    ways = [
        citing(Verdict(member=True, method=method, claims=known[within].claims), claims)
        for within, method, claims in _subclasses(question, known)
        if known.get(within)
    ]
    return min(ways, key=lambda way: len(way.claims), default=None)


def _subclasses(
    question: Question, known: Mapping[Question, Verdict]
) -> Iterator[tuple[Question, str, tuple[Citation, ...]]]:
    # What holds of every assignment holds of those to the inputs.
    family, level, on_inputs = question
    if family == "pc":
        yield Question("canonical"), "it is canonical", (CANONICAL_IS_PC,)
    if family == "uc" and level is not None:
        for other in known:
            covers = other != question and (on_inputs or not other.on_inputs)
            if other.family == "uc" and covers and (other.level or 0) <= level:
                scope = " over all variables" if other.on_inputs != on_inputs else ""
                claims = () if other.level == level else (LEVELS_GROW,)
                yield other, f"its hardness{scope} is at most {other.level}", claims
    if family == "uc" and level:
        # On inputs, the definition of PC asks for UC outright.
        yield Question("pc", None, on_inputs), "it is PC", () if on_inputs else (PC_IS_UC,)
        yield Question("canonical"), "it is canonical", (CANONICAL_IS_UC,)
        yield Question("horn"), "it is Horn", (HORN_IS_SLUR, *_SLUR_IS_UC)
        yield Question("renamable-horn"), "it is renamable Horn", (RENAMABLE_IS_SLUR, *_SLUR_IS_UC)
    if family in ("slur-tuple", "slur-star"):
        yield Question("uc", 1), "it is UC", (*_SLUR_IS_UC, SLUR_IS_IN_EACH_LEVEL)
