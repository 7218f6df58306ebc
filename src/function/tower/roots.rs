//! Adjoining square roots, one after another.
//!
//! A radicand that is no square gives a new variable. One that is the square of some g has the root
//! |g|. If g cannot be shown to keep its sign, the root is e g for a new variable with e^2 = 1, so
//! that the variety has a component for either sign: the graph of sqrt(u^2) lies on two lines.

use super::denest::square_root;
use super::relations::{Relation, reduce, reduce_poly};
use super::signs::{SignProduct, Signs};
use crate::arith::Ground;
use crate::context::Context;
use crate::error::Result;
use crate::function::fractions;
use crate::function::sign::Range;
use crate::function::squares::SplitPoly;
use crate::limits::Limit;
use crate::poly::{Fraction, Poly};

/// Each root doubles the number of conjugates.
const ROOTS: Limit = Limit::new(12, "the independent square roots in one problem");

/// The roots so far.
pub struct Roots {
    pub relations: Vec<Relation>,
    /// Those relations that involve no variable e. They define a field.
    field: Vec<Relation>,
    /// The variables e.
    branches: Vec<Poly>,
    signs: Signs,
}

impl Roots {
    /// None yet, in a ring whose variables have these ranges.
    pub fn new(ranges: Vec<Range>) -> Self {
        Self {
            relations: Vec::new(),
            field: Vec::new(),
            branches: Vec::new(),
            signs: Signs::new(ranges),
        }
    }

    /// The root of a reduced element. It may take `variable`, which is later than all in use.
    pub fn adjoin(
        &mut self,
        radicand: &Fraction,
        variable: usize,
        cx: &Context,
    ) -> Result<Fraction> {
        if radicand.numerator.is_zero() {
            return Ok(radicand.clone());
        }
        ROOTS.admit(self.relations.len() + 1)?;
        if radicand.ring().ground() != Ground::Rational {
            return self.adjoin_modular(radicand, variable, cx);
        }
        let is_real = self.assume_positive(radicand, cx)?;
        if self.lies_in_field(radicand)
            && let Some(root) = square_root(radicand, &self.field, cx)?
        {
            return self.absolute_value(root, variable, cx);
        }
        self.signs.ranges[variable] = if is_real { Range::Real } else { Range::Complex };
        self.adjoin_new(radicand, variable, cx)
    }

    /// Over ZZ/p neither root is the better one, so both are always kept.
    fn adjoin_modular(&mut self, f: &Fraction, variable: usize, cx: &Context) -> Result<Fraction> {
        let square = reduce_poly(&f.numerator.mul(&f.denominator, cx)?, &self.relations, cx)?;
        self.relations.push(Relation { variable, square });
        Fraction::new(&Poly::variable(f.ring(), variable), &f.denominator, cx)
    }

    /// With n d = h^2 s, the root of n / d is (h / d) r for r^2 = s.
    fn adjoin_new(&mut self, f: &Fraction, variable: usize, cx: &Context) -> Result<Fraction> {
        let split = SplitPoly::of(&f.numerator.mul(&f.denominator, cx)?, cx)?;
        let mut scale = Fraction::new(&split.root, &f.denominator, cx)?;
        let square = reduce_poly(&split.rest, &self.relations, cx)?;
        let relation = Relation { variable, square };

        // Where the sign of h / d is known, r is chosen to be the positive root.
        let sign = self.signs.of(&scale, cx)?;
        if sign.unknown.is_empty() && sign.known.is_lt() {
            scale = scale.negated();
        }
        if sign.unknown.is_empty() && self.signs.ranges[variable] == Range::Real {
            self.signs.ranges[variable] = Range::Positive;
            if self.signs.is_number(&relation.square) {
                self.signs.numbers.push(relation.clone());
            }
        }
        if self.lies_in_field(f) {
            self.field.push(relation.clone());
        }
        self.relations.push(relation);
        let root = scale.mul(&fractions::variable(f.ring(), variable), cx)?;
        self.assume_positive(&root, cx)?;
        reduce(root, &self.relations, cx)
    }

    /// |g|, which is g times its sign.
    fn absolute_value(&mut self, g: Fraction, variable: usize, cx: &Context) -> Result<Fraction> {
        let mut sign = self.signs.of(&g, cx)?;
        if let Some(pivot) = self.open_factor(&sign) {
            let branch = Poly::variable(g.ring(), variable);
            let square = Poly::one(g.ring());
            self.relations.push(Relation { variable, square });
            self.branches.push(branch.clone());
            if self.signs.is_complex(&pivot) {
                return g.mul(&Fraction::whole(&branch), cx);
            }
            // The new variable is the sign of g.
            sign.toggle(&branch);
            self.signs.assume(sign, pivot);
            sign = self.signs.of(&g, cx)?;
        }
        // What is still unknown of the sign is a product of variables e.
        let branches = Poly::product(g.ring(), &sign.unknown, cx)?;
        let g = if sign.known.is_lt() { g.negated() } else { g };
        g.mul(&Fraction::whole(&branches), cx)
    }

    /// Records that f is positive, and says whether it can be.
    fn assume_positive(&mut self, f: &Fraction, cx: &Context) -> Result<bool> {
        if self.signs.is_complex(&f.numerator) || self.signs.is_complex(&f.denominator) {
            return Ok(false);
        }
        let sign = self.signs.of(f, cx)?;
        let is_possible = sign.known.is_gt() || !sign.unknown.is_empty();
        if let Some(pivot) = self.open_factor(&sign) {
            self.signs.assume(sign, pivot);
        }
        Ok(is_possible)
    }

    /// A factor of unknown sign, other than a variable e; a complex one if there is any.
    fn open_factor(&self, sign: &SignProduct) -> Option<Poly> {
        let open = sign.unknown.iter().filter(|f| !self.branches.contains(f));
        open.max_by_key(|f| self.signs.is_complex(f)).cloned()
    }

    /// Whether every root that occurs in f belongs to the field, and so involves no variable e.
    fn lies_in_field(&self, f: &Fraction) -> bool {
        let defines = |list: &[Relation], v: usize| list.iter().any(|root| root.variable == v);
        let mut variables = fractions::support(f).into_iter();
        variables.all(|v| defines(&self.field, v) || !defines(&self.relations, v))
    }
}
