"""Count the models of a plainly written DIMACS file with Ganak, whose package has no program."""

import sys
from pathlib import Path

from pyganak import Counter  # type: ignore[import-not-found]


def main(path: Path) -> None:
    counter = Counter()
    for words in map(str.split, path.read_text(encoding="utf-8").splitlines()):
        if words[0] == "p":
            counter.new_vars(int(words[2]))
        elif words[:3] == ["c", "p", "show"]:
            counter.set_sampling_set(list(map(int, words[3:-1])))
        elif words == ["0"]:  # pyganak would drop the empty clause.
            counter.add_clauses([[1], [-1]])
        elif words[0] != "c":
            counter.add_clause(list(map(int, words[:-1])))
    sys.set_int_max_str_digits(0)
    print(f"c s exact arb int {counter.count()}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
