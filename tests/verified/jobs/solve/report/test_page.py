import json
import re
from collections import Counter
from random import Random

import pytest

from hyperunit import InputError, solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.report.page import MOST_LISTED
from hyperunit.jobs.solve.report.recording import MOST_SIZE
from hyperunit.jobs.solve.trace.steps import MOST_STEPS
from hyperunit_reference.logic.clauses import propagate
from hyperunit_reference.runtime.events import Event
from support.browser import chromium, fits_the_screen, open_report, watched_page  # noqa: F401
from support.command import hyperunit

# ruff: noqa: F811
PIGEONS = [[1, 2], [3, 4], [5, 6], [-1, -3], [-1, -5], [-3, -5], [-2, -4], [-2, -6], [-4, -6]]
IN_EVERY_CLASS = [[1], [-2, -3], [-4, 5]]
TRACED = list(ALGORITHMS)
EVENTS = {event.kind: event.__name__ for event in Event.__subclasses__()}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.html"


def recorded(path):
    return json.loads(re.search('id="run">(.*)</script>', path.read_text())[1])


def trail(run, frame):
    settings, at = [], frame["state"]["setting"]
    while at is not None:
        settings.insert(0, run["settings"][at])
        at = settings[0]["previous"]
    return settings


def true_in(run, frame):
    return frozenset(setting["literal"] for setting in trail(run, frame))


def formula_in(run, frame):
    closed = set(run["local"]) - set(frame["state"]["derived"])
    clauses = (frozenset(run["clauses"][at]) for at in range(frame["known"]) if at not in closed)
    return propagate(frozenset(clauses), true_in(run, frame))


def checks_in(run):
    """Those of the steps, and those that are known only by name."""
    checks = Counter({row["name"]: row["held"] for row in run["contracts"] if not row["kind"]})
    for at, _, times in (check for frame in run["frames"] for check in frame["checks"]):
        checks[run["contracts"][at]["name"]] += times
    return checks


def marked(run, frame):
    listing, line = frame["calls"][-1]
    return run["listings"][listing]["lines"][line - run["listings"][listing]["first"]]


def random_clauses(random, algorithm):
    def clause():
        first, *rest = random.sample(range(1, 7), random.choice([1, 2, 2, 2, 3, 3, 3, 3]))
        rest = rest[:1] if algorithm == "2-cnf" else rest
        signs = [-1] if "horn" in algorithm else [-1, 1]
        return [first * random.choice([-1, 1]), *(v * random.choice(signs) for v in rest)]

    return [clause() for _ in range(random.randint(4, 16))]


def quick_and_deep(names, quick):
    return [pytest.param(name, marks=[pytest.mark.deep] * (name not in quick)) for name in names]


@pytest.mark.parametrize(  # A page shows its algorithm's proof, and that takes seconds.
    "algorithm",
    quick_and_deep(
        [name for name in TRACED if name != "unicorn"],
        quick={"general-unicorn", "dpll", "cier", "slur", "resolution"},
    ),
)
def test_the_page_tells_what_the_algorithm_did(algorithm, out):
    random = Random(9)
    for case in range(8):
        clauses, assumed = random_clauses(random, algorithm), [-6] * (case % 3 == 0)
        if case == 1 and "horn" not in algorithm:
            clauses = PIGEONS
        options = {"algorithm": algorithm, "assumptions": assumed, "seed": case, "z3": False}
        result = solve(clauses, **options, trace=True, report=out)
        run = recorded(out)
        frames = run["frames"]
        assert [frame["kind"] for frame in frames[1:-1]] == [step.kind for step in result.trace]
        assert checks_in(run) == result.contracts
        for frame in frames[1:-1]:
            assert (
                f"emit({EVENTS[frame['kind']]}" in marked(run, frame)
                or frame["kind"] == "resolvent"
            )
        for before, frame, step in zip(frames, frames[1:], result.trace, strict=False):
            assert true_in(run, frame) == step.assignment.union(assumed)
            keeps_its_own_clauses = algorithm in (
                "resolution",
                "general-unicorn-recursive",
                "2-cnf",
            )
            is_echo = step.kind == "unit" and step.literals <= true_in(run, before)
            may_look_ahead = step.kind == "count"
            if step.formula and not (keeps_its_own_clauses or is_echo or may_look_ahead):
                assert formula_in(run, before) == step.formula
            assert_reasons_hold(run, frame)
        if result.model:
            assert true_in(run, frames[-1]) <= set(result.model)
            assert not formula_in(run, frames[-1])


