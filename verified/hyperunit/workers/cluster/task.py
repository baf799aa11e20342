"""What a Dask worker does with one of our jobs."""

import threading
from typing import Final

from distributed import Status, get_worker

from hyperunit.workers.cluster.child import Child

_IDLE_SECONDS: Final = 5.0
_ENDING: Final = (Status.closing, Status.closed, Status.failed)

# A process serves one run alone, so that the next run imports the user's module afresh.
_idle: Final[dict[tuple[str, int], tuple[Child, threading.Timer]]] = {}


def run(run_id: str, job: bytes) -> bytes | None:
    """The job's outcome, from this thread's process. None if that died, or nobody waits."""
    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    owner = run_id, threading.get_ident()
    child = _take(owner) or Child()

    def is_unwanted() -> bool:
        # A worker that loses its scheduler closes, but does not cancel its tasks.
        return task is None or task.state == "cancelled" or worker.status in _ENDING

    outcome = child.run(job, is_unwanted)
    if outcome is None:
        child.close()
    else:
        timer = threading.Timer(_IDLE_SECONDS, _retire, [owner])
        timer.daemon = True
        _idle[owner] = child, timer
        timer.start()
    return outcome


def _take(owner: tuple[str, int]) -> Child | None:
    if (entry := _idle.pop(owner, None)) is None:
        return None
    child, timer = entry
    timer.cancel()
    return child


def _retire(owner: tuple[str, int]) -> None:
    if child := _take(owner):
        child.close()
