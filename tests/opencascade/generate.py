"""Writes random solids as STEP and IGES, with OpenCASCADE's answers in reference.json.

    python3 generate.py FOLDER FIRST_SEED COUNT

The answers are those for the solid before it is written. A file that OpenCASCADE itself reads back
with another area, or writes with a boundary that has no curves, is left out.
"""
import json
import math
import pathlib
import random
import re
import sys

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.BRepGProp import BRepGProp
from OCP.Bnd import Bnd_Box
from OCP.GProp import GProp_GProps
from OCP.IGESControl import IGESControl_Controller, IGESControl_Reader, IGESControl_Writer
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Reader
from OCP.STEPControl import STEPControl_Writer
from OCP.TCollection import TCollection_HAsciiString
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_IN
from OCP.TopoDS import TopoDS
from OCP.gp import gp_Lin, gp_Pnt2d, gp_Vec

import solids

POINTS = 8
RAYS = 8

# A solid whose edges are farther than this from its faces has no one right answer.
WORST_TOLERANCE = 1e-2


def start():
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    STEPControl_Controller.Init_s()
    IGESControl_Controller.Init_s()


def write_step(shape, path, unit="MM", schema="AP214IS", pcurves=0):
    Interface_Static.SetCVal_s("write.step.unit", unit)
    Interface_Static.SetCVal_s("write.step.schema", schema)
    Interface_Static.SetIVal_s("write.surfacecurve.mode", pcurves)
    Interface_Static.SetIVal_s("write.step.assembly", 2)
    writer = STEPControl_Writer()
    writer.Model(True)
    writer.Transfer(shape, STEPControl_AsIs)
    APIHeaderSection_MakeHeader(writer.Model()).SetAuthorValue(1, TCollection_HAsciiString(""))
    writer.Write(str(path))


def write_iges(shape, path, unit="MM", as_solid=False):
    writer = IGESControl_Writer(unit, int(as_solid))
    writer.AddShape(shape)
    header = writer.Model().GlobalSection()
    header.SetAuthorName(TCollection_HAsciiString("imp"))
    writer.Model().SetGlobalSection(header)
    writer.Write(str(path))


def read(path):
    reader = STEPControl_Reader() if path.suffix in (".step", ".stp") else IGESControl_Reader()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    return reader.OneShape()


def area(shape):
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape, properties, 1e-6)
    return properties.Mass()


def point_on(faces):
    while True:
        face = random.choice(faces)
        surface = BRepAdaptor_Surface(face)
        u = random.uniform(surface.FirstUParameter(), surface.LastUParameter())
        v = random.uniform(surface.FirstVParameter(), surface.LastVParameter())
        if BRepClass_FaceClassifier(face, gp_Pnt2d(u, v), 1e-3).State() == TopAbs_IN:
            return surface.Value(u, v)


def hits(intersector, origin, direction):
    intersector.Perform(gp_Lin(origin, direction), 0, 1e9)
    return sorted(intersector.WParameter(k + 1) for k in range(intersector.NbPnt()))


def ray(intersector, faces, size):
    """One that grazes nothing: rays close beside it have nearly the same hits."""
    while True:
        direction = solids.direction()
        origin = point_on(faces).Translated(gp_Vec(direction) * -size)
        found = hits(intersector, origin, direction)
        nearby = (origin.Translated(gp_Vec(solids.direction()) * 1e-3) for _ in range(6))
        others = [hits(intersector, start, direction) for start in nearby]
        if found and all(len(t) == len(found) and math.dist(t, found) < 1e-2 for t in others):
            return {"origin": origin.Coord(), "direction": direction.Coord(), "t": found}


def answers(shape):
    faces = [TopoDS.Face(face) for face in solids.explore(shape, TopAbs_FACE)]
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box)
    size = math.sqrt(box.SquareExtent())
    intersector = IntCurvesFace_ShapeIntersector()
    intersector.Load(shape, 1e-7)
    return {
        "size": size,
        "area": area(shape),
        "points": [point_on(faces).Coord() for _ in range(POINTS)],
        "rays": [ray(intersector, faces, size) for _ in range(RAYS)],
    }


def is_sound(shape):
    is_tight = BRep_Tool.MaxTolerance_s(shape, TopAbs_EDGE) < WORST_TOLERANCE
    return is_tight and BRepCheck_Analyzer(shape).IsValid() and area(shape) > 1


def is_faithful(path, expected_area):
    has_empty_boundary = re.search(r"^142,\d+,\d+,0,0,", path.read_text(), re.MULTILINE)
    return not has_empty_boundary and abs(area(read(path)) / expected_area - 1) < 1e-4


def files(folder, seed):
    random.seed(seed)
    try:
        shape = solids.model()
        if not is_sound(shape):
            return {}
    except Exception:  # OpenCASCADE fails on some of its own solids.
        return {}
    expected = answers(shape)
    paths = [folder / f"{seed}{end}" for end in (".step", "-faces.igs", "-solid.igs")]
    schema = random.choice(["AP203", "AP214IS", "AP242DIS"])
    write_step(shape, paths[0], random.choice(["MM", "INCH", "M"]), schema, random.randrange(2))
    write_iges(shape, paths[1], random.choice(["MM", "IN", "CM"]))
    write_iges(shape, paths[2], random.choice(["MM", "IN", "CM"]), as_solid=True)
    return {path.name: expected for path in paths if is_faithful(path, expected["area"])}


def main():
    folder = pathlib.Path(sys.argv[1])
    first, count = map(int, sys.argv[2:])
    start()
    reference = {}
    for seed in range(first, first + count):
        reference |= files(folder, seed)
    (folder / "reference.json").write_text(json.dumps(reference))


if __name__ == "__main__":
    main()
