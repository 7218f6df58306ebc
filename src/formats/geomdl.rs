//! B-spline and NURBS surfaces in the JSON of the geomdl library, with their trims.

use serde::Deserialize;
use serde_json::Number;

use super::reading::{Model, as_count, at_line, line_of, model_number};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::linalg::Dense;
use crate::model::{ExactOutline, Face, Knots, Role, Sheet, Spline, SplineCurve};
use crate::surface::ControlPoint;

#[derive(Deserialize)]
struct File {
    shape: Listed<Surface>,
}

#[derive(Deserialize)]
struct Listed<T> {
    data: Vec<T>,
}

#[derive(Deserialize)]
struct Surface {
    name: Option<String>,
    degree_u: Count,
    degree_v: Count,
    knotvector_u: Vec<Number>,
    knotvector_v: Vec<Number>,
    size_u: Count,
    size_v: Count,
    control_points: ControlPoints,
    trims: Option<Listed<TrimCurve>>,
}

#[derive(Deserialize)]
struct ControlPoints {
    points: Vec<Vec<Number>>,
    weights: Option<Vec<Number>>,
}

/// A `spline` has a degree, knots and control points; a `freeform` is the polygon through its
/// points; a `container` joins the curves in its data.
#[derive(Deserialize)]
struct TrimCurve {
    r#type: Option<String>,
    degree: Option<Count>,
    knotvector: Option<Vec<Number>>,
    control_points: Option<ControlPoints>,
    points: Option<Vec<Vec<Number>>>,
    data: Option<Vec<TrimCurve>>,
    /// Whether the face is what the curve encloses. Otherwise that is a hole.
    #[serde(alias = "sense")]
    reversed: Option<serde_json::Value>,
}

/// Some programs write 3 as 3.0.
#[derive(Deserialize, Clone, Copy)]
#[serde(try_from = "Number")]
struct Count(usize);

impl TryFrom<Number> for Count {
    type Error = String;

    fn try_from(number: Number) -> std::result::Result<Self, String> {
        let value = model_number(number.as_str()).ok();
        match value.as_ref().and_then(as_count) {
            Some(count) => Ok(Self(count)),
            None => Err(format!("{number} is not a degree or a size")),
        }
    }
}

/// An error, with the key whose value is at fault.
struct Fault {
    key: &'static str,
    error: Error,
}

fn under(key: &'static str) -> impl Fn(Error) -> Fault {
    move |error| Fault { key, error }
}

fn exact(numbers: &[Number]) -> Result<Vec<Rational>> {
    let value = |number: &Number| model_number(number.as_str());
    numbers.iter().map(value).collect()
}

/// Points of weight one with at least `dimension` coordinates; a missing third is zero.
fn unweighted(points: &[Vec<Number>], dimension: usize) -> Result<Vec<ControlPoint>> {
    let mut result = Vec::new();
    for point in points {
        let found = point.len();
        ensure!(
            (dimension..=3).contains(&found),
            "a point has {found} coordinates, not {dimension}"
        );
        let mut numbers = exact(point)?.into_iter();
        let position = [(); 3].map(|()| numbers.next().unwrap_or_default());
        result.push(ControlPoint::unweighted(position));
    }
    Ok(result)
}

impl ControlPoints {
    fn exact(&self, dimension: usize) -> Result<Vec<ControlPoint>> {
        let mut points = unweighted(&self.points, dimension)?;
        if let Some(weights) = &self.weights {
            ensure!(
                weights.len() == points.len(),
                "expected {} weights, but there are {}",
                points.len(),
                weights.len()
            );
            for (point, weight) in points.iter_mut().zip(exact(weights)?) {
                point.weight = weight;
            }
        }
        Ok(points)
    }
}

impl TrimCurve {
    fn outline(&self) -> Result<ExactOutline> {
        let role = match &self.reversed {
            None => Role::Cut,
            Some(flag) if *flag == false || flag.as_f64() == Some(0.0) => Role::Cut,
            Some(flag) if *flag == true || flag.as_f64() == Some(1.0) => Role::Keep,
            Some(flag) => bail!("`reversed` is {flag}, not 0 or 1"),
        };
        let loops = vec![self.curves()?];
        Ok(ExactOutline { role, loops })
    }

