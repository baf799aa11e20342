"""The type of an annotation. It goes by what is meant, and never by how it is spelt."""

import ast
import collections.abc
import dis
import inspect
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from types import CodeType, FunctionType, MemberDescriptorType, NoneType, UnionType
from typing import Annotated, Any, Final, ForwardRef, NamedTuple, Union, cast, get_args, get_origin

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_reference.logic.clauses import Literal
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.sources import nested

from ..logic import types
from ..logic.types import Kind, Type, is_hashable, of
from .initialisers import assigns_all
from .sources import Source, among, assigned_names, unwrapped, walk

_PLAIN: Final = (
    *((bool, types.BOOL), (int, types.INT), (i32, types.I32), (i64, types.I64)),
    *((bytes, types.BYTES), (Chooser, types.CHOOSER), (None, types.NONE), (NoneType, types.NONE)),
)
_COLLECTIONS: Final = ((list, Kind.LIST), (set, Kind.SET), (frozenset, Kind.FROZENSET))
_VECTORS: Final = ((vec[i32], types.I32), (vec[i64], types.I64), (vec[bool], types.BOOL))
_CLASS_MAGIC: Final = {
    *("__new__", "__del__", "__getattr__", "__getattribute__", "__setattr__", "__delattr__"),
    *("__class__", "__get__", "__set__"),
}
_COPYING: Final = (
    "__copy__",
    "__reduce__",
    "__reduce_ex__",
    "__getnewargs__",
    "__getnewargs_ex__",
    "__getstate__",
    "__setstate__",
)
"""A run copies an object for `old`, which may run no code of its class."""
_OF_A_GHOST: Final = {"__invariant__", "__annotate_func__", "__dict__", "__weakref__"}
_CACHES: Final = {"__annotations_cache__", "__slotnames__"}
"""Python may add these to a class at any time, as when one of its objects is copied."""
SUPPORTED: Final = (
    "use int, bool, Literal, i32, i64, bytes, list, set, frozenset, dict, tuple, vec, `T | None`,"
    " or a class with no base whose `__init__` always assigns fields of these types"
)


class _PlainTuple(NamedTuple):
    """It has the special names that this Python gives every named tuple."""

    field: int


def evaluated(annotation: Any, names: dict[str, Any]) -> Any:
    """What an annotation means. A string that Python cannot evaluate stays as it is."""
    if isinstance(annotation, ForwardRef):
        annotation = annotation.__forward_arg__
    with suppress(Exception):
        return eval(annotation, names) if isinstance(annotation, str) else annotation
    return annotation


