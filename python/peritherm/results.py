"""The folders that `peritherm run` and `peritherm sweep` write."""
from __future__ import annotations

import csv
import json
import os
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._vtu import read_fields


def _column(cells: list[str], as_text: bool) -> NDArray[Any]:
    """Numbers, with NaN for empty cells; or else the texts, without their guard against spreadsheets."""
    if not as_text:
        try:
            return np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            pass
    return np.array([re.sub(r"^'(?=[=+\-@\t])", "", cell) for cell in cells])


def _read_table(path: Path) -> dict[str, NDArray[Any]]:
    with path.open(newline="", encoding="utf-8", errors="replace") as stream:
        names, *rows = csv.reader(stream)
    return {name: _column([row[k] for row in rows], name in ("folder", "warnings", "message", "doubt"))
            for k, name in enumerate(names)}


class _Folder:
    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        text = (self.folder / "summary.json").read_text(encoding="utf-8", errors="replace")
        self.summary: dict[str, Any] = json.loads(text)

    @property
    def status(self) -> str:
        return str(self.summary["status"])

    @property
    def warnings(self) -> list[str]:
        single = [self.summary["warning"]] if "warning" in self.summary else []
        return list(self.summary.get("warnings", single))


class Run(_Folder):
    """The results of one run. Tables are dictionaries from a column's name to its values."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        super().__init__(folder)
        if "case" not in self.summary:
            raise ValueError(f"{folder} holds a sweep; use read_sweep")

    @property
    def history(self) -> dict[str, Floats]:
        return _read_table(self.folder / "history.csv")

    @property
    def load_displacement(self) -> dict[str, Floats]:
        return _read_table(self.folder / "load_displacement.csv")

    @property
    def cracks(self) -> list[Floats]:
        """The points of each path."""
        return [np.array(crack["path"], dtype=float) for crack in self.summary["cracks"]]

    @property
    def steps(self) -> list[int]:
        """Those whose fields were written."""
        return list(self._field_files())

    def line(self, name: str) -> dict[str, Floats]:
        """The profile along [line.NAME]."""
        files = {line["name"]: line["file"] for line in self.summary.get("display", {}).get("lines", [])}
        if name not in files:
            raise KeyError(f"there is no line {name!r}; the run has {list(files)}")
        return _read_table(self.folder / f"{files[name]}.csv")

    def fields(self, step: int | None = None) -> dict[str, Floats]:
        """All fields of a step, by default the last, by the names that Simulation.field takes."""
        files = self._field_files()
        chosen = max(files, default=None) if step is None else step
        if chosen is None or chosen not in files:
            raise KeyError(f"step {step} has no fields; those of {list(files)} were written")
        return read_fields(self.folder / files[chosen])

    def _field_files(self) -> dict[int, str]:
        index = self.folder / "fields.pvd"
        sets = ElementTree.parse(index).findall(".//DataSet") if index.exists() else []
        return {int(re.sub(r"\D", "", data.attrib["file"])): data.attrib["file"] for data in sets}


class Sweep(_Folder):
    """The results of a sweep."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        super().__init__(folder)
        if "case" in self.summary:
            raise ValueError(f"{folder} holds a single run; use read")

    @property
    def table(self) -> dict[str, NDArray[Any]]:
        return _read_table(self.folder / "sweep.csv")

    @property
    def orders(self) -> dict[str, NDArray[Any]]:
        return _read_table(self.folder / "orders.csv")

    @property
    def runs(self) -> list[Run | None]:
        """By the rows of `table`; None for a run that failed."""
        table = self.table
        return [Run(self.folder / name) if status == "done" else None
                for name, status in zip(table["folder"], table["status"])]


def read(folder: str | os.PathLike[str]) -> Run:
    return Run(folder)


def read_sweep(folder: str | os.PathLike[str]) -> Sweep:
    return Sweep(folder)
