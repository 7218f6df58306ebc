//! Virtual Hilbert-Burch resolutions (Proposition 3.2, Corollary 3.3 and Lemma 4.3).
//!
//! On the plane the saturated ideal of points has a resolution of length one. On P1 x P1 it may
//! not, but some ideal with the same saturation does. Candidates are tried from the smallest up,
//! and each is checked.

use itertools::{Itertools, iproduct};

use super::points::{irrelevant_primes, sheaf_length};
use crate::algebra::{Complex, Ideal, Matrix, Module, eagon_northcott};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Degree, Poly};

/// An ideal with n generators whose syzygies are the n - 1 columns of phi.
pub struct HilbertBurch {
    pub ideal: Ideal,
    pub phi: Matrix,
}

/// A basis of the ideal in one degree.
pub fn forms_of_degree(ideal: &Ideal, degree: &Degree, cx: &Context) -> Result<Vec<Poly>> {
    let above = Module::image(ideal.generators().clone()).truncation(degree, cx)?;
    let mut forms = above.generator_matrix()?.elements().to_vec();
    forms.retain(|form| form.degree().as_ref() == Some(degree));
    Ok(forms)
}

impl HilbertBurch {
    /// Lemma 4.3: an ideal that contains `required` and has the saturation `points`. It is `given`
    /// itself if that will do and none with fewer generators does.
    pub fn containing(
        given: &Ideal,
        points: &Ideal,
        required: &[Poly],
        cx: &Context,
    ) -> Result<Self> {
        let wanted = Wanted {
            points,
            length: sheaf_length(points, cx)?,
            forms: Matrix::row(points.ring(), required.to_vec()),
        };
        let mut simple = vec![given.clone()];
        simple.extend(subideals(points));
        simple.sort_by_key(|ideal| ideal.elements().len());
        let truncations = wanted.truncating_degrees().into_iter();
        let generated = || Ideal::new(wanted.forms.clone()).trimmed(cx);
        let candidates = (simple.into_iter().map(Ok))
            .chain(truncations.map(|degree| truncated(points, &degree, cx)))
            .chain(std::iter::once_with(generated));
        for candidate in candidates {
            if let Some(found) = wanted.resolve(candidate?, cx)? {
                return Ok(found);
            }
        }
        Err(Error::Hypothesis(
            "found no Hilbert-Burch ideal G with these points that contains the forms, as Lemma \
             4.3 needs; a larger bidegree has one, and implicitize needs none"
                .into(),
        ))
    }

    /// The complex EN(phi|Psi) of Section 4.2.
    pub fn complex(&self, psi: &Matrix, cx: &Context) -> Result<Complex> {
        let phi = self.phi.move_to(&psi.ring)?;
        eagon_northcott(&phi.beside(psi)?, cx)
    }
}

/// What a candidate must have: the saturation `points`, of this length, and the forms.
struct Wanted<'a> {
    points: &'a Ideal,
    length: Option<usize>,
    forms: Matrix,
}

impl Wanted<'_> {
    /// The resolution of the candidate, if it has all that is wanted.
    fn resolve(&self, ideal: Ideal, cx: &Context) -> Result<Option<HilbertBurch>> {
        // Every candidate lies in `points`, so an equal length means an equal saturation.
        if !ideal.contains(&self.forms, cx)? || sheaf_length(&ideal, cx)? != self.length {
            return Ok(None);
        }
        let phi = ideal.generators().syzygies(cx)?;
        Ok((phi.columns() + 1 == phi.rows()).then_some(HilbertBurch { ideal, phi }))
    }

    /// The nonzero degrees at which truncating keeps the forms, those on the axes first. On an axis
    /// the truncation is Hilbert-Burch at the latest when the degree is the length.
    fn truncating_degrees(&self) -> Vec<Degree> {
        let range = |factor: usize| {
            let of_forms = self.forms.source.iter().map(|degree| degree.0[factor]);
            0..=of_forms.fold(self.length.unwrap_or(0) as i64, i64::min)
        };
        let ranges = (0..self.points.ring().degree_rank()).map(range);
        let all = ranges.multi_cartesian_product().map(Degree);
        let mut degrees = all.filter(|degree| !degree.is_zero()).collect_vec();
        degrees.sort_by_key(|degree| {
            let components = degree.0.iter().copied();
            (components.clone().min(), components.sum::<i64>())
        });
        degrees
    }
}

/// The ideals of the generators below a bound, with the join of two of their degrees as the bound;
/// and last the ideal of all.
fn subideals(points: &Ideal) -> Vec<Ideal> {
    let generators = points.generators();
    let degrees = &generators.source;
    let below = |bound: Degree| {
        degrees
            .iter()
            .positions(|d| d.at_most(&bound))
            .collect_vec()
    };
    let mut choices = iproduct!(degrees, degrees)
        .map(|(a, b)| below(a.join(b)))
        .collect_vec();
    choices.push((0..degrees.len()).collect());
    let distinct = choices.iter().unique();
    distinct
        .map(|chosen| Ideal::new(generators.select_columns(chosen)))
        .collect()
}

/// The intersection with (s,t)^k (u,v)^l, for the degree (k,l).
fn truncated(points: &Ideal, degree: &Degree, cx: &Context) -> Result<Ideal> {
    let mut product = Ideal::unit(points.ring());
    for (prime, &exponent) in irrelevant_primes(points.ring())?.iter().zip(&degree.0) {
        product = product.times(&prime.power(exponent as usize, cx)?, cx)?;
    }
    Ok(points.intersection(&product, cx)?.normalized())
}
