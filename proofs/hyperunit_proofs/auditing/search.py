"""The searches for a failing input: among generated cases, large ones, and all small ones."""

import time
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from random import Random
from typing import Final, NamedTuple

from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.subjects import constants_of
from hyperunit_proofs.auditing.trials import Trial, every_trial, open_choosers, trial
from hyperunit_proofs.cases.generator import complete
from hyperunit_proofs.cases.kinds import INTEGERS, is_described, kinds_of, leaves
from hyperunit_proofs.cases.large_cases import extreme_cases, larger_cases
from hyperunit_proofs.cases.small_cases import small_cases
from hyperunit_proofs.cases.smaller import CaseShrinker
from hyperunit_proofs.cases.values import fits
from hyperunit_proofs.claim import Arguments, Domain
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import running

DEFAULT_CASES: Final = 100
FEWEST_CASES: Final = 20
_ATTEMPTS_PER_CASE: Final = 30
_SMALL_CASES_PER_CASE: Final = 50
_MOST_RUNS: Final = 32
_COST_OF_CHOICES: Final = 5
_SECONDS_FOR_A_LARGE_CASE: Final = 0.5
_COST_OF_A_SLOW_CASE: Final = 400


class Sample(NamedTuple):
    """Counts of distinct generated cases."""

    met: int = 0
    tried: int = 0

    def is_enough(self, wanted: int) -> bool:
        """Where few distinct cases exist, half of them will do."""
        return self.met >= min(wanted, FEWEST_CASES) or 2 * self.met >= self.tried > 0


class Sweep(NamedTuple):
    """The cases within a bound that met the premises. There is no bound unless all held."""

    met: int = 0
    bound: str | None = None


