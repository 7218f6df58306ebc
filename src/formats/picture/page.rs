//! A scene as one web page that needs no network, in which it can be turned with the mouse.

use itertools::Itertools;
use serde_json::json;

use super::raster::View;
use super::scene::{Mesh, Scene, colour};
use crate::error::Result;
use crate::model::numbers::Vector;

const TEMPLATE: &str = include_str!("page.html");

/// Coordinates are written as whole numbers up to this size, which is finer than any screen.
const RESOLUTION: f64 = 30_000.0;

/// Likewise for the coordinates of a normal.
const NORMAL_RESOLUTION: f64 = 100.0;

fn rounded(vector: Vector) -> [i32; 3] {
    vector.map(|x| x.round() as i32).into()
}

/// The text of the page, which starts with this view.
pub fn html(scene: &Scene, view: &View, title: &str) -> Result<String> {
    scene.check()?;
    let centre = scene.bounds().centre();
    let distances = scene.points().map(|point| (point - centre).norm());
    let scale = RESOLUTION / distances.fold(f64::MIN_POSITIVE.sqrt(), f64::max);
    let place = |point: &Vector| rounded((point - centre) * scale);
    let describe = |(k, mesh): (usize, &Mesh)| {
        let normals = mesh
            .vertices
            .iter()
            .map(|vertex| vertex.normal * NORMAL_RESOLUTION);
        let ends = mesh.edges.iter().flat_map(|edge| edge.windows(2).flatten());
        json!({
            "colour": colour(k),
            "lineColour": mesh.line_colour(colour(k)),
            "lineWidth": mesh.line_width(),
            "points": mesh.vertices.iter().flat_map(|vertex| place(&vertex.point)).collect_vec(),
            "normals": normals.flat_map(rounded).collect_vec(),
            "triangles": mesh.triangles.as_flattened(),
            "lines": ends.flat_map(place).collect_vec(),
        })
    };
    let data = json!({
        "title": title,
        "radius": RESOLUTION,
        "turn": view.turn,
        "tilt": view.tilt,
        "size": view.size,
        "meshes": scene.meshes.iter().enumerate().map(describe).collect_vec(),
    });
    // Only a title can hold a bracket that would end the script.
    Ok(TEMPLATE.replace("SCENE", &data.to_string().replace('<', "\\u003c")))
}
