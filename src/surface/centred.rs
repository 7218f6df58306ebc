//! Polynomial curves with few terms, moved so that they pass through the origin at t = 0.
//!
//! A constant term fills the equation: (t^n, t^(n+1)) has two terms, and (t^n + 1, t^(n+1)) has
//! n + 3. Sparse interpolation pays for each of them with a line, and for their long coefficients
//! with more primes. Moving the finished equation back costs far less.

use super::choice::SMALL_SIZE;
use super::options::Options;
use super::parametrization::Parametrization;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

impl Parametrization {
    /// The normalized equation, from that of the moved curve. None if moving gains nothing.
    pub(super) fn by_centring(&self, options: &Options, cx: &Context) -> Result<Option<Poly>> {
        let [x, y, denominator] = &self.given[..] else {
            return Ok(None);
        };
        let is_polynomial = self.is_affine() && denominator.is_constant();
        if !is_polynomial || self.bidegree[0] < SMALL_SIZE || !self.has_few_terms() {
            return Ok(None);
        }
        let constants = [x, y].map(constant_term);
        if constants.iter().all(Poly::is_zero) {
            return Ok(None);
        }
        let moved = [x - &constants[0], y - &constants[1], denominator.clone()];
        let centred = Self::from_polynomials(self.source.clone(), &moved, cx)?;
        options.tell(|| "moving the curve to the origin, where it has fewer terms".into());
        let equation = centred.implicitize(options, cx)?;

        let ring = self.target_ring();
        let move_back = |(k, constant): (usize, &Poly)| {
            let offset = constant.lead_coefficient() / denominator.lead_coefficient();
            Ok(&Poly::variable(&ring, k) - &Poly::constant(&ring, &offset)?)
        };
        let images = constants.iter().enumerate().map(move_back);
        let images = images.collect::<Result<Vec<_>>>()?;
        Ok(Some(equation.substitute(&ring, &images, cx)?.normalized()))
    }
}

fn constant_term(f: &Poly) -> Poly {
    let layout = f.ring().layout();
    f.select_terms(|key| layout.exponents(key).all(|exponent| exponent == 0))
}
