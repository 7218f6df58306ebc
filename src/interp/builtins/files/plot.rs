//! The command that draws.

use std::path::Path;

use super::diagrams;
use super::subjects::{Formulas, Map, Subject, is_face, subjects};
use crate::error::{bail, ensure};
use crate::formats::files;
use crate::formats::picture::{Cuboid, Formula, Mesh, Picture, Scene, View, graphs, html, png, zeros};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::expression::{is_expression, to_expression};
use crate::interp::{Outcome, Value, display};
use crate::limits::Limit;
use crate::model::Rectangle;
use crate::model::numbers::{Vector, to_float};

/// The zeros of an equation are sought this far from the origin, unless a box is given.
const USUAL_REACH: f64 = 3.0;

const PIXELS: Limit = Limit::new(4_000, "the pixels along the side of a picture");

/// How finely things are cut into triangles.
struct Fineness {
    /// The cells along the side of one square made of all the pieces of all faces.
    over_faces: usize,
    /// The fewest and the most cells along the side of a piece.
    per_piece: [usize; 2],
    per_surface: usize,
    per_box: usize,
}

/// Cells of a few pixels.
const FOR_IMAGE: Fineness = Fineness {
    over_faces: 400,
    per_piece: [4, 128],
    per_surface: 240,
    per_box: 100,
};

/// Few enough to be drawn many times a second.
const FOR_PAGE: Fineness = Fineness {
    over_faces: 120,
    per_piece: [3, 48],
    per_surface: 96,
    per_box: 48,
};

const FOR_MESH: Fineness = Fineness {
    per_piece: [16, 16],
    ..FOR_PAGE
};

pub const PLOT: Builtin = Builtin::declare(&[form!("plot(x, \"file\")", plot), form!("plot x", plot_inline)])
    .summary(
        "Draws patches, faces, models, parametrized curves and surfaces, the real zeros of an \
         equation, or a list of these: as .png, as an .html page in which they can be turned, or \
         as an .obj mesh. Range gives {low, high} for all parameters or for each, and Box the same \
         for the coordinates; Viewpoint is the direction of the viewer, and Size {width, height}. \
         As .svg it draws regions and bidegrees with Labels, or a set of points or its ideal.",
    )
    .example(&[
        "R = QQ[s, t];",
        "plot({s, t, s*t}, \"saddle.html\", Range => {-1, 1}, Viewpoint => {2, -3, 1})",
        "plot({regionAbove {{0, 3}, {2, 1}}, {2, 2}}, \"region.svg\", Labels => {\"regular\"})",
    ])
    .options(&["Title", "Labels", "Range", "Box", "Viewpoint", "Size"]);

fn plot(call: &Call, subject: &Value, name: &str) -> Outcome<()> {
    let path = Path::new(name);
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let picture = match extension.to_str() {
        Some("png") => shaded(call, subject)?,
        Some("html") => page(call, subject, name)?,
        Some("obj") => Picture::Obj(scene(call, subject, &FOR_MESH)?.obj()?),
        Some("svg") => diagram(call, subject)?,
        _ => bail!("the name of the file must end in .svg, .png, .html or .obj"),
    };
    call.cx.check()?;
    files::write(path, picture.bytes())?;
    call.machine.session.host.show(&picture);
    Ok(())
}

fn plot_inline(call: &Call, subject: &Value) -> Outcome<()> {
    let host = &call.machine.session.host;
    let is_diagram = diagrams::is_diagram(subject);
    if !host.shows_pictures() {
        let extension = if is_diagram { "svg" } else { "html" };
        bail!("outside a notebook a picture needs a file: plot(x, \"picture.{extension}\")");
    }
    let picture = if is_diagram {
        diagram(call, subject)?
    } else {
        shaded(call, subject)?
    };
    call.cx.check()?;
    host.show(&picture);
    Ok(())
}

fn shaded(call: &Call, subject: &Value) -> Outcome<Picture> {
    let scene = scene(call, subject, &FOR_IMAGE)?;
    Ok(Picture::Png(png(&scene, &view(call, &scene)?, call.cx)?))
}

fn page(call: &Call, subject: &Value, file_name: &str) -> Outcome<Picture> {
    let scene = scene(call, subject, &FOR_PAGE)?;
    let view = view(call, &scene)?;
    let title = call.option("Title").map_or(file_name.into(), display::text);
    Ok(Picture::Page {
        html: html(&scene, &view, &title)?,
        size: view.size,
    })
}

fn diagram(call: &Call, subject: &Value) -> Outcome<Picture> {
    ensure!(
        !subject.leaves().iter().any(is_face),
        "patches are drawn as .png, .html or .obj, not as .svg"
    );
    Ok(Picture::Svg(diagrams::svg(call, subject)?))
}

