//! Evaluation and substitution, and moving between rings by the names of variables.

use std::collections::hash_map::Entry;

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::{Layout, Poly, Ring, Terms};
use crate::arith::{BigInt, Domain, Finite, Rational};
use crate::context::Context;
use crate::error::{Lucky, Result, bail, ensure};

/// Powers of a coordinate are tabulated up to here; higher ones are rare, and found by squaring.
const TABULATED_POWERS: usize = 1024;

impl<C> Terms<C> {
    /// The value of each monomial at a point.
    pub fn monomial_values<'a, D: Domain>(
        &'a self,
        domain: &'a D,
        layout: &'a Layout,
        point: &'a [D::Elem],
    ) -> impl Iterator<Item = D::Elem> {
        // A table longer than the polynomial would cost more than it saves.
        let highest = self.len().min(TABULATED_POWERS);
        let tables = point
            .iter()
            .map(|x| domain.powers(x, highest))
            .collect_vec();
        self.iter().map(move |(key, _)| {
            let mut value = domain.one();
            for (variable, exponent) in layout.exponents(key).enumerate() {
                if exponent == 0 {
                    continue;
                }
                value = match tables[variable].get(exponent as usize) {
                    Some(power) => domain.mul(&value, power),
                    None => domain.mul(&value, &domain.pow(&point[variable], exponent.into())),
                };
            }
            value
        })
    }

    /// The value at a point.
    pub fn evaluate<D: Domain<Elem = C>>(&self, domain: &D, layout: &Layout, point: &[C]) -> C {
        let monomials = self.monomial_values(domain, layout, point);
        let mut sum = domain.zero();
        for (monomial, coefficient) in monomials.zip(&self.coefficients) {
            domain.add_product(&mut sum, &monomial, coefficient);
        }
        sum
    }
}

impl Poly {
    /// The value at a point of a finite field; unlucky if the denominator vanishes there.
    pub fn evaluate<F: Finite>(&self, field: &F, point: &[F::Elem]) -> Result<F::Elem> {
        let terms = self.numerator();
        // A constant needs no tables of powers.
        let point = if self.is_constant() { &[] } else { point };
        let monomials = terms.monomial_values(field, self.ring().layout(), point);
        let mut sum = field.zero();
        for (monomial, numerator) in monomials.zip(&terms.coefficients) {
            field.add_product(&mut sum, &monomial, &field.integer(numerator));
        }
        if self.denominator().is_one() {
            return Ok(sum);
        }
        field
            .quotient(&sum, &field.integer(self.denominator()))
            .lucky()
    }

    /// The same expression in another ring, which must have the variables that occur.
    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == ring {
            return Ok(self.with_ring(ring));
        }
        // The position in `ring` of each variable that occurs, after its position here.
        let mut places = Vec::new();
        for variable in self.support() {
            let name = &self.ring().names()[variable];
            let Some(place) = ring.position(name) else {
                bail!("{name} is not a variable of {ring}")
            };
            places.push((variable, place));
        }
        let moved = self.numerator().iter().map(|(key, numerator)| {
            let mut exponents = vec![0; ring.variables()];
            for &(variable, place) in &places {
                exponents[place] = self.ring().layout().exponent(key, variable);
            }
            (exponents, self.lifted(numerator))
        });
        let image = Self::from_exponents(ring, moved, self.denominator().clone())?;
        image.integral_if_required()?.reduced(&Context::default())
    }

    /// The image in `ring` when each variable goes to its entry of `images`.
    pub fn substitute(&self, ring: &Ring, images: &[Self], cx: &Context) -> Result<Self> {
        let term = |(exponents, numerator)| Term {
            exponents,
            numerator: self.lifted(numerator),
        };
        let mut terms = self.entries().map(term).collect_vec();
        let mut horner = Horner {
            ring,
            images,
            powers: FxHashMap::default(),
            cx,
        };
        // At a point, nesting shares the products of long numbers; so it is kept for constants.
        let is_term = |image: &Self| image.len() <= 1;
        let numerator = if images.iter().all(is_term) && !images.iter().all(Self::is_constant) {
            horner.term_by_term(&terms)?
        } else {
            terms.sort_unstable_by(|a, b| b.exponents.cmp(&a.exponents));
            horner.value(&terms, &self.support())?
        };
        let factor = Rational::new_raw(1.into(), self.denominator().clone());
        numerator.scale(&factor)?.integral_if_required()
    }

    /// Refuses a denominator in a ring over ZZ.
    pub fn integral_if_required(self) -> Result<Self> {
        ensure!(
            self.denominator().is_one() || !self.ring().is_over_integers(),
            "{} does not lie in {}; write QQ in place of ZZ for fractions",
            self.abridged(),
            self.ring()
        );
        Ok(self)
    }
}

