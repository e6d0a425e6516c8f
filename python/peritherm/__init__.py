"""Thermal fracture from Python: step a simulation, or read a folder of results."""
from ._library import version
from .results import Run, Sweep, read, read_sweep
from .simulation import BadInput, Error, PerithermWarning, Simulation, load

__all__ = ["BadInput", "Error", "PerithermWarning", "Run", "Simulation", "Sweep",
           "load", "read", "read_sweep", "version"]
