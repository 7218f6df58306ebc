//! Cantor and Zassenhaus's factorization (1981) in one variable over a field of q elements.
//!
//! Write X_i for x^(q^i). An irreducible polynomial divides X_i - X_j exactly if its degree divides
//! i - j, so gcds with these sort the factors by degree. With baby steps i < l and giant steps
//! j = l, 2l, ..., one gcd serves l degrees (Kaltofen and Shoup 1998).
//!
//! Factors of one degree are told apart by a random polynomial: modulo each of them its trace is a
//! random element of the field, and so a square about half of the time.

use super::fourier::LONGEST_FACTOR;
use super::residues::{Element, Residues, Substitution};
use crate::arith::{Domain, Finite};
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::Univariate;

/// Beyond this, products in floating point might not be exact.
pub const DEGREE: Limit = Limit::new(
    LONGEST_FACTOR - 1,
    "the degree of a squarefree part to be factored",
);

/// A squarefree polynomial, with its factors sorted by degree but not yet told apart.
pub struct DistinctDegrees<R: Residues> {
    /// Modulo the whole polynomial.
    ring: R,
    /// X_1.
    frobenius: Element<R>,
    blocks: Vec<Block<R>>,
}

/// The product of the monic irreducible factors of one degree.
struct Block<R: Residues> {
    degree: usize,
    product: Element<R>,
}

impl<R: Residues> DistinctDegrees<R> {
    /// For the modulus of a ring of residues, which is squarefree.
    pub fn of(ring: R, cx: &Context) -> Result<Self> {
        let field = ring.field();
        let x = ring.reduce(vec![field.zero(), field.one()]);
        let frobenius = ring.power(&x, field.order());
        let mut sorter = Sorter {
            rest: ring.modulo(ring.modulus().clone()),
            baby_steps: vec![x],
            blocks: vec![],
            cx,
        };
        if frobenius == sorter.baby_steps[0] {
            // All factors are linear.
            let product = ring.modulus().clone();
            sorter.blocks.push(Block { degree: 1, product });
        } else {
            sorter.run(&ring, &frobenius)?;
        }
        let blocks = sorter.blocks;
        Ok(Self {
            ring,
            frobenius,
            blocks,
        })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> Vec<usize> {
        let count = |block: &Block<R>| (block.product.len() - 1) / block.degree;
        let blocks = self.blocks.iter();
        blocks.flat_map(|b| vec![b.degree; count(b)]).collect()
    }

    /// The monic irreducible factors.
    pub fn split(self, rng: &mut Rng, cx: &Context) -> Result<Vec<Element<R>>> {
        let polynomials = Univariate(self.ring.field());
        let mut factors = Vec::new();
        for Block { degree, product } in self.blocks {
            let mut pending = vec![(product, self.frobenius.clone())];
            while let Some((product, frobenius)) = pending.pop() {
                cx.check()?;
                if product.len() == degree + 1 {
                    factors.push(product);
                    continue;
                }
                let ring = self.ring.modulo(product);
                let frobenius = ring.reduce(frobenius);
                let part = proper_factor(&ring, &frobenius, degree, rng, cx)?;
                let rest = polynomials.divide(ring.modulus().clone(), &part).quotient;
                pending.extend([(rest, frobenius.clone()), (part, frobenius)]);
            }
        }
        Ok(factors)
    }
}

/// The sorting by degree, in progress.
struct Sorter<'a, R: Residues> {
    /// Modulo the product of the factors that are not sorted yet.
    rest: R,
    /// X_0, ..., X_(l-1) there.
    baby_steps: Vec<Element<R>>,
    blocks: Vec<Block<R>>,
    cx: &'a Context,
}

