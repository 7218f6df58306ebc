//! The free-form surfaces of Wavefront OBJ files, with their trimming loops and holes.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::reading::{Model, as_count, at_line, model_number};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::linalg::Dense;
use crate::model::build::Bounded;
use crate::model::numbers::whole;
use crate::model::{ExactOutline, Face, Knots, Role, Sheet, Spline, SplineCurve};
use crate::surface::ControlPoint;

/// The kind of the curves and surfaces that follow.
#[derive(Clone, Default)]
struct Basis {
    name: String,
    is_rational: bool,
    degrees: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Surface,
    TrimmingCurve,
    CurveInSpace,
}

/// An element between its first statement and `end`.
struct Body {
    element: Element,
    line: usize,
    /// The range of each parameter of a surface.
    ranges: Vec<Rational>,
    points: Vec<ControlPoint>,
    parameters: [Vec<Rational>; 2],
    loops: Vec<(Role, Vec<SplineCurve>)>,
    /// Whether a loop uses a curve that could not be read.
    lacks_a_curve: bool,
}

#[derive(Default)]
struct Reader {
    model: Model,
    vertices: Vec<ControlPoint>,
    parameter_vertices: Vec<ControlPoint>,
    /// None for one of a kind that is not read.
    trimming_curves: Vec<Option<SplineCurve>>,
    basis: Basis,
    name: Option<String>,
    body: Option<Body>,
    /// The first line of each statement that adds an area which is not read.
    passed_over: BTreeMap<&'static str, usize>,
}

fn numbers(words: &[&str]) -> Result<Vec<Rational>> {
    words.iter().map(|word| model_number(word)).collect()
}

/// The item that a reference names: from 1, or backwards from the last if it is negative.
fn referred<'a, T>(items: &'a [T], reference: &str) -> Result<&'a T> {
    let index = reference.split('/').next().unwrap_or_default();
    let position = match model_number(index)?.to_i64() {
        Some(index) if index < 0 => items.len().checked_sub(index.unsigned_abs() as usize),
        Some(index) => (index as usize).checked_sub(1),
        None => None,
    };
    let item = position.and_then(|position| items.get(position));
    item.ok_or_else(|| {
        Error::Invalid(format!(
            "the index {index} is not between 1 and {}",
            items.len()
        ))
    })
}

/// A vertex of so many coordinates. One further number is its weight; three are a colour.
fn vertex(words: &[&str], dimension: usize) -> Result<ControlPoint> {
    let mut values = numbers(words)?;
    let weight = (values.len() == dimension + 1)
        .then(|| values.pop())
        .flatten();
    ensure!(
        values.len() >= 2 * dimension - 3,
        "a vertex has too few coordinates"
    );
    values.truncate(dimension);
    values.resize(3, whole(0));
    Ok(ControlPoint {
        position: std::array::from_fn(|k| values[k].clone()),
        weight: weight.unwrap_or(whole(1)),
    })
}

impl Basis {
    fn is_supported(&self) -> bool {
        ["bspline", "bezier"].contains(&self.name.as_str())
    }

    /// For `bezier` the parameters are the ends of the pieces, and for `bspline` the knots.
    fn knots(&self, axis: usize, parameters: &[Rational]) -> Result<Knots> {
        let Some(&degree) = self.degrees.get(axis) else {
            bail!("no `deg` gives the degree");
        };
        crate::limits::SURFACE_SIZE.admit(2 * degree)?;
        let (Some(first), Some(last)) = (parameters.first(), parameters.last()) else {
            bail!("`parm {}` is missing", ["u", "v"][axis]);
        };
        let values = if self.name == "bezier" {
            let inner = parameters.iter().flat_map(|value| vec![value; degree]);
            [first]
                .into_iter()
                .chain(inner)
                .chain([last])
                .cloned()
                .collect()
        } else {
            parameters.to_vec()
        };
        Knots::new(degree, values.len().saturating_sub(degree + 1), values)
    }
}

impl Body {
    /// The index of u varies fastest. Each `trim` starts a region, with the holes after it.
    fn sheet(self, basis: &Basis) -> Result<Sheet> {
        let [down, along] = [0, 1].map(|axis| {
            let range = [2 * axis, 2 * axis + 1].map(|k| self.ranges[k].clone());
            basis.knots(axis, &self.parameters[axis])?.restricted(range)
        });
        let knots = [down?, along?];
        let [rows, columns] = knots.each_ref().map(Knots::points);
        let found = self.points.len();
        ensure!(
            found == rows * columns,
            "expected {rows} x {columns} control points, but there are {found}"
        );
        let net = Dense::from_fn(rows, columns, |i, j| self.points[j * rows + i].clone());
        let mut outlines: Vec<ExactOutline> = Vec::new();
        for (role, curves) in self.loops {
            match outlines.last_mut() {
                Some(region) if role == Role::Cut => region.loops.push(curves),
                _ => outlines.push(ExactOutline {
                    role,
                    loops: vec![curves],
                }),
            }
        }
        Ok(Sheet::whole(Spline::new(knots, net)?).with_exact_trim(outlines))
    }
}

