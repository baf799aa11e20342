"""Lemma 24: a short series of decisions shows that a formula is outside SLUR."""

from functools import partial
from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula
from hyperunit_proofs.claims.vlcek.hierarchies.runs import outcomes
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION, near_the_border
from hyperunit_proofs.language import Clauses, have, induction, lemma, premise, proof, reveal, use
from hyperunit_proofs.lemmas.vlcek.reduction import what_is_left
from hyperunit_proofs.lemmas.vlcek.runs import step_shrinks
from hyperunit_reference.logic.clauses import EMPTY, Formula, Literal, variables
from hyperunit_reference.runtime.contracts import contracted, decreases, recursion
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.generalised import reduced
from hyperunit_reference.vlcek.lookahead.classes import can_give_up, fails_on, in_slur, step
from hyperunit_reference.vlcek.lookahead.slur import slur

Series = tuple[Literal, ...]


@contracted("Vlček, proof of Lemma 24")
def gives_up_on(f: Formula, series: Series) -> bool:
    """The loop of Algorithm 3 gives up at F, if it makes these literals true in turn."""
    recursion(decreases("the literals left", lambda: len(series)))
    if len(series) == 0 or series[0] not in choosable(f):
        return False
    return fails_on(f, series[0], 1) or gives_up_on(step(f, series[0], 1), series[1:])


def wrong_turns(f: Formula) -> frozenset[Literal]:
    """The decisions at which, or after which, a run can give up."""
    return frozenset(l for l in choosable(f) if fails_on(f, l, 1) or can_give_up(step(f, l, 1), 1))


@contracted("Vlček, proof of Lemma 24")
def certificate(f: Formula) -> Series:
    """Wrong turns, for as long as there are any."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    if wrong_turns(f) == EMPTY:
        return ()
    l = min(wrong_turns(f))
    return (l, *certificate(step(f, l, 1)))


@proof(certificate)
def _certificate() -> None:
    use(wrong_turns, step_shrinks)


@lemma
def a_series_is_a_run(f: Clauses, series: Series) -> bool:
    """A series that gives up is one of the runs by which the class is defined."""
    premise(gives_up_on(f, series))
    return can_give_up(f, 1)


@proof(a_series_is_a_run)
def _a_series_is_a_run(f: Clauses, series: Series) -> None:
    induction(len(series))
    reveal(gives_up_on, can_give_up)
    if not fails_on(f, series[0], 1):
        a_series_is_a_run(step(f, series[0], 1), series[1:])


@lemma
def a_short_series(f: Clauses) -> bool:
    """The certificate has no more literals than F has variables, and gives up if any run does."""
    series = certificate(f)
    return len(series) <= len(variables(f)) and (gives_up_on(f, series) or not can_give_up(f, 1))


@proof(a_short_series)
def _a_short_series(f: Clauses) -> None:
    induction(len(variables(f)))
    if wrong_turns(f) == EMPTY:
        have(len(certificate(f)) == 0, certificate)
        have(not can_give_up(f, 1), can_give_up, wrong_turns)
    else:
        l = min(wrong_turns(f))
        g = step(f, l, 1)
        have(l in choosable(f) and (fails_on(f, l, 1) or can_give_up(g, 1)), wrong_turns)
        step_shrinks(f, l, 1)
        a_short_series(g)
        have(certificate(f) == (l, *certificate(g)), certificate)
        have(certificate(f)[0] == l and certificate(f)[1:] == certificate(g))
        have(gives_up_on(f, certificate(f)), gives_up_on)


def _with_a_series(rng: Random) -> Arguments:
    f = near_the_border(rng)["f"]
    literals = sorted(choosable(f))
    return {"f": f, "series": tuple(rng.sample(literals, min(len(literals), 3)))}


@claim(
    "vlcek:lemma-24-series",
    "proved",
    "Proof of Lemma 24",
    "F is outside SLUR if the loop of Algorithm 3 gives up on some series of decisions. For each "
    "F outside SLUR there is such a series, with no more literals than F has variables.",
    note="`gives_up_on` checks a series with two unit propagations for each literal. "
    f"{BY_RECURSION}",
    generate=_with_a_series,
    cases=30,
)
def lemma_24_series(f: Formula, series: Series) -> bool:
    start = reduced(f, 1)
    if in_slur(f):
        return not gives_up_on(start, series)
    return gives_up_on(start, certificate(start)) and len(certificate(start)) <= len(variables(f))


@proof(lemma_24_series)
def _lemma_24_series(f: Formula, series: Series) -> None:
    reveal(in_slur)
    what_is_left(f, 1)
    a_short_series(reduced(f, 1))
    if gives_up_on(reduced(f, 1), series):
        a_series_is_a_run(reduced(f, 1), series)


@claim("vlcek:lemma-24", "cited", "Lemma 24", "Membership in SLUR is in coNP.")
def lemma_24() -> str:
    return "vlcek:lemma-24-series"


@claim(
    "vlcek:lemma-24-certificate",
    "bounded",
    "Proof of Lemma 24",
    "F is outside SLUR exactly when some series of choices, replayed, makes Algorithm 3 give up.",
    note="That none does for a member is proved (vlcek:definition-19). The verifier cannot say "
    "that there is a chooser, so the converse is proved only of a replay that takes the choices "
    "as an argument (vlcek:lemma-24-series).",
    generate=near_the_border,
    domain=each_formula()["domain"],
    cases=30,
)
def lemma_24_certificate(f: Formula) -> bool:
    return in_slur(f) != ("gives up" in outcomes(partial(slur, f)))
