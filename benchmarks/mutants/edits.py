"""The mutants of a function: one small edit each, anywhere but in `require` and `ensure`."""

import ast
from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from typing import Final, NamedTuple

REPORTS: Final = ("emit", "tally")
LOOP_LINES: Final = ("invariant", "decreases")

_COMPARISONS: Final[dict[type[ast.cmpop], tuple[type[ast.cmpop], ...]]] = {
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Lt: (ast.LtE,),
    ast.LtE: (ast.Lt,),
    ast.Gt: (ast.GtE,),
    ast.GtE: (ast.Gt,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
}
_OPERATORS: Final[dict[type[ast.operator], type[ast.operator]]] = {
    ast.BitOr: ast.BitAnd,
    ast.Add: ast.Sub,
    ast.Sub: ast.BitOr,
    ast.Mult: ast.Add,
}
# The programs' names for formulas, for sets of literals, and for numbers.
_ALIKE: Final = (
    {"x", "x1", "s", "s1", "s2", "f", "g", "rules"},
    {"i", "m", "t", "w", "b", "c", "x2", "sub_model", "failed", "decision", "free"},
    {"k", "n"},
)

Edit = tuple[str, ast.AST | None]
"""The kind of an edit, and what takes a node's place. None drops the node."""


class Mutant(NamedTuple):
    """`name` is the program's, with the edited line as it now reads."""

    name: str
    kind: str
    text: str


def called(node: ast.AST) -> str:
    """The name that an expression or a statement calls, if it is a call."""
    match node:
        case ast.Call(ast.Name(name)) | ast.Expr(ast.Call(ast.Name(name))):
            return name
    return ""


def mutants(tree: ast.FunctionDef) -> Iterator[Mutant]:
    """Each distinct mutant, in the order of the source."""
    texts, names = {ast.unparse(tree)}, Counter[str]()
    for node, line in (site for step in tree.body for site in _sites(step, step)):
        for kind, new in (*_drops(node), *_changes(node), *_swaps(node, tree)):
            text = ast.unparse(_replaced(tree, node, new))
            if text not in texts:
                texts.add(text)
                shown = ast.unparse(_replaced(line, node, new) if new else line).splitlines()[0]
                name = f"{tree.name}: {'' if new else 'without '}{shown}"
                names[name] += 1
                yield Mutant(name + f" ({names[name]})" * (names[name] > 1), kind, text)


def _sites(node: ast.AST, line: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Each node with the line that holds it. Events and assertions are only dropped."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or called(node) in ("require", "ensure"):
        return
    line = node if isinstance(node, ast.stmt) or called(node) in LOOP_LINES else line
    yield node, line
    if called(node) in (*REPORTS, "holds") or isinstance(node, ast.Raise):
        return
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field != "annotation":
                yield from _sites(child, line)


def _drops(node: ast.AST) -> Iterator[Edit]:
    if called(node) in LOOP_LINES:
        yield "drop an invariant or a measure", None
    elif isinstance(node, ast.stmt):
        yield "drop a statement", None
    match node:
        case ast.BoolOp(_, [left, right]) | ast.BinOp(left, ast.BitOr() | ast.Sub(), right):
            yield "drop an operand", left
            yield "drop an operand", right


def _changes(node: ast.AST) -> Iterator[Edit]:
    flip = "flip a sign, a connective or a constant"
    match node:
        case ast.Compare(left, operators, rights):
            for at, old in enumerate(operators):
                for new in _COMPARISONS[type(old)]:
                    changed = [*operators[:at], new(), *operators[at + 1 :]]
                    yield "change a comparison", ast.Compare(left, changed, rights)
        case ast.BoolOp(connective, parts):
            yield (
                flip,
                ast.BoolOp(ast.Or() if isinstance(connective, ast.And) else ast.And(), parts),
            )
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            yield flip, ast.BinOp(left, _OPERATORS[type(operator)](), right)
        case ast.UnaryOp(_, operand) | ast.Call(ast.Name("negate"), [operand]):
            yield flip, operand
        case ast.Set([ast.Name() as literal]):
            yield flip, ast.Set([ast.UnaryOp(ast.USub(), literal)])
        case ast.Constant(bool(truth)):
            yield flip, ast.Constant(not truth)
        case ast.Constant(int(number)):
            yield flip, ast.Constant(number + 1)
        case ast.Call(ast.Name("all" | "any" as word), parts):
            yield flip, ast.Call(ast.Name("any" if word == "all" else "all"), parts, [])


def _swaps(node: ast.AST, tree: ast.FunctionDef) -> Iterator[Edit]:
    swap = "swap two arguments or operands"
    match node:
        case ast.Call(function, parts, keywords) if called(node) not in (*LOOP_LINES, "loop"):
            for at in range(len(parts) - 1):
                swapped = [*parts[:at], parts[at + 1], parts[at], *parts[at + 2 :]]
                if "choose" not in map(ast.unparse, parts[at : at + 2]):
                    yield swap, ast.Call(function, swapped, keywords)
        case ast.Compare(left, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE() as order], [right]):
            yield swap, ast.Compare(right, [order], [left])
        case ast.BinOp(left, ast.Sub(), right):
            yield swap, ast.BinOp(right, ast.Sub(), left)
        case ast.Tuple([first, second], ast.Load()):
            yield swap, ast.Tuple([second, first], ast.Load())
        case ast.Name(_, ast.Load()) if other := _alike(node, tree):
            yield "use another variable", ast.Name(other, ast.Load())


def _alike(name: ast.Name, tree: ast.FunctionDef) -> str | None:
    """The other variable of the same type that was last assigned above."""
    group = next((group - {name.id} for group in _ALIKE if name.id in group), set())
    bound = [(0, argument.arg) for argument in tree.args.args] + [
        (node.lineno, node.id)
        for node in ast.walk(tree)
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]
    above = [(line, other) for line, other in bound if other in group and line < name.lineno]
    return max(above)[1] if above else None


def _replaced(root: ast.AST, old: ast.AST, new: ast.AST | None) -> ast.AST:
    """A copy of `root` with `new` for `old`."""
    gap: ast.AST = ast.Pass()
    copied = deepcopy(root, {id(old): new or gap})
    for call in ast.walk(copied):
        if isinstance(call, ast.Call):
            call.args = [part for part in call.args if part is not gap]
    return copied
