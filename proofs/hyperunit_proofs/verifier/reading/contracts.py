"""A function's contract: the lines that open its body, and those that its hints add."""

import ast
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hyperunit_reference.runtime.contracts import decreases, ensure, raises, recursion, require
from hyperunit_reference.runtime.run import counted

from .annotations import evaluated
from .sources import HintError, Source, unwrapped, walk


class Line(NamedTuple):
    """One condition or measure."""

    name: str
    body: ast.expr
    parameters: list[str]
    source: Source
    is_hint: bool
    """It is never run, so it may speak of ghosts and need not be defined everywhere."""
    error: Any = None
    """What `raises` allows."""


def line(source: Source, call: ast.expr, *, is_hint: bool, takes: int = 0) -> Line:
    """Read `word([name,] lambda: ...)`, whose lambda takes so many parameters."""
    parts = list(call.args) if isinstance(call, ast.Call) and not call.keywords else []
    error = source.meaning(parts.pop(-2)) if source.called(call) is raises and parts[1:] else None
    match parts:
        case [ast.Lambda(listed, body)] | [ast.Constant(str()), ast.Lambda(listed, body)]:
            names = [argument.arg for argument in listed.args]
            name = str(getattr(parts[0], "value", "")) or ast.unparse(body)
            if len(names) == takes and ast.unparse(listed) == ", ".join(names):
                return Line(name, body, names, source, is_hint, error)
    shape = "lambda result: ..." if takes else "lambda: ..."
    raise source.refusal(call, f"expected a plain lambda, after a name if it has one: `{shape}`")


@dataclass
class Contract:
    """`body` and `steps` are what is left of the function and of its hints."""

    source: Source
    requires: list[Line] = field(default_factory=list)
    ensures: list[Line] = field(default_factory=list)
    raises: list[Line] = field(default_factory=list)
    measures: list[Line] = field(default_factory=list)
    body: list[ast.stmt] = field(default_factory=list)
    hints: Source | None = None
    steps: list[ast.stmt] = field(default_factory=list)

    @property
    def has_lines(self) -> bool:
        """Anything is promised or demanded."""
        return bool(self.requires or self.ensures or self.raises or self.measures)

    @property
    def is_marked(self) -> bool:
        """It is a lemma, a claim or a conjecture."""
        return bool(self.source.mark("is_lemma"))

    @property
    def is_statement(self) -> bool:
        """To prove it is to prove that it returns True, whatever else it promises."""
        has_contract = self.source.is_contracted or self.requires or self.ensures or self.raises
        is_plain = not (has_contract or self.source.owner)
        function = self.source.function
        returns_bool = (
            evaluated(function.__annotations__.get("return"), function.__globals__) is bool
        )
        return self.is_marked or (is_plain and returns_bool and not self.is_recursive)

    @property
    def is_recursive(self) -> bool:
        """It calls itself directly."""
        source = self.source
        for node in walk(source.node):
            match node:
                case ast.Call() if unwrapped(source.called(node)) is source.function:
                    return True
                case ast.Call(ast.Attribute(ast.Name(receiver), name)) if source.owner:
                    if [receiver, name] == [*source.parameters[:1], source.node.name]:
                        return True
        return False

    @property
    def counters(self) -> list[str]:
        """The statistics that it or its hints speak of."""
        calls = [
            node
            for source in filter(None, (self.source, self.hints))
            for node in walk(source.node)
            if isinstance(node, ast.Call) and source.called(node) is counted
        ]
        return sorted({counter_name(name) for call in calls for name in call.args})

    @property
    def keeps_the_invariant(self) -> bool:
        """It is a method that must leave its object valid."""
        return any(name == "__init__" or name[0] != "_" for name in self.source.names_in_class)


def counter_name(name: ast.expr | str) -> str:
    """The name, among a scope's variables, of `counted(name)`."""
    if isinstance(name, ast.Constant | str):
        return f"counted({getattr(name, 'value', name)!r})"
    return f"counted({ast.unparse(name)})"


def contract_of(source: Source) -> Contract:
    """Read the contract."""
    contract = Contract(source, body=source.body)
    if source.is_contracted:
        contract.body = list(source.body)
        while contract.body and _take(contract, source, contract.body[0], is_hint=False):
            del contract.body[0]
    for earlier in map(Source, source.mark("replaced_hints") or ()):
        if any(_take(Contract(source), earlier, step, is_hint=True) for step in earlier.body):
            reason = f"a later @proof of {source.name} would drop this contract; write just one"
            raise earlier.refusal(earlier.node, reason, HintError)
    if (hints := source.mark("hints")) is not None:
        contract.hints = script = Source(hints)
        own, own_errors = len(contract.requires), len(contract.raises)
        contract.steps = [s for s in script.body if not _take(contract, script, s, is_hint=True)]
        if contract.requires[own:] and (source.is_contracted or contract.is_marked):
            reason = "hints cannot add to what a function assumes; write it in the function"
            raise script.refusal(contract.requires[own].body, reason)
        if own_errors and contract.raises[own_errors:]:
            reason = "hints cannot allow more errors than the function does"
            raise script.refusal(contract.raises[own_errors].body, reason)
    return contract


def _take(contract: Contract, source: Source, step: ast.stmt, *, is_hint: bool) -> bool:
    """Add the step to the contract, if it is a line of one."""
    word = source.word(step)
    if not isinstance(step, ast.Expr) or not isinstance(call := step.value, ast.Call):
        return False
    if word is require:
        contract.requires.append(line(source, call, is_hint=is_hint))
    elif word is ensure:
        contract.ensures.append(line(source, call, is_hint=is_hint, takes=1))
    elif word is raises:
        found = line(source, call, is_hint=is_hint)
        if not (isinstance(found.error, type) and issubclass(found.error, BaseException)):
            raise source.refusal(call, "expected raises([name,] ErrorType, lambda: ...)")
        contract.raises.append(found)
    elif word is decreases:
        contract.measures.append(line(source, call, is_hint=is_hint))
    elif word is recursion:
        if len(call.args) != 1 or call.keywords or source.called(call.args[0]) is not decreases:
            raise source.refusal(call, "expected one decreases(...)")
        contract.measures.append(line(source, call.args[0], is_hint=is_hint))
    else:
        return False
    return True
