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
        borrow_vectors(source)
        expect_valid_indices(source)
    if sys.platform == "linux":
        for module in modules:  # Otherwise no call within a library can be inlined.
            module.extra_compile_args = [*module.extra_compile_args, "-fno-semantic-interposition"]
    return modules


def borrow_vectors(source: Path) -> None:
    """mypyc takes a reference to each vec that Python passes in, and never gives it back.

    That would keep every formula in memory for good. The caller holds the vec throughout the call,
    so the argument can be borrowed, as mypyc's other arguments are.
    """
    unboxing = r"(arg_\w+) = (VecI(?:32|64))Api\.unbox\((obj_\w+)\);"
    borrowing = r"\1 = Py_TYPE(\3) == \2Api.boxed_type ? ((\2Object *)\3)->vec : \2Api.unbox(\3);"
    text, count = re.subn(unboxing, borrowing, source.read_text(encoding="utf-8"))
    if count:
        source.write_text(text, encoding="utf-8")


def expect_valid_indices(source: Path) -> None:
    """Tell the C compiler that a bounds check usually passes. The check itself stays.

    Otherwise it takes each for a toss of a coin, and lays out our inner loops as if they were cold.
    """
    check = r"((cpy_r_r\d+) = \(uint64_t\)\S+ < \(uint64_t\)\S+;\s+if \()\2\)"
    text, count = re.subn(check, r"\1likely(\2))", source.read_text(encoding="utf-8"))
    if count:
        source.write_text(text, encoding="utf-8")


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
