"""Runs the manual's commands and follows its links. docs/architecture.md gives the rules."""

import gzip
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from hyperunit.build import is_compiled
from support import audit_totals
from support.surface import ROOT, command

README = ROOT / "README.md"
PAGES = [README, *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = "".join(path.read_text("utf-8") for path in ROOT.glob("examples/**/*.py"))
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
NOT_RUN = {
    "installs, builds or measures": r"^(make|pip|dask) |benchmarks/",
    "needs a cluster": r"--scheduler",
    "needs a solver of the reader's own": r"mysolver",
    "audits whole papers": r"hyperunit audit(?!.*(\w:\w|\.py))",
    "is a long campaign": r"hyperunit fuzz(?!.*(--cases (\d\d?|100)\b|--replay))",
} | ({} if is_compiled() else {"needs the compiled build": r"--compiled"})
RESULTS = {0, 1, 10, 20}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return FENCE.findall(page.read_text("utf-8"))


def prose(page):
    return FENCE.sub("", page.read_text("utf-8"))


def commands(page):
    """Each command, with the output that is shown for it or None."""
    for language, text in blocks(page):
        text = text.replace("\\\n", "")
        if language == "sh":
            lines = (re.sub(r"(^|\s+)#.*", "", line) for line in text.splitlines())
            yield from ((line, None) for line in lines if line)
        elif language == "console":
            for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                yield tuple(step.split("\n", 1))
        elif language == "python" and ">>>" not in text and text not in EXAMPLES:
            yield f"python -c {shlex.quote(text)}", None


def check_command(line, shown, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", line],
        cwd=folder,
        env=os.environ | {"PATH": path, "PYTHONUTF8": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=120,
    )
    report = f"$ {line}\n{done.stdout}"
    assert "Traceback" not in done.stdout, report
    if shown is None:
        assert done.returncode in (RESULTS if re.search(r"hyperunit (?!import)", line) else {0}), (
            report
        )
    else:
        pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
        assert re.fullmatch(pattern, done.stdout, re.DOTALL), report


def check_options(line):
    """Parse a command line that is not run."""
    words = shlex.split(line)
    if words[0] == "hyperunit":
        command(words[1]).make_context(words[1], words[2:])


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    text = re.sub(r"`[^`]*`", "", prose(page))
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", text) if "://" not in link]


def dead_links(page):
    for link in links(page):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("page", [p for p in PAGES if any(commands(p))], ids=lambda p: p.name)
def test_the_commands_do_what_the_page_shows(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "problem.cnf.gz").write_bytes(gzip.compress(b"p cnf 2 1\n1 2 0\n"))
    for line, shown in commands(page):
        if any(re.search(pattern, line) for pattern in NOT_RUN.values()):
            check_options(line)
        else:
            check_command(line, shown, tmp_path)


@each_page
def test_no_example_escapes_the_tests(page):
    for language, text in blocks(page):
        assert language not in {"bash", "shell", "py", "pycon"}, "use sh, console or python"
        assert language == "console" or not text.startswith("$ "), "use console"


@each_page
def test_no_link_is_dead(page):
    assert list(dead_links(page)) == []


def test_the_readme_lists_every_page():
    assert {f"docs/{page.name}" for page in PAGES[1:]} - set(links(README)) == set()


def test_the_totals_are_those_of_the_claims():
    for page, block in audit_totals.blocks().items():
        assert audit_totals.BLOCK.findall(page.read_text("utf-8")) == [block], "run `make errata`"


def test_the_manual_names_the_make_targets_and_no_others():
    targets = re.search(r"^\.PHONY:(.*)", (ROOT / "Makefile").read_text(), re.MULTILINE)[1]
    manual = "\n".join(page.read_text("utf-8") for page in PAGES)
    named = re.findall(r"`make ([a-z-]+)", manual)
    run = [line.split()[1] for page in PAGES for line, _ in commands(page) if line[:5] == "make "]
    assert {*named, *run} == set(targets.split())


@pytest.mark.parametrize(
    ("line", "shown"),
    [("echo one; echo two", "...\none\n"), ("hyperunit solve absent.cnf", None), ("false", None)],
)
def test_a_wrong_example_fails(line, shown, tmp_path):
    with pytest.raises(AssertionError):
        check_command(line, shown, tmp_path)


def test_a_dead_link_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A title\n[a](#a-title) [b](#other) [`c`](absent.md)\n")
    assert list(dead_links(page)) == ["#other", "absent.md"]