/// A term of the polynomial in which values are substituted.
struct Term {
    exponents: Vec<u32>,
    numerator: BigInt,
}

/// Horner's rule in one variable after another.
struct Horner<'a> {
    ring: &'a Ring,
    images: &'a [Poly],
    /// Powers of the images, by variable and exponent.
    powers: FxHashMap<(usize, u32), Poly>,
    cx: &'a Context,
}

impl Horner<'_> {
    /// The image of terms that decrease lexicographically and differ only in `variables`. The
    /// factor in the other variables, which they share, is left out.
    fn value(&mut self, terms: &[Term], variables: &[usize]) -> Result<Poly> {
        // The first term has the highest power of the first variable that occurs at all.
        let is_absent = |&&variable: &&usize| terms[0].exponents[variable] == 0;
        let absent = variables.iter().take_while(is_absent).count();
        let Some((&variable, later)) = variables[absent..].split_first() else {
            let sum: BigInt = terms.iter().map(|term| &term.numerator).sum();
            return Poly::integer(self.ring, sum).reduced(self.cx);
        };
        let exponent_of = |term: &Term| term.exponents[variable];
        // Each run is the coefficient of one power of the variable, the highest first.
        let runs = terms.chunk_by(|a, b| exponent_of(a) == exponent_of(b));

        if self.images[variable].len() <= 1 {
            // The multiples of a single term need no nesting, which would take quadratic time.
            let mut summands = Vec::new();
            for run in runs {
                let coefficient = self.value(run, later)?;
                summands.push(self.times_power(coefficient, variable, exponent_of(&run[0]))?);
            }
            return Ok(Poly::sum(self.ring, &summands));
        }

        // a x^7 + b x^3 is (a x^4 + b) x^3.
        let mut sum = Poly::zero(self.ring);
        let mut runs = runs.peekable();
        while let Some(run) = runs.next() {
            let next_exponent = runs.peek().map_or(0, |next| exponent_of(&next[0]));
            let coefficient = self.value(run, later)?;
            let gap = exponent_of(&run[0]) - next_exponent;
            sum = self.times_power(&sum + &coefficient, variable, gap)?;
        }
        Ok(sum)
    }

    /// The image without nesting, which would sort the terms again at each variable.
    fn term_by_term(&mut self, terms: &[Term]) -> Result<Poly> {
        let mut summands = Vec::with_capacity(terms.len());
        for term in terms {
            self.cx.check()?;
            let mut image = Poly::integer(self.ring, term.numerator.clone()).reduced(self.cx)?;
            for variable in term.exponents.iter().positions(|&exponent| exponent > 0) {
                image = self.times_power(image, variable, term.exponents[variable])?;
            }
            summands.push(image);
        }
        Ok(Poly::sum(self.ring, &summands))
    }

    /// `f` times a power of the image of a variable.
    fn times_power(&mut self, f: Poly, variable: usize, exponent: u32) -> Result<Poly> {
        if exponent == 0 {
            return Ok(f);
        }
        let power = match self.powers.entry((variable, exponent)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(self.images[variable].pow(exponent as usize, self.cx)?)
            }
        };
        f.mul(power, self.cx)
    }
}
