"""Everything that the audit proves, and variants of it."""

import ast
import inspect
import linecache
from functools import cache
from itertools import count

from hyperunit_proofs.auditing.discovery import PAPERS, catalogue
from hyperunit_proofs.verifier.prover import unit_of

_numbers = count()


@cache
def proved_claims():
    """The claims that are recorded as proved for all sizes."""
    return {
        id: statement
        for paper in PAPERS
        for id, statement in catalogue(paper).statements.items()
        if statement.claim.status == "proved" and inspect.signature(statement).parameters
    }


def supporting_lemmas():
    """The statements that those claims rest on, and that are no claims themselves."""
    found, waiting = {}, list(proved_claims().values())
    while waiting:
        for used in unit_of(waiting.pop()).uses:
            if used not in found and hasattr(used, "hints") | hasattr(used, "is_lemma"):
                found[used] = None
                waiting.append(used)
    return [used for used in found if hasattr(used, "is_lemma") and not hasattr(used, "claim")]


def syntax_of(statement):
    node = ast.parse(inspect.getsource(statement)).body[0]
    node.decorator_list = []
    return node


def variant(statement, node):
    """The edited statement, with the original's hints."""
    text, file = ast.unparse(node) + "\n", f"<variant {next(_numbers)}>.py"
    linecache.cache[file] = len(text), None, text.splitlines(keepends=True), file
    namespace = dict(statement.__globals__)
    exec(compile(text, file, "exec", dont_inherit=True), namespace)
    vars(namespace[node.name]).update(vars(statement))
    return namespace[node.name]
