"""The same Python value under another type: as it is passed, compared, or tested for truth."""

import ast

from ..logic import operations as op
from ..logic.terms import FALSE, ZERO, Apply, Constant, Copy, Term
from ..logic.types import BOOL, INT, LITERAL, RANGES, Kind, Type, is_hashable, of
from . import ranges
from .scope import NOT_NONE, NOT_ZERO, Mode, Scope


def value_as(scope: Scope, node: ast.expr, wanted: Type) -> Term:
    """An expression's value, which must have this type."""
    return convert(scope, node, scope.value(node, wanted), wanted)


def present(scope: Scope, node: ast.AST, term: Term) -> Term:
    """A value that must not be None."""
    if term.type.kind is not Kind.OPTION:
        return term
    scope.demand(node, op.not_(op.is_none(term)), "not None")
    return op.part(term, 0)


def value_of(scope: Scope, node: ast.expr, want: Type | None = None) -> Term:
    """An expression's value, which must not be None."""
    inner = want.item if want and want.kind is Kind.OPTION else want
    return present(scope, node, scope.value(node, inner))


def integer_of(scope: Scope, node: ast.expr) -> Term:
    """An expression's value, which must be a number."""
    term = value_of(scope, node)
    if not term.type.is_number:
        raise scope.refusal(node, f"found {term.type}; expected an integer")
    return op.as_int(term)


def convert(scope: Scope, node: ast.AST, term: Term, wanted: Type) -> Term:
    """The value in the wanted type, with an obligation if it may not fit."""
    found = term.type
    is_risky = isinstance(term, Constant) and abs(term.value).bit_length() == 31
    if is_risky and wanted.kind is Kind.I64 and scope.mode is Mode.CODE:
        reason = "mypyc can turn an i64 constant between 2**30 and 2**31 into a wrong int"
        raise scope.refusal(node, f"{reason}; choose a smaller or a larger one, or use an i32")
    if is_subtype(found, wanted, scope.mode):
        return term.typed(wanted)
    if wanted.kind is Kind.OPTION:
        if found.kind is Kind.NONE or (isinstance(term, Apply) and term.operator == "none"):
            return op.none(wanted)
        if found.kind is not Kind.OPTION:
            return op.make(wanted, convert(scope, node, term, wanted.item))
        is_none = op.is_none(term)
        inner = scope.unless(node, is_none, lambda: convert(scope, node, op.part(term, 0), wanted))
        return op.if_(is_none, op.none(wanted), inner)
    if found.kind is Kind.OPTION:
        scope.demand(node, op.not_(op.is_none(term)), NOT_NONE)
        return convert(scope, node, op.part(term, 0), wanted)
    if found.is_number and wanted.is_integer:
        return fitted(scope, node, op.as_int(term), wanted)
    if found.is_integer and wanted == LITERAL:
        scope.demand(node, op.not_(op.same(term, ZERO)), NOT_ZERO)
        return op.as_literal(term)
    # A vector knows the type of its items as it runs, so it cannot be taken for another.
    is_alike = found.kind is wanted.kind is not Kind.VEC or scope.mode is Mode.LOGIC
    if is_alike and found.kind is wanted.kind and op.is_written_empty(term):
        return op.empty(wanted)
    if is_alike and found.kind is Kind.RECORD and _can_be(found, wanted):
        parts = (convert(scope, node, op.part(term, k), t) for k, t in enumerate(wanted.parts))
        return op.make(wanted, *parts)
    if is_alike and found.family == wanted.family in ("set", "sequence"):
        is_own = not found.is_mutable or isinstance(term, Copy) or scope.mode is not Mode.CODE
        if is_own and not found.item.mutable_paths:
            return collected(scope, node, term, wanted)
    raise scope.refusal(
        node, f"found {found}; expected {wanted}. Annotate it so, or build a new one"
    )


def fitted(scope: Scope, node: ast.AST, number: Term, wanted: Type) -> Term:
    """An integer, as one of a type that may be too small for it."""
    is_length = isinstance(number, Apply) and number.operator == "len"
    if wanted.kind in RANGES and not is_subtype(number.type, wanted, Mode.CODE):
        if is_length and wanted.kind is Kind.I64:
            if number.children[0].type.kind is not Kind.BYTES:
                scope.will_fit_in_memory()
        else:
            scope.demand(node, op.in_range(number, wanted.kind), f"it fits in {wanted}", "overflow")
    return number.typed(wanted)


def is_subtype(found: Type, wanted: Type, mode: Mode) -> bool:
    """Every value of the one is a value of the other, with the same term."""
    if found == wanted or (mode is Mode.LOGIC and found.sort is wanted.sort):
        return found.kind is not Kind.NONE or found == wanted
    if found.sort is not wanted.sort:
        return False
    if found.is_integer:
        is_wider = wanted.kind is Kind.I64 or (found.kind, wanted.kind) == (Kind.BYTE, Kind.I32)
        return wanted == INT or (is_wider and found != INT) or mode is not Mode.CODE
    if (
        found.kind is not wanted.kind
        or found.kind is Kind.VEC
        or wanted.origin not in (None, found.origin)
    ):
        return False
    # Whoever takes a list for one of a wider type could put into it what its owner does not expect.
    may_widen = not found.is_mutable or mode is not Mode.CODE
    return may_widen and all(map(is_subtype, found.parts, wanted.parts, [mode] * len(found.parts)))