def assert_reasons_hold(run, frame):
    false = set()
    for setting in trail(run, frame):
        if setting["cause"] == "forced" and setting["reason"] is not None:
            assert set(run["clauses"][setting["reason"]]) - false == {setting["literal"]}
        false.add(-setting["literal"])
    if frame["kind"] == "conflict":
        assert (frame["clause"] is not None) == (frozenset() in formula_in(run, frame))
        assert frame["clause"] is None or set(run["clauses"][frame["clause"]]) <= false


@pytest.mark.parametrize(
    ("clauses", "applies", "idle"),
    [(PIGEONS, "no Z ⇒ X ≡ {∅}", "M(X, Z)"), (PIGEONS[1:], "M(X, Z)", "no Z ⇒ X ≡ {∅}")],
)
def test_a_condition_that_does_not_apply_gets_no_tick(clauses, applies, idle, open_report, out):
    solve(clauses, algorithm="general-unicorn", report=out)
    page = open_report(out)
    page.click("#last")
    assert "return" in page.inner_text("#source .current")
    assert applies in page.locator("#checks .held .name").all_inner_texts()
    assert page.locator("#checks .idle .name").all_inner_texts() == [idle]
    assert not page.locator("#source .held", has_text=idle).count()
    row = page.locator("#contracts tr", has_text=idle).inner_text()
    assert "did not apply" in row
    assert "held" not in row
    assert "proved kusper:algorithm-9.1" in row
    assert "proved" not in page.locator("#contracts tr", has_text="X is a formula").inner_text()


def test_giving_up_marks_its_line_and_a_caller_can_be_opened(open_report, out):
    solve(PIGEONS, algorithm="slur", report=out)
    page = open_report(out)
    page.keyboard.press("c")
    page.click("#calls button")
    assert "look_ahead(" in page.inner_text("#source .current")
    page.click("#last")
    assert "raise GiveUp" in page.inner_text("#source .current")


def test_the_compiled_engine_claims_no_proof(open_report, out):
    result = solve(PIGEONS, algorithm="dpll", engine="compiled", report=out)
    page = open_report(out)
    assert page.locator("#contracts .name").count() == len(result.contracts)
    assert page.locator("#contracts :is(.badge, .held, td:empty)").count() == 0


@pytest.mark.parametrize("algorithm", ["auto", *ALGORITHMS])
def test_every_algorithm_writes_a_report(algorithm, cnf_file, out):
    file = cnf_file(IN_EVERY_CLASS)
    assert hyperunit("solve", file, "--algorithm", algorithm, "--report", out).status == 10
    assert len(recorded(out)["frames"]) > 2


def test_buttons_slider_and_keys_step_through_the_run(open_report, out):
    solve(PIGEONS, algorithm="cdcl", report=out)
    page, frames = open_report(out), recorded(out)["frames"]
    assert page.inner_text("#verdict") == "Unsatisfiable"
    assert page.inner_text("#left") == "9 of 9 clauses left"
    page.click("#next")
    assert page.inner_text("#caption") == "Level 1 opens: try 1."
    assert page.inner_text("#left") == "8 of 9 clauses left"
    assert "G is an implication graph" in page.inner_text("#checks")
    page.check("#shrink")
    assert page.locator("#formula .unit").all_text_contents() == ["C4¬3", "C5¬5"]
    page.keyboard.press("c")
    assert page.inner_text("#kind") == "conflict"
    assert page.locator("#graph g").count() == 6
    assert page.locator("#graph svg > path").count() == 6
    assert page.locator("#tree .failed").count() == 1
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#caption") == "Learn D1 = (¬1), and jump back to level 0."
    assert "the learnt clause is asserting" in page.inner_text("#checks")
    assert page.is_hidden("#graph-panel")
    assert "emit(Learnt(" in page.inner_text("#source .current")
    assert "(¬1)" in page.inner_text(".idea .current")
    page.keyboard.press("End")
    assert page.inner_text("#caption") == "The answer is unsatisfiable."
    page.click("#back")
    assert page.input_value("#slider") == str(len(frames) - 2)
    page.fill("#slider", "2")
    page.keyboard.press("ArrowLeft")
    assert page.locator("#assignment .literal").all_text_contents() == ["1"]
    page.click("#first")
    page.locator("#tree rect").nth(1).click(force=True)
    assert page.input_value("#slider") == "1"


