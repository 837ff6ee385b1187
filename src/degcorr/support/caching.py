"""A cached property for objects of which each thread has its own, such as samples."""

import functools
from typing import TYPE_CHECKING, Any, TypeVar

T = TypeVar("T")


class _Unlocked(functools.cached_property[T]):
    """Python 3.11 has one lock for all instances of a class, so two threads would measure their samples in turn."""

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        value = vars(instance)[self.attrname] = self.func(instance)
        return value


if TYPE_CHECKING:
    from functools import cached_property
else:
    cached_property = _Unlocked

__all__ = ["cached_property"]
