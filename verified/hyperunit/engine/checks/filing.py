"""Checks against the clauses the occurrence lists that an algorithm and its ledger share."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import BATCH, PACE, Occurrences
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.vectors import prefetch, prefetch_each
from hyperunit_reference.runtime.limits import checkpoint


def misfiled(lists: Occurrences) -> i64:
    """A clause that is not on just the lists of its literals, or `NONE`."""
    arena, starts, clauses = lists.store.arena, lists.starts, lists.clauses
    cursors, count = starts[:], lists.problem.clause_count
    for clause in range(count):
        if clause % BATCH == 0 and clause + 3 * BATCH <= count:
            _prefetch_ahead(lists, cursors, clause)
        if clause & PACE == PACE:
            checkpoint()
        if not lists.is_tautology(clause):
            for place in range(lists.first(clause), lists.end(clause)):
                literal = i64(arena[place])
                cursor = i64(cursors[literal])
                cursors[literal] = i32(cursor + 1)
                if cursor >= len(clauses) or i64(clauses[cursor]) != clause:
                    return clause
    for literal in range(i64(len(starts)) - 1):
        if cursors[literal] < starts[literal + 1]:
            return i64(clauses[i64(cursors[literal])])
    return NONE


def _prefetch_ahead(lists: Occurrences, cursors: vec[i32], clause: i64) -> None:
    """Ask for the entries of the next batch of clauses, and for the cursors of the one after."""
    arena, clauses = lists.store.arena, lists.clauses
    first, end = lists.first(clause + 2 * BATCH), lists.end(clause + 3 * BATCH - 1)
    prefetch_each(cursors, arena, first, end)
    for each in range(clause + BATCH, clause + 2 * BATCH):
        for place in range(lists.first(each), lists.end(each)):
            prefetch(clauses, i64(cursors[i64(arena[place])]))
