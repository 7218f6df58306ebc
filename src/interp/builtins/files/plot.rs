//! The command that draws.

use std::path::Path;

use super::staging::{FOR_IMAGE, FOR_MESH, FOR_PAGE, Fineness, scene};
use super::subjects::is_face;
use super::{diagrams, options};
use crate::error::{bail, ensure};
use crate::formats::files;
use crate::formats::picture::{Chart, Picture, Scene, html, png};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Outcome, Value, display};

pub const PLOT: Builtin = Builtin::declare(&[
    form!("plot(x, \"file\")", plot),
    form!("plot x", plot_inline),
])
.summary(
    "Draws surfaces, curves, models or regions. A notebook shows the picture, and needs no file.",
)
.arguments(&[
    "x: a patch, a face, a model, functions of one or two parameters, an equation, or a list of \
     these; or regions with bidegrees to mark; or points of P1 x P1 or their ideal",
    "\"file\": ends in .png, in .html for a page in which the picture turns, in .obj for a mesh, \
     or in .svg for plane curves, regions and points",
])
.options(&[
    "Range: {low, high} for all parameters, or a list with one for each",
    "Box: the same for the coordinates; what lies outside is cut away",
    "Viewpoint: the direction {x, y, z} of the viewer",
    "Size: {width, height} in pixels",
    "Title: a line above an .svg or .html picture",
    "Labels: the names of the regions, for the legend",
])
.example(&[
    "R = QQ[s, t];",
    "plot({s, t, s*t}, \"saddle.html\", Range => {-1, 1}, Viewpoint => {2, -3, 1})",
    "plot({regionAbove {{0, 3}, {2, 1}}, {2, 2}}, \"region.svg\", Labels => {\"regular\"})",
]);

fn plot(call: &Call, subject: &Value, name: &str) -> Outcome<()> {
    let path = Path::new(name);
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let picture = match extension.to_str() {
        Some("svg") => drawing(call, subject)?,
        Some("png" | "html" | "obj") if diagrams::is_diagram(subject) => bail!(
            "regions and points of P1 x P1 are drawn as .svg; call the file \"{}\"",
            path.with_extension("svg").display()
        ),
        Some("png") => shaded(call, &staged(call, subject, &FOR_IMAGE)?)?,
        Some("html") => page(call, subject, name)?,
        Some("obj") => Picture::Obj(scene(call, subject, &FOR_MESH)?.obj()?),
        _ => bail!("the name of the file must end in .svg, .png, .html or .obj"),
    };
    call.cx.check()?;
    files::write(path, picture.bytes())?;
    call.machine.session.host.show(&picture);
    Ok(())
}

/// What is flat is shown as SVG, and the rest as PNG.
fn plot_inline(call: &Call, subject: &Value) -> Outcome<()> {
    let host = &call.machine.session.host;
    let is_diagram = diagrams::is_diagram(subject);
    if !host.shows_pictures() {
        let extension = if is_diagram { "svg" } else { "html" };
        bail!("outside a notebook a picture needs a file: plot(x, \"picture.{extension}\")");
    }
    let picture = if is_diagram {
        drawing(call, subject)?
    } else {
        match scene(call, subject, &FOR_IMAGE)? {
            flat if flat.is_plane_figure() => {
                Picture::Svg(chart(call, flat)?.svg(title(call).as_deref()))
            }
            solid => shaded(call, &with_guides(call, solid)?)?,
        }
    };
    call.cx.check()?;
    host.show(&picture);
    Ok(())
}

fn title(call: &Call) -> Option<String> {
    call.option("Title").map(display::text)
}

fn chart(call: &Call, figure: Scene) -> Outcome<Chart> {
    figure.check()?;
    Ok(Chart::new(
        figure,
        options::given_box(call, 2)?,
        options::size(call)?,
    ))
}

/// Plane curves get a grid, and curves in space a box.
fn with_guides(call: &Call, mut scene: Scene) -> Outcome<Scene> {
    scene.check()?;
    if scene.is_plane_figure() {
        return Ok(chart(call, scene)?.into_scene());
    }
    scene.add_box_to_curves();
    Ok(scene)
}

fn staged(call: &Call, subject: &Value, fineness: &Fineness) -> Outcome<Scene> {
    with_guides(call, scene(call, subject, fineness)?)
}

fn shaded(call: &Call, scene: &Scene) -> Outcome<Picture> {
    if call.option("Title").is_some() {
        call.machine.warn("a Title is shown only in .svg and .html");
    }
    Ok(Picture::Png(png(
        scene,
        &options::view(call, scene)?,
        call.cx,
    )?))
}

fn page(call: &Call, subject: &Value, file_name: &str) -> Outcome<Picture> {
    let scene = staged(call, subject, &FOR_PAGE)?;
    let view = options::view(call, &scene)?;
    Ok(Picture::Page {
        html: html(&scene, &view, &title(call).unwrap_or(file_name.into()))?,
        size: view.size,
    })
}

/// A diagram, or plane curves.
fn drawing(call: &Call, subject: &Value) -> Outcome<Picture> {
    let title = title(call);
    if diagrams::is_diagram(subject) || diagrams::may_be_points(subject) {
        return Ok(Picture::Svg(diagrams::svg(
            call,
            subject,
            title.as_deref(),
        )?));
    }
    ensure!(
        !subject.leaves().iter().any(is_face),
        "patches are drawn as .png, .html or .obj, not as .svg"
    );
    let figure = scene(call, subject, &FOR_MESH)?;
    figure.check()?;
    ensure!(
        figure.is_plane_figure(),
        "what lies in space is drawn as .png, .html or .obj, not as .svg"
    );
    Ok(Picture::Svg(chart(call, figure)?.svg(title.as_deref())))
}
