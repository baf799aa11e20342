"""The expressions and statements that random programs are made of.

In a form, `<list>` is any expression of that type, `<@list>` a variable of it, `<=>` the form's
first part again, and `<k>` a small number. Many forms alias, or change what may be shared: the
verifier must follow Python there, or refuse.
"""

from typing import Final

ANNOTATIONS: Final = {
    "int": "int",
    "bool": "bool",
    "list": "list[int]",
    "rows": "list[list[int]]",
    "set": "set[int]",
    "dict": "dict[int, int]",
    "table": "dict[int, list[int]]",
    "pair": "tuple[int, int]",
    "tuple": "tuple[int, ...]",
    "maybe": "int | None",
    "bytes": "bytes",
    "box": "Box",
    "i32": "i32",
    "i64": "i64",
    "vec": "vec[i32]",
}

THEMES: Final = (
    (),
    ("list",),
    ("list",),
    ("list", "rows"),
    ("list", "rows"),
    ("list", "table"),
    ("list", "box"),
    ("list", "tuple", "pair"),
    ("set",),
    ("set", "list"),
    ("dict",),
    ("dict", "set", "maybe"),
    ("maybe", "pair", "bytes"),
)
"""The types of one program, besides `int` and `bool`."""
NATIVE_THEMES: Final = (("i32",), ("i32", "i64"), ("i32", "vec"), ("i32", "i64", "vec", "bytes"))


def _forms(text: str) -> list[str]:
    return [form.strip() for line in text.strip().splitlines() for form in line.split(" ;; ")]


