//! The multivariate gcd: Zippel's method over a finite field, lifted to QQ, and proved by division.
//!
//! A univariate image bounds the degree of the gcd in its variable from above, so a common divisor that reaches
//! every such bound is the gcd.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::zippel::{Interpolation, Progression, with_entry};
use super::{Layout, Poly, Ring, Terms, Univariate};
use crate::arith::{
    Finite, Ground, Image, RationalVector, WorkingField, lift_to_ground, over_field,
};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, ensure, retry};
use crate::limits;
use crate::linalg::FiniteField;

/// Polynomials over a finite field whose keys are exponent vectors.
pub(super) struct Sparse<'a, F> {
    pub field: &'a F,
    pub cx: &'a Context,
}

pub(super) fn degrees<C>(f: &Terms<C>) -> Vec<usize> {
    (0..f.width)
        .map(|v| f.column(v).max().unwrap_or(0) as usize)
        .collect()
}

/// The nonzero coefficients of the powers of a variable, lowest first.
pub(super) fn coefficients<C: Clone>(f: &Terms<C>, variable: usize) -> Vec<Terms<C>> {
    let mut parts = BTreeMap::new();
    for (key, c) in f.iter() {
        parts
            .entry(key[variable])
            .or_insert_with(|| Terms::new(f.width))
            .push(&with_entry(key, variable, 0), c.clone());
    }
    parts.into_values().collect()
}

impl<F: FiniteField> Sparse<'_, F> {
    /// Probably the monic gcd of two nonzero polynomials.
    pub fn gcd(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let least = |f: &Terms<F::Elem>| {
            (0..f.width)
                .map(|v| f.column(v).min().unwrap_or(0))
                .collect_vec()
        };
        let stripped =
            |f: &Terms<F::Elem>| f.clone().shift(&least(f).iter().map(|e| -e).collect_vec());
        let monomial = least(a)
            .into_iter()
            .zip(least(b))
            .map(|(x, y)| x.min(y))
            .collect_vec();
        let (a, b) = (stripped(a)?, stripped(b)?);
        retry(4, |_| self.gcd_without_monomial(&a, &b, rng))?
            .monic(self.field)
            .shift(&monomial)
    }

    fn gcd_without_monomial(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let (field, n) = (self.field, a.width);
        let point = field.random_nodes(n, rng);
        let (of_a, of_b) = (degrees(a), degrees(b));
        limits::DENSE_DEGREE.admit(of_a.iter().chain(&of_b).copied().max().unwrap_or(0))?;
        let probe = |v: usize| match of_a[v].min(of_b[v]) {
            0 => Ok(0),
            _ => Ok(self.image_gcds(a, b, v, &Progression::single(&point))?[0].len() - 1),
        };
        let expected: Vec<usize> = (0..n).map(probe).collect::<Result<_>>()?;
        let Some(main) = (0..n)
            .max_by_key(|&v| expected[v])
            .filter(|&v| expected[v] > 0)
        else {
            return Ok(Terms::single(vec![0; n], field.one()));
        };
        if let Some(divisor) = [a, b].into_iter().find(|f| degrees(f) == expected) {
            return Ok(divisor.clone());
        }
        // A variable that the gcd lacks may be given any value.
        let values = (0..n)
            .map(|v| {
                if expected[v] == 0 {
                    point[v]
                } else {
                    field.one()
                }
            })
            .collect_vec();
        let [a, b] = [a, b].map(|f| {
            let mut image = f.rekey(n, |key| {
                key.iter()
                    .zip(&expected)
                    .map(|(&e, &d)| if d == 0 { 0 } else { e })
                    .collect()
            });
            let scales = f
                .monomial_values(field, &Layout::lex(n), &values)
                .collect::<Vec<_>>();
            image
                .coefficients
                .iter_mut()
                .zip(&scales)
                .for_each(|(c, scale)| *c = field.mul(c, scale));
            image.combine(field)
        });
        let (mut parts_a, mut parts_b) = (coefficients(&a, main), coefficients(&b, main));
        let lead = self.gcd(&parts_a.pop().lucky()?, &parts_b.pop().lucky()?, rng)?;
        let content = self.common_divisor([parts_a, parts_b, vec![lead.clone()]].concat(), rng)?;
        let bounds = degrees(&lead)
            .iter()
            .zip(&expected)
            .map(|(a, b)| a + b)
            .collect_vec();
        let multiple = Interpolation {
            field,
            main,
            bounds: &bounds,
            cx: self.cx,
        }
        .run(rng, |points| {
            let mut images = self.image_gcds(&a, &b, main, points)?;
            images
                .iter_mut()
                .zip(points.images(field, &lead, main)?)
                .for_each(|(image, scale)| field.scale(image, &scale[0]));
            Ok(images)
        })?;
        let gcd = self
            .primitive_part(&multiple, main, rng)?
            .mul(field, &content, self.cx)?;
        (degrees(&gcd) == expected).then_some(gcd).lucky()
    }

    fn image_gcds(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        main: usize,
        points: &Progression<F::Elem>,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let pairs = points
            .images(self.field, a, main)?
            .into_iter()
            .zip(points.images(self.field, b, main)?);
        pairs
            .map(|(a, b)| self.cx.check().map(|()| Univariate(self.field).gcd(a, b)))
            .collect()
    }

    fn common_divisor(&self, list: Vec<Terms<F::Elem>>, rng: &mut Rng) -> Result<Terms<F::Elem>> {
        let mut list = list.into_iter().sorted_by_key(Terms::len);
        let first = list.next().lucky()?;
        list.try_fold(first, |gcd, next| {
            if gcd.is_constant() {
                Ok(gcd)
            } else {
                self.gcd(&gcd, &next, rng)
            }
        })
    }

    pub fn primitive_part(
        &self,
        f: &Terms<F::Elem>,
        main: usize,
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let content = self.common_divisor(coefficients(f, main), rng)?;
        let quotient = f.exact_quotient(self.field, &content, &Layout::lex(f.width), self.cx)?;
        Ok(quotient.lucky()?.monic(self.field))
    }
}

