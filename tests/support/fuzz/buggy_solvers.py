"""A small CDCL solver with bugs that can be switched on, one at a time, for the fuzzer to find.

As a function, `support.fuzz.buggy_solvers:missed_watch` has that bug and `:correct` has none. As a
program, it is `buggy_solvers.py BUG FORMULA PROOF`, and writes text LRAT. It imports next to
nothing, so that it starts quickly and shares no code with what judges it.
"""

import sys

# Far below a production solver's intervals, as suits one that is this slow.
FIRST_RESTART = 32
REDUCE_INTERVAL = 50

SEARCH_BUGS = {
    "missed_watch": "A conflict drops the rest of the watch list",
    "short_watch_search": "The search for a new watch skips the last literal",
    "no_wraparound": "The search for a new watch resumes where it stopped, and does not wrap",
    "wrong_backjump": "The backjump goes to the level of any literal, not of the latest",
    "stale_queue": "A backjump leaves the propagation queue's head where it was",
    "short_learnt": "Learning drops the literals of level 1 with those of level 0",
    "eager_minimizing": "Minimizing looks at only one other literal of a reason",
    "pure_ignores_units": "Purity is judged without the unit clauses",
    "tautology_shortened": "A literal's negation is dropped as a repeat",
    "repeat_is_tautology": "A clause with a repeated literal is dropped as a tautology",
    "empty_clause_skipped": "An empty input clause is ignored",
    "clashing_units": "A unit clause on an assigned variable is ignored",
    "variable_gaps": "Arrays are sized by the number of variables that occur",
    "restart_loses_units": "A restart undoes level 0 too",
    "restart_hang": "A restart does not move the limit, so it repeats for ever",
    "deleted_reason": "Deletion takes clauses that are reasons",
    "deleted_input": "Deletion takes the last input clause for a learnt one",
}
OUTPUT_BUGS = {
    "missing_unit_hint": "A lemma's hints leave out the units of level 0",
    "missing_minimizing_hint": "A lemma's hints leave out the reasons that minimizing used",
    "shifted_ids": "A tautology in the input gets no clause id",
    "wrong_deletion_line": "The proof deletes the half of the learnt clauses that is kept",
    "wrapped_model": "A literal is lost where a `v` line wraps",
}
"""These show only in what the program writes."""
BUGS = SEARCH_BUGS | OUTPUT_BUGS


