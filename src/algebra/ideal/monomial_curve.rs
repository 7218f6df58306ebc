//! Monomial curves.

use itertools::Itertools;

use super::Ideal;
use crate::algebra::RingMap;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Name, Poly, Ring, RingSpec};

impl Ideal {
    /// The closure of the curve t -> (1 : t^a_1 : ... : t^a_n), in the first variables of a ring.
    pub fn of_monomial_curve(ring: &Ring, exponents: &[u32], cx: &Context) -> Result<Self> {
        ensure!(
            !exponents.is_empty() && !exponents.contains(&0),
            "a monomial curve needs positive exponents"
        );
        let count = exponents.len() + 1;
        ensure!(
            count <= ring.top_variables(),
            "this curve needs a ring with at least {count} variables"
        );
        ring.require_field("the ideal of a curve")?;
        let degree = exponents.iter().copied().max().unwrap_or(0);
        let line = Ring::standard(ring.ground(), &["s", "t"]);
        let mut forms = Vec::new();
        for &exponent in [0].iter().chain(exponents) {
            forms.push(Poly::monomial(&line, &[exponent, degree - exponent])?);
        }
        let space = Ring::new(ring.ground(), RingSpec::standard(Name::hidden(count)))?;
        let curve = RingMap::new(&line, &space, &forms)?.kernel(cx)?;
        let coordinates = (0..count).map(|i| Poly::variable(ring, i)).collect_vec();
        let embed = |f: &Poly| f.substitute(ring, &coordinates, cx);
        Ok(Self::of(
            ring,
            curve.elements().iter().map(embed).try_collect()?,
        ))
    }
}
