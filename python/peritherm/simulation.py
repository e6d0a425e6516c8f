"""A case that is stepped from Python. It writes no files."""
from __future__ import annotations

import ctypes
import os
import warnings
import weakref
from typing import Iterable, Iterator, Mapping, Union

import numpy as np

from ._arrays import Floats, shaped
from ._library import Array, decode, encode, library

Value = Union[str, float, Iterable[Union[str, float]]]
_BAD_INPUT = 2


class Error(RuntimeError):
    """A step failed. The results of the step before it can still be read."""


class BadInput(Error, ValueError):
    """A case, a setting or a name was refused."""


class PerithermWarning(UserWarning):
    """One of the warnings that `peritherm run` would print."""


def _text(value: Value) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    return ", ".join(_text(item) for item in value)


class _Handle:
    """Owns one `peritherm *`."""

    def __init__(self) -> None:
        self.pointer = library().peritherm_create()
        if not self.pointer:
            raise MemoryError
        weakref.finalize(self, library().peritherm_destroy, self.pointer)

    def call(self, function: str, *arguments: object) -> None:
        status = getattr(library(), f"peritherm_{function}")(self.pointer, *arguments)
        if status != 0:
            message = decode(library().peritherm_message(self.pointer))
            raise (BadInput if status == _BAD_INPUT else Error)(message)


class Simulation:
    """Use each from one thread at a time. Iterating takes the remaining steps, and gives their times."""

    def __init__(self, case: str | os.PathLike[str] | None = None,
                 settings: Mapping[str, Value] | None = None) -> None:
        self._settings = {name: _text(value) for name, value in (settings or {}).items()}
        self._case: str | None = None
        self._handle: _Handle | None = None
        self._warned = 0
        if case is not None:
            self.load(case)

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __iter__(self) -> Iterator[float]:
        while not self.finished:
            self.step()
            yield self.time

    def close(self) -> None:
        """Frees the memory now. The settings stay for a later `load`."""
        self._handle = self._case = None

    def load(self, case: str | os.PathLike[str]) -> None:
        """Begins a case at time 0. If it is refused, the simulation stays as it was."""
        self._begin(os.path.abspath(case), self._settings)

    def set(self, name: str, value: Value) -> None:
        """Changes a parameter or a `section.key`. A loaded case is loaded again with it."""
        settings = {key: text for key, text in self._settings.items() if key != name}
        settings[name] = _text(value)
        if self._case is None:
            self._settings = settings
        elif self.result("step") > 0:
            raise BadInput(f"{name} cannot change after the first step; load the case again first")
        else:
            self._begin(self._case, settings)

    def step(self) -> None:
        try:
            self._loaded().call("step")
        finally:
            self._warn()

    def run(self) -> None:
        """Takes all remaining steps."""
        self._loaded()
        while not self.finished:
            self.step()

    @property
    def finished(self) -> bool:
        """True also if no case is loaded, or a step has failed."""
        return self._handle is None or bool(library().peritherm_finished(self._handle.pointer))

    @property
    def time(self) -> float:
        return self.result("time")

    @property
    def warnings(self) -> list[str]:
        handle = self._loaded()
        return [decode(library().peritherm_warning(handle.pointer, k))
                for k in range(library().peritherm_warning_count(handle.pointer))]

    def result(self, name: str) -> float:
        """A number by its column in history.csv, such as "probes.top.temperature"."""
        value = ctypes.c_double()
        self._loaded().call("result", encode(name), ctypes.byref(value))
        return value.value

    def field(self, name: str) -> Floats:
        """A copy of a field; or the "position" of the nodes, or the "centre" of the cells."""
        handle, array = self._loaded(), Array()
        handle.call("field", encode(name), ctypes.byref(array))
        values = np.ctypeslib.as_array(array.values, (array.count * array.components,))
        return shaped(values.copy(), array.components)

    def _loaded(self) -> _Handle:
        if self._handle is None:
            raise BadInput("no case is loaded")
        return self._handle

    def _begin(self, case: str, settings: dict[str, str]) -> None:
        handle = _Handle()
        for name, text in settings.items():
            handle.call("set", encode(f"{name}={text}"))
        handle.call("load", encode(case))
        self._handle, self._case, self._settings, self._warned = handle, case, settings, 0
        self._warn()

    def _warn(self) -> None:
        fresh = self.warnings[self._warned:]
        self._warned += len(fresh)
        for text in fresh:
            warnings.warn(text, PerithermWarning, stacklevel=3)


def load(case: str | os.PathLike[str], settings: Mapping[str, Value] | None = None,
         **parameters: Value) -> Simulation:
    """A simulation of this case, as in load("quench.ini", {"time.steps": 20}, T0=400)."""
    return Simulation(case, {**(settings or {}), **parameters})