impl Poly {
    /// The image with exponent vectors as keys; unlucky if the prime divides a coefficient.
    pub(super) fn lex_image<F: Finite>(&self, field: &F) -> Result<Terms<F::Elem>> {
        let (image, layout) = (self.modular(field)?, self.ring().layout());
        (image.len() == self.len()).lucky()?;
        Ok(image
            .rekey(layout.variables(), |key| {
                layout.exponents(key).map(|e| e as i32).collect()
            })
            .combine(field))
    }

    /// The normalized polynomials whose monic images, with exponent vectors as keys, `image` computes.
    pub(super) fn lift_lex(
        ring: &Ring,
        rng: Rng,
        cx: &Context,
        image: impl Fn(&WorkingField) -> Result<Vec<Terms<u32>>> + Sync,
    ) -> Result<Vec<Self>> {
        let lifted = lift_to_ground(ring.ground(), rng, cx, |field| {
            let images = image(&WorkingField::above(*field, 1 << 20))?;
            let (shape, blocks): (Vec<_>, _) =
                images.into_iter().map(|f| (f.keys, f.coefficients)).unzip();
            Ok(Image { shape, blocks })
        })?;
        let polynomial = |(keys, block): (Vec<i32>, RationalVector)| {
            let exponents = keys
                .chunks(ring.variables())
                .map(|key| key.iter().map(|&e| e as u32).collect_vec());
            Self::from_exponents(ring, exponents.zip(block.numerators), 1.into())
                .map(Self::normalized)
        };
        lifted
            .shape
            .into_iter()
            .zip(lifted.blocks)
            .map(polynomial)
            .collect()
    }

    /// Normalized.
    pub fn gcd(&self, other: &Self, cx: &Context) -> Result<Self> {
        let ring = self.ring();
        ensure!(
            !ring.is_quotient(),
            "a gcd needs a polynomial ring, not a quotient ring"
        );
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).normalized());
        }
        if self.is_constant() || other.is_constant() {
            return Ok(Self::one(ring));
        }
        let image = |working: &WorkingField, seed: u64| {
            over_field!(working, |field| {
                let rng = &mut cx.rng(&(seed, field.order()));
                let gcd = Sparse { field, cx }.gcd(
                    &self.lex_image(field)?,
                    &other.lex_image(field)?,
                    rng,
                )?;
                Ok(vec![residues(field, &gcd)?])
            })
        };
        let mut rng = cx.rng(&(self, other));
        retry(12, |_| {
            let seed = rng.u64(..);
            if ring.ground() == Ground::Rational
                && image(&ring.ground().large_field(&mut rng), seed)?[0].is_constant()
            {
                return Ok(Self::one(ring));
            }
            let gcd =
                Self::lift_lex(ring, rng.fork(), cx, |working| image(working, seed))?.remove(0);
            (self.exact_quotient(&gcd, cx)?.is_some() && other.exact_quotient(&gcd, cx)?.is_some())
                .then_some(gcd)
                .lucky()
        })
    }

    /// The gcd of any number of polynomials, stopping at 1.
    pub fn common_divisor<'a>(
        ring: &Ring,
        list: impl IntoIterator<Item = &'a Self>,
        cx: &Context,
    ) -> Result<Self> {
        list.into_iter()
            .sorted_by_key(|f| f.len())
            .try_fold(Self::zero(ring), |gcd, f| gcd.gcd(f, cx))
    }

    pub fn lcm(&self, other: &Self, cx: &Context) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.mul(&other.divided_by(&self.gcd(other, cx)?, cx)?, cx)
    }
}

/// Unlucky unless every coefficient lies in the prime field.
pub(super) fn residues<F: Finite>(field: &F, f: &Terms<F::Elem>) -> Result<Terms<u32>> {
    let coefficients = f
        .coefficients
        .iter()
        .map(|c| field.residue(c).lucky())
        .collect::<Result<_>>()?;
    Ok(Terms {
        width: f.width,
        keys: f.keys.clone(),
        coefficients,
    })
}
