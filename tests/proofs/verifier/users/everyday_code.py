"""Functions, classes and conjectures, as newcomers wrote them before any run."""

from hyperunit.spec import (
    Assignment,
    Clause,
    Formula,
    Literal,
    conjecture,
    contracted,
    ensure,
    equivalent,
    implies,
    invariant,
    is_assignment,
    is_model,
    old,
    premise,
    propagate,
    require,
    resolvable,
    resolvent,
    satisfiable,
    variables,
)


@contracted
def find_unit(clauses: list[list[Literal]], true: set[Literal]) -> Literal | None:
    ensure(
        lambda result: (
            result is None
            or any(result in c and all(l == result or -l in true for l in c) for c in clauses)
        )
    )
    ensure(lambda result: result is None or (result not in true and -result not in true))
    for clause in clauses:
        if any(l in true for l in clause):
            continue
        free = [l for l in clause if -l not in true]
        if len(free) == 1:
            return free[0]
    return None


@contracted
def count_occurrences(clauses: list[frozenset[Literal]]) -> dict[Literal, int]:
    ensure(lambda result: all(l in result for c in clauses for l in c))
    ensure(lambda result: all(n >= 1 for n in result.values()))
    counts: dict[Literal, int] = {}
    for i, clause in enumerate(clauses):
        invariant(lambda: all(l in counts for c in clauses[:i] for l in c))
        invariant(lambda: all(n >= 1 for n in counts.values()))
        lits = sorted(clause)
        for j, lit in enumerate(lits):
            invariant(lambda: all(l in counts for c in clauses[:i] for l in c))
            invariant(lambda: all(l in counts for l in lits[:j]))
            invariant(lambda: all(n >= 1 for n in counts.values()))
            counts[lit] = counts.get(lit, 0) + 1
    return counts


@contracted
def occurrences(clauses: list[list[Literal]], literal: Literal) -> int:
    ensure(lambda result: result == sum(1 for c in clauses if literal in c))
    n = 0
    for i, clause in enumerate(clauses):
        invariant(lambda: n == sum(1 for c in clauses[:i] if literal in c))
        if literal in clause:
            n += 1
    return n


@contracted
def evaluate(clauses: list[list[Literal]], values: list[bool]) -> bool:
    require(lambda: all(abs(l) < len(values) for c in clauses for l in c))
    ensure(lambda result: result == all(any(values[abs(l)] == (l > 0) for l in c) for c in clauses))
    for i, clause in enumerate(clauses):
        invariant(lambda: all(any(values[abs(l)] == (l > 0) for l in c) for c in clauses[:i]))
        for j, lit in enumerate(clause):
            invariant(lambda: not any(values[abs(l)] == (l > 0) for l in clause[:j]))
            if values[abs(lit)] == (lit > 0):
                break
        else:
            return False
    return True


@contracted
def dedupe(clause: list[Literal]) -> list[Literal]:
    ensure(lambda result: set(result) == set(clause))
    ensure(lambda result: len(set(result)) == len(result))
    seen: set[Literal] = set()
    out: list[Literal] = []
    for i, lit in enumerate(clause):
        invariant(lambda: seen == set(out) == set(clause[:i]))
        invariant(lambda: len(seen) == len(out))
        if lit not in seen:
            seen.add(lit)
            out.append(lit)
    return out


@contracted
def resolve(a: list[Literal], b: list[Literal], pivot: Literal) -> list[Literal]:
    require(lambda: pivot in a and -pivot in b)
    ensure(lambda result: implies([a, b], result))
    return [l for l in a if l != pivot] + [l for l in b if l != -pivot]


