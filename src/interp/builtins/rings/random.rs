//! Random numbers, forms and matrices.

use itertools::iproduct;
use num_bigint::BigUint;

use crate::algebra::{Ideal, Matrix, Module, determinant, monomials_of_degree};
use crate::arith::{BigInt, Ground, Rational, integer};
use crate::context::{Context, Rng};
use crate::error::{bail, ensure};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::display::text;
use crate::interp::scope::locked;
use crate::interp::value::List;
use crate::interp::{Outcome, Value};
use crate::poly::{Coefficients, Degree, Poly, Ring};

/// Macaulay2's bound on random integers, numerators and denominators.
const DEFAULT_HEIGHT: usize = 10;

/// With this many words beyond the bound, all remainders are equally likely to within 2^-64.
const SPARE_WORDS: u64 = 3;

/// Even over ZZ/2 more than a quarter of all constant matrices have maximal rank.
const ATTEMPTS_AT_MAXIMAL_RANK: usize = 100;

pub const RANDOM: Builtin = Builtin::declare(&[
    form!("random n", below_bound),
    form!("random(a, b)", between),
    form!("random k", constant),
    form!("random L", shuffled),
    form!("random(F, G)", matrix),
    form!("random(d, R)", form_in_ring),
    form!("random(d, I)", forms_in_ideal),
])
.summary("A random number, order, map or form. The seed fixes it, so every run gives the same.")
.arguments(&[
    "n: for an integer from 0 to n - 1",
    "a, b: for an integer from a to b",
    "k: ZZ or a field, for an element",
    "L: a list, for its items in a random order",
    "F, G: free modules, for a homogeneous map from G to F",
    "d: a degree, for a form",
    "R, I: the ring or the ideal in which that form lies",
])
.options(&[
    "Height: bounds integers, numerators and denominators; 10 by default",
    "MaximalRank: `true` draws a map again until its rank is maximal",
    "UpperTriangular: `true` leaves zeros on and below the diagonal of a map",
    "Density: the chance, from 0 to 1, that an entry of a map is drawn and not left zero",
])
.example(&["R = P1xP1 QQ;", "random({1, 1}, R)"]);

/// The source of the random choices of one call.
struct Dice<'a> {
    rng: Rng,
    height: i64,
    /// Those of the last form, since the entries of a matrix mostly have one degree.
    monomials: Option<Monomials>,
    cx: &'a Context,
}

/// All the monomials of one degree, in the one ring that the dice serve.
struct Monomials {
    degree: Degree,
    list: Vec<Poly>,
}

impl Monomials {
    fn new(ring: &Ring, degree: &Degree, cx: &Context) -> Outcome<Self> {
        let mut list = Vec::new();
        for exponents in &monomials_of_degree(ring, degree, cx)?.list {
            list.push(Poly::monomial(ring, exponents)?);
        }
        Ok(Self {
            degree: degree.clone(),
            list,
        })
    }
}

impl<'a> Dice<'a> {
    fn new(call: &Call<'a>) -> Outcome<Self> {
        let height = call.setting("Height")?.unwrap_or(DEFAULT_HEIGHT);
        Ok(Self {
            rng: call.machine.rng(),
            height: height.max(1) as i64,
            monomials: None,
            cx: call.cx,
        })
    }

    /// An integer in 0..bound.
    fn below(&mut self, bound: &BigInt) -> Outcome<BigInt> {
        ensure!(*bound > BigInt::ZERO, "there is no integer in that range");
        let length = bound.bits() / u64::from(u32::BITS) + SPARE_WORDS;
        let words = (0..length).map(|_| self.rng.u32(..)).collect();
        Ok(BigInt::from(BigUint::new(words)) % bound)
    }

    fn coefficient(&mut self, ring: &Ring) -> Rational {
        match ring.coefficients() {
            Coefficients::Integers => BigInt::from(self.rng.i64(0..self.height)).into(),
            Coefficients::Field(Ground::Rational) => {
                let numerator = self.rng.i64(1..=self.height);
                let denominator = self.rng.i64(1..=self.height);
                integer::fraction(numerator.into(), denominator.into())
            }
            Coefficients::Field(Ground::Modular(field)) => {
                BigInt::from(self.rng.u32(..field.modulus())).into()
            }
        }
    }

