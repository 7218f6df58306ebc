"""Random solids in random places, built with OpenCASCADE."""
import math
import random

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire, BRepBuilderAPI_NurbsConvert, BRepBuilderAPI_Transform)
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.BRepPrimAPI import (
    BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCone, BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism,
    BRepPrimAPI_MakeRevol, BRepPrimAPI_MakeSphere, BRepPrimAPI_MakeTorus)
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_BezierCurve
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from OCP.collections import Array1_gp_Pnt
from OCP.gp import (
    gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Elips, gp_Hypr, gp_Parab, gp_Pnt, gp_Trsf, gp_Vec)

Z_AXIS = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1))


def explore(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def size():
    return random.uniform(4, 10)


def turn():
    return random.choice([2 * math.pi, random.uniform(0.5, 6)])


def direction():
    return gp_Dir(*(random.gauss(0, 1) for _ in range(3)))


def motion(reach):
    """Half of the motions keep the axes, which puts seams and poles in special positions."""
    rotation = gp_Trsf()
    if random.random() < 0.5:
        rotation.SetRotation(gp_Ax1(gp_Pnt(), direction()), random.uniform(0, 2 * math.pi))
    else:
        axis = gp_Dir(*random.choice([(1, 0, 0), (0, 1, 0), (0, 0, 1)]))
        rotation.SetRotation(gp_Ax1(gp_Pnt(), axis), random.randrange(4) * math.pi / 2)
    shift = (random.choice([0, random.uniform(-reach, reach)]) for _ in range(3))
    rotation.SetTranslationPart(gp_Vec(*shift))
    return rotation


def moved(shape, reach):
    return BRepBuilderAPI_Transform(shape, motion(reach), True).Shape()


def edge(*arguments):
    return BRepBuilderAPI_MakeEdge(*arguments).Edge()


def wire(*edges):
    maker = BRepBuilderAPI_MakeWire()
    for one in edges:
        maker.Add(one)
    return maker.Wire()


def profile():
    """A face in the plane of x and z, between the axis and a curve."""
    height = size()
    low = gp_Pnt(random.choice([0, size() / 2]), 0, 0)
    high = gp_Pnt(size() / 2, 0, height)
    if random.random() < 0.5:
        poles = Array1_gp_Pnt(1, 4)
        inner = [gp_Pnt(size(), 0, height / 3), gp_Pnt(size() / 3, 0, 2 * height / 3)]
        for k, pole in enumerate([low, *inner, high]):
            poles.SetValue(k + 1, pole)
        curve = Geom_BezierCurve(poles)
    else:
        middle = gp_Pnt((low.X() + high.X()) / 2 + height / 8, 0, height / 2)
        curve = GC_MakeArcOfCircle(low, middle, high).Value()
    corners = [high, gp_Pnt(0, 0, height), gp_Pnt(0, 0, 0)] + [low] * (low.X() > 0)
    sides = [edge(a, b) for a, b in zip(corners, corners[1:])]
    return BRepBuilderAPI_MakeFace(wire(edge(curve), *sides)).Face()


def conic_segment():
    """A face between a conic and a chord, beside the z axis."""
    frame = gp_Ax2(gp_Pnt(size() + 4, 0, 0), gp_Dir(0, 1, 0), gp_Dir(1, 0, random.random()))
    conic, reach = random.choice([
        (gp_Elips(frame, 4, 2), 2), (gp_Parab(frame, 1), 3), (gp_Hypr(frame, 2, 2), 1.2)])
    maker = BRepBuilderAPI_MakeEdge(conic, -reach, reach * random.uniform(0.3, 1))
    chord = edge(maker.Vertex2(), maker.Vertex1())
    return BRepBuilderAPI_MakeFace(wire(maker.Edge(), chord)).Face()


def box():
    return BRepPrimAPI_MakeBox(gp_Pnt(-3, -3, -3), size(), size(), size()).Shape()


def cylinder():
    return BRepPrimAPI_MakeCylinder(size() / 2, size(), turn()).Shape()


def cone():
    return BRepPrimAPI_MakeCone(size(), random.choice([0, size() / 3]), size(), turn()).Shape()


def sphere():
    south = random.choice([-math.pi / 2, -0.5])
    return BRepPrimAPI_MakeSphere(size() / 1.5, south, math.pi / 2, turn()).Shape()


def torus():
    return BRepPrimAPI_MakeTorus(size(), size() / 3, turn()).Shape()


def revolved():
    return BRepPrimAPI_MakeRevol(random.choice([profile, conic_segment])(), Z_AXIS, turn()).Shape()


def extruded():
    along = gp_Vec(random.choice([0, 2]), size(), 0)
    return BRepPrimAPI_MakePrism(random.choice([profile, conic_segment])(), along).Shape()


def lofted():
    loft = BRepOffsetAPI_ThruSections(True)
    for level in range(3):
        frame = gp_Ax2(gp_Pnt(random.random(), 0, 4 * level), gp_Dir(0, 0, 1))
        loft.AddWire(wire(edge(gp_Circ(frame, size() / 2))))
    return loft.Shape()


def rounded():
    corners = [gp_Pnt(0, 0, 0), gp_Pnt(size() + 4, 0, 0), gp_Pnt(size(), size() + 4, 0)]
    base = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakePolygon(*corners, True).Wire()).Face()
    prism = BRepPrimAPI_MakePrism(base, gp_Vec(0, 0, size())).Shape()
    fillet = BRepFilletAPI_MakeFillet(prism)
    for one in explore(prism, TopAbs_EDGE):
        fillet.Add(0.8, TopoDS.Edge(one))
    return fillet.Shape()


PRIMITIVES = [box, cylinder, cone, sphere, torus, revolved, extruded, lofted, rounded]


def part():
    shape = random.choice(PRIMITIVES)()
    for _ in range(random.randrange(3)):
        operation = random.choice([BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse, BRepAlgoAPI_Common])
        shape = operation(shape, moved(random.choice(PRIMITIVES)(), 4)).Shape()
    if random.random() < 0.2:
        shape = BRepBuilderAPI_NurbsConvert(shape).Shape()
    return moved(shape, 50)


def compound(shapes):
    result = TopoDS_Compound()
    BRep_Builder().MakeCompound(result)
    for shape in shapes:
        BRep_Builder().Add(result, shape)
    return result


def copies(shape, count):
    """An assembly that uses one shape several times."""
    return compound(shape.Moved(TopLoc_Location(motion(40) * away(k))) for k in range(count))


def away(k):
    shift = gp_Trsf()
    shift.SetTranslation(gp_Vec(7 * k, 11 * k, 13 * k))
    return shift


def model():
    shape = part()
    while random.random() < 0.15:
        shape = copies(shape, 2)
    return shape


def washers(count):
    """So many different solids of four faces each, for timing."""
    random.seed(count)

    def washer():
        outer = size()
        corners = [gp_Pnt(x, 0, z) for x, z in [(2, 0), (outer, 0), (outer - 1, 1), (2, 1)]]
        section = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakePolygon(*corners, True).Wire()).Face()
        return moved(BRepPrimAPI_MakeRevol(section, Z_AXIS).Shape(), 500)

    return compound(washer() for _ in range(count))
