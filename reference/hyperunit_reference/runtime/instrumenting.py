"""Rewrites a function whose contracts cannot be checked by calls alone.

`old(x)` needs a copy from the entry, and conditions that stand first in a loop's body must also
be checked when the loop runs out. The rewritten code keeps its file and lines, and the names that
it adds, such as `<old x>`, are none that a program can spell. In outline:

    for i in range(n):                  <loop> = Rounds()
        invariant(lambda: P)            for i in <loop>.over(range(n)):
        ...                                 <loop>.reach(invariant(lambda: P))
                                            ...
                                        else:
                                            (lambda i: <loop>.reach(invariant(...)))(<loop>.index)
"""

import ast
import builtins
import copy
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from types import CellType, FunctionType, ModuleType
from typing import Any, Final

from hyperunit_reference.errors import UncheckableContract
from hyperunit_reference.runtime import checks, sources
from hyperunit_reference.runtime.rounds import Rounds
from hyperunit_reference.runtime.run import counted
from hyperunit_reference.runtime.values import copied

Words = Mapping[str, Callable[..., Any]]

_LEADING: Final = {"require", "ensure", "raises", "decreases", "recursion"}
_Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp


def words_used(function: FunctionType, words: Words) -> set[str]:
    """The contract words that the function may use, told from its names without its source."""
    codes = sources.nested(function.__code__)
    names = {name for code in codes for name in (*code.co_names, *code.co_freevars)}
    known = _known(function)
    meant = [known[name] for name in names if name in known]
    seen: set[int] = set()
    for value in meant:
        if isinstance(value, ModuleType) and id(value) not in seen:
            seen.add(id(value))
            meant += [vars(value).get(name) for name in names]
    return {name for name, word in words.items() if any(word is value for value in meant)}


def unbound_names(function: FunctionType) -> set[str]:
    """The names in its code that stand for nothing yet. Most are attributes."""
    names = {name for code in sources.nested(function.__code__) for name in code.co_names}
    return names - _known(function).keys()


def instrumented(function: FunctionType, node: ast.FunctionDef, words: Words) -> FunctionType:
    """The function as it must run for its contracts to be checked. It may be the same one."""
    with sources.READING:
        rewriter = _Rewriter(function, words)
        body = rewriter.body(copy.deepcopy(node.body))
        if not rewriter.has_changed:
            return function
        hooks = {"<Rounds>": Rounds, "<copy>": _copy_if_needed, "<recursion>": words["recursion"]}
        return _built(function, node, body, hooks | {"<counted>": counted})


def _copy_if_needed(value: object) -> object:
    if value is counted:
        return checks.current_run().stats.copy().__getitem__
    return copied(value) if checks.is_checking(checks.current_run()) else value


def _known(function: FunctionType) -> dict[str, Any]:
    """What the names that are not local stand for."""
    known = vars(builtins) | function.__globals__
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # Not assigned yet.
            known[name] = cell.cell_contents
    return known


