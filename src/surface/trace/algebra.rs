//! The algebra of functions on the solutions of a finite system, and multiplication in it.
//!
//! The standard monomials, which no leading monomial divides, are a basis. The product of an
//! element with an unknown needs only the normal forms of the monomials just outside them, and
//! each of those follows from smaller ones (Faugère, Gianni, Lazard and Mora).

use std::rc::Rc;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::basis::{Basis, Pending};
use super::monomial::Monomial;
use super::program::{Product, Slot};
use super::recorder::{MOST_WORK, ONE, Recorder};
use super::replay::Multiplication;
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::Poly;
use crate::stack::with_stack;

/// Equations whose variables are unknowns or inputs, both given by their positions in the ring.
pub struct System {
    pub equations: Vec<Poly>,
    /// The largest first.
    pub unknowns: Vec<usize>,
    pub inputs: Vec<usize>,
}

/// What a system has for general inputs.
pub enum Solutions<'a, F: FiniteField> {
    None,
    Finite(Box<Algebra<'a, F>>),
    Infinite,
}

/// The nonzero coordinates of an element: positions of standard monomials, with their coefficients.
type Element = Rc<[(usize, Slot)]>;

/// The polynomials in the unknowns modulo a system with finitely many solutions.
pub struct Algebra<'a, F: FiniteField> {
    reader: Reader<'a, F>,
    basis: Basis,
    /// The first is 1, and each other one follows its divisors.
    standard: IndexSet<Monomial, FxBuildHasher>,
    normal_forms: FxHashMap<Monomial, Element>,
}

/// Records the coefficients of polynomials in the unknowns.
struct Reader<'a, F: FiniteField> {
    recorder: Recorder<'a, F>,
    unknowns: Vec<usize>,
    /// Each variable that is an input, with its value.
    inputs: Vec<(usize, Slot)>,
}

impl<F: FiniteField> Reader<'_, F> {
    /// The numerator of `f`.
    fn read(&mut self, f: &Poly) -> Result<Pending> {
        let mut polynomial = Pending::default();
        for (exponents, c) in f.entries() {
            let mut value = ONE;
            for &(variable, input) in &self.inputs {
                value = self
                    .recorder
                    .times_power(value, input, exponents[variable])?;
            }
            let monomial = Monomial::new(self.unknowns.iter().map(|&v| exponents[v]));
            polynomial.add(monomial, [self.recorder.constant(c), value]);
        }
        Ok(polynomial)
    }
}

impl System {
    /// Solves the system at random inputs. It meets a limit after `allowance` products.
    pub fn solve<'a, F: FiniteField>(
        &self,
        field: &'a F,
        allowance: usize,
        rng: &mut Rng,
        cx: &'a Context,
    ) -> Result<Solutions<'a, F>> {
        let mut recorder = Recorder::new(field, allowance, cx);
        let input = |(k, &variable): (usize, &usize)| (variable, recorder.input(k, rng));
        let mut reader = Reader {
            inputs: self.inputs.iter().enumerate().map(input).collect(),
            unknowns: self.unknowns.clone(),
            recorder,
        };
        let equations = self.equations.iter().map(|f| reader.read(f));
        let basis = Basis::complete(equations.try_collect()?, &mut reader.recorder)?;
        reader.recorder.allowance = MOST_WORK;
        if basis.leads().any(Monomial::is_one) {
            return Ok(Solutions::None);
        }
        let is_bounded = |unknown: usize| basis.leads().any(|lead| lead.is_power_of(unknown));
        if !(0..self.unknowns.len()).all(is_bounded) {
            return Ok(Solutions::Infinite);
        }
        Ok(Solutions::Finite(Box::new(Algebra {
            standard: standard_monomials(&basis, self.unknowns.len())?,
            reader,
            basis,
            normal_forms: FxHashMap::default(),
        })))
    }
}

