"""Reads the field files that peritherm writes; it is no reader of VTK files in general."""
from __future__ import annotations

import base64
import zlib
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, shaped

_TYPES = {"Float64": "f8", "Int32": "i4", "Int64": "i8", "UInt8": "u1"}
_HEADER_WORDS = 3


def _decode(array: ElementTree.Element, order: str) -> NDArray[Any]:
    """The header and the compressed blocks are encoded one after the other."""
    text = (array.text or "").strip()
    blocks = int(np.frombuffer(base64.b64decode(text[:32]), order + "u8")[0])
    length = -(-8 * (_HEADER_WORDS + blocks) // 3) * 4
    sizes = np.frombuffer(base64.b64decode(text[:length]), order + "u8")[_HEADER_WORDS:]
    packed, ends = base64.b64decode(text[length:]), np.cumsum(sizes)
    data = b"".join(zlib.decompress(packed[end - size:end]) for size, end in zip(sizes, ends))
    return np.frombuffer(data, order + _TYPES[array.attrib["type"]])


def _read_piece(path: Path) -> dict[str, Floats]:
    root = ElementTree.parse(path).getroot()
    order = "<" if root.get("byte_order") == "LittleEndian" else ">"

    def arrays(part: str) -> dict[str, NDArray[Any]]:
        return {array.attrib["Name"]: shaped(_decode(array, order), int(array.get("NumberOfComponents", 1)))
                for array in root.iterfind(f".//{part}/DataArray")}

    nodal, cells, fields = {**arrays("Points"), **arrays("PointData")}, arrays("Cells"), arrays("CellData")
    corners = np.diff(cells["offsets"], prepend=0)
    sums = np.add.reduceat(nodal["position"][cells["connectivity"]], cells["offsets"] - corners)
    owned = nodal.pop("vtkGhostType", np.zeros(len(nodal["position"]))) == 0
    return {"centre": sums / corners[:, None], **fields, **{name: values[owned] for name, values in nodal.items()}}


def read_fields(path: Path) -> dict[str, Floats]:
    """The pieces of several ranks are joined, with each node once."""
    paths = [path] if path.suffix == ".vtu" else [
        path.parent / piece.attrib["Source"] for piece in ElementTree.parse(path).iterfind(".//Piece")]
    pieces = [_read_piece(piece) for piece in paths]
    return {name: np.concatenate([piece[name] for piece in pieces]) for name in pieces[0]}