impl Reader {
    fn statement(&mut self, line: usize, keyword: &str, words: &[&str]) -> Result<()> {
        match keyword {
            "v" => self.vertices.push(vertex(words, 3)?),
            "vp" => self.parameter_vertices.push(vertex(words, 2)?),
            "g" | "o" => self.name = Some(words.join(" ")).filter(|name| !name.is_empty()),
            "cstype" => {
                self.basis.is_rational = words.first() == Some(&"rat");
                self.basis.name = words.last().copied().unwrap_or_default().to_owned();
            }
            "deg" => {
                let degrees: Option<Vec<usize>> = numbers(words)?.iter().map(as_count).collect();
                self.basis.degrees = degrees.unwrap_or_default();
            }
            "surf" => self.open(Element::Surface, line, words)?,
            "curv2" => self.open(Element::TrimmingCurve, line, words)?,
            "curv" => self.open(Element::CurveInSpace, line, &[])?,
            "parm" => match words.split_first() {
                Some((&"u", values)) => self.body()?.parameters[0] = numbers(values)?,
                Some((&"v", values)) => self.body()?.parameters[1] = numbers(values)?,
                _ => bail!("expected `parm u` or `parm v`"),
            },
            "trim" => self.add_loop(Role::Keep, words)?,
            "hole" => self.add_loop(Role::Cut, words)?,
            "end" => self.close()?,
            "f" | "fo" => self.pass_over("polygons", line),
            "call" => self.pass_over("other files", line),
            "bsp" | "bzp" | "cdp" => self.pass_over("patches of OBJ 2", line),
            _ => {}
        }
        Ok(())
    }

    fn pass_over(&mut self, what: &'static str, line: usize) {
        self.passed_over.entry(what).or_insert(line);
    }

    fn body(&mut self) -> Result<&mut Body> {
        let outside = || Error::Invalid("this belongs between `surf` or `curv2` and `end`".into());
        self.body.as_mut().ok_or_else(outside)
    }

    fn open(&mut self, element: Element, line: usize, words: &[&str]) -> Result<()> {
        ensure!(self.body.is_none(), "the element before this has no `end`");
        ensure!(!self.basis.name.is_empty(), "no `cstype` comes before this");
        let (range_length, vertices) = match element {
            Element::Surface => (4, &self.vertices),
            _ => (0, &self.parameter_vertices),
        };
        let Some((ranges, references)) = words.split_at_checked(range_length) else {
            bail!("expected the ranges of both parameters");
        };
        let mut points = Vec::new();
        for reference in references {
            let point = referred(vertices, reference)?.clone();
            points.push(match self.basis.is_rational {
                true => point,
                false => ControlPoint::unweighted(point.position),
            });
        }
        self.body = Some(Body {
            element,
            line,
            ranges: numbers(ranges)?,
            points,
            parameters: Default::default(),
            loops: Vec::new(),
            lacks_a_curve: false,
        });
        Ok(())
    }

    /// Each curve of a loop is its first parameter, its last, and its number.
    fn add_loop(&mut self, role: Role, words: &[&str]) -> Result<()> {
        let (triples, rest) = words.as_chunks::<3>();
        ensure!(
            rest.is_empty() && !triples.is_empty(),
            "expected three numbers for each curve"
        );
        let mut curves = Vec::new();
        for [from, to, reference] in triples {
            let Some(curve) = referred(&self.trimming_curves, reference)?.clone() else {
                self.body()?.lacks_a_curve = true;
                continue;
            };
            let [from, to] = [model_number(from)?, model_number(to)?];
            let part = match from < to {
                true => Bounded::new(curve).restricted([from, to])?,
                false => Bounded::new(curve).restricted([to, from])?.reversed()?,
            };
            curves.push(part.spline);
        }
        self.body()?.loops.push((role, curves));
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let Some(body) = self.body.take() else {
            bail!("this `end` closes nothing");
        };
        let is_supported = self.basis.is_supported() && !body.lacks_a_curve;
        match body.element {
            Element::CurveInSpace => {}
            Element::TrimmingCurve if is_supported => {
                let knots = self.basis.knots(0, &body.parameters[0])?;
                self.trimming_curves
                    .push(Some(SplineCurve::new(knots, body.points)?));
            }
            Element::TrimmingCurve => self.trimming_curves.push(None),
            Element::Surface if is_supported => {
                let numbered = || format!("surface {}", self.model.faces.len() + 1);
                let name = self.name.clone().unwrap_or_else(numbered);
                self.model
                    .faces
                    .push(Face::unmoved(name, body.sheet(&self.basis)?));
            }
            Element::Surface => self.model.warnings.push(format!(
                "line {}: only the types bspline and bezier are supported, so the model lacks this",
                body.line
            )),
        }
        Ok(())
    }
}

/// The statements without comments, each with its first line. A backslash continues a line.
fn statements(text: &str) -> Vec<(usize, Vec<&str>)> {
    let mut statements: Vec<(usize, Vec<&str>)> = Vec::new();
    let mut is_continued = false;
    for (number, line) in (1..).zip(text.lines()) {
        let data = line.split('#').next().unwrap_or_default().trim_end();
        let words = data.trim_end_matches('\\').split_whitespace();
        match statements.last_mut() {
            Some((_, earlier)) if is_continued => earlier.extend(words),
            _ => statements.push((number, words.collect_vec())),
        }
        is_continued = data.ends_with('\\');
    }
    statements
}

/// Reads the surfaces, and warns of polygons.
pub fn read(text: &str, cx: &Context) -> Result<Model> {
    let mut reader = Reader::default();
    for (line, words) in statements(text) {
        cx.check()?;
        if let Some((keyword, words)) = words.split_first() {
            reader
                .statement(line, keyword, words)
                .map_err(|error| at_line(line, error))?;
        }
    }
    if let Some(body) = reader.body {
        return Err(at_line(
            body.line,
            "the OBJ file is truncated: this element has no `end`",
        ));
    }
    for (what, line) in reader.passed_over {
        let warning = format!("line {line}: {what} are not supported, so the model lacks them");
        reader.model.warnings.push(warning);
    }
    Ok(reader.model)
}
