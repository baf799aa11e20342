"""Operators on numbers. Compiled, a native integer wraps around, so each result must fit."""

import ast

from ...logic import operations as op
from ...logic.terms import ONE, ZERO, Constant, Term, builtin, declared, integer
from ...logic.types import BOOL, INT, LITERAL, RANGES, Type
from ..conversions import common_type, fitted
from ..scope import Scope

_LARGEST_EXPONENT = 2000


def unary(scope: Scope, node: ast.expr, operator: ast.unaryop, operand: Term) -> Term:
    """`-x`, `+x` and `~x`."""
    if not operand.type.is_number:
        raise scope.refusal(node, f"this operator is not supported for {operand.type}")
    if operand.type == LITERAL and isinstance(operator, ast.USub):
        return declared("negation", LITERAL, operand)
    number = op.as_int(operand)
    if isinstance(operator, ast.UAdd):
        return number
    first = integer(-1) if isinstance(operator, ast.Invert) else ZERO
    return fitted(scope, node, op.minus(first, number), _result_type(number.type, number.type))


def absolute(scope: Scope, node: ast.expr, operand: Term) -> Term:
    """`abs`."""
    if operand.type == LITERAL:
        return declared("variable", LITERAL, operand)
    number = op.as_int(operand)
    result = op.if_(op.less(number, ZERO), op.minus(ZERO, number), number.typed(INT))
    return fitted(scope, node, result, _result_type(number.type, number.type))


def operands(scope: Scope, node: ast.AST, one: Term, other: Term) -> tuple[Term, Term]:
    """Two numbers as integers of one type. mypyc narrows an `int` that meets a native one."""
    one, other = op.as_int(one), op.as_int(other)
    both = _result_type(one.type, other.type)
    return fitted(scope, node, one, both), fitted(scope, node, other, both)


def binary(scope: Scope, node: ast.AST, one: Term, operator: ast.operator, other: Term) -> Term:
    """An operator on two numbers."""
    if one.type == other.type == BOOL and isinstance(operator, ast.BitAnd | ast.BitOr | ast.BitXor):
        if isinstance(operator, ast.BitXor):
            return op.not_(op.same(one, other))
        return op.and_(one, other) if isinstance(operator, ast.BitAnd) else op.or_(one, other)
    a, b = operands(scope, node, one, other)
    kind = a.type
    a, b = a.typed(INT), b.typed(INT)
    if isinstance(operator, ast.FloorDiv | ast.Mod):
        scope.demand(node, op.not_(op.same(b, ZERO)), "the divisor is not 0")
    if isinstance(operator, ast.LShift | ast.RShift | ast.Pow):
        scope.demand(node, op.at_most(ZERO, b), "the exponent is not negative")
        if kind.is_native:
            width = integer(RANGES[kind.kind].stop.bit_length())
            scope.demand(node, op.less(b, width), f"the shift is within {kind}", "overflow")
    result = _exact(a, operator, b)
    if result is None:
        raise scope.refusal(node, "this operator is not supported; for `/` use `//`")
    always_fits = isinstance(operator, ast.Mod | ast.RShift | ast.BitAnd | ast.BitOr | ast.BitXor)
    return result.typed(kind) if always_fits else fitted(scope, node, result, kind)


def _result_type(one: Type, other: Type) -> Type:
    both = common_type(one, other)
    return both if both and both.is_native else INT


def _exact(a: Term, operator: ast.operator, b: Term) -> Term | None:
    match operator:
        case ast.Add():
            return op.plus(a, b)
        case ast.Sub():
            return op.minus(a, b)
        case ast.Mult():
            return op.times(a, b)
        case ast.FloorDiv():
            return _quotient(a, b)
        case ast.Mod():
            return _remainder(a, b)
        case ast.Pow():
            return _power(a, b)
        case ast.LShift():
            return _power(integer(2), b) if a == ONE else op.times(a, _power(integer(2), b))
        case ast.RShift():
            return _divided("div", a, _power(integer(2), b))
        case ast.BitAnd():
            return _common_bits(a, b)
        case ast.BitOr():
            return op.minus(op.plus(a, b), _common_bits(a, b))
        case ast.BitXor() if b == ONE and not isinstance(a, Constant):
            return declared("flip", INT, a)
        case ast.BitXor():
            return op.minus(op.plus(a, b), op.times(integer(2), _common_bits(a, b)))
    return None


def _divided(name: str, a: Term, b: Term) -> Term:
    """SMT-LIB's `div` and `mod`, which agree with Python's for a positive divisor."""
    if isinstance(a, Constant) and isinstance(b, Constant) and b.value > 0:
        return integer(divmod(a.value, b.value)[name == "mod"])
    return a if name == "div" and b == ONE else builtin(name, INT, a, b)


def _quotient(a: Term, b: Term) -> Term:
    mirrored = _divided("div", op.minus(ZERO, a), op.minus(ZERO, b))
    return op.if_(op.less(ZERO, b), _divided("div", a, b), mirrored)


def _remainder(a: Term, b: Term) -> Term:
    mirrored = op.minus(ZERO, _divided("mod", op.minus(ZERO, a), op.minus(ZERO, b)))
    return op.if_(op.less(ZERO, b), _divided("mod", a, b), mirrored)


def _power(base: Term, exponent: Term) -> Term:
    if isinstance(exponent, Constant) and exponent.value >= 0:
        if isinstance(base, Constant):
            if base.value.bit_length() * exponent.value <= _LARGEST_EXPONENT:
                return integer(base.value**exponent.value)
        elif exponent.value <= 4:
            return op.times(base, _power(base, op.minus(exponent, ONE))) if exponent.value else ONE
    return declared("power", INT, base, exponent)


def _common_bits(a: Term, b: Term) -> Term:
    """`a & b`. A constant mask is taken apart into its runs of ones."""
    if isinstance(a, Constant) and not isinstance(b, Constant):
        a, b = b, a
    if not isinstance(b, Constant):
        return declared("bitand", INT, a, b)
    if b.value < 0:
        return op.minus(a, _common_bits(a, integer(~b.value)))
    if b.value == 0:
        return ZERO
    lowest = b.value & -b.value
    above = (b.value + lowest) & ~b.value
    run = _divided("mod", _divided("div", a, integer(lowest)), integer(above // lowest))
    run = run if lowest == 1 else op.times(integer(lowest), run)
    return op.plus(run, _common_bits(a, integer(b.value - (above - lowest))))
