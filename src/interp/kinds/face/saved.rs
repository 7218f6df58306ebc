//! A face as nested lists of plain values, and back.
//!
//! ```text
//! face     name, kind, {knots, knots}, {point...}, placement, {chart, chart}, trim
//! knots    {degree, {value...}, {low, high}}
//! point    {x, y, z, weight}
//! chart    {{law, "start shift rate factor offset"}...}
//! trim     {{exact outline...}, {outline...}, "margin margin"}, with one of the lists empty
//! outline  {keeps, {"u v weight u v weight ..."...}}
//! exact    {keeps, {{{knots, {point...}}...}...}}
//! ```
//!
//! Floating-point numbers stand in strings, with the digits that give them back exactly.

use itertools::Itertools;

use super::numbers;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Error, ensure};
use crate::interp::{Outcome, Value};
use crate::linalg::Dense;
use crate::model::numbers::Exact;
use crate::model::{
    Chart, ExactOutline, Face, Handle, Knots, Law, Outline, Placement, Role, Segment, Sheet,
    Spline, SplineCurve, Stretch, Trim,
};
use crate::surface::ControlPoint;

pub const TAG: &str = "Face";

const LAWS: [(&str, Law); 3] = [
    ("linear", Law::Linear),
    ("angle", Law::Angle),
    ("logarithm", Law::Logarithm),
];

/// What has a saved form.
trait Saved: Sized {
    fn save(&self) -> Outcome;
    fn restore(value: &Value) -> Outcome<Self>;
}

fn malformed() -> Error {
    Error::Invalid("the file has a malformed face".into())
}

fn items<const N: usize>(value: &Value) -> Outcome<&[Value; N]> {
    Ok(value.items()?.try_into().map_err(|_| malformed())?)
}

fn save_all<T: Saved>(all: &[T]) -> Outcome {
    Value::try_list(all.iter().map(T::save))
}

fn restore_pair<T: Saved>(value: &Value) -> Outcome<[T; 2]> {
    let [first, second] = items(value)?;
    Ok([T::restore(first)?, T::restore(second)?])
}

fn save_floats(floats: impl IntoIterator<Item = f64>) -> Value {
    floats
        .into_iter()
        .map(|x| format!("{x:?}"))
        .join(" ")
        .into()
}

fn restore_floats(value: &Value) -> Outcome<Vec<f64>> {
    let float = |word: &str| word.parse().ok().filter(|x: &f64| x.is_finite());
    let floats: Option<Vec<f64>> = value.as_text()?.split(' ').map(float).collect();
    Ok(floats.ok_or_else(malformed)?)
}

impl<T: Saved> Saved for Vec<T> {
    fn save(&self) -> Outcome {
        save_all(self)
    }

    fn restore(value: &Value) -> Outcome<Self> {
        value.items()?.iter().map(T::restore).collect()
    }
}

impl Saved for Rational {
    fn save(&self) -> Outcome {
        Ok(Value::number(self.clone()))
    }

    fn restore(value: &Value) -> Outcome<Self> {
        Ok(value.rational().ok_or_else(malformed)?)
    }
}

impl Saved for Knots {
    fn save(&self) -> Outcome {
        Value::list([
            self.degree().into(),
            numbers(self.values())?,
            numbers(self.range())?,
        ])
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let [degree, values, range] = items(value)?;
        let degree = degree.to_count()?;
        let values: Vec<Rational> = Saved::restore(values)?;
        let points = values.len().saturating_sub(degree.saturating_add(1));
        Ok(Self::new(degree, points, values)?.restricted(restore_pair(range)?)?)
    }
}

impl Saved for ControlPoint {
    fn save(&self) -> Outcome {
        numbers(self.position.iter().chain([&self.weight]))
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let [x, y, z, weight] = items(value)?.each_ref().map(Rational::restore);
        Ok(Self {
            position: [x?, y?, z?],
            weight: weight?,
        })
    }
}

impl Saved for Placement {
    fn save(&self) -> Outcome {
        numbers([0, 1, 2, 3].map(|k| self.column(k)).iter().flatten())
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let entries: Vec<Rational> = Saved::restore(value)?;
        ensure!(entries.len() == 12, "{}", malformed());
        let [x, y, z, origin] = [0, 3, 6, 9].map(|k| Exact::from_column_slice(&entries[k..k + 3]));
        Ok(Self::new([&x, &y, &z], &origin))
    }
}

