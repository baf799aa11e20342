"""Starts the process again with huge pages, if it is to work on a large file.

Our tables are read at random, and with small pages most of those reads miss the address cache.
glibc can ask Linux for huge ones, but takes that wish only as a process starts. This module runs
before the slow imports, so it has none of its own.
"""

import os
import sys
from contextlib import suppress

_SWITCH = "HYPERUNIT_HUGE_PAGES"
_TUNABLES = "GLIBC_TUNABLES"
_KERNELS_POLICY = "/sys/kernel/mm/transparent_hugepage/enabled"
_COMMANDS = ("solve", "check", "count", "propagate")
_LARGE_FILE = 1 << 25
"""From this many bytes on, the gain is more than a second start costs."""


def restart_if_it_pays() -> None:
    """Returns only if this process is to go on as it is."""
    with suppress(OSError, ValueError):
        if _is_plain_start() and _has_large_input() and _would_change_the_pages():
            settings = os.environ | {_TUNABLES: "glibc.malloc.hugetlb=1", _SWITCH: "0"}
            os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], settings)


def _is_plain_start() -> bool:
    """A debugger, or a script that calls us, must not be run twice."""
    program, *arguments = sys.argv
    is_our_script = os.path.basename(program) == "hyperunit"  # noqa: PTH119
    return sys.orig_argv[1:] == ([program] if is_our_script else ["-m", "hyperunit"]) + arguments


def _has_large_input() -> bool:
    if len(sys.argv) < 2 or sys.argv[1] not in _COMMANDS:
        return False
    files = filter(os.path.isfile, sys.argv[2:])
    return any(os.path.getsize(file) >= _LARGE_FILE for file in files)  # noqa: PTH202


def _would_change_the_pages() -> bool:
    if sys.platform != "linux" or _TUNABLES in os.environ or os.environ.get(_SWITCH) == "0":
        return False
    library, _, version = (os.confstr("CS_GNU_LIBC_VERSION") or "").partition(" ")
    with open(_KERNELS_POLICY, "rb") as policy:  # noqa: PTH123
        is_on_request = b"[madvise]" in policy.read()
    return is_on_request and library == "glibc" and [*map(int, version.split("."))] >= [2, 35]
