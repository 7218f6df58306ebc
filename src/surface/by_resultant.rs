//! Algorithm 5.5, from the four forms alone.

use itertools::Itertools;

use super::{Options, Parametrization};
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::poly::Poly;
use crate::residual::{self, HilbertBurch, Quality};

impl Parametrization {
    /// The affine equation to the power of the degree of the map (Proposition 5.2).
    pub(super) fn residual_resultant(&self, options: &Options, cx: &Context) -> Result<Poly> {
        ensure!(
            !self.is_curve(),
            "residual resultants apply to surfaces; leave out Strategy for a curve"
        );
        let spell = |ideal: &Ideal| {
            format!(
                "ideal({})",
                ideal.elements().iter().map(Poly::abridged).join(", ")
            )
        };
        let forms = Matrix::row(self.forms[0].ring(), self.forms.clone());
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
                "the hypothesis that P is locally a complete intersection fails at {bad}; call implicitize without Strategy"
            )));
        }
        options.tell(|| "P is locally a complete intersection".into());
        let found = HilbertBurch::containing(&points, &points, &self.forms, cx)?;
        options.tell(|| {
            format!(
                "G = {}, with a {} Hilbert-Burch matrix phi",
                spell(&found.ideal),
                found.phi.shape()
            )
        });
        let psi = residual::implicit_psi(&found.ideal, &forms, cx)?;
        let complex = found.complex(&psi, cx)?;
        options.tell(|| {
            format!(
                "P = gens G * h gives Psi, {}; EN(phi|Psi) has ranks {}",
                psi.shape(),
                complex.modules().map(<[_]>::len).join(", ")
            )
        });
        let nu = residual::best_degree(&complex, Quality::Faithful)?;
        let resultant = residual::residual_resultant(&complex, Some(&nu), None, cx)?;
        options.tell(|| {
            format!(
                "nu = {nu}: the gcd of the maximal minors of Theta has degree {}",
                resultant.total_degree()
            )
        });
        resultant.move_to(&self.chart_ring())
    }
}
