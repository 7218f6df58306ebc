//! Splitting a variety on the factors of a polynomial that vanishes on it.
//!
//! Every component lies on some factor, and is assigned to the first. So each branch may assume
//! that the earlier factors do not vanish, which keeps the tree small (Gräbe 1995).

use super::monomial::{monomial_content, support};
use crate::algebra::Ideal;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

/// A part of the variety that is still to be decomposed.
pub struct Branch {
    pub ideal: Ideal,
    /// Components on which one of these vanishes are found in another branch.
    pub nonzero: Vec<Poly>,
}

/// Polynomials of which one vanishes on each component that is still sought.
pub struct Reducible {
    /// The generator that they are the factors of, if there is one.
    pub product: Option<Poly>,
    /// Normalized, and without repeats.
    pub factors: Vec<Poly>,
}

impl Reducible {
    /// The simplest generator that is a proper multiple of a variable: its variables, and the rest.
    pub fn by_variables(generators: &[Poly], cx: &Context) -> Result<Option<Self>> {
        let is_multiple =
            |f: &&Poly| f.total_degree() > 1 && !support(&monomial_content(f)).is_empty();
        let multiples = generators.iter().filter(is_multiple);
        let Some(f) = multiples.min_by_key(|f| (f.len(), f.support().len())) else {
            return Ok(None);
        };
        let content = monomial_content(f);
        let mut factors = Ideal::of_variables(f.ring(), &support(&content))
            .elements()
            .to_vec();
        if f.len() > 1 {
            let rest = f.divided_by(&Poly::monomial(f.ring(), &content)?, cx)?;
            factors.push(rest.normalized());
        }
        let product = Some(f.clone());
        Ok(Some(Self { product, factors }))
    }
}

impl Branch {
    /// One branch for each factor that may vanish, unless it is plainly empty.
    pub fn parts(&self, reducible: Reducible, cx: &Context) -> Result<Vec<Self>> {
        let mut nonzero = self.nonzero.clone();
        let mut parts = Vec::new();
        for factor in reducible.factors {
            if nonzero.contains(&factor) {
                continue;
            }
            let mut generators = vec![factor.clone()];
            for f in self.ideal.elements() {
                if Some(f) != reducible.product.as_ref() {
                    generators.push(simplified(f, &factor, &nonzero, cx)?);
                }
            }
            generators.retain(|f| !f.is_zero());
            if !generators.iter().any(Poly::is_unit) {
                parts.push(Self {
                    ideal: Ideal::of(self.ideal.ring(), generators),
                    nonzero: nonzero.clone(),
                });
            }
            nonzero.push(factor);
        }
        Ok(parts)
    }
}

/// A generator without its terms in `zero`, if that is a variable, and without the variables among
/// `nonzero` as factors.
fn simplified(f: &Poly, zero: &Poly, nonzero: &[Poly], cx: &Context) -> Result<Poly> {
    let f = match zero.len() {
        1 => f.remainder(zero, cx)?,
        _ => f.clone(),
    };
    let mut content = monomial_content(&f);
    for variable in support(&content) {
        if !nonzero.contains(&Poly::variable(f.ring(), variable)) {
            content[variable] = 0;
        }
    }
    if support(&content).is_empty() {
        return Ok(f);
    }
    f.divided_by(&Poly::monomial(f.ring(), &content)?, cx)
}
