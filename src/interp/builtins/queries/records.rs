//! The answers of the queries, as records.

use super::arguments::{Coordinates, Prepared, ROUNDED_DIGITS};
use crate::error::{Error, Result};
use crate::interp::declaration::Call;
use crate::interp::kinds::decimal::Decimal;
use crate::interp::{Outcome, Value};
use crate::poly::Real;
use crate::query::{Crossing, FaceCrossing, FacePreimage, Location, Parameters, Preimage, Section};

/// A field of a record.
pub type Field = (&'static str, Value);

/// How the numbers of an exact computation are given.
#[derive(Clone, Copy)]
pub enum Style {
    Exact,
    /// Its input was rounded, so they are too.
    Decimals,
}

/// The result of a computation, and how its numbers are to be given.
pub struct Styled<T> {
    pub value: T,
    pub style: Style,
}

/// Runs an exact computation, on rounded input if the degrees of the given one are too high.
pub fn exact_or_rounded<T, const N: usize>(
    call: &Call,
    input: [&Coordinates; N],
    compute: impl Fn([&[Real]; N]) -> Result<T>,
) -> Outcome<Styled<T>> {
    let mut style = Style::Exact;
    if input.iter().any(|given| given.has_decimals) {
        style = Style::Decimals;
    }
    let value = match compute(input.map(|given| &given.values[..])) {
        Err(Error::Hypothesis(_)) => {
            call.machine.warn(&format!(
                "these algebraic numbers have too high a degree for an exact answer, so they are \
                 rounded to {ROUNDED_DIGITS} digits"
            ));
            style = Style::Decimals;
            let rounded = input.map(Coordinates::rounded);
            compute(rounded.each_ref().map(Vec::as_slice))?
        }
        outcome => outcome?,
    };
    Ok(Styled { value, style })
}

impl Style {
    fn number(self, x: Real) -> Outcome {
        match self {
            Self::Exact => Ok(x.into()),
            Self::Decimals => Ok(Decimal::new(x.to_float())?.into()),
        }
    }

    /// A point or parameters.
    pub fn list(self, numbers: Vec<Real>) -> Outcome {
        if let Self::Exact = self {
            return Value::list(numbers);
        }
        let floats: Vec<f64> = numbers.iter().map(Real::to_float).collect();
        let largest = floats.iter().map(|x| x.abs()).fold(0.0, f64::max);
        decimals(&floats, largest)
    }

    /// The answer of `parametersOf` for a whole surface.
    pub fn preimages(self, preimages: Vec<Preimage>) -> Outcome {
        Value::try_list(
            preimages
                .into_iter()
                .map(|preimage| self.preimage(preimage)),
        )
    }

    fn preimage(self, Preimage { parameters, inside }: Preimage) -> Outcome {
        let mut fields = vec![match parameters {
            Parameters::Point(values) => ("parameters", self.list(values)?),
            Parameters::Curve(curve) => ("curve", curve.into()),
        }];
        fields.extend(inside.map(|inside| ("inside", inside.into())));
        Value::record(fields)
    }

    /// The answer of `intersectLine` for a whole surface.
    pub fn section(self, section: Section) -> Outcome {
        let Section::Points(crossings) = section else {
            return Ok(Value::Infinity { negative: false });
        };
        Value::try_list(
            crossings
                .into_iter()
                .map(|crossing| self.crossing(crossing)),
        )
    }

    fn crossing(self, crossing: Crossing) -> Outcome {
        let mut preimages = crossing.preimages.iter();
        let inside = preimages.any(|preimage| preimage.inside == Some(true));
        Value::record([
            ("t", self.number(crossing.position)?),
            ("point", self.list(crossing.point)?),
            ("inside", inside.into()),
            ("preimages", self.preimages(crossing.preimages)?),
        ])
    }
}

fn decimals(numbers: &[f64], scale: f64) -> Outcome {
    Value::try_list(
        numbers
            .iter()
            .map(|&x| Ok(Decimal::at_scale(x, scale)?.into())),
    )
}

impl Prepared {
    fn face_fields(&self, index: usize) -> [Field; 2] {
        [("face", self.faces[index].clone()), ("index", index.into())]
    }

    /// The file's parameters, at those of the spline of a face.
    fn parameters(&self, index: usize, in_spline: [f64; 2]) -> Outcome {
        let face = self.scene.face(index);
        let domain = face.domain();
        let low = face.file_parameters(domain.low);
        let high = face.file_parameters(domain.high);
        let in_file = face.file_parameters(in_spline);
        Value::try_list((0..2).map(|axis| {
            let scale = low[axis].abs().max(high[axis].abs());
            Ok(Decimal::at_scale(in_file[axis], scale)?.into())
        }))
    }

    /// The record of a point that was found in floating point, with some fields before the others.
    pub fn location(&self, first: &[Field], location: &Location) -> Outcome {
        let scale = self.scene.reach_of(location.face);
        let mut fields = first.to_vec();
        fields.push(("point", decimals(location.point.as_slice(), scale)?));
        fields.extend(self.face_fields(location.face));
        fields.push((
            "parameters",
            self.parameters(location.face, location.parameters)?,
        ));
        Value::record(fields)
    }

    /// The parameters stay exact, unless those of the file are angles or are rescaled.
    pub fn preimage(&self, FacePreimage { face, parameters }: FacePreimage) -> Outcome {
        let charts = &self.scene.face(face).sheet().charts;
        let parameters = if charts.iter().all(|chart| chart.is_identity()) {
            Value::list(parameters)?
        } else {
            self.parameters(face, parameters.each_ref().map(Real::to_float))?
        };
        let mut fields = vec![("parameters", parameters), ("inside", true.into())];
        fields.extend(self.face_fields(face));
        Value::record(fields)
    }

    /// A point of `intersectLine` on a face.
    pub fn crossing(&self, crossing: FaceCrossing, style: Style) -> Outcome {
        let mut fields = vec![
            ("t", style.number(crossing.position)?),
            ("point", style.list(crossing.point)?),
            ("inside", true.into()),
        ];
        fields.extend(self.face_fields(crossing.preimages[0].face));
        let preimages = crossing.preimages.into_iter();
        let preimages = preimages.map(|preimage| self.preimage(preimage));
        fields.push(("preimages", Value::try_list(preimages)?));
        Value::record(fields)
    }
}
