//! Hilbert series, as a fraction of two Laurent polynomials.

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::algebra::HilbertSeries;
use crate::arith::BigInt;
use crate::groebner::Laurent;
use crate::poly::{Degree, Name};

/// T, or T_0, T_1, ... for several gradings.
/// With the factors of the denominator in decreasing degree.
pub fn series_variables(rank: usize) -> Vec<Name> {
    match rank {
        1 => vec![Name::plain("T")],
        _ => (0..rank as i64).map(|k| Name::indexed("T", &[k])).collect(),
    }
}

/// How powers and products are written.
#[derive(Clone, Copy)]
pub enum Script {
    Plain,
    Tex,
}

/// The two halves of a series.
pub struct Halves {
    pub numerator: String,
    /// None for a polynomial.
    pub denominator: Option<String>,
}

fn total(degree: &Degree) -> i64 {
    degree.0.iter().sum()
}

impl Script {
    pub fn series(self, series: &HilbertSeries) -> Halves {
        let largest_first = series
            .denominators
            .iter()
            .sorted_by_key(|&degree| (-total(degree), degree));
        let mut factors = Vec::new();
        for (count, degree) in largest_first.dedup_with_count() {
            let binomial = Laurent::one(degree.0.len()).times_binomial(degree);
            factors.push(self.power(&format!("({})", self.laurent(&binomial)), count as i64));
        }
        Halves {
            numerator: self.laurent(&series.numerator),
            denominator: (!factors.is_empty()).then(|| self.product(&factors)),
        }
    }

    /// By increasing total degree.
    fn laurent(self, terms: &Laurent) -> String {
        let in_order = terms
            .0
            .iter()
            .sorted_by_key(|&(degree, _)| (total(degree), -degree));
        let sum: String = in_order
            .map(|(degree, coefficient)| self.term(degree, coefficient))
            .collect();
        match sum.trim_start_matches('+') {
            "" => "0".into(),
            sum => sum.into(),
        }
    }

    /// With its sign.
    fn term(self, degree: &Degree, coefficient: &BigInt) -> String {
        let mut factors = Vec::new();
        if !coefficient.magnitude().is_one() || degree.is_zero() {
            factors.push(coefficient.magnitude().to_string());
        }
        for (name, &exponent) in series_variables(degree.0.len()).iter().zip(&degree.0) {
            if exponent != 0 {
                factors.push(self.power(&name.to_string(), exponent));
            }
        }
        let sign = if coefficient.is_negative() { '-' } else { '+' };
        format!("{sign}{}", self.product(&factors))
    }

    fn power(self, base: &str, exponent: i64) -> String {
        match (self, exponent) {
            (_, 1) => base.into(),
            (Self::Tex, _) => format!("{base}^{{{exponent}}}"),
            (Self::Plain, _) if exponent < 0 => format!("{base}^({exponent})"),
            (Self::Plain, _) => format!("{base}^{exponent}"),
        }
    }

    fn product(self, factors: &[String]) -> String {
        match self {
            Self::Plain => factors.join("*"),
            Self::Tex => factors.join("\\,"),
        }
    }
}