EXPRESSIONS: Final = {
    "int": _forms("""
        (<int> + <int>) ;; (<int> - <int>) ;; (<int> * <k>) ;; (-<int>) ;; abs(<int>)
        (<int> // <k>) ;; (<int> % <k>) ;; (<int> // <int>) ;; (<int> % <int>) ;; (<int> ^ 1)
        (<int> >> 1) ;; (<int> << 2) ;; (<int> & 1) ;; (<int> & 7) ;; (<int> >> <k>)
        min(<int>, <int>) ;; max(<int>, <int>) ;; (<int> if <bool> else <int>)
        int(<bool>) ;; 2 ** abs(<k>)
        (<int> or <int>) ;; (<int> and <int>) ;; (<bool> + 1) ;; len(range(<k>, <k>))
        len(<list>) ;; <list>[<k>] ;; (<@list>[-1] if <=> else 0) ;; (<@list>[0] if <=> else 0)
        sum(<list>) ;; max(<list>) ;; min(<list>, default=<k>) ;; <list>.count(<k>)
        <list>.index(<int>) ;; (<@list>.pop() if <=> else 0) ;; push(<@list>, <int>)
        rebinds(<list>) ;; sum(1 for e in <list> if e > <int>)
        len(<rows>) ;; len(<set>) ;; min(<set>) ;; sum(e for e in <set>) ;; len(<dict>)
        <dict>[<k>] ;; <dict>.get(<int>, <int>) ;; <@dict>.pop(<k>, <int>) ;; sum(<dict>.values())
        <@dict>.setdefault(<k>, <int>) ;; <pair>[0] ;; <pair>[-1] ;; len(<tuple>) ;; <tuple>[<k>]
        (<@maybe> if <=> is not None else <int>) ;; (<maybe> or <int>) ;; len(<bytes>)
        <bytes>[<k>] ;; <@box>.size ;; int(<i32>) ;; int(<i64>) ;; len(<table>)
    """),
    "bool": _forms("""
        (<int> < <int>) ;; (<int> == <int>) ;; (<int> <= <int> < <int>) ;; (<int> != <int>)
        (not <bool>) ;; (<bool> and <bool>) ;; (<bool> or <bool>) ;; (not <int>) ;; bool(<int>)
        (<int> in range(<k>, <k>, 2)) ;; all(e < <int> for e in range(<k>))
        (<int> in <list>) ;; (<list> == <list>) ;; (not <list>) ;; (<list> < <list>)
        any(e > <int> for e in <list>) ;; all(e != <int> for e in <list>) ;; (<@list> is <@list>)
        (<list> in <rows>) ;; (<int> in <set>) ;; (<set> <= <set>) ;; (<set> < <set>)
        (<set> == <set>) ;; <set>.isdisjoint(<set>) ;; (not <set>) ;; (<int> in <dict>)
        (<dict> == <dict>) ;; (<pair> < <pair>) ;; (<pair> == <pair>) ;; (<maybe> is None)
        (not <maybe>) ;; (<maybe> == <int>) ;; (<tuple> == <tuple>) ;; (<list> == <tuple>)
        (<i32> < <i32>) ;; (<i32> == <i32>) ;; (<i64> <= <i64>)
    """),
    "list": _forms("""
        [<int>, <int>] ;; [<int>] ;; (<list> + <list>) ;; <list>[<k>:] ;; <list>[:<k>]
        <list>[<int>:<int>] ;; <list>[::-1] ;; <list>[:] ;; list(<list>) ;; <list>.copy()
        ([<int>] * <k>) ;; [e + <int> for e in <list>] ;; [e for e in <list> if e > <int>]
        list(range(<k>, <k>)) ;; [*<list>, <int>] ;; sorted(<list>) ;; list(reversed(<list>))
        (<list> if <bool> else <list>) ;; (<list> or <list>) ;; same(<list>) ;; handed_back(<list>)
        either(<bool>, <list>, <list>) ;; <rows>[0] ;; <@rows>[-1] ;; <@rows>[0] ;; list(<set>)
        <@table>[0] ;; <@table>.get(<k>, <list>) ;; <@table>.setdefault(<k>, []) ;; list(<tuple>)
        <@box>.items ;; <@box>.contents() ;; [e for row in <rows> for e in row]
    """),
    "rows": _forms("""
        [<list>, <list>] ;; [<@list>, <=>] ;; ([<list>] * 2) ;; [<list> for _ in range(2)]
        <rows>[:] ;; list(<rows>) ;; (<rows> + <rows>) ;; [row for row in <rows> if row]
        [row[:] for row in <rows>] ;; [*<rows>, <list>] ;; <rows>.copy()
    """),
    "set": _forms("""
        {<int>, <int>} ;; (<set> | <set>) ;; (<set> & <set>) ;; (<set> - <set>) ;; (<set> ^ <set>)
        set(<set>) ;; set(<list>) ;; {e // 2 for e in <set>} ;; {e for e in <set> if e != <int>}
        set(<dict>) ;; set(range(<k>)) ;; (<set> if <bool> else <set>)
    """),
    "dict": _forms("""
        {<int>: <int>, <int>: <int>} ;; dict(<dict>) ;; <dict>.copy() ;; (<dict> | <dict>)
        {e // 2: e for e in range(<k>)} ;; {e: x + 1 for e, x in <dict>.items()}
    """),
    "table": _forms("{0: <list>, 1: <list>} ;; dict(<table>) ;; {e: <list> for e in range(2)}"),
    "pair": _forms("(<int>, <int>) ;; divmod(<int>, <k>) ;; (<pair>[1], <int>)"),
    "tuple": _forms("tuple(<list>) ;; (*<tuple>, <int>) ;; <tuple>[<k>:] ;; (<tuple> + <tuple>)"),
    "maybe": _forms("(<int> if <bool> else None) ;; <dict>.get(<k>)"),
    "bytes": _forms("<bytes>[<k>:] ;; (<bytes> + <bytes>)"),
    "box": _forms("Box(<int>)"),
    "i32": _forms("""
        (<@i32> + <i32>) ;; (<@i32> - <i32>) ;; (<@i32> * <i32>) ;; (-<@i32>) ;; (<@i32> // <i32>)
        (<@i32> % <i32>) ;; (<@i32> >> 1) ;; (<@i32> << 1) ;; (<@i32> << <k>) ;; (<@i32> ^ 1)
        (<@i32> << (<@i32> % 40))
        (<@i32> >> <@i32>) ;; (<@i32> & 1) ;; (<@i32> // 2) ;; (<@i32> % 3) ;; (<@i32> + 1)
        i32(<@i64>) ;; i32(<@int>) ;; <@vec>[<k>] ;; <@vec>[i64(<@i32>)] ;; i32(len(<@vec>))
    """),
    "i64": _forms("""
        (<@i64> + <i64>) ;; (<@i64> - <i64>) ;; (<@i64> * <i64>) ;; (-<@i64>) ;; (<@i64> // <i64>)
        (<@i64> % <i64>) ;; (<@i64> << 31) ;; (<@i64> >> 2) ;; i64(<@i32>) ;; i64(<@int>)
        i64(<@i32> + <i32>) ;; i64(<@i32> * <i32>)
    """),
    "vec": _forms("""
        append(<@vec>, <i32>) ;; <@vec>[:] ;; <@vec>[<k>:<k>] ;; vec[i32]([<i32>, <i32>])
        vec[i32]([<i32>] * 3)
    """),
}

