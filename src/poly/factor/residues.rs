//! Arithmetic modulo a polynomial in one variable over a finite field.

use super::fourier::{Fourier, Spectrum, has_one_digit};
use crate::arith::{Domain, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::{FiniteField, Vectors};
use crate::poly::Univariate;

/// From this degree on, transforms are faster than the schoolbook method on vector kernels.
const LEAST_FOURIER_DEGREE: usize = 600;
/// The same for primes whose residues have two digits in a transform.
const LEAST_FOR_TWO_DIGITS: usize = 1_400;
/// The schoolbook method skips zeros, so it wins with a factor of fewer terms than this.
const LEAST_FOURIER_TERMS: usize = 100;

/// The coefficients of a polynomial over the field of some residues.
pub type Element<R> = Vec<<<R as Residues>::Field as Domain>::Elem>;

/// The ring of residues modulo a monic polynomial. Its elements have a lower degree.
pub trait Residues: Sized {
    type Field: FiniteField;

    /// The residues modulo another monic polynomial.
    fn modulo(&self, modulus: Element<Self>) -> Self;
    fn field(&self) -> &Self::Field;
    fn modulus(&self) -> &Element<Self>;
    fn mul(&self, a: &Element<Self>, b: &Element<Self>) -> Element<Self>;

    /// The degree of the modulus.
    fn degree(&self) -> usize {
        self.modulus().len() - 1
    }

    /// The residue of any polynomial.
    fn reduce(&self, f: Element<Self>) -> Element<Self> {
        Univariate(self.field()).rem(f, self.modulus())
    }

    /// A positive power, by squaring.
    fn power(&self, a: &Element<Self>, exponent: u64) -> Element<Self> {
        let mut power = a.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul(&power, &power);
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }
}

/// Residues over any finite field, by long multiplication and division.
pub struct Schoolbook<'a, F: FiniteField> {
    pub field: &'a F,
    pub modulus: Vec<F::Elem>,
}

impl<F: FiniteField> Residues for Schoolbook<'_, F> {
    type Field = F;

    fn modulo(&self, modulus: Vec<F::Elem>) -> Self {
        let field = self.field;
        Self { field, modulus }
    }

    fn field(&self) -> &F {
        self.field
    }

    fn modulus(&self) -> &Vec<F::Elem> {
        &self.modulus
    }

    fn mul(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>) -> Vec<F::Elem> {
        self.reduce(Univariate(self.field).mul(a, b))
    }
}

/// Residues over a prime field, by transforms if the degree is high.
pub struct Fast {
    field: PrimeField,
    modulus: Vec<u32>,
    barrett: Option<Barrett>,
}

/// What divides by a modulus f of degree n with two products.
struct Barrett {
    /// For whole products of two residues.
    long: Fourier,
    /// Of half the length, which is still more than n.
    short: Fourier,
    /// The quotient of x^(2n) by f, under the long transform.
    reciprocal: Spectrum,
    /// f, under the short one.
    modulus: Spectrum,
    /// The short length.
    period: usize,
}

impl Fast {
    /// For a monic modulus that is not constant, and short enough to be a factor in a transform.
    pub fn new(field: &PrimeField, modulus: Vec<u32>) -> Self {
        let is_long = match has_one_digit(field) {
            true => modulus.len() > LEAST_FOURIER_DEGREE,
            false => modulus.len() > LEAST_FOR_TWO_DIGITS,
        };
        Self {
            field: *field,
            barrett: is_long.then(|| Barrett::new(field, &modulus)),
            modulus,
        }
    }
}

impl Barrett {
    fn new(field: &PrimeField, modulus: &[u32]) -> Self {
        let period = modulus.len().next_power_of_two();
        let long = Fourier::new(field, 2 * period);
        let short = Fourier::new(field, period);
        let mut power = vec![0; 2 * (modulus.len() - 1)];
        power.push(1);
        let reciprocal = Univariate(field).divide(power, modulus).quotient;
        Self {
            reciprocal: long.spectrum(&reciprocal),
            modulus: short.spectrum(modulus),
            long,
            short,
            period,
        }
    }

    /// The first n coefficients of a b modulo f.
    fn mul(&self, field: &PrimeField, a: &[u32], b: &[u32], n: usize) -> Vec<u32> {
        let of_a = self.long.spectrum(a);
        let product = match a == b {
            true => self.long.product(&of_a, &of_a),
            false => self.long.product(&of_a, &self.long.spectrum(b)),
        };
        let top = self.long.spectrum(&product[n..2 * n]);
        let quotient = &self.long.product(&top, &self.reciprocal)[n..2 * n];
        // The remainder is shorter than the period, so it is enough to work modulo x^period + 1.
        let multiple = self
            .short
            .product(&self.short.spectrum(quotient), &self.modulus);
        let mut remainder = product[..n].to_vec();
        let minus_one = field.neg(&1);
        field.axpy(&mut remainder, &minus_one, &product[self.period..]);
        field.axpy(&mut remainder, &minus_one, &multiple);
        remainder
    }
}

impl Residues for Fast {
    type Field = PrimeField;

    fn modulo(&self, modulus: Vec<u32>) -> Self {
        Self::new(&self.field, modulus)
    }

    fn field(&self) -> &PrimeField {
        &self.field
    }

    fn modulus(&self) -> &Vec<u32> {
        &self.modulus
    }

    fn mul(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        let ring = Univariate(&self.field);
        let terms = |f: &[u32]| f.iter().filter(|&&c| c != 0).count();
        match &self.barrett {
            Some(barrett) if terms(a).min(terms(b)) >= LEAST_FOURIER_TERMS => {
                ring.trim(barrett.mul(&self.field, a, b, self.degree()))
            }
            _ => self.reduce(ring.mul(a, b)),
        }
    }
}

/// The map g -> g(h) on residues, after Brent and Kung (1978). With the first k powers of h in a
/// table, g(h) is a polynomial in h^k whose coefficients are combinations of the table's rows.
pub struct Substitution<'a, R: Residues> {
    ring: &'a R,
    /// 1, h, ..., h^(k-1).
    powers: Vec<Element<R>>,
    /// h^k.
    stride: Element<R>,
}

/// The table has at most this many entries, which take 32 MB.
const MOST_TABLE_ENTRIES: usize = 1 << 23;

impl<'a, R: Residues> Substitution<'a, R> {
    /// The table costs k products and each use n / k, so its size follows the number of uses.
    pub fn new(ring: &'a R, h: &Element<R>, uses: usize, cx: &Context) -> Result<Self> {
        let n = ring.degree();
        let rows = (n * uses).isqrt().min(n).min(MOST_TABLE_ENTRIES / n);
        let mut powers = vec![vec![ring.field().one()]];
        let mut stride = h.clone();
        while powers.len() < rows {
            cx.check()?;
            let next = ring.mul(&stride, h);
            powers.push(std::mem::replace(&mut stride, next));
        }
        Ok(Self {
            ring,
            powers,
            stride,
        })
    }

    /// g(h).
    pub fn apply(&self, g: &Element<R>, cx: &Context) -> Result<Element<R>> {
        let field = self.ring.field();
        let mut value = Vec::new();
        for chunk in g.chunks(self.powers.len()).rev() {
            cx.check()?;
            value = self.ring.mul(&value, &self.stride);
            value.resize(self.ring.degree(), field.zero());
            for (c, power) in chunk.iter().zip(&self.powers) {
                field.axpy(&mut value, c, power);
            }
            value = Univariate(field).trim(value);
        }
        Ok(value)
    }
}
