//! B-spline and NURBS surfaces in the JSON of the geomdl library.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Number;

use super::patches::{at_line, model_number};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::linalg::Dense;
use crate::model::{Face, Knots, Sheet};
use crate::surface::{ControlPoint, Patch};

#[derive(Deserialize)]
struct File {
    shape: Shape,
}

#[derive(Deserialize)]
struct Shape {
    data: Vec<Spline>,
}

#[derive(Deserialize)]
struct Spline {
    degree_u: Count,
    degree_v: Count,
    knotvector_u: Vec<Number>,
    knotvector_v: Vec<Number>,
    size_u: Count,
    size_v: Count,
    control_points: ControlPoints,
}

#[derive(Deserialize)]
struct ControlPoints {
    points: Vec<[Number; 3]>,
    weights: Option<Vec<Number>>,
}

/// Some programs write 3 as 3.0.
#[derive(Deserialize, Clone, Copy)]
#[serde(try_from = "Number")]
struct Count(usize);

impl TryFrom<Number> for Count {
    type Error = String;

    fn try_from(number: Number) -> std::result::Result<Self, String> {
        let whole = number
            .as_f64()
            .filter(|x| x.fract() == 0.0 && (0.0..65536.0).contains(x));
        whole
            .map(|x| Self(x as usize))
            .ok_or_else(|| format!("{number} is not a degree or a size"))
    }
}

fn exact(numbers: &[Number]) -> Result<Vec<Rational>> {
    numbers
        .iter()
        .map(|number| model_number(number.as_str()))
        .collect()
}

impl Spline {
    fn net(&self) -> Result<Dense<ControlPoint>> {
        let (ControlPoints { points, weights }, rows, columns) =
            (&self.control_points, self.size_u.0, self.size_v.0);
        ensure!(
            points.len() == rows * columns,
            "expected {rows} x {columns} control points, but there are {}",
            points.len()
        );
        let positions = exact(points.as_flattened())?
            .into_iter()
            .tuples()
            .map(|(x, y, z)| ControlPoint::unweighted([x, y, z]));
        let mut entries = positions.collect_vec();
        if let Some(weights) = weights {
            ensure!(
                weights.len() == points.len(),
                "expected {} weights, but there are {}",
                points.len(),
                weights.len()
            );
            entries
                .iter_mut()
                .zip(exact(weights)?)
                .for_each(|(point, weight)| point.weight = weight);
        }
        Ok(Dense {
            rows,
            columns,
            entries,
        })
    }
}

pub(super) fn read(text: &str, cx: &Context) -> Result<Vec<Patch>> {
    let file: File = serde_json::from_str(text).map_err(|error| {
        at_line(
            error.line(),
            error
                .to_string()
                .split(" at line ")
                .next()
                .unwrap_or_default(),
        )
    })?;
    let mut patches = Vec::new();
    for (k, spline) in file.shape.data.iter().enumerate() {
        let under = |key: &'static str| {
            move |error: Error| {
                let offset = text
                    .match_indices(&format!("\"{key}\""))
                    .nth(k)
                    .map_or(0, |(offset, _)| offset);
                at_line(
                    text[..offset].matches('\n').count() + 1,
                    format!("{key}: {error}"),
                )
            }
        };
        let knots =
            |degree: Count, size: Count, values| Knots::new(degree.0, size.0, exact(values)?);
        let down = knots(spline.degree_u, spline.size_u, &spline.knotvector_u)
            .map_err(under("knotvector_u"))?;
        let along = knots(spline.degree_v, spline.size_v, &spline.knotvector_v)
            .map_err(under("knotvector_v"))?;
        patches.extend(
            spline
                .net()
                .and_then(|net| crate::model::Spline::new([down, along], net))
                .and_then(|spline| Face::unmoved(String::new(), Sheet::whole(spline)).patches(cx))
                .map_err(under("control_points"))?,
        );
    }
    Ok(patches)
}
