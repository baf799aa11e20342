"""What the audit of one statement found."""

from dataclasses import dataclass
from typing import Final, Literal

from hyperunit_proofs.claim import Arguments, Status

Earned = Status | Literal["unknown", "error"]
"""`unknown`: there is too little evidence. `error`: the statement, or its record, is faulty."""

SAME_EACH_TIME: Final = "if every run is the same"


@dataclass(frozen=True, kw_only=True)
class Unproved:
    """The obligation at which a proof stopped."""

    function: str
    file: str
    line: int
    kind: str
    name: str
    out_of_steps: bool
    """Z3 reached its limit. If not, it ran out of things to try."""
    state: tuple[str, ...]
    """Z3's candidate for a state in which it is false, as `name = value`. It may be spurious."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The status of a statement in this run, and the evidence for it."""

    id: str
    kind: Literal["claim", "conjecture", "function"] = "claim"
    status: Earned = "unknown"
    conditions: tuple[str, ...] = ()
    """What limits the status, such as "unless it gives up"."""
    recorded: Status | None = None
    """The status that is expected of a paper's claim. A conjecture has none."""
    source: str = ""
    says: str = ""
    note: str = ""
    slip: str | None = None
    rank: str | None = None
    """How serious the paper's error is."""
    ours: bool = False
    """The statement is our correction of the paper, or is about an algorithm as we repaired it."""
    code: str = ""
    """The statement's Python text."""
    cases: int = 0
    """Distinct generated cases that met the premises, or the cases of a measurement."""
    generated: int = 0
    """Distinct generated cases, whether or not they met the premises."""
    large: int = 0
    """Cases beyond the small ones that met the premises."""
    exhaustive: int = 0
    """Cases within the bound that met the premises."""
    bound: str | None = None
    """Completes "true of …"."""
    computed: bool = False
    """It has no parameters and is deterministic, so running it decided it."""
    figures: str | None = None
    counterexample: Arguments | None = None
    call: str | None = None
    """The failing call, as Python."""
    correction: str | None = None
    core: str | None = None
    """The checkable core of a cited claim."""
    obligations: int = 0
    """What Z3 proved, with the obligations of all that the proof rests on."""
    rests_on: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    """Always empty: a proof uses no contract that is not proved too."""
    functions: tuple[str, ...] = ()
    """The code whose contracts the proof covers, as `module:qualified.name`."""
    proof_failure: str | None = None
    unproved: Unproved | None = None
    diagnosis: str | None = None
    """The likely cause of `proof_failure`, and what to do about it."""
    problem: str | None = None
    """Why the status is `unknown` or `error`, or is `refuted` against the record."""

    @property
    def ok(self) -> bool:
        """A claim has its expected status. A conjecture has evidence, and none against it."""
        if self.recorded is None:
            return self.status not in ("refuted", "unknown", "error")
        return self.status == self.recorded

    @property
    def is_conditional(self) -> bool:
        """It is a statement that says nothing of some of its runs.

        A function's contract is about the runs that return, so an error that it raises on purpose
        is shown among the conditions, and takes nothing from the proof. Nor does the demand that
        its arguments share nothing that it changes, which the proof of each caller must meet.
        Nor does giving up, in a paper's algorithm that is meant to: other claims say when it may.
        That an object is valid is a premise of its type, as it is that a formula is one.
        And a statement is computed only if the audit sees no way in which its runs could differ.
        """
        if self.kind == "function":
            return any(each.startswith("given that") for each in self.conditions)
        conditions = [
            e for e in self.conditions if not e.endswith(" is valid") and e != SAME_EACH_TIME
        ]
        is_meant = self.recorded is not None and conditions == ["unless it gives up"]
        return bool(conditions) and not is_meant
