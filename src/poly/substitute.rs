//! Evaluation and substitution, and moving between rings by the names of variables.

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::{Layout, Poly, Ring, Terms};
use crate::arith::{BigInt, Domain, Finite, Ground, Rational};
use crate::context::Context;
use crate::error::{Lucky, Result, bail};

impl<C> Terms<C> {
    /// The value of each monomial at a point.
    pub fn monomial_values<'a, D: Domain>(
        &'a self,
        domain: &'a D,
        layout: &'a Layout,
        point: &'a [D::Elem],
    ) -> impl Iterator<Item = D::Elem> {
        let tables: Vec<Vec<D::Elem>> = point
            .iter()
            .map(|x| domain.powers(x, self.len().min(1024)))
            .collect();
        self.iter().map(move |(key, _)| {
            let times_power =
                |product: D::Elem, (i, e): (usize, u32)| match tables[i].get(e as usize) {
                    _ if e == 0 => product,
                    Some(power) => domain.mul(&product, power),
                    None => domain.mul(&product, &domain.pow(&point[i], e.into())),
                };
            layout
                .exponents(key)
                .enumerate()
                .fold(domain.one(), times_power)
        })
    }

    pub fn evaluate<D: Domain<Elem = C>>(&self, domain: &D, layout: &Layout, point: &[C]) -> C {
        let mut sum = domain.zero();
        self.monomial_values(domain, layout, point)
            .zip(&self.coefficients)
            .for_each(|(value, c)| domain.add_product(&mut sum, &value, c));
        sum
    }
}

impl Poly {
    /// Unlucky if the denominator vanishes in the field.
    pub fn evaluate<F: Finite>(&self, field: &F, point: &[F::Elem]) -> Result<F::Elem> {
        let (terms, mut sum) = (self.numerator(), field.zero());
        let values = terms
            .monomial_values(field, self.ring().layout(), point)
            .zip(&terms.coefficients);
        values.for_each(|(value, c)| field.add_product(&mut sum, &value, &field.integer(c)));
        if self.denominator().is_one() {
            Ok(sum)
        } else {
            field
                .quotient(&sum, &field.integer(self.denominator()))
                .lucky()
        }
    }

    /// The same expression in another ring, which must have the variables that occur.
    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == ring {
            return Ok(self.clone());
        }
        let mut places = Vec::new();
        for variable in self.support() {
            let name = &self.ring().names()[variable];
            let Some(place) = ring.position(name) else {
                bail!("{name} is not a variable of {ring}")
            };
            places.push([variable, place]);
        }
        let moved = |(exponents, c): (Vec<u32>, &BigInt)| {
            let mut image = vec![0; ring.variables()];
            places
                .iter()
                .for_each(|&[from, to]| image[to] = exponents[from]);
            (image, self.lifted(c))
        };
        Self::from_exponents(ring, self.entries().map(moved), self.denominator().clone())?
            .reduced(&Context::default())
    }

    fn lifted(&self, numerator: &BigInt) -> BigInt {
        match self.ring().ground() {
            Ground::Rational => numerator.clone(),
            Ground::Modular(field) => field.balanced(field.integer(numerator)).into(),
        }
    }

    /// The image in `ring` when each variable goes to its entry of `images`.
    pub fn substitute(&self, ring: &Ring, images: &[Self], cx: &Context) -> Result<Self> {
        let mut entries = self
            .entries()
            .map(|(exponents, c)| (exponents, self.lifted(c)))
            .collect_vec();
        entries.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut horner = Horner {
            ring,
            images,
            variables: self.support(),
            powers: FxHashMap::default(),
            cx,
        };
        horner
            .value(&entries, 0)?
            .scale(&Rational::new_raw(1.into(), self.denominator().clone()))
    }
}

/// Horner's rule in one variable after another.
struct Horner<'a> {
    ring: &'a Ring,
    images: &'a [Poly],
    variables: Vec<usize>,
    /// By variable and exponent.
    powers: FxHashMap<(usize, u32), Poly>,
    cx: &'a Context,
}

impl Horner<'_> {
    /// The entries decrease lexicographically and agree in the first `level` variables, which are left out.
    fn value(&mut self, entries: &[(Vec<u32>, BigInt)], level: usize) -> Result<Poly> {
        let Some(&variable) = self.variables.get(level) else {
            return Ok(Poly::integer(
                self.ring,
                entries.iter().map(|entry| &entry.1).sum::<BigInt>(),
            ));
        };
        let mut parts: Vec<Poly> = Vec::new();
        let mut runs = entries
            .chunk_by(|a, b| a.0[variable] == b.0[variable])
            .peekable();
        while let Some(run) = runs.next() {
            let (mut part, mut exponent) = (self.value(run, level + 1)?, run[0].0[variable]);
            // The multiples of a single term need no nesting, which would take quadratic time.
            if self.images[variable].len() > 1 {
                part = parts.pop().iter().fold(part, |part, sum| &part + sum);
                exponent -= runs.peek().map_or(0, |next| next[0].0[variable]);
            }
            if exponent > 0 && !self.powers.contains_key(&(variable, exponent)) {
                self.powers.insert(
                    (variable, exponent),
                    self.images[variable].pow(exponent as usize, self.cx)?,
                );
            }
            parts.push(if exponent == 0 {
                part
            } else {
                part.mul(&self.powers[&(variable, exponent)], self.cx)?
            });
        }
        Ok(Poly::sum(self.ring, &parts))
    }
}