impl Saved for Stretch {
    fn save(&self) -> Outcome {
        let (name, _) = LAWS
            .iter()
            .find(|(_, law)| *law == self.law)
            .ok_or_else(malformed)?;
        let floats = save_floats([self.start, self.shift, self.rate, self.factor, self.offset]);
        Value::list([name.to_string().into(), floats])
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let [name, floats] = items(value)?;
        let name = name.as_text()?;
        let &(_, law) = LAWS
            .iter()
            .find(|(known, _)| known == name)
            .ok_or_else(malformed)?;
        let [start, shift, rate, factor, offset] = restore_floats(floats)?[..] else {
            return Err(malformed().into());
        };
        Ok(Self {
            start,
            shift,
            rate,
            law,
            factor,
            offset,
        })
    }
}

impl Saved for Chart {
    fn save(&self) -> Outcome {
        Value::try_list(
            [&self.first]
                .into_iter()
                .chain(&self.later)
                .map(Stretch::save),
        )
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let stretches: Vec<Stretch> = Saved::restore(value)?;
        let (&first, later) = stretches.split_first().ok_or_else(malformed)?;
        Ok(Self {
            first,
            later: later.to_vec(),
        })
    }
}

impl Saved for Role {
    fn save(&self) -> Outcome {
        Ok((*self == Self::Keep).into())
    }

    fn restore(value: &Value) -> Outcome<Self> {
        Ok(if value.to_bool()? {
            Self::Keep
        } else {
            Self::Cut
        })
    }
}

impl Saved for Segment {
    fn save(&self) -> Outcome {
        let floats = |handle: &Handle| [handle.point[0], handle.point[1], handle.weight];
        Ok(save_floats(self.handles.iter().flat_map(floats)))
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let floats = restore_floats(value)?;
        let (triples, rest) = floats.as_chunks::<3>();
        let has_weights = triples.iter().all(|&[_, _, weight]| weight > 0.0);
        ensure!(
            triples.len() > 1 && rest.is_empty() && has_weights,
            "{}",
            malformed()
        );
        let handle = |&[u, v, weight]: &[f64; 3]| Handle {
            point: [u, v],
            weight,
        };
        Ok(Self {
            handles: triples.iter().map(handle).collect(),
        })
    }
}

impl Saved for Outline {
    fn save(&self) -> Outcome {
        Value::list([self.role.save()?, save_all(self.segments())?])
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let [role, segments] = items(value)?;
        Ok(Self::new(Role::restore(role)?, Saved::restore(segments)?))
    }
}

impl Saved for SplineCurve {
    fn save(&self) -> Outcome {
        Value::list([self.knots.save()?, self.points.save()?])
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let [knots, points] = items(value)?;
        Ok(Self::new(Knots::restore(knots)?, Saved::restore(points)?)?)
    }
}

impl Saved for ExactOutline {
    fn save(&self) -> Outcome {
        Value::list([self.role.save()?, self.loops.save()?])
    }

    fn restore(value: &Value) -> Outcome<Self> {
        let [role, loops] = items(value)?;
        Ok(Self {
            role: Role::restore(role)?,
            loops: Saved::restore(loops)?,
        })
    }
}

/// The values that determine a face.
pub fn parts(face: &Face) -> Outcome<Vec<Value>> {
    let sheet = face.sheet();
    let rounded = match sheet.exact_trim.is_empty() {
        true => &sheet.trim.outlines[..],
        false => &[],
    };
    let trim = [
        sheet.exact_trim.save()?,
        save_all(rounded)?,
        save_floats(sheet.trim.margin),
    ];
    Ok(vec![
        face.name().to_owned().into(),
        sheet.kind.clone().into(),
        save_all(&sheet.spline.knots)?,
        sheet.spline.net.entries.save()?,
        face.placement().save()?,
        save_all(&sheet.charts)?,
        Value::list(trim)?,
    ])
}

/// The face with these parts, which may be damaged.
pub fn restore(parts: &[Value], _: &Context) -> Outcome {
    let [name, kind, knots, points, placement, charts, trim] = parts else {
        return Err(malformed().into());
    };
    let knots: [Knots; 2] = restore_pair(knots)?;
    let net = Dense {
        rows: knots[0].points(),
        columns: knots[1].points(),
        entries: Saved::restore(points)?,
    };
    let [exact, rounded, margin] = items(trim)?;
    let mut sheet = Sheet {
        kind: kind.as_text()?.clone(),
        frame: Placement::restore(placement)?,
        charts: restore_pair(charts)?,
        trim: Trim {
            outlines: Saved::restore(rounded)?,
            margin: restore_floats(margin)?
                .try_into()
                .map_err(|_| malformed())?,
        },
        ..Sheet::whole(Spline::new(knots, net)?)
    };
    if !exact.items()?.is_empty() {
        sheet = sheet.with_exact_trim(Saved::restore(exact)?);
    }
    Ok(Face::unmoved(name.as_text()?.clone(), sheet).into())
}
