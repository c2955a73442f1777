"""The parts of a frozen result that wait until they are read, since a chart may be out of view."""

from collections.abc import Callable
from typing import Generic, Self, TypeVar, overload

Owner = TypeVar("Owner")
Value = TypeVar("Value")


class lazy(Generic[Owner, Value]):
    """As `functools.cached_property`, whose lock in Python 3.11 would make all users wait for one."""

    def __init__(self, compute: Callable[[Owner], Value]) -> None:
        self.compute, self.__doc__ = compute, compute.__doc__

    @overload
    def __get__(self, result: None, kind: type) -> Self: ...
    @overload
    def __get__(self, result: Owner, kind: type) -> Value: ...
    def __get__(self, result: Owner | None, kind: type) -> Value | Self:
        if result is None:
            return self
        value = result.__dict__[self.compute.__name__] = self.compute(result)
        return value


class PickledLean:
    """For a result inside a public one. Its lazy parts are computed anew, so their classes can change."""

    def _without_lazy(self, state: dict[str, object]) -> dict[str, object]:
        kind = type(self)
        return {
            name: value for name, value in state.items() if not isinstance(getattr(kind, name, None), lazy)
        }

    def __getstate__(self) -> dict[str, object]:
        return self._without_lazy(self.__dict__)

    def __setstate__(self, state: dict[str, object]) -> None:
        self.__dict__.update(self._without_lazy(state))