fn standard_monomials(basis: &Basis, unknowns: usize) -> Result<IndexSet<Monomial, FxBuildHasher>> {
    let mut standard = IndexSet::from_iter([Monomial::one(unknowns)]);
    let mut next = 0;
    while next < standard.len() {
        for unknown in 0..unknowns {
            let multiple = Monomial::times_unknown(&standard[next], unknown);
            if !basis.leads().any(|lead| lead.divides(&multiple)) {
                standard.insert(multiple);
            }
        }
        limits::FIBRE_LENGTH.admit(standard.len())?;
        next += 1;
    }
    Ok(standard)
}

impl<F: FiniteField> Algebra<'_, F> {
    /// The number of solutions, with their multiplicities.
    pub fn length(&self) -> usize {
        self.standard.len()
    }

    /// The number of products that have been computed.
    pub fn work(&self) -> usize {
        self.reader.recorder.work
    }

    /// The program for multiplication by a function with integer coefficients.
    pub fn multiplication(&mut self, function: &Poly) -> Result<Multiplication> {
        let rows = self.multiples(function)?;
        Ok(Multiplication::new(&self.reader.recorder.program, &rows))
    }

    /// Multiplication by a function with integer coefficients, at the random inputs. Row i holds
    /// the product with the i-th standard monomial, of which the first is 1.
    pub fn matrix(&mut self, function: &Poly) -> Result<Dense<F::Elem>> {
        let rows = self.multiples(function)?;
        let recorder = &self.reader.recorder;
        let mut matrix = Dense::filled(rows.len(), rows.len(), recorder.field.zero());
        for (i, row) in rows.iter().enumerate() {
            for &(j, slot) in row.iter() {
                matrix[(i, j)] = recorder.sample(slot);
            }
        }
        Ok(matrix)
    }

    /// The function times each standard monomial.
    fn multiples(&mut self, function: &Poly) -> Result<Vec<Element>> {
        let polynomial = self.reader.read(function)?;
        let mut multiples = vec![self.element(polynomial)?];
        for position in 1..self.length() {
            let factoring = self.standard[position].factorings().next();
            let (unknown, divisor) = factoring.expect("only the first monomial is 1");
            let earlier = multiples[self.position(&divisor)].clone();
            multiples.push(self.times_unknown(&earlier, unknown)?);
        }
        Ok(multiples)
    }

    fn position(&self, monomial: &Monomial) -> usize {
        let position = self.standard.get_index_of(monomial);
        position.expect("the monomial is standard")
    }

    fn element(&mut self, polynomial: Pending) -> Result<Element> {
        let remainder = self.basis.reduce(polynomial, &mut self.reader.recorder)?;
        let coordinates = remainder
            .iter()
            .map(|term| (self.position(&term.monomial), term.coefficient));
        Ok(coordinates
            .sorted_by_key(|&(position, _)| position)
            .collect())
    }

    fn times_unknown(&mut self, element: &Element, unknown: usize) -> Result<Element> {
        let mut sums: Vec<Vec<Product>> = vec![Vec::new(); self.length()];
        for &(position, coefficient) in element.iter() {
            let monomial = self.standard[position].times_unknown(unknown);
            for &(target, entry) in self.normal_form(monomial)?.iter() {
                sums[target].push([coefficient, entry]);
            }
        }
        let mut product = Vec::new();
        for (position, products) in sums.iter().enumerate() {
            if let Some(coefficient) = self.reader.recorder.sum(products)? {
                product.push((position, coefficient));
            }
        }
        Ok(product.into())
    }

    fn normal_form(&mut self, monomial: Monomial) -> Result<Element> {
        if let Some(known) = self.normal_forms.get(&monomial) {
            return Ok(known.clone());
        }
        let reducible = monomial
            .factorings()
            .find(|(_, divisor)| !self.standard.contains(divisor));
        let element = match reducible {
            Some((unknown, divisor)) => with_stack(|| {
                let smaller = self.normal_form(divisor)?;
                self.times_unknown(&smaller, unknown)
            })?,
            // The monomial is standard, or the lead of a rule.
            None => {
                let mut polynomial = Pending::default();
                polynomial.add(monomial.clone(), [ONE, ONE]);
                self.element(polynomial)?
            }
        };
        self.normal_forms.insert(monomial, element.clone());
        Ok(element)
    }
}
