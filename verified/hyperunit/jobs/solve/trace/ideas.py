"""The idea of each algorithm: two sentences, and the tables that show it at work in a run."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Final, NamedTuple

from hyperunit.jobs.solve.trace.branching import look_aheads, search, search_in_rounds, sub_models
from hyperunit.jobs.solve.trace.counting import counting
from hyperunit.jobs.solve.trace.deriving import derivation, learning, resolvents
from hyperunit.jobs.solve.trace.steps import Step
from hyperunit.jobs.solve.trace.tables import Explanation


class Idea(NamedTuple):
    """What a reader needs to follow one algorithm."""

    summary: str
    explain: Callable[[Sequence[Step]], Explanation]


IDEAS: Final = {
    "unicorn": Idea(
        "Unicorn-SAT takes a shortest clause, makes one of its literals true and the others false, "
        "and simplifies the formula. If no two clauses resolve, this never empties a clause, so it "
        "reaches a model without backtracking.",
        sub_models,
    ),
    "general-unicorn": Idea(
        "General Unicorn-SAT takes a shortest clause, makes one of its literals true and the "
        "others false, and simplifies the formula. If that leads to a conflict, it drops the true "
        "literal from the clause and tries again, and goes back a level once the clause is empty.",
        sub_models,
    ),
    "general-unicorn-recursive": Idea(
        "The recursive General Unicorn-SAT takes a shortest clause, makes one of its literals true "
        "and the others false, and calls itself on what is left. If that call finds no model, it "
        "drops the true literal from the clause and tries again, until the clause is empty.",
        sub_models,
    ),
    "horn": Idea(
        "Horn-SAT reads each clause as a rule, starts with every variable false, and makes a "
        "variable true only when a rule demands it. It ends with the least model, unless a clause "
        "with no positive literal has become false, in which case there is no model.",
        derivation,
    ),
    "horn-watched": Idea(
        "This form of Horn-SAT reads each clause as a rule that watches one premise, and moves the "
        "watch on only when that premise is derived. A rule fires when its watch reaches the "
        "conclusion, so each literal is visited at most once on the way to the least model.",
        partial(derivation, watched=True),
    ),
    "er": Idea(
        "The extension rule (ER) method counts the assignments that make some clause false, by "
        "inclusion and exclusion over the clauses. A formula with m variables is unsatisfiable "
        "exactly if that count reaches 2^m.",
        counting,
    ),
    "ier": Idea(
        "The improved extension rule (IER) method guesses values for half of the variables, and "
        "counts the assignments that the rest of the formula rules out. If they are not all ruled "
        "out it has a model cheaply, and otherwise it counts for the whole formula.",
        partial(counting, title="The guess", choice="Count a smaller formula first: guess"),
    ),
    "cier-star": Idea(
        "CIER* splits the formula on one literal after another, until it has k smaller parts. It "
        "then decides each part by counting with the extension rule (ER), and stops at the first "
        "that has a model.",
        partial(counting, title="Parts", choice="Take the next part, which sets"),
    ),
    "cier": Idea(
        "CIER combines splitting with the extension rule (ER): it settles unit and pure literals, "
        "and then splits on the k most frequent variables. Each small formula that is left is "
        "decided by counting the assignments that it rules out.",
        partial(counting, title="Splits", choice="Split, and take the side that sets"),
    ),
    "resolution": Idea(
        "The resolution method combines two clauses that clash in one variable into a clause "
        "without that variable, until nothing new follows. The formula is unsatisfiable exactly if "
        "the empty clause appears.",
        resolvents,
    ),
    "dpll": Idea(
        "The Davis-Putnam-Logemann-Loveland procedure (DPLL) sets every literal that a unit clause "
        "forces, and then tries a variable as true. If that branch has no model, it goes back and "
        "tries the variable as false.",
        search,
    ),
    "cdcl": Idea(
        "Conflict-driven clause learning (CDCL) decides literals and propagates unit clauses until "
        "a clause is false. It then learns a clause that rules out the cause of the conflict, and "
        "jumps back to the level at which that clause forces a literal.",
        learning,
    ),
    "slur": Idea(
        "Single look-ahead unit resolution (SLUR) tries a literal, propagates unit clauses, and "
        "keeps the literal unless there is a conflict, in which case it tries the opposite one. It "
        "never takes back a literal that it kept, so if both fail it gives up.",
        look_aheads,
    ),
    "slur-tuple": Idea(
        "SLUR(i) extends single look-ahead unit resolution: each round picks i variables, and "
        "keeps values for them under which unit propagation finds no conflict. If there are no "
        "such values, the formula is unsatisfiable in the first round, and later it gives up.",
        search_in_rounds,
    ),
    "slur-star": Idea(
        "SLUR*(i) extends single look-ahead unit resolution: each round searches i decisions deep, "
        "propagating after each, and keeps a branch with no conflict. If there is no such branch, "
        "the formula is unsatisfiable in the first round, and later it gives up.",
        search_in_rounds,
    ),
    "slur-nested": Idea(
        "This is single look-ahead unit resolution (SLUR) with a stronger propagation: at level i, "
        "a literal is forced if level i − 1 refutes its opposite, and level 1 is unit propagation. "
        "It tries a literal and then its opposite, and gives up if both lead to a conflict.",
        look_aheads,
    ),
    "renamable-horn": Idea(
        "A formula is renamable Horn if flipping the signs of some variables leaves at most one "
        "positive literal in each clause. Single look-ahead unit resolution (SLUR), which tries a "
        "literal and then its opposite and never backtracks, always decides such a formula.",
        look_aheads,
    ),
    "2-cnf": Idea(
        "For clauses of at most two literals, this tries a literal, propagates unit clauses, and "
        "tries the opposite literal after a conflict. Propagation leaves each clause true or "
        "untouched, so earlier choices do not matter, and two conflicts rule out every model.",
        partial(look_aheads, if_both_fail="no model"),
    ),
}


def explain(algorithm: str, steps: Sequence[Step]) -> Explanation:
    """The explanation of a run, with no empty table and no unused column."""
    if not steps:
        return Explanation([], {})
    tables, captions = IDEAS[algorithm].explain(steps)
    return Explanation([table.without_unused_columns() for table in tables if table.rows], captions)