STATEMENTS: Final = _forms("""
    <@int> += <int> ;; <@int> -= <int> ;; <@int> //= <k> ;; <@int>, <@int> = <int>, <int>
    <@list>.append(<int>) ;; <@list>.append(<k>) ;; <@list>[<k>] = <int> ;; <@list> += <list>
    <list>.append(<k>) ;; <@list>.extend(<list>) ;; <@list>.insert(<k>, <int>) ;; <@list>.clear()
    <@list>.reverse() ;; <@list>.sort() ;; <@list>.remove(<int>) ;; del <@list>[<k>]
    del <@list>[<k>:] ;; <@list>[<k>:<k>] = <list> ;; <@list>[0] += <int> ;; <@int> = <@list>.pop()
    <@int> = <@list>.pop(0) ;; <@list>[0], <=>[-1] = <=>[-1], <=>[0] ;; <@list> = <@list> = <list>
    <@list>, <@list> = <list>, <list> ;; <@int>, <@list>[<=>] = <k>, <int> ;; push(<list>, <int>)
    push_length(<@list>, <list>) ;; <@rows>.append(<list>) ;; <@rows>[0].append(<int>)
    <@rows>[-1] = <list> ;; <@rows>[0][0] = <int> ;; <@list> = <@rows>.pop() ;; <@rows>.reverse()
    <@rows>[0] += [<int>] ;; <@rows>[0], <=>[-1] = <=>[-1], <=>[0] ;; push(<@rows>[0], <int>)
    <@set>.add(<int>) ;; <@set>.discard(<int>) ;; <@set>.remove(<int>) ;; <@set> |= <set>
    <@set> -= <set> ;; <@set>.update(<set>) ;; <@int> = <@set>.pop() ;; <@set>.clear()
    <@dict>[<int>] = <int> ;; del <@dict>[<k>] ;; <@dict>[<k>] += <int> ;; <@dict>.update(<dict>)
    <@table>[<k>] = <list> ;; <@table>[0].append(<int>) ;; <@table>.setdefault(<k>, []).append(<k>)
    <@int>, <@int> = <pair> ;; <@tuple> += <tuple> ;; <@box>.add(<int>) ;; <@box>.add(<k>)
    <@box>.keep(<list>) ;; <@box>.size = <int> ;; <@i32> += <i32> ;; <@i32> *= <i32>
    <@i64> -= <i64> ;; <@vec> = append(<=>, <i32>) ;; <@vec> = append(<=>, <k>)
    <@vec>[<k>] = <i32> ;; <@vec>[0] += <i32> ;; <@vec>[i64(<@i32>)] = <i32>
""")

LOOPS: Final = _forms("""
    for i in range(<k>) ;; for i in range(<k>, <k>) ;; for i in range(<k>, <k>, -1)
    for i in range(0, 5, 2) ;; for i in range(len(<@list>)) ;; for i, x in enumerate(<list>)
    for x in <list> ;; for x in <@list> ;; for row in <@rows> ;; for i, row in enumerate(<@rows>)
    for x in <@set> ;; for x in <@dict> ;; for x, y in <@dict>.items() ;; for x in <bytes>
    for row in <@table>.values() ;; for x, y in zip(<list>, <list>) ;; for i in range(len(<@vec>))
    for i in reversed(range(<k>))
""")
"""`i` is an index, `x` and `y` are integers, and `row` is a list."""

OBSERVATIONS: Final = {
    "int": ["<=>"],
    "bool": ["(1 if <=> else 0)"],
    "list": ["len(<=>)", "(<=>[0] if <=> else 9)", "(<=>[-1] if <=> else 9)"],
    "rows": ["len(<=>)", "(len(<=>[0]) if <=> else 9)", "(len(<=>[-1]) if <=> else 9)"],
    "set": ["len(<=>)", "(1 if 0 in <=> else 0)", "(1 if 1 in <=> else 0)"],
    "dict": ["len(<=>)", "<=>.get(0, 9)", "<=>.get(1, 9)"],
    "table": ["(len(<=>[0]) if 0 in <=> else 9)", "(len(<=>[1]) if 1 in <=> else 9)"],
    "pair": ["<=>[0]", "<=>[1]"],
    "tuple": ["len(<=>)", "(<=>[-1] if <=> else 9)"],
    "maybe": ["(9 if <=> is None else <=>)"],
    "bytes": ["len(<=>)"],
    "box": ["len(<=>.items)", "<=>.size"],
    "i32": ["int(<=>)"],
    "i64": ["int(<=>)"],
    "vec": ["len(<=>)", "(int(<=>[len(<=>) - 1]) if len(<=>) > 0 else 9)"],
}
"""Integers that tell of a variable's value. The first also serves in invariants."""
