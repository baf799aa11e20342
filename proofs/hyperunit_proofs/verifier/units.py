"""The obligations of one function, and the attempts to prove each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import library
from .logic.terms import FALSE, Term
from .logic.theory import Tier, script
from .lowering.proofs.lemmas import universal
from .passes.obligations import Obligation, Obligations
from .pipeline import Lowered
from .search import selection, strategies
from .search.candidates import candidate
from .search.strategies import Strategy
from .solver import answer


class Unit(NamedTuple):
    """What one target needs: its own obligations, and the targets that it uses."""

    obligations: tuple[Obligation, ...]
    uses: tuple[Any, ...]
    contradiction: str = ""
    """A script that is unsatisfiable only if the premises cannot be met. Empty after a failure."""
    inlined: tuple[Any, ...] = ()
    """The functions whose bodies are part of these obligations."""


class OpenObligation(NamedTuple):
    """An obligation that Z3 did not prove, with its candidate for a counterexample."""

    target: Any
    file: str
    line: int
    kind: str
    name: str
    out_of_steps: bool
    arguments: dict[str, object] | None
    state: dict[str, object]

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.kind}: {self.name} is not proved"


@dataclass
class Attempt:
    """Proves the obligations of one function."""

    lowered: Lowered
    may_use_library: bool
    lemmas: list[Any] = field(default_factory=list)
    """Those of the library that the proofs so far rest on."""
    _library: dict[Any, Term] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.context = self.lowered.context
        self.found = Obligations(self.context.theory, self.lowered.commands)

    def unit(self, obligations: Iterable[Obligation], *, is_whole: bool = True) -> Unit:
        """The unit, with these obligations."""
        query, premises = self.context.theory.query, self.found.premises.facts
        contradiction = query(premises, FALSE, frozenset({...}), Tier.BASIC) if is_whole else ""
        uses = tuple(dict.fromkeys([*self.context.uses, *self.lemmas]))
        return Unit(
            tuple(obligations), uses, contradiction, tuple(dict.fromkeys(self.context.read))
        )

    def as_hinted(self, goal: Obligation) -> Obligation:
        """The obligation with the script that its hints give."""
        return goal._replace(script=script(self._assertions(goal, strategies.ALL[0], [])))

    def prove(self, goal: Obligation, order: Sequence[Strategy]) -> tuple[Obligation | None, bool]:
        """The obligation with a script that Z3 has refuted; or None, and whether steps ran out."""
        out_of_steps = False
        for strategy in order:
            for lemmas in self._selections(goal, strategy):
                text = script(self._assertions(goal, strategy, list(lemmas.values())))
                outcome = answer(text, strategy.options)
                if outcome == "proved":
                    self.lemmas += lemmas
                    return goal._replace(script=text), False
                out_of_steps |= outcome == "out of steps" and strategy in strategies.AS_HINTED
        return None, out_of_steps

    def diagnosed(self, goal: Obligation, out_of_steps: bool) -> OpenObligation:
        """An open obligation."""
        assert self.context.target is not None
        source = self.context.target.source
        entry = {name: goal.known.value(term) for name, term in self.context.entry.items()}
        terms = {f"entry {name}": term for name, term in entry.items()} | goal.shown
        values = candidate(self._assertions(goal, strategies.ALL[1], []), terms)
        arguments = {n: values[f"entry {n}"] for n in source.parameters if f"entry {n}" in values}
        is_whole = all(
            n in arguments or n not in entry or entry[n].type.kind == "Chooser"
            for n in source.parameters
        )
        state = {name: value for name, value in values.items() if name in goal.shown}
        where = goal.file, goal.line, goal.kind, goal.name
        return OpenObligation(
            source.target, *where, out_of_steps, arguments if is_whole else None, state
        )

    def _assertions(self, goal: Obligation, strategy: Strategy, lemmas: list[Term]) -> list[Term]:
        known = goal.known
        revealed = known.revealed | {...} if strategy.reveals else known.revealed
        if strategy.hides and ... in revealed:
            revealed = revealed - {...} | self._definitions_outside_the_library()
        facts = (*lemmas, *known.lemmas, *known.facts)
        return self.context.theory.assertions(facts, goal.fact, revealed, strategy.tier)

    def _definitions_outside_the_library(self) -> set[object]:
        defined = {each.defines for each in self.context.theory.rules}
        return {each for each in defined if not library.speaks_of(each)}

    def _selections(self, goal: Obligation, strategy: Strategy) -> list[dict[Any, Term]]:
        """The sets of lemmas to try: the fewer, the less there is to prove besides."""
        if not strategy.uses_library:
            return [{}]
        if not self.may_use_library:
            return []
        if not self._library:
            self._library = {lemma: universal(self.context, lemma) for lemma in library.lemmas()}

        def assertions(lemmas: list[Term]) -> list[Term]:
            return self._assertions(goal, strategy, lemmas)

        tried: list[dict[Any, Term]] = [{}]
        for shelf in library.shelves():
            chosen = selection.relevant({each: self._library[each] for each in shelf}, assertions)
            if chosen in tried:
                continue
            tried.append(chosen)
            if (needed := selection.needed(chosen, assertions, strategy.options)) is not None:
                return [needed, chosen]
        return []