@dataclass(frozen=True)
class Reader:
    """Reads the annotations of one module."""

    names: dict[str, Any]
    generics: Mapping[Any, Type] = field(default_factory=dict)
    """What the type variables of an axiom stand for."""
    enclosing: tuple[type, ...] = ()
    """The classes that are being read. None may hold an object of its own class."""

    def type(self, annotation: Any) -> Type | None:
        """None if it is not supported."""
        kind = evaluated(annotation, self.names)
        origin, arguments = get_origin(kind), get_args(kind)
        for plain, meant in (*self.generics.items(), *_PLAIN):
            if kind is plain:
                return meant
        if origin is Annotated:
            return types.LITERAL if kind == Literal else self.type(arguments[0])
        if item := _vector_item(kind):
            return of(Kind.VEC, item)
        if origin is None:
            return self._class(kind) if isinstance(kind, type) else None
        if origin is collections.abc.Callable and self.generics:
            return self._compound(Kind.SUMMAND, *arguments[0])
        if origin is tuple and arguments[1:] == (...,):
            return self._compound(Kind.TUPLE, arguments[0])
        if origin is tuple and not any(getattr(part, "__unpacked__", False) for part in arguments):
            return self._compound(Kind.RECORD, *arguments)
        if origin is dict and len(arguments) == 2:
            return self._compound(Kind.DICT, *arguments)
        if among(origin, Union, UnionType) and len(arguments) == 2 and among(NoneType, *arguments):
            return self._compound(Kind.OPTION, arguments[arguments[0] is NoneType])
        collection = next((meant for plain, meant in _COLLECTIONS if origin is plain), None)
        return self._compound(collection, *arguments) if collection and not arguments[1:] else None

    def _compound(self, kind: Kind, *annotations: Any) -> Type | None:
        parts = [part for part in map(self.type, annotations) if part]
        if not parts or len(parts) < len(annotations):
            return None
        needs_hash = kind in (Kind.SET, Kind.FROZENSET, Kind.DICT)
        return None if needs_hash and not is_hashable(parts[0]) else of(kind, *parts)

    def _class(self, kind: Any) -> Type | None:
        if "ghost_of" in vars(kind):
            kind = vars(kind)["ghost_of"]
        if type(kind) is not type or kind in self.enclosing:
            return None
        inner = Reader(_names_of(kind, self.names), enclosing=(*self.enclosing, kind))
        body = replace(inner, names=_within(kind, inner.names))
        if kind.__bases__ == (tuple,) and _is_plain_named_tuple(kind):
            names, written = vars(kind)["_fields"], inspect.get_annotations(kind)
            record = body._compound(Kind.RECORD, *(written.get(name, "") for name in names))
            return record and Type(Kind.RECORD, record.parts, names, kind)
        initialiser = vars(kind).get("__init__")
        is_plain = kind.__bases__ == (object,) and not _CLASS_MAGIC & vars(kind).keys()
        copiers = (vars(kind)[name] for name in _COPYING if name in vars(kind))
        is_plain &= all(getattr(each, "__module__", "") == "dataclasses" for each in copiers)
        if not is_plain or not isinstance(initialiser, FunctionType):
            return None
        names = [
            name for name, each in vars(kind).items() if unwrapped(each) is unwrapped(initialiser)
        ]
        if names != ["__init__"] or unwrapped(initialiser).__code__.co_name != "__init__":
            return None
        fields = {name: body.type(each) for name, each in inspect.get_annotations(kind).items()}
        if not is_plain_dataclass(kind):
            fields = inner._assigned_fields(source := Source(initialiser), fields)
            if not assigns_all(source, {*fields}):
                return None
        ghosts = _ghost_fields(kind, inner)
        parts = [part for part in (*fields.values(), *ghosts.values()) if part]
        is_hidden = not all(_is_plain_attribute(kind, n) for n in {*fields, *_stored_methods(kind)})
        if (
            not parts
            or len(parts) < len(fields) + len(ghosts)
            or is_hidden
            or _ghost_names(kind) & {*fields, *vars(kind)}
        ):
            return None
        return Type(Kind.OBJECT, tuple(parts), (*fields, *ghosts), kind, frozenset(ghosts))

    def _assigned_fields(
        self, source: Source, annotated: dict[str, Type | None]
    ) -> dict[str, Type | None]:
        """The fields that `__init__` assigns. Unannotated, the first value tells the type."""
        fields: dict[str, Type | None] = {}
        for step in sorted(walk(source.node), key=lambda node: getattr(node, "lineno", 0)):
            match step:
                case ast.AnnAssign(ast.Attribute(ast.Name(owner), name), annotation, ast.expr()):
                    if [owner] == source.parameters[:1]:
                        fields[name] = self.type(ast.unparse(annotation))
                case ast.Assign([ast.Attribute(ast.Name(owner), name)], value):
                    if [owner] == source.parameters[:1]:
                        first = annotated.get(name, self._evident_type(source, value))
                        fields.setdefault(name, first)
        return {name: fields[name] for name in (*annotated, *fields) if name in fields}

    def _evident_type(self, source: Source, value: ast.expr) -> Type | None:
        match value:
            case ast.Constant(int() as number) | ast.UnaryOp(ast.USub(), ast.Constant(number)):
                return self.type(type(number))
            case ast.Name(name) if name in {*source.parameters} - assigned_names(source.node):
                return replace(self, names=_within(source.enclosing, self.names)).type(
                    source.function.__annotations__.get(name, "")
                )
            case ast.BinOp(ast.List([item]), ast.Mult()) | ast.ListComp(item):
                return (inner := self._evident_type(source, item)) and of(Kind.LIST, inner)
            case ast.Call(_, [one]) if source.called(value) is list:
                whole = self._evident_type(source, one)
                if whole is None or whole.family != "sequence":
                    return None
                return of(Kind.LIST, types.INT if whole == types.BYTES else whole.item)
            case ast.Call(function):
                return (
                    types.INT if source.called(value) is len else self.type(ast.unparse(function))
                )
        return None


def is_plain_dataclass(kind: type) -> bool:
    """Its `__init__` is the one that `@dataclass` makes, and only stores its arguments."""
    options, initialiser = vars(kind).get("__dataclass_params__"), vars(kind).get("__init__")
    code = getattr(unwrapped(initialiser), "__code__", None)
    if options is None or code is None or code.co_filename != "<string>":
        return False
    names = tuple(inspect.get_annotations(kind))
    stores_each = code.co_varnames[1:] == code.co_names == names
    return bool(stores_each and code.co_argcount == len(names) + 1)


def owns_its_fields(kind: Type) -> bool:
    """It is an object whose methods take it for granted that no two fields hold one collection."""
    return kind.kind is Kind.OBJECT and not is_plain_dataclass(cast(type, kind.origin))


