//! A small field by Zech's logarithms.
//!
//! Where x generates the units, the *code* of x^i is i + 1, and that of zero is 0. A product adds
//! logarithms. A sum is x^i + x^j = x^i (1 + x^(j-i)), with the second factor from a table.

use super::packed::Packed;

/// Up to this length, a sum by logarithms is faster than one of digits that must be read back.
const SHORT_SUM: usize = 6;

/// The tables of a field.
#[derive(Debug)]
pub struct Logarithms {
    packed: Packed,
    /// The order of x.
    units: u64,
    /// x^i as a polynomial.
    powers: Vec<u64>,
    /// The code of each polynomial, at its [`Packed::index`].
    codes: Vec<u32>,
    /// The code of 1 + x^i.
    successors: Vec<u32>,
    /// The code of -1.
    minus_one: u64,
}

impl Logarithms {
    /// For a field whose x generates the units.
    pub fn of(packed: Packed) -> Self {
        let units = packed.order() - 1;
        let powers: Vec<u64> = packed.powers_of_x().take(units as usize).collect();
        let mut codes = vec![0; packed.order() as usize];
        let mut successors = Vec::with_capacity(powers.len());
        let p = packed.base.modulus() as usize;
        for (code, &power) in (1..).zip(&powers) {
            let index = packed.index(power);
            codes[index] = code;
            // Adding 1 changes the lowest digit only. For now this is an index, and not a code.
            successors.push((index - index % p + (index + 1) % p) as u32);
        }
        for successor in &mut successors {
            *successor = codes[*successor as usize];
        }
        Self {
            packed,
            units,
            powers,
            minus_one: codes[p - 1].into(),
            codes,
            successors,
        }
    }

    /// The code of a polynomial, whose digits need not be reduced.
    pub fn encode(&self, polynomial: u64) -> u64 {
        self.codes[self.packed.index(polynomial)].into()
    }

    /// The polynomial with a code.
    pub fn decode(&self, code: u64) -> u64 {
        let logarithm = code.checked_sub(1);
        logarithm.map_or(0, |i| self.powers[i as usize])
    }

    /// From below twice the order of x to below it.
    #[inline]
    fn wrap(&self, logarithm: u64) -> u64 {
        logarithm.min(logarithm.wrapping_sub(self.units))
    }

    /// a b.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return 0;
        }
        self.wrap(a + b - 2) + 1
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a + b;
        }
        let ratio = self.wrap(b + self.units - a);
        self.mul(a, self.successors[ratio as usize].into())
    }

    /// -a.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.mul(a, self.minus_one)
    }

    /// 1 / a, for a other than zero.
    pub fn inv(&self, a: u64) -> u64 {
        self.wrap(self.units - (a - 1)) + 1
    }

    /// The products are looked up as polynomials and added as plain words, for as long as no digit
    /// can overflow. That is one independent look-up a term, where logarithms need a chain of them.
    pub fn sum_of_products(&self, a: &[u64], b: &[u64]) -> u64 {
        if a.len().min(b.len()) <= SHORT_SUM {
            let products = a.iter().zip(b).map(|(&a, &b)| self.mul(a, b));
            return products.fold(0, |sum, product| self.add(sum, product));
        }
        if self.packed.base.modulus() == 2 {
            let sum = self.products(a, b).fold(0, |sum, product| sum ^ product);
            return self.encode(sum);
        }
        let run = self.packed.summands_without_carry();
        let mut sum = 0;
        for (a, b) in a.chunks(run).zip(b.chunks(run)) {
            sum = self.add(sum, self.encode(self.products(a, b).sum()));
        }
        sum
    }

    /// The nonzero products, as polynomials.
    #[inline]
    fn products(&self, a: &[u64], b: &[u64]) -> impl Iterator<Item = u64> {
        let nonzero = a.iter().zip(b).filter(|(a, b)| **a != 0 && **b != 0);
        nonzero.map(|(a, b)| self.powers[self.wrap(a + b - 2) as usize])
    }
}