@contracted
def at_most_one(lits: list[Literal]) -> list[list[Literal]]:
    ensure(
        lambda result: all(
            [-lits[a], -lits[b]] in result for b in range(len(lits)) for a in range(b)
        )
    )
    ensure(lambda result: len(result) == len(lits) * (len(lits) - 1) // 2)
    out: list[list[Literal]] = []
    for j in range(len(lits)):
        invariant(lambda: all([-lits[a], -lits[b]] in out for b in range(j) for a in range(b)))
        invariant(lambda: len(out) == j * (j - 1) // 2)
        for i in range(j):
            invariant(lambda: all([-lits[a], -lits[b]] in out for b in range(j) for a in range(b)))
            invariant(lambda: all([-lits[a], -lits[j]] in out for a in range(i)))
            invariant(lambda: len(out) == j * (j - 1) // 2 + i)
            out.append([-lits[i], -lits[j]])
    return out


@contracted
def lower_bound(xs: list[int], x: int) -> int:
    require(lambda: xs == sorted(xs))
    ensure(lambda result: all(y < x for y in xs[:result]) and all(y >= x for y in xs[result:]))
    lo, hi = 0, len(xs)
    while lo < hi:
        invariant(lambda: 0 <= lo <= hi <= len(xs))
        invariant(lambda: all(y < x for y in xs[:lo]) and all(y >= x for y in xs[hi:]))
        mid = (lo + hi) // 2
        if xs[mid] < x:
            lo = mid + 1
        else:
            hi = mid
    return lo


@contracted
def renumber(lits: list[Literal]) -> dict[int, int]:
    ensure(lambda result: all(abs(l) in result for l in lits))
    ensure(lambda result: all(1 <= n <= len(result) for n in result.values()))
    ensure(lambda result: all(u == v or result[u] != result[v] for u in result for v in result))
    number: dict[int, int] = {}
    for i, lit in enumerate(lits):
        invariant(lambda: all(abs(l) in number for l in lits[:i]))
        invariant(lambda: all(1 <= n <= len(number) for n in number.values()))
        invariant(lambda: all(u == v or number[u] != number[v] for u in number for v in number))
        number.setdefault(abs(lit), len(number) + 1)
    return number


@contracted
def move_watch(clause: list[Literal], true: set[Literal]) -> bool:
    require(lambda: len(clause) >= 2)
    ensure(lambda result: set(clause) == set(old(clause)) and clause[0] == old(clause)[0])
    ensure(lambda result: -clause[1] not in true if result else all(-l in true for l in clause[2:]))
    for k in range(2, len(clause)):
        invariant(lambda: clause == old(clause))
        invariant(lambda: all(-l in true for l in clause[2:k]))
        if -clause[k] not in true:
            clause[1], clause[k] = clause[k], clause[1]
            return True
    return False


@contracted
def build_watches(clauses: list[list[Literal]]) -> dict[Literal, list[int]]:
    require(lambda: all(len(c) >= 2 for c in clauses))
    ensure(
        lambda result: all(
            k in result.get(c[0], []) and k in result.get(c[1], []) for k, c in enumerate(clauses)
        )
    )
    watches: dict[Literal, list[int]] = {}
    for i, clause in enumerate(clauses):
        invariant(
            lambda: all(
                k in watches.get(clauses[k][0], []) and k in watches.get(clauses[k][1], [])
                for k in range(i)
            )
        )
        watches.setdefault(clause[0], []).append(i)
        watches.setdefault(clause[1], []).append(i)
    return watches


@contracted
def max_variable(clauses: list[list[Literal]]) -> int:
    ensure(lambda result: all(abs(l) <= result for c in clauses for l in c))
    ensure(lambda result: result == 0 or any(result in c or -result in c for c in clauses))
    return max((abs(l) for c in clauses for l in c), default=0)


@contracted
def pure_literals(clauses: list[list[Literal]]) -> list[Literal]:
    ensure(lambda result: all(-l not in c for l in result for c in clauses))
    ensure(lambda result: all(any(l in c for c in clauses) for l in result))
    present = {l for c in clauses for l in c}
    return sorted((l for l in present if -l not in present), key=abs)


@contracted
def and_gate(out: Literal, inputs: list[Literal]) -> list[list[Literal]]:
    ensure(lambda result: all(implies(result, [-out, x]) for x in inputs))
    ensure(lambda result: len(result) == len(inputs) + 1)
    clauses = [[-out, x] for x in inputs]
    clauses.append([out, *(-x for x in inputs)])
    return clauses


class Trail:
    def __init__(self) -> None:
        self.lits: list[Literal] = []
        self.true: set[Literal] = set()

    def __invariant__(self) -> bool:
        return (
            self.true == set(self.lits)
            and len(self.true) == len(self.lits)
            and all(-l not in self.true for l in self.true)
        )

    def push(self, lit: Literal) -> bool:
        if -lit in self.true:
            return False
        if lit not in self.true:
            self.true.add(lit)
            self.lits.append(lit)
        return True

    def undo(self) -> None:
        if self.lits:
            self.true.remove(self.lits.pop())


@conjecture
def resolvents_can_be_added(s: Formula, a: Clause, b: Clause) -> bool:
    premise(a in s and b in s and resolvable(a, b))
    return equivalent(s | {resolvent(a, b)}, s)


@conjecture
def splitting(s: Formula, l: Literal) -> bool:
    return satisfiable(s) == (
        satisfiable(propagate(s, frozenset({l}))) or satisfiable(propagate(s, frozenset({-l})))
    )


@conjecture
def disjoint_formulas_combine(s: Formula, t: Formula) -> bool:
    premise(satisfiable(s) and satisfiable(t) and not variables(s) & variables(t))
    return satisfiable(s | t)


@conjecture
def a_positive_literal_in_each_clause(s: Formula) -> bool:
    premise(all(any(l > 0 for l in c) for c in s))
    return satisfiable(s)


@conjecture
def a_model_hits_implied_units(s: Formula, i: Assignment, l: Literal) -> bool:
    premise(is_model(i, s) and implies(s, frozenset({l})))
    return -l not in i


@contracted
def assign(clauses: list[list[Literal]], literal: Literal) -> list[list[Literal]]:
    ensure(lambda result: not satisfiable(result) or satisfiable(clauses))
    return [[l for l in c if l != -literal] for c in clauses if literal not in c]


@contracted
def certifies(clauses: list[list[Literal]], model: set[Literal]) -> bool:
    require(lambda: is_assignment(model))
    ensure(lambda result: not result or satisfiable(clauses))
    for i, c in enumerate(clauses):
        invariant(lambda: all(any(l in model for l in clauses[j]) for j in range(i)))
        if not any(l in model for l in c):
            return False
    return True


@contracted
def compact(t: list[int]) -> None:
    ensure(lambda _: t == [x for x in old(t) if x != 0])
    j = 0
    for i in range(len(t)):
        invariant(lambda: len(t) == len(old(t)) and 0 <= j <= i and t[i:] == old(t)[i:])
        invariant(lambda: t[:j] == [x for x in old(t)[:i] if x != 0])
        if t[i] != 0:
            t[j] = t[i]
            j += 1
    del t[j:]