/// A real number, such as `2*pi`.
fn real(call: &Call, value: &Value) -> Outcome<f64> {
    let x = if is_expression(value) || matches!(value, Value::Root(_)) {
        let expression = to_expression(value, call.cx)?;
        ensure!(
            expression.support().is_empty(),
            "a bound cannot have variables in it"
        );
        Formula::new(&expression).at(&vec![0.0; expression.ring().variables()])
    } else {
        to_float(&value.to_constant()?)
    };
    ensure!(
        x.is_finite(),
        "a number is too large to draw, or is not real"
    );
    Ok(x)
}

/// An option that gives one interval for all of `count` axes, or one for each.
fn intervals(call: &Call, name: &str, count: usize) -> Outcome<Option<Vec<[f64; 2]>>> {
    let Some(option) = call.option(name) else {
        return Ok(None);
    };
    let mut ends = Vec::new();
    for end in option.leaves() {
        ends.push(real(call, &end)?);
    }
    let (pairs, rest) = ends.as_chunks::<2>();
    ensure!(
        rest.is_empty() && (pairs.len() == 1 || pairs.len() >= count),
        "{name} needs one pair {{low, high}}, or {count} of them"
    );
    ensure!(
        pairs.iter().all(|[low, high]| low < high),
        "an interval of {name} is empty"
    );
    Ok(Some(pairs.iter().copied().cycle().take(count).collect()))
}

/// The option Box for two or three coordinates. With two it is flat.
fn given_box(call: &Call, dimension: usize) -> Outcome<Option<Cuboid>> {
    let to_box = |sides: Vec<[f64; 2]>| {
        let corner =
            |end: usize| Vector::from_fn(|k, _| sides.get(k).map_or(0.0, |side| side[end]));
        Cuboid::new(corner(0), corner(1))
    };
    Ok(intervals(call, "Box", dimension)?.map(to_box))
}

/// What lies in the plane z = 0 is seen from above.
fn view(call: &Call, scene: &Scene) -> Outcome<View> {
    let mut view = View::default();
    if let Some(viewpoint) = call.option("Viewpoint") {
        let [x, y, z] = viewpoint.items()? else {
            return viewpoint.expected("three coordinates as Viewpoint");
        };
        let direction = Vector::new(real(call, x)?, real(call, y)?, real(call, z)?);
        ensure!(
            direction != Vector::zeros(),
            "the Viewpoint cannot be the origin"
        );
        view = View::from_direction(&direction);
    } else if scene.is_plane_figure() {
        view = View::from_direction(&Vector::z());
    }
    if let Some(size) = call.setting::<Vec<usize>>("Size")? {
        let [width @ (1..), height @ (1..)] = size[..] else {
            bail!("Size needs a width and a height in pixels");
        };
        view.size = [PIXELS.admit(width)?, PIXELS.admit(height)?];
    }
    Ok(view)
}

fn scene(call: &Call, value: &Value, fineness: &Fineness) -> Outcome<Scene> {
    let subjects = subjects(call, value)?;
    let pieces = subjects.iter().map(|subject| match subject {
        Subject::Face(face) => face.piece_count(),
        _ => 0,
    });
    let [fewest, most] = fineness.per_piece;
    let steps = (fineness.over_faces / pieces.sum::<usize>().isqrt().max(1)).clamp(fewest, most);
    let mut scene = Scene::default();
    for subject in &subjects {
        match subject {
            Subject::Face(face) => scene.add_face(face, steps, call.cx)?,
            Subject::Image(map) => scene.add(image(call, map, fineness)?)?,
            Subject::Zeros(equation) => scene.add(zero_set(call, equation, fineness)?)?,
        }
    }
    scene.add_axes_to_plane_curves();
    Ok(scene)
}

fn image(call: &Call, map: &Map, fineness: &Fineness) -> Outcome<Mesh> {
    let ranges = intervals(call, "Range", map.usual_ranges.len())?;
    let bounds = given_box(call, map.dimension())?;
    Ok(match ranges.as_ref().unwrap_or(&map.usual_ranges)[..] {
        [first, second] => {
            let domain = Rectangle::around([[first[0], second[0]], [first[1], second[1]]]);
            graphs::surface(
                |uv| map.at(&uv),
                &domain,
                fineness.per_surface,
                bounds,
                call.cx,
            )?
        }
        [range] => graphs::curve(|t| map.at(&[t]), range, bounds, call.cx)?,
        _ => bail!("only a map of one or two parameters can be drawn"),
    })
}

fn zero_set(call: &Call, equation: &Formulas, fineness: &Fineness) -> Outcome<Mesh> {
    let dimension = equation.variables.len();
    let corner = Vector::from_fn(|axis, _| if axis < dimension { USUAL_REACH } else { 0.0 });
    let bounds = given_box(call, dimension)?.unwrap_or(Cuboid::new(-corner, corner));
    let function = |point: Vector| equation.at(point.as_slice())[0];
    let mesh = match dimension {
        2 => zeros::curve(function, &bounds, call.cx)?,
        _ => zeros::surface(function, &bounds, fineness.per_box, call.cx)?,
    };
    if mesh.triangles.is_empty() && mesh.edges.is_empty() {
        call.machine
            .warn("an equation keeps its sign in the box; Box => {low, high} sets another");
    }
    Ok(mesh)
}