def type_in(source: Source, name: str, generics: Mapping[Any, Type] | None = None) -> Type:
    """The type of a parameter, or of `return`, as it is loaded."""
    annotation = source.function.__annotations__.get(name, "")
    if source.owner and [name] == source.parameters[:1]:
        annotation = source.owner
    elif name == "return" and source.node.name == "__init__":
        annotation = None
    names = _within(source.enclosing, source.function.__globals__)
    if found := Reader(names, generics or {}).type(annotation):
        return found
    what = "the result" if name == "return" else f"`{name}`"
    raise source.refusal(
        source.node, f"the type of {what} is missing or not supported; {SUPPORTED}"
    )


def type_written(source: Source, annotation: ast.expr) -> Type:
    """The type that an annotation within a function stands for."""
    if any(isinstance(node, ast.Name) and node.id in source.locals for node in walk(annotation)):
        raise source.refusal(annotation, "a variable has the name of this type; rename it")
    if found := Reader(source.function.__globals__).type(ast.unparse(annotation)):
        return found
    raise source.refusal(annotation, f"this type is not supported; {SUPPORTED}")


def _vector_item(kind: Any) -> Type | None:
    """A vector of vectors has no class of its own, and shows its item only when it is printed."""
    for vector, item in _VECTORS:
        if kind is vector:
            return item
        nested = cast(Any, vec)[vector]
        if type(kind) is type(nested) and repr(kind) == repr(nested):
            return of(Kind.VEC, item)
    return None


def _names_of(kind: type, otherwise: dict[str, Any]) -> dict[str, Any]:
    """The globals of the class's module, which need not be among `sys.modules`."""
    if otherwise.get("__name__") == kind.__module__:
        return otherwise
    for member in vars(kind).values():
        names = getattr(inspect.unwrap(member), "__globals__", {}) if callable(member) else {}
        if names.get("__name__") == kind.__module__:
            return dict(names)
    return vars(sys.modules[kind.__module__]) if kind.__module__ in sys.modules else {}


def _within(kind: type | None, names: dict[str, Any]) -> dict[str, Any]:
    """What an annotation in quotes sees in a class's body: the class's own types come first."""
    own = vars(kind).items() if kind else ()
    types_ = {name: each for name, each in own if isinstance(each, type) or get_origin(each)}
    return names | types_ if types_ else names


def _ghost_fields(kind: type, reader: Reader) -> dict[str, Type | None]:
    """Nothing checks the range of a ghost, so none is promised."""
    ghost = vars(kind).get("ghost_class")
    if ghost is None:
        return {}
    inner = Reader(_names_of(ghost, {}), enclosing=reader.enclosing)
    found = {name: inner.type(each) for name, each in inspect.get_annotations(ghost).items()}
    return {name: each and each.unbounded() for name, each in found.items()}


def _ghost_names(kind: type) -> set[str]:
    """What its ghost class declares, and so may not have been declared before.

    A special method counts as `__init__`, since it may change the meaning of anything.
    """
    ghost = vars(kind).get("ghost_class")
    if ghost is None:
        return set()
    members = (name for name, each in vars(ghost).items() if hasattr(type(each), "__get__"))
    names = {*inspect.get_annotations(ghost), *members} - _OF_A_GHOST
    return {"__init__" if name.startswith("__") else name for name in names}


def _stored_methods(kind: type) -> set[str]:
    """The names of its methods that one of them assigns to, as an attribute."""
    methods = {n: f for n, each in vars(kind).items() if type(f := unwrapped(each)) is FunctionType}
    return methods.keys() & {name for each in methods.values() for name in _stores(each.__code__)}


@cache
def _stores(code: CodeType) -> set[str]:
    steps = (step for inner in nested(code) for step in dis.get_instructions(inner))
    return {step.argval for step in steps if step.opname == "STORE_ATTR"}


def _is_plain_attribute(kind: type, name: str) -> bool:
    """An object has room for it, and to read or assign it runs no code."""
    attribute = vars(kind).get(name)
    if isinstance(attribute, MemberDescriptorType):
        return attribute.__name__ == name and attribute.__objclass__ is kind
    has_behaviour = hasattr(type(attribute), "__get__") or hasattr(type(attribute), "__set__")
    return "__dict__" in vars(kind) and not has_behaviour and not name.startswith("__")


def _is_plain_named_tuple(kind: Any) -> bool:
    """It behaves as a tuple."""
    home = getattr(kind.__new__, "__globals__", {}).get("__name__")
    getters = {type(vars(kind).get(name)) for name in vars(kind).get("_fields", [""])}
    is_made = home == f"namedtuple_{kind.__name__}" and getters == {type(_PlainTuple.field)}
    added = {name for name in vars(kind) if name.startswith("__")} - vars(_PlainTuple).keys()
    has_own_text = getattr(kind.__repr__, "__code__", None) != _PlainTuple.__repr__.__code__
    return is_made and added <= _CACHES and not has_own_text
