"""Until `__init__` has assigned a field, the object does not have it."""

import ast
from collections.abc import Callable

from .sources import Source, walk

Use = Callable[[ast.AST, set[str]], None]
"""Is told of each expression that is evaluated, with the fields that have a value by then."""


def assigns_all(source: Source, fields: set[str]) -> bool:
    """Each field has a value on each path that does not raise."""
    missing: set[str] = set()

    def at_a_return(node: ast.AST, assigned: set[str]) -> None:
        missing.update(fields - assigned if isinstance(node, ast.Return) else ())

    at_the_end = _assigned(source, source.body, fields, set(), at_a_return)
    return at_the_end >= fields and not missing


def must_assign_first(
    source: Source, conditions: list[ast.expr], body: list[ast.stmt], fields: set[str]
) -> None:
    """Refuse an initialiser that reads a field, or hands on its object, too early."""

    def check(node: ast.AST, assigned: set[str]) -> None:
        parts: dict[ast.AST, ast.Attribute] = {
            each.value: each for each in _attributes(source, node)
        }
        for name in (each for each in walk(node) if _is_the_object(source, each)):
            needed, part = fields, parts.get(name)
            if part is not None and part.attr in fields:
                is_read = not isinstance(part.ctx, ast.Store) or isinstance(node, ast.AugAssign)
                needed = {part.attr} if is_read else set()
            if late := sorted(needed - assigned):
                reason = f"the field {late[0]} has no value yet; assign it first"
                raise source.refusal(part or name, reason)

    for condition in conditions:
        check(condition, set())
    _assigned(source, body, fields, set(), check)


def _assigned(
    source: Source, body: list[ast.stmt], fields: set[str], before: set[str], use: Use
) -> set[str]:
    """The fields that have a value after these steps."""
    found = set(before)
    for step in body:
        match step:
            case ast.If(test, first, second):
                use(test, found)
                one, other = (_assigned(source, b, fields, found, use) for b in (first, second))
                found = one & other
            case ast.Raise() | ast.Return():
                use(step, found)
                return fields
            case ast.Assign() | ast.AnnAssign(value=ast.expr()):
                use(step, found)
                parts = _attributes(source, step)
                found |= {each.attr for each in parts if isinstance(each.ctx, ast.Store)}
            case _:  # What a loop assigns does not count.
                for node in (each for each in walk(step) if isinstance(each, ast.stmt)):
                    use(node, found)
    return found


def _is_the_object(source: Source, node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and [node.id] == source.parameters[:1]


def _attributes(source: Source, node: ast.AST) -> list[ast.Attribute]:
    parts = (each for each in walk(node) if isinstance(each, ast.Attribute))
    return [each for each in parts if _is_the_object(source, each.value)]
