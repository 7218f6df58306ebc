//! The relations among forms over QQ, with a single elimination.
//!
//! Modulo one prime, elimination gives minimal generators that belong to a reduced basis. The
//! monomials in their tails are standard, so they are independent as functions on the image. Modulo
//! any other prime, a generator is then the one combination of its monomials that vanishes at
//! random points of the image: a small linear system.
//!
//! The first prime needs no second opinion. Reduction can only enlarge a graded piece of the
//! kernel, so if all its generators lift to relations, these generate every relation over QQ.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::Matrix;
use crate::arith::{Domain, Finite, Image, PrimeField, lift, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::{Dense, Vectors};
use crate::poly::{Poly, Ring};

/// Residues of at most this many bits are seldom anything but the integers that they seem.
const GUESSED_BITS: u64 = 16;
/// A wrong guess of degree d survives each of these points with a chance of d in 2^29.
const TEST_POINTS: usize = 4;

/// A variable that stands for a polynomial in the free variables.
#[derive(Hash)]
pub struct Definition {
    pub variable: usize,
    pub value: Poly,
}

/// Relations whose tails all lie among the same monomials, so that one system serves them.
struct Family {
    /// The exponents of those monomials, in decreasing order.
    tail: Vec<Vec<u32>>,
    /// The exponents of the leading monomial of each relation.
    leads: Vec<Vec<u32>>,
}

/// The relations over `ring` whose images modulo some prime are `images`, in no particular order.
/// Unlucky if there are none.
pub fn lift_relations(
    ring: &Ring,
    definitions: &[Definition],
    images: &Matrix,
    mut rng: Rng,
    cx: &Context,
) -> Result<Vec<Poly>> {
    let mut relations = Vec::new();
    let mut unknown = Vec::new();
    let field = primes::random_field(&mut rng);
    let mut samples = Samples::on_image(&field, ring, definitions, TEST_POINTS, rng.fork())?;
    for image in images.elements() {
        // Small integers are read off their residues, and only need a test at another prime.
        let guess = image.move_to(ring)?;
        if guess.height() <= GUESSED_BITS && samples.of(&guess)?.iter().all(|&value| value == 0) {
            relations.push(guess);
        } else {
            unknown.push(image.clone());
        }
    }
    // Families of different sizes need very different numbers of primes.
    for alike in families(&unknown).chunk_by(|a, b| a.tail.len() == b.tail.len()) {
        relations.extend(lift_families(ring, definitions, alike, rng.fork(), cx)?);
    }
    Ok(relations)
}

/// The relations of families whose tails have one length.
fn lift_families(
    ring: &Ring,
    definitions: &[Definition],
    families: &[Family],
    mut rng: Rng,
    cx: &Context,
) -> Result<Vec<Poly>> {
    // There is one equation to spare, which exposes a tail that lacks a monomial.
    let points = families[0].tail.len() + 1;
    let seed = rng.u64(..);
    let lifted = lift(rng, None, cx, |field| {
        let rng = cx.rng(&(seed, field));
        let mut samples = Samples::on_image(field, ring, definitions, points, rng)?;
        let mut blocks = Vec::new();
        for family in families {
            cx.check()?;
            blocks.extend(family.solve(&mut samples)?);
        }
        Ok(Image { shape: (), blocks })
    })?;

    let mut blocks = lifted.blocks.into_iter();
    let mut relations = Vec::new();
    for family in families {
        for (lead, block) in family.leads.iter().zip(&mut blocks) {
            let tail = family.tail.iter().zip(block.numerators);
            let terms = std::iter::once((lead, -block.denominator)).chain(tail);
            relations.push(Poly::from_exponents(ring, terms, 1.into())?);
        }
    }
    Ok(relations)
}

/// The longest first. Dense relations of one degree form one family, and sparse ones stay apart.
fn families(relations: &[Poly]) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    // The latest family with each smallest monomial, and the keys of its tail.
    let mut by_smallest: FxHashMap<&[i32], (usize, FxHashSet<&[i32]>)> = FxHashMap::default();
    for relation in relations.iter().sorted_by_key(|f| f.len()).rev() {
        let terms = relation.numerator();
        let smallest = terms.key(terms.len() - 1);
        let tail_keys = terms.iter().skip(1).map(|(key, _)| key);
        let lead = relation.exponents(0);
        if let Some((position, keys)) = by_smallest.get(smallest)
            && tail_keys.clone().all(|key| keys.contains(key))
        {
            families[*position].leads.push(lead);
            continue;
        }
        by_smallest.insert(smallest, (families.len(), tail_keys.collect()));
        families.push(Family {
            tail: (1..terms.len()).map(|i| relation.exponents(i)).collect(),
            leads: vec![lead],
        });
    }
    families
}

