"""The survivors that no rule explains, under the reason why each still meets its contract."""

from typing import Final

READ: Final = (
    *("unicorn", "general_unicorn", "general_unicorn_recursive"),
    *("unit_propagation", "positive_units", "conclude", "horn", "dpll", "look_ahead", "slur"),
    *("tautology_rule", "single_literal_rule", "pure_literal_rule", "split", "splitting_rule"),
    *("moamd", "cier_star", "cier", "search", "guessed_clause", "ier"),
)
"""The programs whose survivors have all been explained. Any other can be named to the run."""

_REASONS: Final = {
    "Equivalent: I is X2 there": ("general_unicorn_recursive: return x2",),
    "Equivalent: a function that reaches its end returns None": (
        "general_unicorn_recursive: without return None (2)",
        "dpll: without return None (2)",
        "cier_star: without return None",
        "search: without return None (2)",
    ),
    "A short cut goes, and the general case below it gives an answer that is as right": (
        "general_unicorn_recursive: without if EMPTY in s:",
        "general_unicorn_recursive: without return None",
        "cier: without if EMPTY in forced.s:",
        "cier: without return None",
        "search: without if s == NO_CLAUSES:",
        "search: without return EMPTY",
        "search: without if EMPTY in s:",
        "search: without return None",
    ),
    "Propagation goes on after a conflict, which the contracts allow": (
        "unit_propagation: while rounds(unit_literals(s) != EMPTY):",
        "dpll: f, t = unit_propagation(x, choose, stop_at_conflict=False)",
        "look_ahead: g, w = unit_propagation(propagate(f, decision), choose, False)",
        "slur: f, v = unit_propagation(x, choose, False)",
    ),
    "The verifier finds this measure by itself": (
        "search: without recursion(decreases('|QL|', lambda: len(ql)))",
    ),
    "CIER branches on fewer literals, and is right for any": ("search: l, rest = (ql[0], ql[2:])",),
    "SpR treats a part with no literal otherwise, and may then return fewer than k parts": (
        "splitting_rule: while rounds(n < k):",
        "splitting_rule: while rounds(n < k and all((literals(p.s) != EMPTY for p in q))):",
        "splitting_rule: without q = (*q[1:], head)",
    ),
    "IER guesses another clause, and is right for any": (
        "guessed_clause: while rounds(free != EMPTY):",
        "guessed_clause: while rounds(free != EMPTY and 2 * (len(c) + 1) < len(variables(x))):",
        "guessed_clause: while rounds(free != EMPTY and len(variables(x)) <= 2 * (len(c) + 1)):",
        "guessed_clause: while rounds(free != EMPTY and 2 + (len(c) + 1) <= len(variables(x))):",
        "guessed_clause: while rounds(free != EMPTY and 3 * (len(c) + 1) <= len(variables(x))):",
        "guessed_clause: while rounds(free != EMPTY and 2 * (len(c) - 1) <= len(variables(x))):",
        "guessed_clause: while rounds(free != EMPTY and 2 * (len(free) + 1) <= len(variables(x))):",
        "guessed_clause: while rounds(free != EMPTY and 2 * (len(c) + 2) <= len(variables(x))):",
        "guessed_clause: c, free = (c, free - {l, -l})",
        "guessed_clause: c, free = (c & {l}, free - {l, -l})",
        "ier: i = guessed_clause(x, choose)",
    ),
    "IER ignores the model of the part, and ER decides the whole": (
        "ier: without if z is not None:",
        "ier: without return i | z",
    ),
}

RECORDED: Final = {name: reason for reason, names in _REASONS.items() for name in names}