def can_convert(found: Type, wanted: Type) -> bool:
    """Whether a variable of the wanted type can take such a value, other than by unwrapping it."""
    if wanted.kind is Kind.OPTION:
        inner = found.item if found.kind is Kind.OPTION else found
        return found.kind is Kind.NONE or can_convert(inner, wanted.item)
    if found.kind is wanted.kind is Kind.RECORD and _can_be(found, wanted):
        return all(map(can_convert, found.parts, wanted.parts))
    is_number = (found.is_number and wanted.is_integer) or (found.is_integer and wanted == LITERAL)
    return is_number or is_subtype(found, wanted, Mode.CODE)


def common_type(one: Type, other: Type) -> Type | None:
    """A type for the values of both. With a native integer it is native, as it is for mypyc."""
    if one == other:
        return one
    if one.is_number and other.is_number:
        natives = [each for each in (one, other) if each.is_native]
        return max(natives, key=lambda each: RANGES[each.kind].stop, default=INT)
    if {one.kind, other.kind} & {Kind.NONE, Kind.OPTION}:
        values = [t.item if t.kind is Kind.OPTION else t for t in (one, other) if t.kind != "None"]
        inner = common_type(values[0], values[-1])
        return inner and of(Kind.OPTION, inner)
    if (
        one.kind is other.kind
        and one.kind is not Kind.OBJECT
        and len(one.parts) == len(other.parts)
    ):
        parts = [part for part in map(common_type, one.parts, other.parts) if part]
        return of(one.kind, *parts) if len(parts) == len(one.parts) else None
    return None


def joined(scope: Scope, node: ast.AST, terms: list[Term], want: Type | None = None) -> Type:
    """The type for several values that stand in one place."""
    if want and all(can_convert(t.type, want) or op.is_written_empty(t) for t in terms):
        return want
    found, *others = [t.type for t in terms if not op.is_written_empty(t)] or [terms[0].type]
    for other in others:
        if (both := common_type(found, other)) is None:
            raise scope.refusal(node, f"it mixes {found} and {other}; give its values one type")
        found = both
    return found


def collected(scope: Scope, node: ast.AST, whole: Term, wanted: Type) -> Term:
    """A new set or sequence of a collection's items. Only a sequence gives a sequence."""
    if op.is_written_empty(whole):
        return op.empty(wanted)
    if wanted.family == "set" and not is_hashable(wanted.item) and scope.mode is not Mode.LOGIC:
        raise scope.refusal(node, f"a set cannot hold {wanted.item}; use a frozenset or a tuple")
    plain = op.members(whole) if wanted.family == "set" else whole
    if is_subtype(plain.type.item, wanted.item, scope.mode):
        return Copy(wanted, plain.typed(wanted))
    items, inner = ranges.over_collection(scope.theory, whole), scope.pure()
    items = items._replace(element=convert(inner, node, items.element, wanted.item))
    scope.pass_on(inner.commands, items.every)
    if plain.type.sort is wanted.sort:
        return Copy(wanted, plain.typed(wanted))
    lift = ranges.set_of if wanted.family == "set" else ranges.sequence_of
    return Copy(wanted, lift(scope.theory, items, wanted.kind), (items.element,))


def frozen(scope: Scope, node: ast.AST, term: Term, wanted: Type) -> Term:
    """As `convert`, but any collection may stand for a frozenset, as for the logic's functions."""
    if wanted.kind is not Kind.FROZENSET:
        return convert(scope, node, term, wanted)
    if (term := present(scope, node, term)).type.family not in ("set", "sequence"):
        raise scope.refusal(node, f"found {term.type}; expected a list, a set or a tuple")
    if op.is_written_empty(term):
        return op.empty(wanted)
    if wanted.item.kind is not Kind.FROZENSET or term.type.item.sort is wanted.item.sort:
        return collected(scope, node, term, wanted) if term.type != wanted else term
    items, inner = ranges.over_collection(scope.theory, term), scope.pure()
    items = items._replace(element=frozen(inner, node, items.element, wanted.item))
    scope.pass_on(inner.commands, items.every)
    return ranges.set_of(scope.theory, items, wanted.kind)


def truth(scope: Scope, node: ast.AST, term: Term) -> Term:
    """`bool(value)`."""
    kind = term.type
    if kind == BOOL:
        return term
    if kind.is_integer:
        return op.not_(op.same(term, ZERO))
    if kind.family in ("set", "map"):
        return op.not_(op.equal(whole := op.members(term), op.empty(whole.type)))
    if kind.family == "sequence":
        return op.less(ZERO, op.size(term))
    if kind.kind is Kind.OPTION:
        return op.and_(op.not_(op.is_none(term)), truth(scope, node, op.part(term, 0)))
    is_own = kind.kind is Kind.OBJECT and {"__bool__", "__len__"} & vars(kind.origin).keys()
    if is_own or kind.kind is Kind.CHOOSER:
        raise scope.refusal(node, f"the truth of a {kind} is not supported; call a method of it")
    return FALSE if kind.kind is Kind.NONE else Constant(BOOL, True)


def _can_be(found: Type, wanted: Type) -> bool:
    is_record = wanted.kind is Kind.RECORD and wanted.origin in (None, found.origin)
    return is_record and len(found.parts) == len(wanted.parts)
