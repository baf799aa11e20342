"""A property that is computed once.

Before Python 3.12, `functools.cached_property` has one lock for all instances: one thread's long
search would hold up another's, past its time limit.
"""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property as once
else:

    def once(compute: Callable[[Any], Any]) -> property:
        """The first result is kept in the instance."""

        @wraps(compute)
        def get(instance: Any) -> Any:
            if compute.__name__ not in vars(instance):
                vars(instance)[compute.__name__] = compute(instance)
            return vars(instance)[compute.__name__]

        return property(get)


__all__ = ["once"]
