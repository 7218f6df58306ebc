"""Writes examples/knob.step and the files in tests/data/models. Run it from the project's root."""
import json
import math
import pathlib
import random

from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepPrimAPI import (
    BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCone, BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeSphere,
    BRepPrimAPI_MakeTorus)
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

import generate
import solids


def upright(height):
    return gp_Ax2(gp_Pnt(0, 0, height), gp_Dir(0, 0, 1))


def knob():
    """A plate with a hole, and on it a ring, a cone and a ball."""
    shape = BRepPrimAPI_MakeBox(gp_Pnt(-15, -15, -4), 42, 30, 4).Shape()
    for piece in [
        BRepPrimAPI_MakeTorus(upright(0), 10, 2),
        BRepPrimAPI_MakeCone(upright(0), 6, 2, 16),
        BRepPrimAPI_MakeSphere(upright(20), 8),
    ]:
        shape = BRepAlgoAPI_Fuse(shape, piece.Shape()).Shape()
    hole = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(20, 0, -5), gp_Dir(0, 0, 1)), 3, 6)
    return BRepAlgoAPI_Cut(shape, hole.Shape()).Shape()


def bead():
    """A ball with a hole off its centre."""
    hole = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(-9, 1, 1), gp_Dir(1, 0, 0)), 2, 18)
    return BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(5).Shape(), hole.Shape()).Shape()


def main():
    random.seed(1)
    generate.start()
    folder = pathlib.Path("tests/data/models")
    bend = solids.moved(BRepPrimAPI_MakeTorus(6, 2, 1.25 * math.pi).Shape(), 20)
    spike = solids.moved(BRepPrimAPI_MakeCone(4, 0, 9, 4).Shape(), 20)
    models = {
        "../../../examples/knob.step": (knob(), generate.write_step, {}),
        "beads-inch.step": (solids.copies(bead(), 2), generate.write_step, {"unit": "INCH"}),
        "bend-faces.igs": (bend, generate.write_iges, {"unit": "CM"}),
        "spike-solid.igs": (spike, generate.write_iges, {"as_solid": True}),
    }
    for name, (shape, write, options) in models.items():
        write(shape, folder / name, **options)
    reference = {name: generate.answers(shape) for name, (shape, _, _) in models.items()}
    (folder / "reference.json").write_text(json.dumps(reference) + "\n")


if __name__ == "__main__":
    main()
