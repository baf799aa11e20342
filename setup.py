"""Compiles the hot modules with mypyc. With no C compiler they are installed as source alone.

A compiler that works and then fails on our code fails the install. For development,
HYPERUNIT_GROUPS names the groups to compile and HYPERUNIT_OPT_LEVEL replaces the 3 of -O3.
"""

import json
import os
import re
import runpy
import sys
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

# Each group becomes one library, within which calls are direct. Patterns start at its package.
GROUPS = {
    "proved": ["*.py"],
    "checker": [
        *(f"jobs/check/{name}.py" for name in ("literals", "lrat", "refutation", "drat/*")),
        "formats/certificates/steps.py",
    ],
    "counter": ["jobs/count/counter/*.py"],
    "engine": ["engine/**/*.py", "base/bitmaps.py"],
    "formats": ["formats/scanner.py", "base/printing.py"],
}

# Only `append_inline` and `prefetch` change what is run. The attributes are advice to the compiler.
C_HELPERS = r"""
#ifdef __GNUC__
#define OUR_INLINE inline __attribute__((always_inline))
#define OUR_PREFETCH(v, i) __builtin_prefetch((void *)((size_t)v.items + sizeof *v.items * i))
#define OUR_COLD(function) __attribute__((cold)) extern __typeof__(function) function;
OUR_COLD(CPy_AddTraceback) OUR_COLD(CPy_AttributeError)
OUR_COLD(PyErr_SetNone) OUR_COLD(PyErr_SetString)
#if __GNUC__ >= 9
#undef likely
#undef unlikely
#define likely(x) __builtin_expect_with_probability(!!(x), 1, 0.9999)
#define unlikely(x) __builtin_expect_with_probability(!!(x), 0, 0.9999)
#endif
#else
#define OUR_INLINE
#define OUR_PREFETCH(v, i)
#endif
#define OUR_APPEND(bits) \
    static OUR_INLINE VecI##bits append_i##bits(VecI##bits v, int##bits##_t item) { \
        if (unlikely(!v.items || v.len >= VEC_I##bits##_BUF(v)->ob_base.ob_size)) \
            return VecI##bits##Api.append(v, item); \
        v.items[v.len++] = item; \
        return v; \
    }
OUR_APPEND(32)
OUR_APPEND(64)
"""
MOST_INLINED_STATEMENTS = 100

ROOT = Path("verified")
SOURCE_ROOTS = ["reference", "proofs", "verified"]
BUILDING_COMMANDS = {"bdist_wheel", "editable_wheel", "build", "build_ext", "develop", "install"}
build = runpy.run_path(str(ROOT / "hyperunit/build.py"))


def package_of(group: str) -> str:
    return "hyperunit_verified" if group == "proved" else "hyperunit"


def compiler_works() -> bool:
    """Whether an empty extension builds here, which takes Python's headers too."""
    from distutils import ccompiler, sysconfig  # The copy that setuptools supplies.

    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe.c")
        probe.write_text("#include <Python.h>\nint probe(void) { return 0; }\n")
        try:
            compiler = ccompiler.new_compiler()
            sysconfig.customize_compiler(compiler)
            headers = [sysconfig.get_python_inc(), sysconfig.get_python_inc(plat_specific=True)]
            objects = compiler.compile([str(probe)], folder, include_dirs=headers)
            if os.name == "posix":
                compiler.link_shared_object(objects, str(probe.with_suffix(".so")))
        except (BaseError, CCompilerError, OSError):
            return False
    return True


def extensions(groups: dict[str, list[str]]) -> list[Extension]:
    from mypyc.build import mypycify

    os.environ["MYPYPATH"] = os.pathsep.join(SOURCE_ROOTS)
    libraries = []
    for name, patterns in groups.items():
        paths = build["sources"](ROOT / package_of(name), patterns)
        libraries.append(([str(path) for path in paths], f"{package_of(name)}._{name}"))
    # The build's environment lacks our dependencies, and `make lint` checks the other modules.
    options = ["--config-file=", "--follow-imports=silent", "--ignore-missing-imports"]
    modules = mypycify(
        [*options, "--cache-dir=build/mypy", *(path for paths, _ in libraries for path in paths)],
        separate=libraries,
        opt_level=os.environ.get("HYPERUNIT_OPT_LEVEL", "3"),
    )
    for source in Path("build").rglob("__native*.c"):
        text = source.read_text(encoding="utf-8")
        if C_HELPERS not in text:  # Otherwise mypyc has kept the file of an earlier build.
            for edit in C_EDITS:
                text = edit(text)
            source.write_text(text, encoding="utf-8")
    for module in modules:
        # Python's own flags have this, but any CFLAGS in the environment replaces those.
        module.define_macros = [*module.define_macros, ("NDEBUG", None)]
        if sys.platform == "linux":  # Otherwise no call within a library can be inlined.
            module.extra_compile_args = [*module.extra_compile_args, "-fno-semantic-interposition"]
    return modules


