"""The functions of peritherm.h, through ctypes."""
from __future__ import annotations

import ctypes
import functools
import os
from pathlib import Path


class Array(ctypes.Structure):
    """peritherm_array"""

    _fields_ = [("count", ctypes.c_size_t), ("components", ctypes.c_int),
                ("on_cells", ctypes.c_bool), ("values", ctypes.POINTER(ctypes.c_double))]


def _path() -> str:
    """`make install` notes where it put the library; else the system's search finds it."""
    note = Path(__file__).with_name("library-path")
    noted = os.fsdecode(note.read_bytes().rstrip(b"\n")) if note.exists() else ""
    return os.environ.get("PERITHERM_LIBRARY") or (
        noted if os.path.exists(noted) else "libperitherm.so.0")


@functools.lru_cache(maxsize=None)
def library() -> ctypes.CDLL:
    """Loaded at first use, so that results can be read without it."""
    loaded = ctypes.CDLL(_path())
    handle, text, status = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int
    signatures: dict[str, tuple[type | None, list[type]]] = {
        "create": (handle, []),
        "destroy": (None, [handle]),
        "set": (status, [handle, text]),
        "load": (status, [handle, text]),
        "step": (status, [handle]),
        "finished": (ctypes.c_bool, [handle]),
        "result": (status, [handle, text, ctypes.POINTER(ctypes.c_double)]),
        "field": (status, [handle, text, ctypes.POINTER(Array)]),
        "warning_count": (ctypes.c_size_t, [handle]),
        "warning": (text, [handle, ctypes.c_size_t]),
        "message": (text, [handle]),
        "version": (text, []),
    }
    for name, (result, arguments) in signatures.items():
        function = getattr(loaded, f"peritherm_{name}")
        function.restype, function.argtypes = result, arguments
    return loaded


def encode(text: str | os.PathLike[str]) -> bytes:
    data = os.fsencode(text)
    if b"\0" in data:
        raise ValueError(f"{text!r} has a null character")
    return data


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def version() -> str:
    """That of the shared library."""
    return decode(library().peritherm_version())
