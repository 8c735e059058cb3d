import ast
import gc
import math
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

import centrode
import numpy

ROOT = pathlib.Path(__file__).resolve().parents[2]
FOUR_BAR = ROOT / "tests/cases/motion/fourbar-velocity.mech"


class Module(unittest.TestCase):
    def test_solves_the_textbooks_four_bar(self):
        pose = centrode.open(FOUR_BAR).solve(at=30)
        gc.collect()
        self.assertAlmostEqual(pose["links.rocker.omega"], -3.992, places=3)
        self.assertEqual(pose.unit("points.P.velocity.x"), "cm/s")
        self.assertAlmostEqual(dict(pose)["links.coupler.angle"], 88.837, places=3)

    def test_a_sweep_of_a_changed_copy_follows_the_crank_circle(self):
        model = centrode.open(FOUR_BAR)
        sweep = model.set(crank="15 mm").sweep(steps=360)
        angles = numpy.radians(numpy.arange(361))
        numpy.testing.assert_allclose(sweep["points.A.position.x"], 1.5 * numpy.cos(angles), atol=1e-9)
        self.assertAlmostEqual(model.solve(at=0)["points.A.position.x"], 2)

    def test_measures_follow_parameters(self):
        engine = centrode.open(ROOT / "tests/cases/formulas/parameters.mech")
        self.assertAlmostEqual(engine.set(crank=50, ratio=4).solve(at=0)["points.B.position.x"], 250)
        sweep = centrode.open(ROOT / "tests/cases/formulas/measures.mech").sweep(steps=36)
        gap = numpy.hypot(sweep["points.P.position.x"] - 140, sweep["points.P.position.y"])
        numpy.testing.assert_allclose(sweep["measures.gap"], gap)
        self.assertEqual(sweep.unit("measures.gap"), "mm")

    def test_what_is_saved_opens_again(self):
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "longer.mech")
            centrode.open(FOUR_BAR).set(crank=numpy.float64(2.5)).save(path)
            self.assertAlmostEqual(centrode.open(path).solve(at=90)["points.A.position.y"], 2.5)

    def test_a_speed_at_a_lock_is_nan(self):
        sweep = centrode.open(ROOT / "resources/examples/triple-rocker.mech").sweep(steps=2)
        self.assertEqual([math.isnan(value) for value in sweep["links.rocker.omega"]], [True, False, True])

    def test_errors_name_their_cause(self):
        model = centrode.open(FOUR_BAR)
        for words, call in [
            ("absent.mech", lambda: centrode.open("absent.mech")),
            ("omega", lambda: model.solve()["links.rocker.omeg"]),
            ("from 1 to", lambda: model.sweep(steps=-3)),
            ("both", lambda: model.sweep(start=0)),
            ("'crank'", lambda: model.set(crnk=1)),
        ]:
            with self.assertRaisesRegex(centrode.Error, words):
                call()
        with self.assertRaises(TypeError):
            model.set(crank=[1])

    def test_a_lid_rebounds_at_half_its_speed(self):
        run = centrode.open(ROOT / "resources/examples/slamming-lid.mech").simulate(0.7, steps=70)
        first, second = run.events[:2]
        self.assertEqual((first.type, first.joint), ("impact", "sill"))
        self.assertAlmostEqual(second.speed / first.speed, 0.5, places=6)
        self.assertAlmostEqual(run["time"][-1], 0.7)

    def test_the_stubs_match_the_module_and_all_is_documented(self):
        def public(names):
            return {name for name in names if not name.startswith("_")}

        stubs = ast.parse((ROOT / "python/centrode.pyi").read_text(encoding="utf-8")).body
        declared = {node.name: node for node in stubs if isinstance(node, (ast.ClassDef, ast.FunctionDef))}
        self.assertEqual(set(declared), public(dir(centrode)))
        for name, node in declared.items():
            thing = getattr(centrode, name)
            self.assertTrue(thing.__doc__, name)
            if isinstance(node, ast.ClassDef):
                methods = [member.name for member in node.body if isinstance(member, ast.FunctionDef)]
                self.assertEqual(public(methods), public(vars(thing)), name)

    def test_the_manuals_script_runs(self):
        page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
        script = re.search(r"```python\n(.*?)```", page, re.DOTALL).group(1)
        with tempfile.TemporaryDirectory() as folder:
            os.symlink(ROOT / "resources", os.path.join(folder, "resources"))
            environment = {**os.environ, "MPLBACKEND": "Agg", "MPLCONFIGDIR": folder}
            subprocess.run([sys.executable, "-c", script], cwd=folder, env=environment, check=True)
            self.assertIn("crank 35 mm", pathlib.Path(folder, "rocker.svg").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
