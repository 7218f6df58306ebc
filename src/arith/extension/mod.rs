//! GF(p^k): room for random choices when ZZ/p is too small.
//!
//! A small field holds its elements as logarithms, and a large one as polynomials. In both forms an
//! element is one word, and the words 0 and 1 are zero and one.

mod logarithms;
mod packed;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use self::logarithms::Logarithms;
use self::packed::Packed;
use super::{BigInt, Domain, Field, Finite, PrimeField};
use crate::context::Rng;
use crate::context::locked;

/// The largest field that gets tables, just above 3^12. They take 9 MB and some milliseconds.
const MOST_TABULATED: u64 = 600_000;
/// How many fields are kept for reuse.
const KEPT_FIELDS: usize = 4;

/// A finite field that is not prime.
#[derive(Debug)]
pub struct ExtensionField {
    packed: Packed,
    /// If these are present, elements are in their form.
    tables: Option<Logarithms>,
}

impl ExtensionField {
    /// The least extension with `enough` elements, unless they would not fit a word.
    pub fn with_elements(base: PrimeField, enough: u64) -> Option<Arc<Self>> {
        static KEPT: Mutex<VecDeque<Arc<ExtensionField>>> = Mutex::new(VecDeque::new());

        let degree = Packed::degree_for(base, enough)?;
        let order = base.order().pow(degree as u32);
        let mut kept = locked(&KEPT);
        if let Some(field) = kept.iter().find(|field| field.order() == order) {
            return Some(Arc::clone(field));
        }
        let field = Arc::new(if order <= MOST_TABULATED {
            let packed = Packed::primitive(base, degree);
            let tables = Some(Logarithms::of(packed));
            Self { packed, tables }
        } else {
            let packed = Packed::irreducible(base, degree);
            let tables = None;
            Self { packed, tables }
        });
        kept.push_front(Arc::clone(&field));
        kept.truncate(KEPT_FIELDS);
        Some(field)
    }

    /// The sum of the products, as far as the shorter list reaches, with few reductions.
    pub fn sum_of_products(&self, a: &[u64], b: &[u64]) -> u64 {
        match &self.tables {
            Some(tables) => tables.sum_of_products(a, b),
            None => self.packed.sum_of_products(a, b),
        }
    }
}

impl Domain for ExtensionField {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &BigInt) -> u64 {
        let residue = self.packed.integer(n);
        let tables = self.tables.as_ref();
        tables.map_or(residue, |tables| tables.encode(residue))
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.tables {
            Some(tables) => tables.add(*a, *b),
            None => self.packed.add(a, b),
        }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        match &self.tables {
            Some(tables) => tables.neg(*a),
            None => self.packed.neg(a),
        }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.tables {
            Some(tables) => tables.mul(*a, *b),
            None => self.packed.mul(a, b),
        }
    }

    fn quotient(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.div(a, b))
    }
}

impl Field for ExtensionField {
    fn inv(&self, a: &u64) -> u64 {
        match &self.tables {
            Some(tables) => tables.inv(*a),
            None => self.packed.inv(*a),
        }
    }
}

impl Finite for ExtensionField {
    fn prime_field(&self) -> &PrimeField {
        &self.packed.base
    }

    fn order(&self) -> u64 {
        self.packed.order()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        match self.tables {
            Some(_) => rng.u64(..self.order()),
            None => self.packed.random(rng),
        }
    }

    fn residue(&self, a: &u64) -> Option<u32> {
        let polynomial = self.tables.as_ref().map_or(*a, |tables| tables.decode(*a));
        (polynomial < self.characteristic()).then_some(polynomial as u32)
    }
}
