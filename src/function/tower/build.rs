//! The tower of a list of expressions.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::angles::{Family, Kind, Transcendental};
use super::relations::{Relation, reduce};
use super::roots::Roots;
use crate::context::Context;
use crate::error::Result;
use crate::function::expression::{Atom, Expression, Function};
use crate::function::fractions::{self, compose, scratch_ring};
use crate::function::sign::Range;
use crate::poly::{Fraction, Ring};

/// A variety on which some expressions are rational functions.
pub struct Tower {
    /// Its variables are those of the expressions' ring, then pi, then the transcendentals, and
    /// then one for each root, which a root that is not new leaves unused.
    pub ring: Ring,
    /// The position of pi.
    pub pi: usize,
    pub transcendentals: Vec<Transcendental>,
    roots: Roots,
    images: BTreeMap<Atom, Fraction>,
}

impl Tower {
    /// For expressions over `base`.
    pub fn new(base: &Ring, expressions: &[Expression], cx: &Context) -> Result<Self> {
        let mut atoms = BTreeSet::new();
        for expression in expressions {
            collect_atoms(expression, &mut atoms)?;
        }
        let atoms = atoms.into_iter().collect_vec();
        let with_function = |function| atoms.iter().filter(move |a| a.function == function);

        let pi = base.variables();
        let circular = Family::new(Kind::HalfTangent, &atoms, pi + 1)?;
        let hyperbolic = Family::new(Kind::Exponential, &atoms, circular.end())?;
        let variables = hyperbolic.end() + with_function(Function::Sqrt).count();
        let ring = scratch_ring(base.ground(), variables)?;
        let mut ranges = vec![Range::Real; variables];
        ranges[pi] = Range::Positive;
        ranges[circular.end()..hyperbolic.end()].fill(Range::Positive);

        let mut images = BTreeMap::new();
        images.extend(circular.images(&ring, cx)?);
        images.extend(hyperbolic.images(&ring, cx)?);
        for atom in with_function(Function::Pi) {
            images.insert(atom.clone(), fractions::variable(&ring, pi));
        }
        let mut tower = Self {
            ring,
            pi,
            transcendentals: circular.variables().chain(hyperbolic.variables()).collect(),
            roots: Roots::new(ranges),
            images,
        };
        for (variable, atom) in (hyperbolic.end()..).zip(with_function(Function::Sqrt)) {
            let radicand = tower.image(&atom.argument, cx)?;
            let root = tower.roots.adjoin(&radicand, variable, cx)?;
            tower.images.insert(atom.clone(), root);
        }
        Ok(tower)
    }

    /// One for each root that is new, in the order of their variables.
    pub fn relations(&self) -> &[Relation] {
        &self.roots.relations
    }

    /// One of the expressions, as a rational function.
    pub fn image(&self, expression: &Expression, cx: &Context) -> Result<Fraction> {
        let expression = expression.with_roots_gathered()?;
        let variables = (0..self.pi).map(|v| fractions::variable(&self.ring, v));
        let atoms = expression.atoms.iter().map(|a| self.images[a].clone());
        let images = variables.chain(atoms).collect_vec();
        let composed = compose(&expression.quotient, &self.ring, &images, cx)?;
        reduce(composed, self.relations(), cx)
    }
}

/// The atoms of an expression and of its radicands.
fn collect_atoms(expression: &Expression, atoms: &mut BTreeSet<Atom>) -> Result<()> {
    for atom in expression.with_roots_gathered()?.atoms {
        if atoms.insert(atom.clone()) && atom.function == Function::Sqrt {
            collect_atoms(&atom.argument, atoms)?;
        }
    }
    Ok(())
}
