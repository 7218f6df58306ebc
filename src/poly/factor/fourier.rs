//! Products of polynomials modulo a prime, by the fast Fourier transform in floating point.
//!
//! R[x]/(x^(2m) + 1) is C[x]/(x^m - i), so a real polynomial of 2m coefficients folds into m
//! complex ones. The transform splits x^m - r into (x^(m/2) - s)(x^(m/2) + s), where s² = r, again
//! and again until only values are left.
//!
//! Residues are cut into digits of magnitude at most 2^15. By Percival's bound (2003) the error in
//! a coefficient is then below 1/2 for factors of up to [`LONGEST_FACTOR`] terms, so rounding gives
//! the exact product.

use std::f64::consts::PI;

use itertools::izip;

use crate::arith::PrimeField;

/// The most terms that a factor may have.
pub const LONGEST_FACTOR: usize = 16_001;
/// The bits of a digit, its sign included.
const DIGIT_BITS: u32 = 16;
/// Adding this to a number below 2^51 leaves its nearest integer in the low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Whether a residue fits one digit. Otherwise it takes two.
pub fn has_one_digit(field: &PrimeField) -> bool {
    field.modulus() < 1 << DIGIT_BITS
}

/// Complex numbers, with the real and the imaginary parts apart so that loops are vectorised.
#[derive(Clone)]
struct Complexes {
    real: Vec<f64>,
    imaginary: Vec<f64>,
}

impl Complexes {
    fn zeros(length: usize) -> Self {
        Self {
            real: vec![0.0; length],
            imaginary: vec![0.0; length],
        }
    }

    /// Adds the product of a and b, entry by entry.
    fn add_product(&mut self, a: &Self, b: &Self) {
        let sums = izip!(&mut self.real, &mut self.imaginary);
        let factors = izip!(&a.real, &a.imaginary, &b.real, &b.imaginary);
        for ((real, imaginary), (a_re, a_im, b_re, b_im)) in sums.zip(factors) {
            *real += a_re * b_re - a_im * b_im;
            *imaginary += a_re * b_im + a_im * b_re;
        }
    }
}

/// The values of a polynomial: one transform for each digit of its coefficients, lowest first.
pub struct Spectrum(Vec<Complexes>);

/// The transform of one length, modulo one prime.
pub struct Fourier {
    field: PrimeField,
    /// The s of each splitting. The first is number 1, and number k leads to 2k and 2k + 1.
    roots: Complexes,
}

impl Fourier {
    /// For products modulo x^length + 1, where the length is a power of two, at least 4.
    pub fn new(field: &PrimeField, length: usize) -> Self {
        let points = length / 2;
        // In units of pi, in which they are exact.
        let mut angles = vec![0.25; points];
        for node in 2..points {
            angles[node] = (angles[node / 2] + (node % 2) as f64) / 2.0;
        }
        let roots = Complexes {
            real: angles.iter().map(|angle| (angle * PI).cos()).collect(),
            imaginary: angles.iter().map(|angle| (angle * PI).sin()).collect(),
        };
        Self {
            field: *field,
            roots,
        }
    }

    fn points(&self) -> usize {
        self.roots.real.len()
    }

    /// The values of a polynomial with no more coefficients than the length.
    pub fn spectrum(&self, f: &[u32]) -> Spectrum {
        let p = self.field.modulus();
        let balanced = |c: u32| if c > p / 2 { c.wrapping_sub(p) } else { c } as i32;
        if has_one_digit(&self.field) {
            return Spectrum(vec![self.transform(f, balanced)]);
        }
        let low = |c: u32| i32::from(balanced(c) as i16);
        let high = |c: u32| (balanced(c) - low(c)) >> DIGIT_BITS;
        Spectrum(vec![self.transform(f, low), self.transform(f, high)])
    }