class Solver:
    """Clauses go by their LRAT ids, and are watched by their first two literals."""

    def __init__(self, clauses, bug):
        self.bug, self.input = bug, [list(clause) for clause in clauses]
        occurring = {abs(l) for clause in self.input for l in clause}
        size = len(occurring) if bug == "variable_gaps" else max(occurring, default=0)
        self.variables = range(1, size + 1)
        self.level, self.reason, self.unit_id, self.activity = ([0] * (size + 1) for _ in range(4))
        self.phase = [-v for v in range(size + 1)]
        self.watches = {l: [] for v in self.variables for l in (v, -v)}
        self.clauses, self.resume, self.true, self.trail, self.decisions = {}, {}, set(), [], []
        self.head, self.conflicts, self.bump = 0, 0, 1.0
        self.last_id, self.proof = len(self.input), []

    def solve(self):
        """A model, or None."""
        conflict, restart_at = self.load(), FIRST_RESTART
        while True:
            if conflict := conflict or self.propagate():
                if not self.decisions:
                    self.derive([], [*self.units_of(self.clauses[conflict]), conflict])
                    return None
                self.learn(*self.analyze(conflict))
                conflict = None
                if self.conflicts % REDUCE_INTERVAL == 0:
                    self.reduce()
            elif self.conflicts >= restart_at:
                self.restart()
                if self.bug != "restart_hang":
                    restart_at += restart_at
            elif not self.decide():
                return sorted(self.trail, key=abs)

    def load(self):
        """Returns the id of an input clause that is false already, if there is one."""
        kept, number = {}, 0
        for written in self.input:
            clause = self.normalized(written)
            number += clause is not None or self.bug != "shifted_ids"
            if clause or (clause == [] and self.bug != "empty_clause_skipped"):
                kept[number] = clause
        shortest = 2 if self.bug == "pure_ignores_units" else 1
        occurring = {l for clause in kept.values() if len(clause) >= shortest for l in clause}
        pure = {l for l in occurring if -l not in occurring}
        for l in sorted(pure):
            self.assign(l, 0)
        for number, clause in kept.items():
            if pure.isdisjoint(clause):
                self.attach(number, clause)
        for number, clause in self.clauses.items():
            if not clause:
                return number
            if len(clause) == 1 and self.is_free(clause[0]):
                self.assign(clause[0], number)
            elif len(clause) == 1 and -clause[0] in self.true and self.bug != "clashing_units":
                return number
        return None

    def normalized(self, written):
        """The clause without repeats, or None for a tautology."""
        clause = []
        for l in written:
            if -l in clause:
                if self.bug != "tautology_shortened":
                    return None
            elif l not in clause:
                clause.append(l)
            elif self.bug == "repeat_is_tautology":
                return None
        return clause

    def attach(self, number, clause):
        self.clauses[number] = clause
        if len(clause) > 1:
            self.watches[clause[0]].append(number)
            self.watches[clause[1]].append(number)

    def is_free(self, l):
        return l not in self.true and -l not in self.true

    def assign(self, l, reason):
        self.level[abs(l)], self.reason[abs(l)] = len(self.decisions), reason
        if reason and not self.decisions:
            units = self.units_of(self.clauses[reason][1:])
            self.unit_id[abs(l)] = self.derive([l], [*units, reason]) if units else reason
        self.true.add(l)
        self.trail.append(l)

    def decide(self):
        free = [v for v in self.variables if self.is_free(v)]
        if free:
            self.decisions.append(len(self.trail))
            self.assign(self.phase[max(free, key=self.activity.__getitem__)], 0)
        return bool(free)

    def propagate(self):
        """Returns the id of a false clause, if it meets one."""
        while self.head < len(self.trail):
            false = -self.trail[self.head]
            self.head += 1
            waiting, staying = iter(self.watches[false]), []
            self.watches[false] = staying
            for number in waiting:
                if (clause := self.clauses.get(number)) is None:
                    continue
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                if clause[0] not in self.true and self.rewatch(number, clause):
                    continue
                staying.append(number)
                if -clause[0] in self.true:
                    if self.bug != "missed_watch":
                        staying.extend(waiting)
                    return number
                if clause[0] not in self.true:
                    self.assign(clause[0], number)
        return None

    def rewatch(self, number, clause):
        start = self.resume.get(number, 2) if self.bug == "no_wraparound" else 2
        for place in range(start, len(clause) - (self.bug == "short_watch_search")):
            if -clause[place] not in self.true:
                clause[1], clause[place] = clause[place], clause[1]
                self.watches[clause[1]].append(number)
                self.resume[number] = place
                return True
        return False

    def analyze(self, conflict):
        """The first-UIP clause, with the asserting literal first, and its hints."""
        seen, earlier, resolved, pending = set(), [], set(), 0
        clause, backwards = self.clauses[conflict], reversed(self.trail)
        lowest = 2 if self.bug == "short_learnt" and len(self.decisions) > 1 else 1
        while True:
            for l in clause:
                if abs(l) not in seen and self.level[abs(l)] >= lowest:
                    seen.add(abs(l))
                    self.activity[abs(l)] += self.bump
                    if self.level[abs(l)] == len(self.decisions):
                        pending += 1
                    else:
                        earlier.append(l)
            pivot = next(l for l in backwards if abs(l) in seen)
            if (pending := pending - 1) == 0:
                break
            resolved.add(pivot)
            clause = self.clauses[self.reason[abs(pivot)]]
        implied = {-l for l in earlier if self.is_redundant(l, seen)}
        if self.bug != "missing_minimizing_hint":
            resolved |= implied
        learnt = [-pivot, *(l for l in earlier if -l not in implied)]
        return learnt, self.hints(resolved, conflict)

    def is_redundant(self, l, seen):
        if not (reason := self.reason[abs(l)]):
            return False
        others = self.clauses[reason][1 : 2 if self.bug == "eager_minimizing" else None]
        return all(abs(other) in seen or self.level[abs(other)] == 0 for other in others)

    def hints(self, resolved, conflict):
        chain = [*(self.reason[abs(l)] for l in self.trail if l in resolved), conflict]
        if self.bug == "missing_unit_hint":
            return chain
        return [*self.units_of(l for number in chain for l in self.clauses[number]), *chain]

    def units_of(self, literals):
        return sorted({self.unit_id[abs(l)] for l in literals} - {0})

    def derive(self, clause, hints):
        self.last_id += 1
        self.proof.append((self.last_id, *clause, 0, *hints, 0))
        return self.last_id

    def learn(self, clause, hints):
        if self.bug != "wrong_backjump":
            clause[1:] = sorted(clause[1:], key=lambda l: -self.level[abs(l)])
        self.backjump(self.level[abs(clause[1])] if len(clause) > 1 else 0)
        number = self.derive(clause, hints)
        self.attach(number, clause)
        self.assign(clause[0], number)
        self.conflicts += 1
        self.bump *= 1.05
        if self.bump > 1e100:
            self.activity, self.bump = [a / self.bump for a in self.activity], 1.0

    def backjump(self, level):
        if level < len(self.decisions):
            self.undo(self.decisions[level])
            del self.decisions[level:]

    def undo(self, length):
        for l in self.trail[length:]:
            self.true.discard(l)
            self.phase[abs(l)] = l
        del self.trail[length:]
        if self.bug != "stale_queue":
            self.head = length

    def restart(self):
        self.backjump(0)
        if self.bug == "restart_loses_units":
            self.undo(0)

    def reduce(self):
        """Delete the longer half of the learnt clauses, but for reasons and binary clauses."""
        first = len(self.input) + (self.bug != "deleted_input")
        locked = (
            set() if self.bug == "deleted_reason" else {self.reason[abs(l)] for l in self.trail}
        )
        learnt = [n for n, c in self.clauses.items() if n >= first and len(c) > 2]
        learnt = sorted((n for n in learnt if n not in locked), key=lambda n: -len(self.clauses[n]))
        deleted, kept = learnt[: len(learnt) // 2], learnt[len(learnt) // 2 :]
        for number in deleted:
            del self.clauses[number]
        logged = kept if self.bug == "wrong_deletion_line" else deleted
        self.proof.append((self.last_id, "d", *logged, 0))


def __getattr__(name):
    if name != "correct" and name not in SEARCH_BUGS:
        raise AttributeError(name)
    return lambda clauses: Solver(clauses, name).solve()


def main(bug, formula, proof):
    """Reads clean DIMACS: one clause to a line."""
    with open(formula) as file:  # noqa: PTH123
        rows = [line.split() for line in file if line.strip() and line[0] not in "cp"]
    solver = Solver([map(int, row[:-1]) for row in rows], bug)
    model = solver.solve()
    with open(proof, "w") as file:  # noqa: PTH123
        file.writelines(" ".join(map(str, step)) + "\n" for step in solver.proof)
    if model is None:
        print("s UNSATISFIABLE")
        return 20
    line = "v"
    print("s SATISFIABLE")
    for l in model:
        if len(line) > 72:
            print(line)
            line = "v"
            if bug == "wrapped_model":
                continue
        line += f" {l}"
    print(line, 0)
    return 10


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
