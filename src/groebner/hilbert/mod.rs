//! The numerator of the Hilbert series of a monomial ideal, by splitting on a power of a variable.
//!
//! For a monomial p, the exact sequence 0 → R/(I : p) → R/I → R/(I + p) → 0 gives
//! N(I) = T^deg(p) N(I : p) + N(I + p). The numerator of a sum of ideals in disjoint variables is
//! the product of theirs, and that of one monomial m is 1 - T^deg(m). The choice of p follows
//! Bigatti (1997). Ideals with structure split into the same parts again and again, so numerators
//! are remembered.

mod ideal;
mod laurent;

use num_traits::One;
use rustc_hash::FxHashMap;

pub use laurent::Laurent;

use self::ideal::{MonomialIdeal, Power};
use self::laurent::{Shift, TermList};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::poly::Degree;
use crate::stack::with_stack;

/// An ideal with fewer generators is quicker to split again than to look up.
const FEWEST_GENERATORS_REMEMBERED: usize = 5;

/// The memory is cleared when it holds this many generators and terms, which take about 70 MB.
const MOST_REMEMBERED: usize = 1 << 20;

/// For the quotient by the monomials, over the product of 1 - T^degree for all variables. The
/// degrees have `rank` components.
pub fn hilbert_numerator(
    monomials: Vec<Vec<u32>>,
    degrees: &[Degree],
    rank: usize,
    cx: &Context,
) -> Result<Laurent> {
    let mut splitting = Splitting {
        degrees,
        rank,
        known: FxHashMap::default(),
        remembered: 0,
        cx,
    };
    Ok(splitting.numerator(MonomialIdeal::new(&monomials))?.into())
}

struct Splitting<'a> {
    /// Of the variables.
    degrees: &'a [Degree],
    rank: usize,
    known: FxHashMap<MonomialIdeal, TermList>,
    /// The generators and terms in `known`.
    remembered: usize,
    cx: &'a Context,
}

impl Splitting<'_> {
    fn numerator(&mut self, ideal: MonomialIdeal) -> Result<TermList> {
        self.cx.check()?;
        let mut product = TermList::one(self.rank);
        for part in ideal.independent_parts(self.degrees.len()) {
            product = if let [monomial] = part.generators() {
                let degree = self.degree_of(&monomial.powers);
                (product.clone()).plus_multiple(&-BigInt::one(), &degree, &product)
            } else {
                let factor = with_stack(|| self.split(part))?;
                product.times(&factor, self.cx)?
            };
            self.cx.check()?;
            limits::TERMS.admit(product.len())?;
        }
        Ok(product)
    }

    /// The numerator of an ideal whose generators are linked by common variables.
    fn split(&mut self, ideal: MonomialIdeal) -> Result<TermList> {
        let is_remembered = ideal.generators().len() >= FEWEST_GENERATORS_REMEMBERED;
        if is_remembered && let Some(known) = self.known.get(&ideal) {
            return Ok(known.clone());
        }
        let pivot = ideal.pivot(self.degrees.len());
        let of_colon = self.numerator(ideal.colon(pivot))?;
        let of_sum = self.numerator(ideal.plus(pivot))?;
        let numerator = of_sum.plus_multiple(&BigInt::one(), &self.degree_of(&[pivot]), &of_colon);
        if is_remembered {
            self.remember(ideal, &numerator);
        }
        Ok(numerator)
    }

    fn remember(&mut self, ideal: MonomialIdeal, numerator: &TermList) {
        if self.remembered > MOST_REMEMBERED {
            self.known.clear();
            self.remembered = 0;
        }
        self.remembered += ideal.generators().len() + numerator.len();
        self.known.insert(ideal, numerator.clone());
    }

    fn degree_of(&self, powers: &[Power]) -> Shift {
        let mut sum = Shift::from_elem(0, self.rank);
        for power in powers {
            let of_variable = &self.degrees[power.variable as usize];
            for (total, part) in sum.iter_mut().zip(&of_variable.0) {
                *total += part * i64::from(power.exponent);
            }
        }
        sum
    }
}