    /// All coefficients of the product modulo x^length + 1, zeros on top included.
    pub fn product(&self, a: &Spectrum, b: &Spectrum) -> Vec<u32> {
        let mut digits = vec![Complexes::zeros(self.points()); a.0.len() + b.0.len() - 1];
        for (i, of_a) in a.0.iter().enumerate() {
            for (j, of_b) in b.0.iter().enumerate() {
                digits[i + j].add_product(of_a, of_b);
            }
        }
        // A multiple of p that makes every digit of the product positive.
        let p = u64::from(self.field.modulus());
        let offset = (1_u64 << 51)
            .next_multiple_of(p)
            .wrapping_sub(ROUNDER.to_bits());
        let scale = 1.0 / self.points() as f64;
        let mut product = vec![0; 2 * self.points()];
        for digit in digits.iter_mut().rev() {
            self.merge_all(digit);
            let (lower, upper) = product.split_at_mut(self.points());
            for (half, values) in [(lower, &digit.real), (upper, &digit.imaginary)] {
                for (c, value) in half.iter_mut().zip(values) {
                    let integer = (value * scale + ROUNDER).to_bits().wrapping_add(offset);
                    *c = self.field.reduce((u64::from(*c) << DIGIT_BITS) + integer);
                }
            }
        }
        product
    }

    fn transform(&self, f: &[u32], digit: impl Fn(u32) -> i32) -> Complexes {
        let mut values = Complexes::zeros(self.points());
        let parts = [&mut values.real, &mut values.imaginary];
        for (part, coefficients) in parts.into_iter().zip(f.chunks(self.points())) {
            for (value, &c) in part.iter_mut().zip(coefficients) {
                *value = digit(c).into();
            }
        }
        for level in 0..self.points().ilog2() {
            self.sweep(&mut values, level, split);
        }
        values
    }

    /// The inverse transform, times the number of points.
    fn merge_all(&self, values: &mut Complexes) {
        for level in (0..self.points().ilog2()).rev() {
            self.sweep(values, level, merge);
        }
    }

    /// Applies a butterfly to all blocks of one level. Short blocks get loops of a known length.
    #[inline(always)]
    fn sweep(&self, values: &mut Complexes, level: u32, butterfly: impl Butterfly) {
        match self.points() >> (level + 1) {
            1 => self.sweep_halves(values, level, 1, butterfly),
            2 => self.sweep_halves(values, level, 2, butterfly),
            4 => self.sweep_halves(values, level, 4, butterfly),
            half => self.sweep_halves(values, level, half, butterfly),
        }
    }

    #[inline(always)]
    fn sweep_halves(
        &self,
        values: &mut Complexes,
        level: u32,
        half: usize,
        butterfly: impl Butterfly,
    ) {
        let first_node = 1 << level;
        let blocks = izip!(
            values.real.chunks_exact_mut(2 * half),
            values.imaginary.chunks_exact_mut(2 * half),
            &self.roots.real[first_node..],
            &self.roots.imaginary[first_node..]
        );
        for (real, imaginary, &root_re, &root_im) in blocks {
            let root = Complex::new(root_re, root_im);
            let (low_re, high_re) = real.split_at_mut(half);
            let (low_im, high_im) = imaginary.split_at_mut(half);
            let high_re = &mut high_re[..half];
            let high_im = &mut high_im[..half];
            for i in 0..half {
                let low = Complex::new(low_re[i], low_im[i]);
                let high = Complex::new(high_re[i], high_im[i]);
                let [low, high] = butterfly(low, high, root);
                [low_re[i], low_im[i]] = [low.re, low.im];
                [high_re[i], high_im[i]] = [high.re, high.im];
            }
        }
    }
}

type Complex = nalgebra::Complex<f64>;

/// Maps two coefficients, half a block apart, given the root of the block.
trait Butterfly: Fn(Complex, Complex, Complex) -> [Complex; 2] {}
impl<B: Fn(Complex, Complex, Complex) -> [Complex; 2]> Butterfly for B {}

/// From a + b y to its values at y = s and y = -s.
#[inline(always)]
fn split(a: Complex, b: Complex, s: Complex) -> [Complex; 2] {
    let turned = b * s;
    [a + turned, a - turned]
}

/// From those values back to 2a and 2b.
#[inline(always)]
fn merge(at_plus: Complex, at_minus: Complex, s: Complex) -> [Complex; 2] {
    [at_plus + at_minus, (at_plus - at_minus) * s.conj()]
}