class _Rewriter(ast.NodeTransformer):
    def __init__(self, function: FunctionType, words: Words) -> None:
        code = function.__code__
        self.has_changed = False
        self._file, self._known = code.co_filename, _known(function)
        self._words = {**words, "range": range, "enumerate": enumerate, "reversed": reversed}
        self._locals = {*code.co_varnames, *code.co_cellvars}
        starred = bool(code.co_flags & 4) + bool(code.co_flags & 8)
        self._parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount + starred]
        self._bound: frozenset[str] = frozenset()
        """The variables of the enclosing lambdas and comprehensions."""
        self._for: str | None = None
        """The variable that holds the `Rounds` of the innermost `for`."""
        self._visiting: set[str] = set()
        self._kept: set[str] = set()

    def body(self, steps: list[ast.stmt]) -> list[ast.stmt]:
        """The new body of the function."""
        first = steps[0]
        for step in steps:
            if not isinstance(step, ast.Expr):
                break
            if (word := self._word(step.value)) == "decreases":
                step.value, self.has_changed = _call("<recursion>", step.value), True
            elif word not in _LEADING and not isinstance(step.value, ast.Constant):
                break
        steps = self._block(steps)
        copies = [_assign(f"<old {x}>", _call("<copy>", _name(x))) for x in sorted(self._kept)]
        return [*(ast.copy_location(step, first) for step in copies), *steps]

    def visit_While(self, node: ast.While) -> list[ast.stmt]:
        rounds = f"<loop {node.lineno}>"
        self.generic_visit(node)
        if not (conditions := self._take_conditions(node)):
            return [node]
        tests = [_method(rounds, "reach", *conditions), _method(rounds, "begin", node.test)]
        node.test = ast.BoolOp(ast.And(), list(tests))
        return [self._start(rounds, node), node]

    def visit_For(self, node: ast.For) -> list[ast.stmt]:
        rounds, outer = f"<loop {node.lineno}>", self._for
        node.iter, node.orelse = self.visit(node.iter), self._block(node.orelse)
        self._for = rounds
        node.body = self._block(node.body)
        self._for = outer
        conditions = self._take_conditions(node)
        if not conditions and rounds not in self._visiting:
            return [node]
        node.iter, index = self._watched(rounds, node.iter, node.target)
        for condition in conditions:
            if items := _free(condition) & (_stored(node.target) - {index}):
                raise self._refusal(
                    condition,
                    f"this is checked when the loop runs out too, where {min(items)} has no value. "
                    "Use an index, visited(), or holds(...)",
                )
        reach = _method(rounds, "reach", *conditions)
        past = {index: ast.Attribute(_name(rounds), "index", ast.Load())} if index else {}
        node.orelse.insert(0, ast.Expr(_with(past, copy.deepcopy(reach))))
        node.body[:0] = ast.Expr(reach), ast.Expr(_method(rounds, "begin"))
        return [self._start(rounds, node), node]

    def visit_Call(self, node: ast.Call) -> ast.expr:
        word = self._word(node)
        self.generic_visit(node)
        if word == "visited" and not node.args:
            if self._for is None:
                raise self._refusal(node, "visited() belongs in a condition within a `for`")
            self._visiting.add(self._for)
            return ast.copy_location(_method(self._for, "visited"), node)
        if word == "old" and len(node.args) == 1:
            for part in ast.walk(node):
                if isinstance(part, ast.Call) and self._meaning(part.func) is counted:
                    part.func = _name("<old <counted>>")
                    self._kept.add("<counted>")
            names = sorted(filter(self._has_old_value, _free(node.args[0]) - self._bound))
            self._kept.update(names)
            self.has_changed = True
            olds: dict[str, ast.expr] = {name: _name(f"<old {name}>") for name in names}
            return ast.copy_location(_with(olds, node.args[0]), node)
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        with self._binding(_stored(node.args)):
            return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        if node.decorator_list:  # It may be under a contract of its own.
            return node
        with self._binding(_stored(node)):
            return self.generic_visit(node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        return node

    def _comprehension(self, node: _Comprehension) -> ast.AST:
        first = node.generators[0]
        items, first.iter = self.visit(first.iter), ast.Constant(None)  # It sees the outer names.
        with self._binding({name for part in node.generators for name in _stored(part.target)}):
            self.generic_visit(node)
        first.iter = items
        return node

    visit_ListComp = visit_SetComp = visit_DictComp = visit_GeneratorExp = _comprehension

    @contextmanager
    def _binding(self, names: set[str]) -> Iterator[None]:
        outer, self._bound = self._bound, self._bound | names
        yield
        self._bound = outer

    def _block(self, steps: list[ast.stmt]) -> list[ast.stmt]:
        block = ast.Module(steps, [])
        self.generic_visit(block)
        return block.body

    def _has_old_value(self, name: str) -> bool:
        """A parameter has, and so has a variable outside the function. A local has not."""
        if name in self._locals:
            return name in self._parameters
        return name in self._known and not callable(self._known[name])

    def _take_conditions(self, loop: ast.For | ast.While) -> list[ast.expr]:
        conditions = []
        while loop.body and isinstance(step := loop.body[0], ast.Expr):
            if self._word(step.value) not in ("invariant", "decreases"):
                break
            conditions.append(step.value)
            del loop.body[0]
        loop.body = loop.body or [ast.Pass()]
        return conditions

    def _watched(self, rounds: str, items: ast.expr, target: ast.expr) -> tuple[ast.expr, str]:
        """What the loop must run over, and the name of its index if it has one."""
        word = self._word(items)
        match items, target:
            case ast.Call(_, parts, keywords), _ if word == "enumerate":
                watched = _method(rounds, "over_enumerate", *parts)
                watched.keywords = keywords
                first = target.elts[0] if isinstance(target, ast.Tuple | ast.List) else None
                return watched, first.id if isinstance(first, ast.Name) else ""
            case ast.Call(_, [part]), ast.Name(index) if word == "reversed":
                if self._word(part) == "range":
                    return _method(rounds, "over_reversed", part), index
            case _, ast.Name(index) if word == "range":
                return _method(rounds, "over", items), index
        return _method(rounds, "over", items), ""

    def _start(self, rounds: str, loop: ast.stmt) -> ast.stmt:
        self.has_changed = True
        return ast.copy_location(_assign(rounds, _call("<Rounds>")), loop)

    def _word(self, node: ast.expr) -> str | None:
        meaning = self._meaning(node.func) if isinstance(node, ast.Call) else None
        return next((name for name, word in self._words.items() if word is meaning), None)

    def _meaning(self, node: ast.expr) -> object:
        if isinstance(node, ast.Attribute):
            owner = self._meaning(node.value)
            return vars(owner).get(node.attr) if isinstance(owner, ModuleType) else None
        is_outer = isinstance(node, ast.Name) and node.id not in self._locals | self._bound
        return self._known.get(node.id) if isinstance(node, ast.Name) and is_outer else None

    def _refusal(self, node: ast.expr, reason: str) -> UncheckableContract:
        return UncheckableContract(f"{self._file}:{node.lineno}: {reason}")


def _built(
    function: FunctionType, node: ast.FunctionDef, body: list[ast.stmt], hooks: dict[str, object]
) -> FunctionType:
    """Compile the body within scopes like the original's, and give it the same cells."""
    code = function.__code__
    cells = dict(zip(code.co_freevars, function.__closure__ or (), strict=True))
    cells |= {name: CellType(hook) for name, hook in hooks.items()}
    # A class around the function makes Python spell its private names as the original's did.
    classes = [
        c for c in code.co_qualname.replace(".<locals>.", "().").split(".")[:-1] if c[-1] != ")"
    ]
    owner = classes[-1] if classes else "_"
    tree: Any = ast.parse(f"def outer():\n global {owner}\n class {owner}:\n  def inner(): pass")
    outer = tree.body[0]
    outer.args.args = [ast.arg(name) for name in cells]
    inner = outer.body[1].body[0]
    inner.name, inner.args, inner.body = "<inner>", node.args, body
    inner.lineno = inner.end_lineno = code.co_firstlineno
    if owner in cells:
        del outer.body[0]
    outer.name = "<outer>"
    module = sources.compiled(ast.fix_missing_locations(tree), code)
    made = next(c for c in sources.nested(module) if c.co_name == "<inner>")
    made = made.replace(co_name=code.co_name, co_qualname=code.co_qualname)
    closure = tuple(cells[name] for name in made.co_freevars)
    result = FunctionType(made, function.__globals__, None, function.__defaults__, closure)
    result.__kwdefaults__ = function.__kwdefaults__
    return result


def _stored(node: ast.AST) -> set[str]:
    parts = list(ast.walk(node))
    names = {n.id for n in parts if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    return names | {part.arg for part in parts if isinstance(part, ast.arg)}


def _free(node: ast.AST) -> set[str]:
    """The names that an expression reads from outside itself."""
    if isinstance(node, ast.Name):
        return {node.id}
    read = {name for part in ast.iter_child_nodes(node) for name in _free(part)}
    if isinstance(node, ast.Lambda):
        return (_free(node.body) - _stored(node.args)) | _free(node.args)
    if isinstance(node, _Comprehension):
        own = {name for part in node.generators for name in _stored(part.target)}
        return (read - own) | _free(node.generators[0].iter)
    return read


def _with(values: Mapping[str, ast.expr], body: ast.expr) -> ast.expr:
    """The body, in which these names have these values."""
    parameters = ast.arguments([], [ast.arg(name) for name in values], None, [], [], None, [])
    return ast.Call(ast.Lambda(parameters, body), list(values.values()), [])


def _name(name: str) -> ast.expr:
    return ast.Name(name, ast.Load())


def _call(name: str, *parts: ast.expr) -> ast.Call:
    return ast.Call(_name(name), list(parts), [])


def _method(owner: str, name: str, *parts: ast.expr) -> ast.Call:
    return ast.Call(ast.Attribute(_name(owner), name, ast.Load()), list(parts), [])


def _assign(name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(name, ast.Store())], value)