    fn curves(&self) -> Result<Vec<SplineCurve>> {
        let kind = self.r#type.as_deref().unwrap_or("spline");
        let lacks = |key: &str| Error::Invalid(format!("a {kind} lacks `{key}`"));
        match kind {
            "spline" => {
                let Count(degree) = self.degree.ok_or_else(|| lacks("degree"))?;
                let values = self
                    .knotvector
                    .as_ref()
                    .ok_or_else(|| lacks("knotvector"))?;
                let points = self.control_points.as_ref();
                let points = points.ok_or_else(|| lacks("control_points"))?.exact(2)?;
                let knots = Knots::new(degree, points.len(), exact(values)?)?;
                Ok(vec![SplineCurve::new(knots, points)?])
            }
            "freeform" => {
                let points = self.points.as_ref().ok_or_else(|| lacks("points"))?;
                Ok(vec![SplineCurve::polyline(unweighted(points, 2)?)?])
            }
            "container" => {
                let mut curves = Vec::new();
                for part in self.data.as_ref().ok_or_else(|| lacks("data"))? {
                    curves.extend(part.curves()?);
                }
                Ok(curves)
            }
            _ => bail!("a trim of the type `{kind}` is not known"),
        }
    }
}

impl Surface {
    fn spline(&self, knots: [Knots; 2]) -> Result<Spline> {
        let net = Dense {
            rows: self.size_u.0,
            columns: self.size_v.0,
            entries: self.control_points.exact(3)?,
        };
        Spline::new(knots, net)
    }

    fn sheet(&self) -> std::result::Result<Sheet, Fault> {
        let knots = |Count(degree), Count(size), values| Knots::new(degree, size, exact(values)?);
        let down = knots(self.degree_u, self.size_u, &self.knotvector_u);
        let down = down.map_err(under("knotvector_u"))?;
        let along = knots(self.degree_v, self.size_v, &self.knotvector_v);
        let along = along.map_err(under("knotvector_v"))?;
        let spline = self
            .spline([down, along])
            .map_err(under("control_points"))?;
        let trims = self.trims.iter().flat_map(|trims| &trims.data);
        let outlines: Result<Vec<_>> = trims.map(TrimCurve::outline).collect();
        Ok(Sheet::whole(spline).with_exact_trim(outlines.map_err(under("trims"))?))
    }
}

/// The line of a key of surface k: that of the nearest such key to the surface's `size_u`, since
/// trims have keys of the same names.
fn line_of_key(text: &str, key: &str, k: usize, surfaces: usize) -> usize {
    let offsets = |key: &str| -> Vec<usize> {
        let quoted = format!("\"{key}\"");
        text.match_indices(&quoted).map(|(at, _)| at).collect()
    };
    let candidates = offsets(key);
    let anchor = offsets("size_u").get(k).copied().unwrap_or(0);
    let offset = match candidates.len() == surfaces {
        true => Some(candidates[k]),
        false => candidates.into_iter().min_by_key(|at| at.abs_diff(anchor)),
    };
    line_of(text, offset.unwrap_or(anchor))
}

/// Reads the JSON that starts at the byte `start`; a title may stand before it.
pub fn read(text: &str, start: usize, cx: &Context) -> Result<Model> {
    let file: File = serde_json::from_str(&text[start..]).map_err(|error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        at_line(line_of(text, start) - 1 + error.line(), cause)
    })?;
    let surfaces = &file.shape.data;
    let mut model = Model::default();
    for (k, surface) in surfaces.iter().enumerate() {
        cx.check()?;
        let sheet = surface.sheet().map_err(|Fault { key, error }| {
            let line = line_of_key(text, key, k, surfaces.len());
            at_line(line, format!("{key}: {error}"))
        })?;
        let name = surface.name.clone();
        let name = name.unwrap_or_else(|| format!("surface {}", k + 1));
        model.faces.push(Face::unmoved(name, sheet));
    }
    Ok(model)
}
