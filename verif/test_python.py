"""The Python module, against closed forms and against the program's files. Prints TAP."""
import gc
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

import peritherm

HERE = Path(__file__).resolve().parent
PLATE = HERE.parent / "examples/plate.ini"
BAR = """[mesh]
size = 2, 1
cells = 8, 4
[model]
heat = steady
mechanics = off
[material]
conductivity = 3
[boundary.hot]
on = right
temperature = 10
[boundary.cold]
on = left
temperature = 0
[line.a "b"]
from = 0, 0.3
to = 2, 0.3
points = 5
"""


class Module(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.bar = self.folder / "bar.ini"
        self.bar.write_text(BAR)

    def program(self, *arguments, launcher=()):
        subprocess.run([*launcher, os.environ["PERITHERM"], *map(str, arguments), "-q", "-o", self.folder / "out",
                        "--set", "output.plots=no"], check=False, stderr=subprocess.DEVNULL)
        return self.folder / "out"

    def test_a_bar_conducts_by_fouriers_law(self):
        with peritherm.load(self.bar) as bar:
            bar.set("material.conductivity", np.float64(4))
            bar.set("mesh.cells", (10, 3))
            bar.run()
            np.testing.assert_allclose(bar.field("temperature"), 5 * bar.field("position")[:, 0], atol=1e-6)
            np.testing.assert_allclose(bar.field("heat_flux"), [[-20, 0, 0]] * 30, atol=1e-5)
            self.assertEqual(bar.field("conductivity").shape, (30, 3, 3))
            self.assertAlmostEqual(bar.result("boundaries.hot.heat_flow"), 20, 5)
        self.assertRaisesRegex(peritherm.BadInput, "no case", bar.step)

    def test_fields_outlive_the_step_and_the_simulation(self):
        plate = peritherm.load(PLATE, {"time.steps": 4}, n=6)
        plate.step()
        first = plate.field("temperature")
        kept = first.tolist()
        self.assertEqual(list(plate), [0.5, 0.75, 1])
        self.assertNotEqual(plate.field("temperature").tolist(), kept)
        del plate
        gc.collect()
        self.assertEqual(first.tolist(), kept)

    def test_refusals_name_their_cause_and_change_nothing(self):
        bar = peritherm.load(self.bar)
        self.assertRaisesRegex(peritherm.BadInput, "conductivity", bar.set, "material.conductivity", -1)
        self.assertRaisesRegex(peritherm.BadInput, "missing.ini", bar.load, "missing.ini")
        self.assertRaisesRegex(peritherm.BadInput, "temperature", bar.field, "temprature")
        self.assertRaises(ValueError, bar.result, "time\0")
        bar.run()
        self.assertAlmostEqual(bar.result("boundaries.hot.heat_flow"), 15, 5)
        self.assertRaisesRegex(peritherm.BadInput, "after the first step", bar.set, "mesh.cells", "4, 4")

    def test_warnings_reach_python(self):
        with self.assertWarnsRegex(peritherm.PerithermWarning, "young"):
            bar = peritherm.load(self.bar, {"material.young": 1})
        self.assertEqual(len(bar.warnings), 1)

    def test_a_folder_has_the_fields_of_the_simulation(self):
        # Large enough for arrays of several compressed blocks.
        run = peritherm.read(self.program("run", PLATE, "--set=n=70", "--set=time.steps=2", "--set=output.every=1"))
        plate = peritherm.load(PLATE, {"time.steps": 2}, n=70)
        self.assertEqual((run.status, run.steps, run.warnings), ("done", [1, 2], []))
        for step, _ in enumerate(plate, 1):
            for name, values in run.fields(step).items():
                np.testing.assert_allclose(values, plate.field(name), atol=1e-12, err_msg=name)
        self.assertEqual(run.history["probes.centre.temperature"][-1], plate.result("probes.centre.temperature"))
        self.assertRaises(KeyError, run.fields, 3)

    def test_the_pieces_of_ranks_are_joined(self):
        launcher = "env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 " \
            "OMPI_MCA_rmaps_base_oversubscribe=1 mpirun -n 2".split()
        if not os.environ.get("HAVE_MPI") or not shutil.which("mpirun"):
            self.skipTest("no MPI")
        fields = peritherm.read(self.program("run", self.bar, launcher=launcher)).fields()
        self.assertEqual((len(fields["position"]), len(fields["centre"])), (45, 32))
        np.testing.assert_allclose(fields["temperature"], 5 * fields["position"][:, 0], atol=1e-6)

    def test_a_sweep_has_its_table_and_runs(self):
        folder = self.program("sweep", self.bar, "--vary", "material.conductivity=1,-2*1,2")
        sweep = peritherm.read_sweep(folder)
        self.assertEqual(list(sweep.table["material.conductivity"]), ["1", "-2*1", "2"])
        np.testing.assert_allclose(sweep.table["boundaries.hot.heat_flow"], [5, np.nan, 10], rtol=1e-6)
        self.assertIsNone(sweep.runs[1])
        np.testing.assert_allclose(sweep.runs[2].line('a "b"')["temperature"], [0, 2.5, 5, 7.5, 10], atol=1e-6)
        self.assertRaisesRegex(ValueError, "read_sweep", peritherm.read, folder)

    def test_released_results_open(self):
        run = peritherm.read_sweep(HERE / "stored/meshed/swept").runs[1]
        self.assertEqual(len(run.fields()["temperature"]), run.summary["counts"]["nodes"])
        self.assertAlmostEqual(run.fields()["temperature"].max(), 2, 6)
        self.assertEqual(list(run.history["step"]), [1, 2, 3, 4])


if __name__ == "__main__":
    tests = list(unittest.defaultTestLoader.loadTestsFromTestCase(Module))
    print(f"1..{len(tests)}")
    for test in tests:
        result = test.run()
        print("ok" if result.wasSuccessful() else "not ok", "-", test.id(), "# SKIP" if result.skipped else "")
        for _, trace in result.errors + result.failures:
            print(trace, file=sys.stderr)
