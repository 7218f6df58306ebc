//! cos, sin, cosh, sinh and exp as rational functions of a few free variables.

use itertools::Itertools;
use num_traits::Signed;

use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::function::angle::Angle;
use crate::function::expression::{Atom, Function};
use crate::function::lattice::Lattice;
use crate::limits::Limit;
use crate::poly::{Fraction, Poly, Ring};

/// cos(k a) has degree 2k in tan(a/2), with coefficients of 2k bits.
const MULTIPLE: Limit = Limit::new(2_000, "the ratio of an angle to the largest common angle");

/// How a free variable depends on its angle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// tan(a/2), for cos and sin.
    HalfTangent,
    /// exp a, for exp, cosh and sinh.
    Exponential,
}

impl Kind {
    /// The kind of the variables in which a function is rational.
    pub fn of(function: Function) -> Option<Self> {
        match function {
            Function::Cos | Function::Sin => Some(Self::HalfTangent),
            Function::Cosh | Function::Sinh | Function::Exp => Some(Self::Exponential),
            Function::Pi | Function::Sqrt => None,
        }
    }
}

/// A free variable.
pub struct Transcendental {
    pub variable: usize,
    pub kind: Kind,
    pub angle: Angle,
}

/// The atoms of one kind, with their variables.
pub struct Family {
    kind: Kind,
    atoms: Vec<Atom>,
    lattice: Lattice,
    first_variable: usize,
}

/// x + i y.
struct Complex {
    x: Poly,
    y: Poly,
}

impl Family {
    /// Of those among `atoms` that have this kind.
    pub fn new(kind: Kind, atoms: &[Atom], first_variable: usize) -> Result<Self> {
        let atoms = atoms.iter().filter(|a| Kind::of(a.function) == Some(kind));
        let atoms = atoms.cloned().collect_vec();
        let angles: Vec<_> = atoms.iter().map(|a| Angle::of(&a.argument)).try_collect()?;
        Ok(Self {
            kind,
            atoms,
            lattice: Lattice::spanned_by(&angles),
            first_variable,
        })
    }

    /// The position after its last variable.
    pub fn end(&self) -> usize {
        self.first_variable + self.lattice.basis.len()
    }

    /// Its variables.
    pub fn variables(&self) -> impl Iterator<Item = Transcendental> {
        let generators = (self.first_variable..).zip(&self.lattice.basis);
        generators.map(|(variable, generator)| Transcendental {
            variable,
            kind: self.kind,
            angle: generator.angle.clone(),
        })
    }

    /// Each atom with the rational function that it is.
    pub fn images(&self, ring: &Ring, cx: &Context) -> Result<Vec<(Atom, Fraction)>> {
        let mut images = Vec::new();
        for (position, atom) in self.atoms.iter().enumerate() {
            let image = match self.kind {
                Kind::HalfTangent => self.circular(position, ring, cx)?,
                Kind::Exponential => self.hyperbolic(position, ring, cx)?,
            };
            images.push((atom.clone(), image));
        }
        Ok(images)
    }

    /// With t = tan(a/2), the argument of 1 + i t is a/2. So a product z of such numbers has half
    /// the angle as its argument, and cos + i sin is z^2 / |z|^2.
    fn circular(&self, position: usize, ring: &Ring, cx: &Context) -> Result<Fraction> {
        let mut z = Complex {
            x: Poly::one(ring),
            y: Poly::zero(ring),
        };
        for (variable, generator) in (self.first_variable..).zip(&self.lattice.basis) {
            let multiple = &generator.multiples[position];
            let t = Poly::variable(ring, variable).scale(&multiple.signum().into())?;
            for _ in 0..MULTIPLE.admit(multiple.abs())? {
                z = Complex {
                    x: &z.x - &z.y.mul(&t, cx)?,
                    y: &z.y + &z.x.mul(&t, cx)?,
                };
            }
        }
        let x_squared = z.x.mul(&z.x, cx)?;
        let y_squared = z.y.mul(&z.y, cx)?;
        let numerator = match self.atoms[position].function {
            Function::Cos => &x_squared - &y_squared,
            _ => z.x.mul(&(&z.y + &z.y), cx)?,
        };
        Fraction::new(&numerator, &(&x_squared + &y_squared), cx)
    }

    /// exp is a monomial, with exponents of either sign.
    fn hyperbolic(&self, position: usize, ring: &Ring, cx: &Context) -> Result<Fraction> {
        let mut above = vec![0; ring.variables()];
        let mut below = above.clone();
        for (variable, generator) in (self.first_variable..).zip(&self.lattice.basis) {
            let multiple = &generator.multiples[position];
            let side = if multiple.is_negative() {
                &mut below
            } else {
                &mut above
            };
            side[variable] = MULTIPLE.admit(multiple.abs())? as u32;
        }
        let exp = Fraction {
            numerator: Poly::monomial(ring, &above)?,
            denominator: Poly::monomial(ring, &below)?,
        };
        let twice = match self.atoms[position].function {
            Function::Cosh => exp.add(&exp.inverse(cx)?, cx)?,
            Function::Sinh => exp.add(&exp.inverse(cx)?.negated(), cx)?,
            _ => return Ok(exp),
        };
        let half = Poly::constant(ring, &Rational::new(1.into(), 2.into()))?;
        twice.mul(&Fraction::whole(&half), cx)
    }
}