SWEEP = """() => {
  const next = document.getElementById("next"), captions = [];
  while (next.ariaDisabled !== "true") {
    next.click();
    captions.push(document.querySelector("main").textContent.match(/undefined|NaN/)?.[0] ?? "");
    for (const panel of document.querySelectorAll(".side .card:not([hidden])")) {
      const heading = panel.querySelector("h2").innerText;
      if (panel.innerText.trim() === heading.trim()) captions.push(`${heading} is empty`);
    }
  }
  return captions;
}"""


@pytest.mark.parametrize(
    "algorithm",
    quick_and_deep(["general-unicorn", "dpll", "cier", "resolution", "slur"], {"dpll", "cier"}),
)
def test_every_step_draws_on_a_narrow_dark_screen(algorithm, open_report, out):
    solve(PIGEONS, algorithm=algorithm, report=out)
    page = open_report(out, width=380, dark=True)
    assert page.evaluate(SWEEP) == [""] * (len(recorded(out)["frames"]) - 1)
    page.keyboard.press("c")
    assert page.inner_text("#kind") == "conflict"
    assert fits_the_screen(page)


def test_long_runs_and_lists_are_cut_and_say_so(open_report, out, monkeypatch):
    monkeypatch.setattr("hyperunit.jobs.solve.report.recording.MOST_STEPS", 5)
    clauses = [[v] for v in range(1, MOST_LISTED + 11)]
    solve(clauses, algorithm="horn-watched", contracts=False, report=out)
    page = open_report(out)
    assert f"cut after {MOST_STEPS:,} steps; the page leaves out 306" in page.inner_text("#cut")
    assert "10 are not shown" in page.inner_text("#unlisted")
    page.click("#last")
    assert page.inner_text("#left") == "0 of 310 clauses left"


@pytest.mark.parametrize(
    ("size", "options", "why"),
    [
        (1001, {}, "Above 1,000 literals"),
        (MOST_SIZE, {}, "only up to 20,000"),
        (3, {"engine": "compiled"}, "Ask for it with --engine reference"),
    ],
)
def test_a_page_with_no_steps_says_why(size, options, why, open_report, out):
    result = solve([[v] for v in range(1, size + 1)], z3=False, report=out, **options)
    page = open_report(out)
    assert result.engine != "reference"
    assert why in page.inner_text("#no-steps")
    assert page.inner_text("#model").split() == [str(v + 1) for v in range(min(size, MOST_LISTED))]


def test_a_time_out_still_writes_the_page(open_report, cnf_file, out):
    assert hyperunit("solve", cnf_file(PIGEONS), "--timeout", 0, "--report", out).status == 0
    assert open_report(out).inner_text("#verdict") == "Unknown"
    holes = range(8)
    clauses = [[8 * p + h + 1 for h in holes] for p in range(9)]
    clauses += [[-8 * p - h - 1, -8 * q - h - 1] for h in holes for p in range(9) for q in range(p)]
    solve(clauses, algorithm="dpll", contracts=False, z3=False, timeout=0.5, report=out)
    page = open_report(out)
    page.click("#last")
    assert "run ends with no answer" in page.inner_text("#caption")


def test_markup_in_a_name_or_a_comment_stays_text(open_report, tmp_path, out):
    file = tmp_path / "<img src=x onerror=alert(1)>&amp;{{7*7}}.cnf"
    file.write_text("c </script><script>alert(2)</script>\np cnf 1 1\n1 2 0\n")
    assert hyperunit("solve", file, "--report", out).status == 10
    page = open_report(out)
    assert page.inner_text("h1") == file.name
    assert file.name in page.inner_text(".notice")
    assert page.locator("img").count() == 0


def test_the_report_overwrites_nothing_by_accident(cnf_file, tmp_path):
    file = cnf_file(PIGEONS)
    before = file.read_text()
    assert hyperunit("solve", file, "--report", file).refused("also the input")
    assert hyperunit("solve", file, "--report", tmp_path / "no" / "a.html").refused("cannot write")
    with pytest.raises(InputError, match="another output"):
        solve(PIGEONS, core=file, report=file)
    assert file.read_text() == before


def test_the_browser_notices_a_fault_and_the_policy_blocks_a_load(chromium, out):
    solve(PIGEONS, report=out)
    (out.parent / "other.js").write_text("document.title = 'loaded'")
    out.write_text(out.read_text().replace("<main>", '<main><script src="other.js"></script>'))
    faults = []
    with chromium.new_context(offline=True) as context:
        assert watched_page(context, out, faults).title() != "loaded"
    assert any("Content Security Policy" in fault for fault in faults)