class Search:
    """Looks for a case on which one statement or function fails. It stops at the first."""

    def __init__(self, subject: Statement, *, contracts: bool = False, seconds: float = 0) -> None:
        """`seconds` is the processor time for one small case; 0 is no limit."""
        self.subject, self.contracts, self.seconds = subject, contracts, seconds
        self.kinds = kinds_of(subject)
        self.failure: Trial | None = None
        """Shrunk, unless it is a case that a claim lists itself."""
        self.slow: Trial | None = None
        """A small case on which it did not end."""
        self.conditions: dict[str, None] = {}
        """Why some runs did not count, such as "unless it gives up"."""
        self._seen: set[object] = set()

    @property
    def is_over(self) -> bool:
        """Whether a case has failed, or has not ended."""
        return bool(self.failure or self.slow)

    def sample(
        self, wanted: int, random: Random, generate: Callable[[Random], Arguments] | None = None
    ) -> Sample:
        """Generate small cases until `wanted` have met the premises, or attempts run out."""
        met = tried = 0
        for _ in range(_ATTEMPTS_PER_CASE * max(wanted, DEFAULT_CASES)):
            if met >= wanted or self.is_over:
                break
            checkpoint()
            with running(contracts=False):
                case = complete(self.kinds, generate(random) if generate else {}, random)
            if self._is_new(case):
                done = self._small(case)
                met, tried = met + (done.outcome != "unmet"), tried + 1
                self._keep(done)
        return Sample(met, tried)

    def widen(
        self, count: int, seconds: float, random: Random, own: Sequence[Arguments] = ()
    ) -> int:
        """Try large cases, for at most this processor time. Returns how many met the premises.

        `own` are cases that a claim lists or makes itself. They say what its numbers mean: a level
        or a size starts where they start, and no others are tried for numbers within a structure.
        """
        numeric = [n for n, kind in self.kinds.items() if leaves(kind).intersection(INTEGERS)]
        has_structure = own and any(self.kinds[name].parts for name in numeric)
        if has_structure or not all(map(is_described, self.kinds.values())):
            return 0
        least = {n: min(c[n] for c in own) for n in numeric if own and all(n in c for c in own)}
        constants = constants_of(self.subject)
        within = {leaf for kind in self.kinds.values() for leaf in leaves(kind)}
        sources = [larger_cases]
        if within.intersection((*INTEGERS, "object")) or constants:
            sources.insert(0, extreme_cases)
        streams = [make(self.kinds, constants, count, Random(random.random())) for make in sources]

        def raised(case: Arguments) -> Arguments:
            return {**case, **{name: max(case[name], low) for name, low in least.items()}}

        return sum(self.among(map(raised, cases), seconds / len(streams)) for cases in streams)

    def among(self, cases: Iterable[Arguments], seconds: float) -> int:
        """Try these cases while the time lasts. One that takes too long is passed over."""
        met, deadline = 0, time.process_time() + seconds
        for case in cases:
            if self.is_over or time.process_time() > deadline:
                break
            if self._is_new(case):
                done = self._run(case, min(seconds / 2, _SECONDS_FOR_A_LARGE_CASE))
                met += done.outcome not in ("unmet", "slow")
                if done.failed:
                    self._keep(done)
        return met

    def sweep(self, domain: Domain, *, shrinks: bool = True) -> Sweep:
        """Try each case of the domain, with every run of its choosers unless there are too many."""
        met = cut_short = 0
        chooses = False
        with running(contracts=False):
            for case in domain.cases():
                chooses |= bool(open_choosers(self.subject, case))
                runs = every_trial(self.subject, case, self._small)
                trials = []
                for done in islice(runs, _MOST_RUNS + 1):
                    self._keep(done, shrinks=shrinks)
                    if self.is_over:
                        return Sweep(met)
                    trials.append(done.outcome)
                met += "true" in trials
                cut_short += len(trials) > _MOST_RUNS
        which = "; every run of the chooser" * chooses
        if cut_short:
            which += f", but only the first {_MOST_RUNS} in the {cut_short:,} cases that have more"
        return Sweep(met, domain.bound + which if met else None)

    def default_domain(self, cases: int | None) -> Domain | None:
        """What the annotations describe. A statement that asks for few cases gets few here too."""
        budget = _SMALL_CASES_PER_CASE * min(cases or DEFAULT_CASES, DEFAULT_CASES)
        if any(kind.name == "Chooser" for kind in self.kinds.values()):
            budget //= _COST_OF_CHOICES
        return small_cases(self.kinds, budget)

    def _is_new(self, case: Arguments) -> bool:
        try:
            key: object = frozenset(case.items())
        except TypeError:
            key = repr(case)
        is_new = key not in self._seen
        self._seen.add(key)
        return is_new

    def _small(self, case: Arguments) -> Trial:
        return self._run(case, self.seconds)

    def _run(self, case: Arguments, seconds: float) -> Trial:
        done = trial(self.subject, case, contracts=self.contracts, seconds=seconds)
        if done.condition:
            self.conditions[done.condition] = None
        return done

    def _keep(self, done: Trial, *, shrinks: bool = True) -> None:
        if done.outcome == "slow":
            self.slow = done
        elif done.failed:
            self.failure = self._shrunk(done) if shrinks else done

    def _shrunk(self, failure: Trial) -> Trial:
        """A smaller case that fails in the same way."""
        shrinker = CaseShrinker(failure.arguments, self.kinds)
        typed = [n for n in failure.arguments if n in self.kinds]
        typed = [n for n in typed if fits(self.kinds[n], failure.arguments[n])]

        def fails(case: Arguments) -> bool:
            nonlocal failure
            if not all(fits(self.kinds[name], case[name]) for name in typed):
                return False
            done = self._run(case, _SECONDS_FOR_A_LARGE_CASE)
            shrinker.budget -= _COST_OF_A_SLOW_CASE if done.outcome == "slow" else 1
            if (done.outcome, done.manner) != (failure.outcome, failure.manner):
                return False
            failure = done
            return True

        shrinker.run(fails)
        return failure