    fn form(&mut self, ring: &Ring, degree: &Degree) -> Outcome<Poly> {
        let monomials = match self.monomials.take() {
            Some(last) if last.degree == *degree => last,
            _ => Monomials::new(ring, degree, self.cx)?,
        };
        let mut terms = Vec::with_capacity(monomials.list.len());
        for monomial in &monomials.list {
            terms.push(monomial.scale(&self.coefficient(ring))?);
        }
        self.monomials = Some(monomials);
        Ok(Poly::sum(ring, &terms).reduced(self.cx)?)
    }
}

fn below_bound(call: &Call, bound: &BigInt) -> Outcome<BigInt> {
    Dice::new(call)?.below(bound)
}

fn between(call: &Call, low: &BigInt, high: &BigInt) -> Outcome<BigInt> {
    Ok(low + Dice::new(call)?.below(&(high - low + 1))?)
}

fn constant(call: &Call, ring: &Ring) -> Outcome<Poly> {
    Dice::new(call)?.form(ring, &ring.zero_degree())
}

fn shuffled(call: &Call, list: &List) -> Outcome {
    let mut items = list.items.to_vec();
    Dice::new(call)?.rng.shuffle(&mut items);
    list.with(items)
}

fn form_in_ring(call: &Call, degree: &Value, ring: &Ring) -> Outcome<Poly> {
    Dice::new(call)?.form(ring, &degree.to_degree(ring.degree_rank())?)
}

/// A list that is not one degree is a list of degrees, and gives a form for each.
fn forms_in_ideal(call: &Call, degrees: &Value, ideal: Ideal) -> Outcome {
    let rank = ideal.ring().degree_rank();
    if degrees.leaves().len() == rank {
        return Ok(form_in_ideal(call, &degrees.to_degree(rank)?, &ideal)?.into());
    }
    let degrees = degrees.to_degrees(rank)?;
    Value::try_list(
        degrees
            .iter()
            .map(|degree| Ok(form_in_ideal(call, degree, &ideal)?.into())),
    )
}

/// Each generator times a random form of the degree that is missing.
fn form_in_ideal(call: &Call, degree: &Degree, ideal: &Ideal) -> Outcome<Poly> {
    let ring = ideal.ring();
    let mut dice = Dice::new(call)?;
    let mut summands = Vec::new();
    for generator in ideal.elements() {
        ensure!(generator.is_homogeneous(), "expected a homogeneous ideal");
        if let Some(own) = generator.degree() {
            summands.push(generator.mul(&dice.form(ring, &(degree - &own))?, call.cx)?);
        }
    }
    Ok(Poly::sum(ring, &summands))
}

fn matrix(call: &Call, target: Module, source: Module) -> Outcome<Matrix> {
    ensure!(
        target.ring() == source.ring(),
        "the two modules lie over different rings"
    );
    let zero = Matrix::zero(
        target.ring(),
        call.args[0].to_free()?,
        call.args[1].to_free()?,
    )?;
    let mut dice = Dice::new(call)?;
    for _ in 0..ATTEMPTS_AT_MAXIMAL_RANK {
        let matrix = filled_at_random(&zero, &mut dice, call)?;
        let maximal = matrix.rows().min(matrix.columns());
        if !call.flag("MaximalRank", false)? || determinant::rank(&matrix, call.cx)? == maximal {
            return Ok(matrix);
        }
    }
    bail!("no map of maximal rank was found between these modules")
}

/// A homogeneous matrix with the degrees of `zero`.
fn filled_at_random(zero: &Matrix, dice: &mut Dice, call: &Call) -> Outcome<Matrix> {
    let is_triangular = call.flag("UpperTriangular", false)?;
    let density = call.setting::<Rational>("Density")?;
    let mut matrix = zero.clone();
    for (i, j) in iproduct!(0..zero.rows(), 0..zero.columns()) {
        if is_triangular && j <= i {
            continue;
        }
        if let Some(density) = &density
            && dice.below(density.denom())? >= *density.numer()
        {
            continue;
        }
        matrix.entries[(i, j)] = dice.form(&zero.ring, &(&zero.source[j] - &zero.target[i]))?;
    }
    Ok(matrix)
}

pub const SET_RANDOM_SEED: Builtin = Builtin::declare(&[form!("setRandomSeed n", set_random_seed)])
    .summary("Starts the random values anew.")
    .arguments(&["n: a number or a string"])
    .example(&[
        "setRandomSeed 7; a = random 1000;",
        "setRandomSeed 7; a == random 1000",
    ]);

fn set_random_seed(call: &Call, seed: &Value) -> Outcome {
    let rng = Context::default().repeatable_rng(&text(seed));
    locked(&call.machine.session.state).rng = rng;
    Ok(Value::Null)
}
