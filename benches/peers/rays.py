"""OpenCASCADE's side of the benchmark of rays.

    rays.py time FILE COUNT    prints, as JSON, random rays through the model, their hits and time
    rays.py grid FILE ROWS     writes a STEP file of ROWS x 10 small solids
"""
import json
import random
import sys
import time

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeSphere
from OCP.Bnd import Bnd_Box
from OCP.IGESControl import IGESControl_Reader
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TopoDS import TopoDS_Compound
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt

TOLERANCE = 1e-7


def read(path):
    is_iges = path.lower().endswith((".igs", ".iges"))
    reader = IGESControl_Reader() if is_iges else STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    return reader.OneShape()


def random_rays(shape, count):
    """Each starts outside the model's box, and is aimed at a point in it."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, box)
    sides = list(zip(box.CornerMin().Coord(), box.CornerMax().Coord()))
    diagonal = box.SquareExtent() ** 0.5
    rng = random.Random(0)
    for _ in range(count):
        target = [rng.uniform(low, high) for low, high in sides]
        direction = gp_Dir(*(rng.gauss(0, 1) for _ in sides)).Coord()
        origin = [x - diagonal * step for x, step in zip(target, direction)]
        yield [[round(x, 9) for x in vector] for vector in (origin, direction)]


def time_rays(path, count):
    shape = read(path)
    rays = list(random_rays(shape, count))
    lines = [gp_Lin(gp_Pnt(*origin), gp_Dir(*direction)) for origin, direction in rays]
    intersector = IntCurvesFace_ShapeIntersector()
    intersector.Load(shape, TOLERANCE)
    intersector.Perform(lines[0], 0, 1e100)
    hits = 0
    start = time.process_time()
    for line in lines:
        intersector.Perform(line, 0, 1e100)
        hits += intersector.NbPnt()
    print(json.dumps({"rays": rays, "hits": hits, "seconds": time.process_time() - start}))


def write_grid(path, rows):
    """Each solid is a cube with a spherical dent: seven faces, two of them trimmed by a circle."""
    builder = BRep_Builder()
    grid = TopoDS_Compound()
    builder.MakeCompound(grid)
    for row in range(rows):
        for column in range(10):
            x, y = 3 * column, 3 * row
            cube = BRepPrimAPI_MakeBox(gp_Pnt(x, y, 0), 2, 2, 2).Shape()
            ball = BRepPrimAPI_MakeSphere(gp_Pnt(x + 1, y + 1, 2.2), 0.8).Shape()
            builder.Add(grid, BRepAlgoAPI_Cut(cube, ball).Shape())
    writer = STEPControl_Writer()
    writer.Transfer(grid, STEPControl_AsIs)
    writer.Write(path)


Message.DefaultMessenger_s().ChangePrinters().Clear()
job, file, number = sys.argv[1:]
{"time": time_rays, "grid": write_grid}[job](file, int(number))
