"""The address of a scheduler, checked before anything connects."""

import re
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit_reference.errors import InputError

_ADDRESS: Final = re.compile(
    r"(?:(tcp|tls)://)?((?:[\w-]{1,63}\.)*[\w-]{1,63}\.?|\[[0-9A-Fa-f:.]+\]):([0-9]{1,5})", re.ASCII
)


def as_address(value: object) -> str:
    """The address in full. Host and port must be named: Dask's guesses are not wanted."""
    match = _ADDRESS.fullmatch(value) if isinstance(value, str) else None
    if match is None or not 0 < int(match[3]) < 2**16:
        raise InputError(
            f"the scheduler is {shown(value)}; expected tcp://HOST:PORT or tls://HOST:PORT"
        )
    return f"{match[1] or 'tcp'}://{match[2]}:{int(match[3])}"
