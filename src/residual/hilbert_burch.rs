//! Virtual Hilbert-Burch resolutions (Proposition 3.2), by trying candidates and checking each.

use itertools::{Itertools, iproduct};

use super::points::{irrelevant_primes, sheaf_length};
use crate::algebra::{Ideal, Matrix, Module};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Degree, Poly};

/// An ideal with n generators whose syzygies are the n - 1 columns of phi.
pub struct HilbertBurch {
    pub ideal: Ideal,
    pub phi: Matrix,
}

/// A basis of the ideal in one bidegree.
pub fn forms_of_degree(ideal: &Ideal, bidegree: &Degree, cx: &Context) -> Result<Vec<Poly>> {
    let above = Module::image(ideal.generators().clone())
        .truncation(bidegree, cx)?
        .generator_matrix()?;
    Ok(above
        .elements()
        .iter()
        .filter(|f| f.degree().as_ref() == Some(bidegree))
        .cloned()
        .collect())
}

impl HilbertBurch {
    /// One that contains `required` and has the saturation `points`; `given` itself unless one with fewer generators will do.
    pub fn containing(
        given: &Ideal,
        points: &Ideal,
        required: &[Poly],
        cx: &Context,
    ) -> Result<Self> {
        let (ring, length) = (points.ring(), sheaf_length(points, cx)?);
        let forms = Matrix::row(ring, required.to_vec());
        // Every candidate lies in `points`, so an equal length means an equal saturation.
        let check = |ideal: Ideal| -> Result<Option<Self>> {
            if !ideal.contains(&forms, cx)? || sheaf_length(&ideal, cx)? != length {
                return Ok(None);
            }
            let phi = ideal.generators().syzygies(cx)?;
            Ok((phi.columns() + 1 == phi.rows()).then_some(Self { ideal, phi }))
        };
        let degrees = &points.generators().source;
        let below = |bound: Degree| {
            degrees
                .iter()
                .positions(|d| d.at_most(&bound))
                .collect_vec()
        };
        let choices = iproduct!(degrees, degrees)
            .map(|(a, b)| below(a.join(b)))
            .chain([(0..degrees.len()).collect()])
            .unique();
        let subideals =
            choices.map(|chosen| Ideal::new(points.generators().select_columns(&chosen)));
        let fewest_first = [given.clone()]
            .into_iter()
            .chain(subideals)
            .sorted_by_key(|ideal| ideal.elements().len());
        // The intersection with (s,t)^k is Hilbert-Burch at the latest when k is the length.
        let most = |k: usize| {
            forms
                .source
                .iter()
                .map(|d| d.0[k] as usize)
                .fold(length.unwrap_or(0), usize::min)
        };
        let exponents = iproduct!(0..=most(0), 0..=most(1))
            .skip(1)
            .sorted_by_key(|&(k, l)| (k.min(l), k + l));
        let truncations = exponents.map(|(k, l)| {
            let [first, second] = irrelevant_primes(ring)?;
            Ok(points
                .intersection(&first.power(k, cx)?.times(&second.power(l, cx)?, cx)?, cx)?
                .normalized())
        });
        let generated = std::iter::once_with(|| Ideal::new(forms.clone()).trimmed(cx));
        for candidate in fewest_first.map(Ok).chain(truncations).chain(generated) {
            if let Some(found) = check(candidate?)? {
                return Ok(found);
            }
        }
        Err(Error::Hypothesis(
            "found no Hilbert-Burch ideal G with these points that contains the forms, as Lemma 4.3 needs; \
             a larger bidegree has one, and implicitize needs none"
                .into(),
        ))
    }
}
