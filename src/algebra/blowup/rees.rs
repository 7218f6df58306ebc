//! Rees algebras.
//!
//! A map f between free modules gives one between their symmetric algebras, w_j -> Σ f_ij t_i,
//! whose kernel is found by eliminating the t_i. For the row of generators of an ideal this is the
//! usual Rees ideal. For a module, f is the map into a free module through which all others
//! factor (Eisenbud, Huneke and Ulrich 2003).

use itertools::Itertools;

use super::relations::{Definition, lift_relations};
use crate::algebra::span::free_space;
use crate::algebra::{Described, Ideal, Matrix, Module, lifted};
use crate::arith::{Ground, primes};
use crate::context::Context;
use crate::error::{Result, retry};
use crate::poly::{Degree, Name, Poly, Ring, RingSpec};

/// An attempt fails only if its prime is unlucky.
const ATTEMPTS: usize = 4;

/// The kernel of the map of symmetric algebras that a matrix induces, with few generators.
/// `algebra` is the symmetric algebra of its source.
pub fn rees_ideal(map: &Matrix, algebra: &Ring, cx: &Context) -> Result<Ideal> {
    map.ring.require_field("a Rees algebra")?;
    let graph = Graph::of(map, cx)?;
    let mut generators = Vec::new();
    for f in graph.kernel(cx)? {
        let moved = f.into_mapped(algebra, |exponents| exponents[map.rows()..].to_vec())?;
        generators.push(moved.reduced(cx)?.normalized());
    }
    generators.sort_by(Poly::compare);
    if graph.is_of_forms() {
        return Ok(Ideal::of(algebra, generators));
    }
    let zero = Ideal::of(algebra, vec![]);
    let needed = zero.needed_columns(&Matrix::row(algebra, generators), cx)?;
    Ok(Ideal::new(needed))
}

/// The images of the generators of a module in the dual of a free cover of its dual.
pub fn versal_embedding(module: &Module, cx: &Context) -> Result<Matrix> {
    let functionals = module.presentation(cx)?.transpose().syzygies(cx)?;
    Ok(functionals.transpose())
}

/// A Rees ideal with the variables of the ground ring set to zero, over the field itself.
pub fn special_fibre(rees: &Ideal, names: Vec<Name>, cx: &Context) -> Result<Ideal> {
    let algebra = rees.ring();
    let fibre = Ring::new(algebra.ground(), RingSpec::standard(names))?.derived();
    let variables = (0..fibre.variables()).map(|i| Poly::variable(&fibre, i));
    let images = variables.pad_using(algebra.variables(), |_| Poly::zero(&fibre));
    let images = images.collect_vec();
    let restrict = |f: &Poly| f.substitute(&fibre, &images, cx);
    let generators = rees.elements().iter().map(restrict).try_collect()?;
    Ideal::of(&fibre, generators).reduced_generators(cx)
}

/// The graph of a map of symmetric algebras. The variables are the t_i, the w_j, and then those of
/// the ground ring.
#[derive(Hash)]
struct Graph {
    ring: Ring,
    /// One for each w_j.
    definitions: Vec<Definition>,
    /// Those of the ground ring.
    relations: Vec<Poly>,
    /// The number of the t_i.
    targets: usize,
}

impl Graph {
    fn of(map: &Matrix, cx: &Context) -> Result<Self> {
        let ring = Self::ring(map)?;
        let padding = vec![0; map.rows() + map.columns()];
        let embed = |f: &Poly| f.map_exponents(&ring, |own| [&padding[..], &own].concat());
        let relations = map.ring.relations().iter().map(embed).try_collect()?;
        let mut definitions = Vec::new();
        for (j, column) in map.all_columns().iter().enumerate() {
            let mut value = Poly::zero(&ring);
            for (i, entry) in column.iter().enumerate() {
                value = &value + &embed(entry)?.mul(&Poly::variable(&ring, i), cx)?;
            }
            let variable = map.rows() + j;
            definitions.push(Definition { variable, value });
        }
        Ok(Self {
            ring,
            definitions,
            relations,
            targets: map.rows(),
        })
    }

    /// Each new variable weighs as its basis vector, plus a constant that makes all weights
    /// positive. The graph of a homogeneous map is then homogeneous.
    fn ring(map: &Matrix) -> Result<Ring> {
        let degrees = [&map.target[..], &map.source].concat();
        let shifts = free_space(&map.ring, &degrees).shifts;
        let least = shifts.iter().copied().min().unwrap_or(0);
        let new_weights = shifts.iter().map(|shift| shift - least + 1);
        let weights = new_weights.chain(map.ring.weights().iter().copied());
        let degrees = weights.map(|weight| Degree(vec![weight])).collect_vec();
        let names = Name::hidden(degrees.len());
        let spec = RingSpec {
            degrees,
            ..RingSpec::standard(names)
        };
        Ring::new(map.ring.ground(), spec)
    }

    /// Whether the ground ring is free, and each w_j stands for a form of its own weight.
    fn is_of_forms(&self) -> bool {
        let weights = self.ring.weights();
        let is_form = |definition: &Definition| {
            let mut of_terms = definition.value.term_weights(weights);
            of_terms.all(|weight| weight == weights[definition.variable])
        };
        self.relations.is_empty() && self.definitions.iter().all(is_form)
    }

    /// Generators of the part without the t_i; minimal ones if the graph is one of forms.
    fn kernel(&self, cx: &Context) -> Result<Vec<Poly>> {
        if self.ring.ground() != Ground::Rational || !self.is_of_forms() {
            let kernel = lifted(&self.ring, self, Self::kernel_over, cx)?.matrix;
            return Ok(kernel.elements().to_vec());
        }
        let mut rng = cx.rng(self);
        retry(ATTEMPTS, |_| {
            let field = primes::random_field(&mut rng);
            for definition in &self.definitions {
                // Unlucky if the prime divides a denominator.
                definition.value.modular(&field)?;
            }
            let images = self.kernel_over(&self.ring.over(Ground::Modular(field)), cx)?;
            lift_relations(
                &self.ring,
                &self.definitions,
                &images.matrix,
                rng.fork(),
                cx,
            )
        })
    }

    /// Only minimal generators are lifted; the rest of a basis has far larger coefficients.
    fn kernel_over(&self, ring: &Ring, cx: &Context) -> Result<Described<()>> {
        let mut equations: Vec<Poly> = self
            .relations
            .iter()
            .map(|f| f.move_to(ring))
            .try_collect()?;
        for Definition { variable, value } in &self.definitions {
            equations.push(&Poly::variable(ring, *variable) - &value.move_to(ring)?);
        }
        let graph = Ideal::of(ring, equations);
        let basis = graph.eliminate(&(0..self.targets).collect_vec(), cx)?;
        let zero = Ideal::of(ring, vec![]);
        Ok(zero.needed_columns(basis.generators(), cx)?.into())
    }
}