impl<R: Residues> Sorter<'_, R> {
    fn run(&mut self, whole: &R, frobenius: &Element<R>) -> Result<()> {
        let stride = (whole.degree() / 2).isqrt().max(1);
        let mut giant_step = self.take_baby_steps(whole, frobenius, stride)?;
        let mut leap = None;
        let mut reached = stride;
        loop {
            let found = self.take_interval(&giant_step)?;
            self.sort_interval(found, &giant_step, reached);
            // Once no two factors of a higher degree fit, the rest is irreducible.
            if self.rest.degree() < 2 * (reached + 1) {
                break;
            }
            let leap = match &mut leap {
                Some(leap) => leap,
                None => {
                    let uses = self.rest.degree() / (2 * stride);
                    leap.insert(Substitution::new(whole, &giant_step, uses, self.cx)?)
                }
            };
            giant_step = leap.apply(&giant_step, self.cx)?;
            reached += stride;
        }
        if self.rest.degree() > 0 {
            self.blocks.push(Block {
                degree: self.rest.degree(),
                product: self.rest.modulus().clone(),
            });
        }
        Ok(())
    }

    /// Stores X_1, ..., X_(l-1), and returns X_l.
    fn take_baby_steps(
        &mut self,
        whole: &R,
        frobenius: &Element<R>,
        count: usize,
    ) -> Result<Element<R>> {
        let q = whole.field().order();
        // A q-th power costs about 3/2 log q products, and a substitution 2 sqrt(n / count).
        let by_powers = 3 * q.ilog2() as usize <= 4 * (whole.degree() / count).isqrt();
        let substitution = match by_powers {
            true => None,
            false => Some(Substitution::new(whole, frobenius, count - 1, self.cx)?),
        };
        let mut step = frobenius.clone();
        for _ in 1..count {
            self.cx.check()?;
            let next = match &substitution {
                Some(substitution) => substitution.apply(&step, self.cx)?,
                None => whole.power(&step, q),
            };
            self.baby_steps.push(std::mem::replace(&mut step, next));
        }
        Ok(step)
    }

    /// Removes the factors whose degrees lie between this giant step and the one before, and
    /// returns their product.
    fn take_interval(&mut self, giant_step: &Element<R>) -> Result<Element<R>> {
        let polynomials = Univariate(self.rest.field());
        let giant_step = self.rest.reduce(giant_step.clone());
        let mut product = vec![self.rest.field().one()];
        for baby_step in &self.baby_steps {
            self.cx.check()?;
            let difference = polynomials.sub(giant_step.clone(), baby_step);
            product = self.rest.mul(&product, &self.rest.reduce(difference));
        }
        let found = polynomials.gcd(self.rest.modulus().clone(), product);
        if found.len() > 1 {
            let rest = polynomials.divide(self.rest.modulus().clone(), &found);
            self.rest = self.rest.modulo(rest.quotient);
        }
        Ok(found)
    }

    /// Sorts the factors of one interval, whose largest degree is `reached`, the lowest first.
    fn sort_interval(&mut self, mut found: Element<R>, giant_step: &Element<R>, reached: usize) {
        let polynomials = Univariate(self.rest.field());
        for (i, baby_step) in self.baby_steps.iter().enumerate().rev() {
            let degree = reached - i;
            if found.len() <= 2 * degree {
                break;
            }
            let difference = polynomials.sub(giant_step.clone(), baby_step);
            let product = polynomials.gcd(difference, found.clone());
            if product.len() > 1 {
                found = polynomials.divide(found, &product).quotient;
                self.blocks.push(Block { degree, product });
            }
        }
        if found.len() > 1 {
            self.blocks.push(Block {
                degree: found.len() - 1,
                product: found,
            });
        }
        for baby_step in &mut self.baby_steps {
            *baby_step = self.rest.reduce(std::mem::take(baby_step));
        }
    }
}

/// A proper monic factor of a modulus that has several, all of one degree.
fn proper_factor<R: Residues>(
    ring: &R,
    frobenius: &Element<R>,
    degree: usize,
    rng: &mut Rng,
    cx: &Context,
) -> Result<Element<R>> {
    let field = ring.field();
    let polynomials = Univariate(field);
    loop {
        cx.check()?;
        let start = polynomials.trim(field.random_vector(ring.degree(), rng));
        let trace = trace(ring, &start, frobenius, degree, cx)?;
        let factor = polynomials.gcd(ring.modulus().clone(), half_vanishing(ring, trace));
        if 1 < factor.len() && factor.len() <= ring.degree() {
            return Ok(factor);
        }
    }
}

/// a + a^q + ... with so many terms. Substituting X_k is the q^k-th power, so the number of terms
/// can be doubled in one step (von zur Gathen and Shoup 1992).
fn trace<R: Residues>(
    ring: &R,
    a: &Element<R>,
    frobenius: &Element<R>,
    terms: usize,
    cx: &Context,
) -> Result<Element<R>> {
    if terms == 1 {
        return Ok(a.clone());
    }
    let one = [ring.field().one()];
    let polynomials = Univariate(ring.field());
    let once = Substitution::new(ring, frobenius, 2 * (terms.count_ones() as usize - 1), cx)?;
    let mut sum = a.clone();
    // X_k, where k is the number of terms so far.
    let mut step = frobenius.clone();
    for bit in (0..terms.ilog2()).rev() {
        let shift = Substitution::new(ring, &step, 2, cx)?;
        sum = polynomials.add_product(shift.apply(&sum, cx)?, &one, &sum);
        step = shift.apply(&step, cx)?;
        if (terms >> bit) & 1 == 1 {
            sum = polynomials.add_product(once.apply(&sum, cx)?, &one, a);
            step = once.apply(&step, cx)?;
        }
    }
    Ok(sum)
}

/// A function of a residue that vanishes at about half of the elements of the field.
fn half_vanishing<R: Residues>(ring: &R, a: Element<R>) -> Element<R> {
    let field = ring.field();
    let polynomials = Univariate(field);
    let one = [field.one()];
    if field.characteristic() != 2 {
        return polynomials.sub(ring.power(&a, field.order() / 2), &one);
    }
    // Here everything is a square, but the further trace down to ZZ/2 is 0 half of the time.
    let mut absolute = a.clone();
    for _ in 1..field.order().ilog2() {
        absolute = polynomials.add_product(ring.mul(&absolute, &absolute), &one, &a);
    }
    absolute
}