def add_helpers(text: str) -> str:
    """Among them, each path that raises an error is marked as cold."""
    return re.sub(
        r'#include "__native_internal.*\n', lambda line: line[0] + C_HELPERS, text, count=1
    )


def borrow_vectors(text: str) -> str:
    """mypyc takes a reference to each vec that Python passes in, and never gives it back.

    That would keep every formula in memory for good. The caller holds the vec throughout the call,
    so the argument can be borrowed, as mypyc's other arguments are.
    """
    unboxing = r"(arg_\w+) = (VecI(?:32|64))Api\.unbox\((obj_\w+)\);"
    borrowing = r"\1 = Py_TYPE(\3) == \2Api.boxed_type ? ((\2Object *)\3)->vec : \2Api.unbox(\3);"
    return re.sub(unboxing, borrowing, text)


def expect_valid_indices(text: str) -> str:
    """Tell the C compiler that a bounds check usually passes. The check itself stays.

    Otherwise it takes each for a toss of a coin, and lays out our inner loops as if they were cold.
    """
    check = r"((cpy_r_r\d+) = \(uint64_t\)\S+ < \(uint64_t\)\S+;\s+if \()\2\)"
    text = re.sub(check, r"\1likely(\2))", text)
    return re.sub(r"(= CPyBytes_RangeCheck\(.*\s+if \()(\w+)\)", r"\1likely(\2))", text)


def append_inline(text: str) -> str:
    """If the vector has room, store the item as librt would, with no call into its library."""
    return re.sub(r"= VecI(32|64)Api\.append\(", r"= append_i\1(", text)


def prefetch(text: str) -> str:
    """A function `prefetch(table, index)` does nothing in Python. In C it warms the cache.

    The instruction has no other effect, whatever the address.
    """
    head = r"_prefetch(_wide|_narrow|_flag)?\(Vec\w+ cpy_r_table, int64_t cpy_r_index\) \{"
    return re.sub(head, r"\g<0>\n    OUR_PREFETCH(cpy_r_table, cpy_r_index);", text)


def inline_small_functions(text: str) -> str:
    """The compiler would not: with its error paths, even a function of one line looks large."""
    definition = re.compile(r"^\w+ \*?(CPyDef_\w+)\(.*\) \{\n((?:.*\n)*?)\}", re.MULTILINE)
    bodies = {found[1]: found[2] for found in definition.finditer(text)}

    def size(name: str, room: int) -> int:
        """The statements of a function and of all that it calls, or else more than the room."""
        body = bodies.get(name, "")
        total = body.count(" = ") + 1
        for callee in re.findall(r"CPyDef_\w+", body):
            total += 0 if total > room else size(callee, room - total)
        return total

    def marked(found: re.Match[str]) -> str:
        is_small = size(found[1], MOST_INLINED_STATEMENTS) <= MOST_INLINED_STATEMENTS
        # What makes Python objects gains nothing by it.
        is_native = not re.search(r"PyObject_Vectorcall|_setup\(|CPyImport", found[2])
        return "OUR_INLINE " + found[0] if is_small and is_native else found[0]

    return definition.sub(marked, text)


C_EDITS = (
    borrow_vectors,
    expect_valid_indices,
    append_inline,
    prefetch,
    inline_small_functions,
    add_helpers,
)


def remove_extensions(package: Path, keep: set[Path]) -> None:
    """What an earlier build left would be imported in place of the source."""
    (package / build["RECORD"]).unlink(missing_ok=True)
    for path in build["extension_files"](package):
        if path.resolve() not in keep:
            path.unlink()


def compiling(groups: dict[str, list[str]]) -> dict[str, object]:
    """The arguments of `setup` that compile the groups, and record from which sources."""
    records = {}
    for name in build["PACKAGES"]:
        patterns = [p for group in groups if package_of(group) == name for p in groups[group]]
        hashes = build["source_hashes"](ROOT / name, patterns)
        records[name] = {"patterns": patterns, "hashes": hashes}

    class RecordedBuild(build_ext):
        def run(self) -> None:
            folders = {name: Path(self.get_ext_fullpath(f"{name}.any")).parent for name in records}
            outputs = {Path(self.get_ext_fullpath(e.name)).resolve() for e in self.extensions}
            for folder in folders.values():
                remove_extensions(folder, keep=outputs)
            super().run()
            for name, folder in folders.items():
                (folder / build["RECORD"]).write_text(json.dumps(records[name], indent=1))

    return {"ext_modules": extensions(groups), "cmdclass": {"build_ext": RecordedBuild}}


if not BUILDING_COMMANDS.intersection(sys.argv):
    setup()
elif compiler_works():
    names = os.environ.get("HYPERUNIT_GROUPS", "").split() or GROUPS
    setup(**compiling({name: GROUPS[name] for name in names}))
else:
    print("hyperunit: no working C compiler, so the engine will run interpreted", file=sys.stderr)
    if {"editable_wheel", "develop", "--inplace"}.intersection(sys.argv):
        for name in build["PACKAGES"]:
            remove_extensions(ROOT / name, keep=set())
    setup()