impl Family {
    /// For each leading monomial, the combination of the tail that equals it on the image.
    fn solve(&self, samples: &mut Samples) -> Result<Vec<Vec<u32>>> {
        let field = samples.field;
        let unknowns = self.tail.len();
        let mut system = samples.matrix(&[&self.tail[..], &self.leads].concat());
        (system.echelon(field, unknowns).columns.len() == unknowns).lucky()?;
        system
            .row(unknowns)
            .iter()
            .all(|&entry| entry == 0)
            .lucky()?;
        let mut solutions = Vec::new();
        for right_side in unknowns..system.columns {
            let mut solution = vec![0; unknowns];
            for i in (0..unknowns).rev() {
                let known = field.dot(&system.row(i)[i + 1..], &solution[i + 1..]);
                solution[i] = field.sub(&system[(i, right_side)], &known);
            }
            solutions.push(solution);
        }
        Ok(solutions)
    }
}

/// Random points of the image, modulo a prime.
struct Samples<'a> {
    field: &'a PrimeField,
    points: usize,
    /// For each variable, its values at all the points.
    coordinates: Vec<Vec<u32>>,
    /// The same for the higher powers that have been needed, by variable and exponent.
    powers: FxHashMap<(usize, u32), Vec<u32>>,
}

impl<'a> Samples<'a> {
    fn on_image(
        field: &'a PrimeField,
        ring: &Ring,
        definitions: &[Definition],
        points: usize,
        mut rng: Rng,
    ) -> Result<Self> {
        let coordinates = (0..ring.variables()).map(|_| field.random_vector(points, &mut rng));
        let mut samples = Self {
            field,
            points,
            coordinates: coordinates.collect(),
            powers: FxHashMap::default(),
        };
        // Definitions have only free variables, so no stored power is outdated by this.
        for definition in definitions {
            samples.coordinates[definition.variable] = samples.of(&definition.value)?;
        }
        Ok(samples)
    }

    /// The values of a polynomial. Unlucky if the prime divides its denominator.
    fn of(&mut self, f: &Poly) -> Result<Vec<u32>> {
        let field = self.field;
        let mut values = vec![0; self.points];
        for (monomial, numerator) in f.entries() {
            let of_monomial = self.values(&monomial);
            field.axpy(&mut values, &field.integer(numerator), &of_monomial);
        }
        let denominator = field.integer(f.denominator());
        field.scale(&mut values, &field.quotient(&1, &denominator).lucky()?);
        Ok(values)
    }

    /// With a row for each point and a column for each monomial.
    fn matrix(&mut self, monomials: &[Vec<u32>]) -> Dense<u32> {
        let by_monomials = Dense {
            rows: monomials.len(),
            columns: self.points,
            entries: monomials.iter().flat_map(|m| self.values(m)).collect(),
        };
        by_monomials.transpose()
    }

    fn values(&mut self, monomial: &[u32]) -> Vec<u32> {
        let field = self.field;
        let mut variables = monomial.iter().positions(|&exponent| exponent > 0);
        let Some(first) = variables.next() else {
            return vec![1; self.points];
        };
        let mut values = self.power(first, monomial[first]).to_vec();
        for variable in variables {
            let power = self.power(variable, monomial[variable]);
            for (value, factor) in values.iter_mut().zip(power) {
                *value = field.mul(value, factor);
            }
        }
        values
    }

    fn power(&mut self, variable: usize, exponent: u32) -> &[u32] {
        let values = &self.coordinates[variable];
        if exponent == 1 {
            return values;
        }
        let raise = |x| self.field.pow(x, exponent.into());
        let power = self.powers.entry((variable, exponent));
        power.or_insert_with(|| values.iter().map(raise).collect())
    }
}
