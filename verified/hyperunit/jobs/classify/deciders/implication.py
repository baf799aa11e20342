"""What a formula implies, by the engine's incremental solver: prime, irredundant, canonical."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from librt.vecs import extend, vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.engine.cdcl.queries import Queries
from hyperunit.jobs.classify.deciders.syntactic import as_problem
from hyperunit_reference.logic.clauses import Clause, is_clause, negate
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import checkpoint, paced
from hyperunit_reference.vlcek.witnesses import MissingImplicate, NotPrime, OffendingClause


class Implicates:
    """Tells a formula's implicates. It is of no use after a time-out."""

    def __init__(self, cnf: Cnf) -> None:
        self._problem = as_problem(cnf)
        self._queries = Queries(self._problem)

    def has(self, clause: Iterable[int]) -> bool:
        """Whether the formula implies the clause."""
        checkpoint()
        return self._queries.solve(vec[i32]([self._problem.code(-lit) for lit in clause])) is None

    def shrunk(self, implicate: Clause, keep: int | None = None) -> Clause:
        """A part of an implicate that stays one, and from which no literal but `keep` can go."""
        for literal in ordered(implicate):
            if literal != keep and self.has(implicate - {literal}):
                implicate -= {literal}
        return implicate


def prime_witness(cnf: Cnf) -> NotPrime | None:
    """The first clause that is not prime, and a prime implicate within it."""
    implicates = Implicates(cnf)
    for clause in _distinct(cnf):
        if (prime := implicates.shrunk(clause)) != clause:
            return NotPrime(clause, prime)
    return None


def irredundant_witness(cnf: Cnf) -> OffendingClause | None:
    """The first clause that the others imply."""
    clauses = _distinct(cnf)
    switches = range(cnf.variables + 1, cnf.variables + 1 + len(clauses))
    flat = vec[i32]()
    for clause, switch in paced(zip(clauses, switches, strict=True)):
        flat = extend(flat, [*clause, switch, 0])
    # A clause is on while its switch is false.
    implicates = Implicates(Cnf(switches.stop, len(clauses), flat))
    for clause, own in zip(clauses, switches, strict=True):
        if implicates.has([*clause, *(switch for switch in switches if switch != own)]):
            return OffendingClause(clause)
    return None


def missing_prime(
    cnf: Cnf, primes: Callable[[], Iterable[Iterable[int]]]
) -> MissingImplicate | None:
    """A prime implicate that is no clause. Resolvents are tried before all primes are listed."""
    clauses = _distinct(cnf)
    present, implicates = set(clauses), Implicates(cnf)
    for resolvent in _resolvents(clauses):
        if not any(clause <= resolvent for clause in clauses):
            return MissingImplicate(implicates.shrunk(resolvent))
    missing = (prime for prime in map(frozenset, paced(primes())) if prime not in present)
    return next(map(MissingImplicate, missing), None)


def _resolvents(clauses: list[Clause]) -> Iterator[Clause]:
    """Those of the clauses, up to ten for each clause: this is only a quick look."""
    holding: defaultdict[int, list[Clause]] = defaultdict(list)
    left = 10 * len(clauses)
    for clause in paced(clauses):
        for literal in ordered(clause):
            for other in paced(holding[-literal]):
                if len(negate(clause) & other) == 1:
                    yield (clause | other) - {literal, -literal}
                    left -= 1
                    if not left:
                        return
            holding[literal].append(clause)


def _distinct(cnf: Cnf) -> list[Clause]:
    return list(dict.fromkeys(filter(is_clause, map(frozenset, cnf))))
