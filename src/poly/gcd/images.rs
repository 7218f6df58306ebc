//! From polynomials to their images over finite fields, and back.
//!
//! The keys of an image are plain exponent vectors, so its terms are in lexicographic order.

use itertools::Itertools;

use crate::arith::{Finite, Image, PrimeField, WorkingField, lift_to_ground};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::poly::{Poly, Ring, Terms};

/// Every prime has an extension that is large for this degree, and fits a word.
const HIGHEST_SERVED_DEGREE: u64 = 1 << 31;

/// A field that is large for the degree, or as large as can be had. It is for random choices whose
/// outcome is proved afterwards.
pub fn roomy_field(prime: PrimeField, degree: u64) -> Result<WorkingField> {
    WorkingField::for_degree(prime, degree.min(HIGHEST_SERVED_DEGREE))
}

impl Poly {
    /// The image in a finite field; unlucky if the prime divides a coefficient.
    pub(in crate::poly) fn lex_image<F: Finite>(&self, field: &F) -> Result<Terms<F::Elem>> {
        let layout = self.ring().layout();
        let image = self.modular(field)?;
        (image.len() == self.len()).lucky()?;
        let exponents = |key: &[i32]| layout.exponents(key).map(|e| e as i32).collect();
        Ok(image.rekey(layout.variables(), exponents).combine(field))
    }

    /// The normalized polynomials whose monic images modulo each prime `images` computes.
    pub(in crate::poly) fn lift_lex(
        ring: &Ring,
        rng: Rng,
        cx: &Context,
        images: impl Fn(&PrimeField) -> Result<Vec<Terms<u32>>> + Sync,
    ) -> Result<Vec<Self>> {
        let lifted = lift_to_ground(ring.ground(), rng, cx, |prime| {
            let parts = images(prime)?.into_iter().map(|f| (f.keys, f.coefficients));
            let (shape, blocks): (Vec<_>, _) = parts.unzip();
            Ok(Image { shape, blocks })
        })?;
        let mut polynomials = Vec::new();
        for (keys, block) in lifted.shape.into_iter().zip(lifted.blocks) {
            let keys = keys.into_iter().map(|e| e as u32).collect_vec();
            let terms = keys.chunks(ring.variables()).zip(block.numerators);
            polynomials.push(Self::from_exponents(ring, terms, 1.into())?.normalized());
        }
        Ok(polynomials)
    }
}

/// The same polynomial over the prime field; unlucky unless every coefficient lies there.
pub fn residues<F: Finite>(field: &F, f: &Terms<F::Elem>) -> Result<Terms<u32>> {
    let coefficients = f.coefficients.iter().map(|c| field.residue(c).lucky());
    Ok(Terms {
        width: f.width,
        keys: f.keys.clone(),
        coefficients: coefficients.try_collect()?,
    })
}

/// The degree of an image in each variable.
pub fn degrees<C>(f: &Terms<C>) -> Vec<usize> {
    let degree_in = |variable| f.column(variable).max().unwrap_or(0) as usize;
    (0..f.width).map(degree_in).collect()
}

/// The image with these coefficients, lowest degree first, in one of `width` variables.
pub fn from_dense<F: Finite>(
    field: &F,
    coefficients: &[F::Elem],
    width: usize,
    variable: usize,
) -> Terms<F::Elem> {
    let mut f = Terms::new(width);
    let mut key = vec![0; width];
    for (exponent, c) in coefficients.iter().enumerate().rev() {
        if !field.is_zero(c) {
            key[variable] = exponent as i32;
            f.push(&key, *c);
        }
    }
    f
}
