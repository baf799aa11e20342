"""The entry point of `hyperunit` and `python -m hyperunit`."""

import gc
import sys


def main() -> None:
    """Run the command line. Ctrl-C is caught from here on, so also while it is imported."""
    gc.disable()  # Imports make no garbage. `run_process` turns it on again after them.
    try:
        from hyperunit.cli.huge_pages import restart_if_it_pays

        restart_if_it_pays()
        from hyperunit.cli.main import run_process

        sys.exit(run_process())
    except KeyboardInterrupt:
        print("hyperunit: interrupted", file=sys.stderr)
        sys.exit(130)


if __name__ == "__main__":
    main()
