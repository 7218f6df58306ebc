//! Algorithm 5.5 of Duarte and Seceleanu, from the four forms alone.
//!
//! The base points of P lie in a Hilbert-Burch ideal G. The residual resultant of X P_3 - P_0,
//! Y P_3 - P_1 and Z P_3 - P_2 with respect to G vanishes where these have a common zero beside the
//! base points, which is on the surface.

use itertools::Itertools;

use super::options::Options;
use super::parametrization::Parametrization;
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::poly::Poly;
use crate::residual::{self, HilbertBurch, Method, Quality};

fn spell(ideal: &Ideal) -> String {
    let mut generators = ideal.elements().iter().map(Poly::abridged);
    format!("ideal({})", generators.join(", "))
}

/// The saturated ideal of the base points, which must be local complete intersections.
fn good_base_points(forms: &Matrix, options: &Options, cx: &Context) -> Result<Ideal> {
    let points = residual::saturated_points(&Ideal::new(forms.clone()), cx)?;
    let length = residual::sheaf_length(&points, cx)?.unwrap_or(0);
    options.tell(|| format!("P^sat = {}, of length {length}", spell(&points)));
    if !residual::is_lci(&points, cx)? {
        let bad = residual::base_points(&points, cx)?
            .iter()
            .filter(|point| !point.is_complete_intersection)
            .map(|point| spell(&point.prime))
            .join(" and ");
        return Err(Error::Hypothesis(format!(
            "the hypothesis that P is locally a complete intersection fails at {bad}; \
             call implicitize without Strategy"
        )));
    }
    options.tell(|| "P is locally a complete intersection".into());
    Ok(points)
}

impl Parametrization {
    /// The affine equation to the power of the degree of the map (Proposition 5.2).
    pub(super) fn residual_resultant(&self, options: &Options, cx: &Context) -> Result<Poly> {
        ensure!(
            !self.is_curve(),
            "residual resultants apply to surfaces; leave out Strategy for a curve"
        );
        let forms = Matrix::row(self.forms[0].ring(), self.forms.clone());
        let points = good_base_points(&forms, options, cx)?;

        let found = HilbertBurch::containing(&points, &points, &self.forms, cx)?;
        options.tell(|| {
            let shape = found.phi.shape();
            let ideal = spell(&found.ideal);
            format!("G = {ideal}, with a {shape} Hilbert-Burch matrix phi")
        });

        let psi = residual::implicit_psi(&found.ideal, &forms, cx)?;
        let complex = found.complex(&psi, cx)?;
        options.tell(|| {
            let shape = psi.shape();
            let ranks = complex.modules().map(<[_]>::len).join(", ");
            format!("P = gens G * h gives Psi, {shape}; EN(phi|Psi) has ranks {ranks}")
        });

        let nu = residual::best_degree(&complex, Quality::Faithful)?;
        let method = Some(Method::Minors);
        let resultant = residual::residual_resultant(&complex, Some(&nu), method, cx)?;
        options.tell(|| {
            let degree = resultant.total_degree();
            format!("nu = {nu}: the gcd of the maximal minors of Theta has degree {degree}")
        });
        resultant.move_to(&self.chart_ring())
    }
}
