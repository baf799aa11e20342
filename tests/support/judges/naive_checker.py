"""A naive judge of proofs, written from their definitions, and ways to make and damage them.

A step is `(mark, id, numbers, hints)`, where the mark is "a" or "d". DRAT uses no ids or hints.
"""

from itertools import product


def satisfiable(clauses):
    variables = sorted({abs(literal) for clause in clauses for literal in clause})
    for signs in product((1, -1), repeat=len(variables)):
        model = {sign * variable for sign, variable in zip(signs, variables, strict=True)}
        if all(model.intersection(clause) for clause in clauses):
            return True
    return False


def propagated(clauses, true):
    """The ids of the clauses that propagate, and whether they conflict. Extends `true`."""
    used = []
    while not any(-literal in true for literal in true):
        for number, clause in clauses.items():
            left = {literal for literal in clause if -literal not in true}
            if not left:
                return [*used, number], True
            if len(left) == 1 and not left <= true:
                true |= left
                used.append(number)
                break
        else:
            return used, False
    return used, True


def hints_for(clauses, lemma):
    """LRAT hints for a lemma, or None if it is neither RUP nor RAT on its first literal."""
    true = {-literal for literal in lemma}
    hints, conflict = propagated(clauses, true)
    if conflict:
        return hints
    if not lemma:
        return None
    for number, other in clauses.items():
        if -lemma[0] in other:
            more, conflict = propagated(clauses, true | {-x for x in other if x != -lemma[0]})
            if not conflict:
                return None
            hints += [-number, *more]
    return hints


def random_proof(rng, formula, variables):
    """Valid steps, with a fresh variable too. They end in the empty clause if it is reached."""
    clauses, steps = dict(enumerate(formula, 1)), []
    for number in range(len(formula) + 1, len(formula) + 50):
        size = 0 if hints_for(clauses, []) is not None else rng.randint(1, 3)
        lemma = [rng.choice((1, -1)) * rng.randint(1, variables + 1) for _ in range(size)]
        if (hints := hints_for(clauses, lemma)) is not None:
            clauses[number] = lemma
            steps.append(("a", number, lemma, hints))
            if not lemma:
                break
        elif rng.random() < 0.1:
            victim = rng.choice(list(clauses))
            steps.append(("d", victim, clauses.pop(victim)[::-1], []))
    return steps


def damaged(rng, steps):
    """The steps with one fault, which may happen to be harmless."""
    if not steps:
        return steps
    at = rng.randrange(len(steps))
    mark, number, numbers, hints = steps[at]
    changed = [list(numbers), list(hints)]
    target = rng.choice(changed)
    how = rng.choice(("drop", "flip", "shift", "shuffle", "skip", "cut", "leap"))
    if how in ("skip", "cut", "leap"):
        return steps[:at] + {"skip": steps[at + 1 :], "cut": [], "leap": steps[-1:]}[how]
    if how == "shuffle":
        rng.shuffle(target)
    elif target:
        place = rng.randrange(len(target))
        old = target[place]
        target[place : place + 1] = {"drop": [], "flip": [-old], "shift": [abs(old) + 1]}[how]
    return [*steps[:at], (mark, number, *changed), *steps[at + 1 :]]


def lrat_lemmas(formula, steps):
    """The lemmas that are accepted, up to the first fault or the empty clause."""
    clauses, accepted = dict(enumerate(formula, 1)), []
    for mark, number, lemma, hints in steps:
        if mark == "d":
            clauses.pop(number, None)
            continue
        try:
            if [] in accepted or number in clauses or not _follows_by_hints(clauses, lemma, hints):
                break
        except LookupError:
            break
        clauses[number] = lemma
        accepted.append(lemma)
    return accepted


def _follows_by_hints(clauses, lemma, hints):
    groups, current = {None: []}, None
    for hint in hints:
        if hint < 0:
            current, groups[-hint] = -hint, []
        else:
            groups[current].append(hint)
    true = {-literal for literal in lemma}
    if _conflict_by_hints(clauses, true, groups.pop(None)):
        return True
    pivot = lemma[0]
    return groups.keys() <= clauses.keys() and all(
        _conflict_by_hints(clauses, true | {-x for x in other if x != -pivot}, groups.get(n, []))
        for n, other in clauses.items()
        if -pivot in other
    )


def _conflict_by_hints(clauses, true, hints):
    if any(-literal in true for literal in true):
        return True
    for hint in hints:
        left = {literal for literal in clauses[hint] if -literal not in true}
        if not left:
            return True
        if len(left) > 1:
            raise LookupError
        true |= left
    return False


def drat_lemmas(formula, steps):
    """Likewise. None if a deletion may hit a reason: then it matters which reason was chosen."""
    clauses, accepted = dict(enumerate(formula, 1)), []
    for number, (mark, _, lemma, _) in enumerate(steps, len(formula) + 1):
        if mark == "a":
            if [] in accepted or hints_for(clauses, lemma) is None:
                break
            clauses[number] = lemma
            accepted.append(lemma)
        elif len(set(lemma)) > 1 and not propagated(clauses, true := set())[1]:
            if sum(-literal not in true for literal in set(lemma)) == 1:
                return None
            clauses.pop(next((n for n, c in clauses.items() if set(c) == set(lemma)), 0), None)
    return accepted


def encoded(steps, kind, binary=False):
    """The proof's file."""
    parts = []
    for mark, number, numbers, hints in steps:
        if kind == "drat":
            start, values = "d " if mark == "d" else "", [*numbers, 0]
        elif mark == "d":
            start, values = f"{number} d ", [number, 0]
        else:
            start, values = "", [number, *numbers, 0, *hints, 0]
        if binary:
            parts += [mark.encode(), *map(_binary_number, values)]
        else:
            parts.append(f"{start}{' '.join(map(str, values))}\n".encode())
    return b"".join(parts)


def _binary_number(value):
    code, result = 2 * abs(value) + (value < 0), bytearray()
    while code > 127:
        result.append(code & 127 | 128)
        code >>= 7
    return bytes([*result, code])
