"""What a file's counting directives ask for. Each is honoured, or refused by name.

The forms are those of the Model Counting Competition, Arjun and Ganak, Cachet, and c2d and PySDD.
"""

import re
from fractions import Fraction
from itertools import takewhile
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import Cnf
from hyperunit.base.directives import Directive
from hyperunit.formats.messages import quoted
from hyperunit.jobs.count.weights import Weights, read_number
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import paced

_TYPES: Final = {"mc": "mc", "pmc": "pmc", "wmc": "wmc", "pwmc": "pwmc", "wpmc": "pwmc"}
_LITERAL: Final = re.compile(r"[+-]?[1-9][0-9]{0,17}")

_UNSUPPORTED: Final = {
    "c max": "the variables to maximise over (Max#SAT)",
    "cr": "sharpCDCL's relevant variables",
    "c w": "a weight in a form that counters read differently",
    "c p distribution": "a distribution of Schlandals",
}


class Request:
    """The directives of one formula, read. Raises `InputError` at one that cannot be honoured."""

    def __init__(self, cnf: Cnf) -> None:
        self._variables = cnf.variables
        self.type: str | None = None
        """`mc`, `pmc`, `wmc` or `pwmc`, if a `c t` line says so."""
        self.type_place = ""
        self.weights: Weights = {}
        self.weight_places: dict[int, str] = {}
        self.factor: Fraction | None = None
        self.factor_place = ""
        self.optional_inputs: set[int] = set()
        """Variables that the inputs determine, so that they may be counted as well."""
        self._cachet_place = ""
        for directive in paced(cnf.directives):
            self._read(directive)
        self._check_cachet_defaults()

    def _read(self, directive: Directive) -> None:
        first, *rest = directive.text.lower().split()
        words = [first, *takewhile(lambda word: word != "c", rest)]
        match words:
            case ["c", "t", name] if name in _TYPES:
                self._read_type(directive, _TYPES[name])
            case ["c", "t", *_]:
                raise _refusal(directive, "the type mc, wmc, pmc or pwmc")
            case ["c", "p", "weight", literal, weight] | ["c", "p", "weight", literal, weight, "0"]:
                self._weigh(directive, self._literal(directive, literal), weight)
            case ["w", literal, weight, "0"]:
                self._weigh(directive, self._literal(directive, literal), weight)
            case ["w", literal, weight]:
                self._read_cachet_weight(directive, self._literal(directive, literal), weight)
            case ["c", "p", "weight", *_] | ["w", *_]:
                raise _refusal(directive, "a literal, one real weight and 0")
            case ["c", "weights", *weights]:
                self._read_all_weights(directive, weights)
            case ["c", "must", "multiply", "by", *factor]:
                self._read_factor(directive, factor)
            case ["c", "p", "optshow", *variables, "0"]:
                self.optional_inputs.update(self._literal(directive, word) for word in variables)
            case _:
                kinds = (v for k, v in _UNSUPPORTED.items() if " ".join(words).startswith(k))
                raise InputError(
                    f"{directive.place}: found {quoted(directive.text.encode())}, "
                    f"{next(kinds, 'a directive')}, which count cannot honour; "
                    "expected 'c p show' and 'c p weight' lines in its place"
                )

    def _read_type(self, directive: Directive, name: str) -> None:
        if self.type not in (None, name):
            raise _refusal(directive, f"one type, and {self.type_place} says {self.type}")
        self.type, self.type_place = name, directive.place

    def _literal(self, directive: Directive, word: str) -> int:
        if not _LITERAL.fullmatch(word) or abs(int(word)) > self._variables:
            raise _refusal(directive, f"a literal of the variables 1 to {self._variables}")
        return int(word)

    def _weigh(self, directive: Directive, literal: int, text: str) -> None:
        weight = read_number(text)
        if weight is None:
            raise _refusal(directive, f"a real weight such as 0.25 or 1/4, not {shown(text)}")
        if self.weights.setdefault(literal, weight) != weight:
            raise _refusal(directive, f"one weight, and {self.weight_places[literal]} has another")
        self.weight_places[literal] = directive.place

    def _read_cachet_weight(self, directive: Directive, literal: int, text: str) -> None:
        """Cachet gives a probability, or -1 for a variable that weighs 1 either way."""
        self._cachet_place = self._cachet_place or directive.place
        if read_number(text) == -1:
            self._weigh(directive, literal, "1")
            self._weigh(directive, -literal, "1")
        else:
            self._weigh(directive, literal, text)

    @property
    def has_probabilities(self) -> bool:
        """The format itself says that a negation's weight is what is left of 1."""
        return bool(self._cachet_place)

    def _check_cachet_defaults(self) -> None:
        weighted = set(map(abs, self.weights))
        if self._cachet_place and len(weighted) < self._variables:
            bare = next(v for v in range(1, self._variables + 1) if v not in weighted)
            raise InputError(
                f"{self._cachet_place}: found weights in Cachet's format, and none for variable "
                f"{bare}, which counters take for 1/2 or for 1; expected a 'w' line for each"
            )

    def _read_all_weights(self, directive: Directive, weights: list[str]) -> None:
        if len(weights) != 2 * self._variables:
            raise _refusal(directive, f"two weights for each of the {self._variables} variables")
        for position, text in enumerate(paced(weights)):
            variable = position // 2 + 1
            self._weigh(directive, -variable if position % 2 else variable, text)

    def _read_factor(self, directive: Directive, words: list[str]) -> None:
        factor = read_number(words[0]) if words and words[1:] in ([], ["0"]) else None
        if factor is None:
            raise _refusal(directive, "one real factor")
        if self.factor is not None:
            raise _refusal(directive, f"one factor, and {self.factor_place} has another")
        self.factor, self.factor_place = factor, directive.place


def _refusal(directive: Directive, expected: str) -> InputError:
    found = quoted(directive.text.encode())
    return InputError(f"{directive.place}: found {found}; expected {expected}")
