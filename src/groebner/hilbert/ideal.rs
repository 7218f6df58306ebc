//! Monomial ideals by their minimal generators, in which only the variables that occur take room.

use itertools::Itertools;
use smallvec::SmallVec;

/// A positive power of a variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Power {
    pub variable: u32,
    pub exponent: u32,
}

/// A monomial.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Product {
    /// A bit for each variable that occurs, modulo 64.
    mask: u64,
    /// By increasing variable.
    pub powers: SmallVec<[Power; 6]>,
}

impl Product {
    fn new(powers: impl Iterator<Item = Power>) -> Self {
        let powers: SmallVec<_> = powers.filter(|power| power.exponent > 0).collect();
        let bit = |power: &Power| 1u64.rotate_left(power.variable);
        let mask = powers.iter().fold(0, |mask, power| mask | bit(power));
        Self { mask, powers }
    }

    fn exponent(&self, variable: u32) -> u32 {
        let power = self.powers.iter().find(|power| power.variable == variable);
        power.map_or(0, |power| power.exponent)
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        let is_within = |power: &Power| power.exponent <= other.exponent(power.variable);
        self.mask & !other.mask == 0 && self.powers.iter().all(is_within)
    }

    fn colon(&self, divisor: Power) -> Self {
        Self::new(self.powers.iter().map(|&power| {
            let is_same = power.variable == divisor.variable;
            let lowered = if is_same { divisor.exponent } else { 0 };
            let exponent = power.exponent.saturating_sub(lowered);
            Power { exponent, ..power }
        }))
    }

    fn total_degree(&self) -> u64 {
        self.powers.iter().map(|p| u64::from(p.exponent)).sum()
    }
}

/// The minimal generators, sorted, so that equal ideals have equal lists.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MonomialIdeal(Vec<Product>);

impl MonomialIdeal {
    /// The ideal of the monomials with these exponents.
    pub fn new(monomials: &[Vec<u32>]) -> Self {
        let product = |exponents: &Vec<u32>| {
            let numbered = (0..).zip(exponents);
            Product::new(numbered.map(|(variable, &exponent)| Power { variable, exponent }))
        };
        Self::from_minimal(minimal(monomials.iter().map(product).collect()))
    }

    fn from_minimal(mut generators: Vec<Product>) -> Self {
        generators.sort();
        Self(generators)
    }

    /// The minimal generators.
    pub fn generators(&self) -> &[Product] {
        &self.0
    }

    fn powers(&self) -> impl Iterator<Item = &Power> {
        self.0.iter().flat_map(|generator| &generator.powers)
    }

    /// The sum with a power that is not in the ideal.
    pub fn plus(&self, power: Power) -> Self {
        let is_kept = |generator: &&Product| generator.exponent(power.variable) < power.exponent;
        let mut generators = self.0.iter().filter(is_kept).cloned().collect_vec();
        generators.push(Product::new([power].into_iter()));
        Self::from_minimal(generators)
    }

    /// The quotient by a power.
    pub fn colon(&self, power: Power) -> Self {
        // Only a generator that loses the variable altogether can come to divide another.
        let mut freed = Vec::new();
        let mut others = Vec::new();
        for generator in &self.0 {
            match generator.exponent(power.variable) {
                0 => others.push(generator.clone()),
                exponent if exponent <= power.exponent => freed.push(generator.colon(power)),
                _ => others.push(generator.colon(power)),
            }
        }
        let freed = minimal(freed);
        others.retain(|other| !freed.iter().any(|divisor| divisor.divides(other)));
        others.extend(freed);
        Self::from_minimal(others)
    }

    /// The most ideals in disjoint sets of variables of which this is the sum.
    pub fn independent_parts(self, variables: usize) -> Vec<Self> {
        let mut classes = Classes((0..variables as u32).collect());
        for generator in &self.0 {
            for pair in generator.powers.windows(2) {
                classes.join(pair[0].variable, pair[1].variable);
            }
        }
        let mut parts: Vec<Self> = Vec::new();
        let mut part_of_class = vec![None; variables];
        for generator in self.0 {
            let Some(first) = generator.powers.first() else {
                return vec![Self(vec![generator])];
            };
            let class = classes.representative(first.variable) as usize;
            let part = *part_of_class[class].get_or_insert(parts.len());
            if part == parts.len() {
                parts.push(Self(vec![]));
            }
            parts[part].0.push(generator);
        }
        parts
    }

    /// A power of a variable that occurs in most generators, of which there must be two. Of several
    /// such variables the middle one is taken, which cuts a chain in half.
    pub fn pivot(&self, variables: usize) -> Power {
        let mut counts = vec![0; variables];
        for power in self.powers() {
            counts[power.variable as usize] += 1;
        }
        let frequent = (0..variables).max_set_by_key(|&variable| counts[variable]);
        let variable = frequent[frequent.len() / 2] as u32;
        let powers = self.powers().filter(|power| power.variable == variable);
        let powers = powers.sorted_unstable().collect_vec();
        // The lower median is below the exponent of a pure power, so it is outside the ideal.
        *powers[(powers.len() - 1) / 2]
    }
}

/// The monomials that no other divides.
fn minimal(mut monomials: Vec<Product>) -> Vec<Product> {
    // After sorting, every divisor comes before its multiples.
    monomials.sort_by_key(Product::total_degree);
    let mut kept: Vec<Product> = Vec::with_capacity(monomials.len());
    for monomial in monomials {
        if !kept.iter().any(|earlier| earlier.divides(&monomial)) {
            kept.push(monomial);
        }
    }
    kept
}

/// A partition of the variables. Each points towards the representative of its class.
struct Classes(Vec<u32>);

impl Classes {
    fn representative(&mut self, mut variable: u32) -> u32 {
        while self.0[variable as usize] != variable {
            // Skipping a step keeps later paths short.
            let grandparent = self.0[self.0[variable as usize] as usize];
            self.0[variable as usize] = grandparent;
            variable = grandparent;
        }
        variable
    }

    fn join(&mut self, first: u32, second: u32) {
        let second = self.representative(second);
        self.0[second as usize] = self.representative(first);
    }
}
