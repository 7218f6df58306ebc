//! The real solutions of systems in two variables over QQ that have finitely many.
//!
//! Resultants give the candidates for x and for y. Which of them belong together is mostly plain:
//! a rational x can be substituted, and over a simple root of the resultant there is exactly one
//! solution, so narrowing the intervals leaves one y. What is left over is solved after a random
//! shear, which gives every solution an x of its own but makes the resultants much larger.

use itertools::{Itertools, iproduct};

use super::bezout::resultant_by_y;
use crate::arith::{BigInt, Ground, Rational};
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::poly::factor::Power;
use crate::poly::{Interval, Poly, Real, Ring};

/// The values of x and y.
pub type PlanePoint = [Real; 2];

const X: usize = 0;
const Y: usize = 1;

/// A value whose interval still holds 0 after this many refinements is probably 0.
const MOST_REFINEMENTS: usize = 40;

/// A random choice is bad with a probability below 2 to the minus this.
const CONFIDENCE_BITS: u32 = 48;

/// QQ[x,y], the ring of every system here.
pub fn plane() -> Ring {
    Ring::standard(Ground::Rational, &["x", "y"])
}

/// Holds the value of `f` at a point, and shrinks as the coordinates are refined.
pub fn values_on(f: &Poly, point: &[Real]) -> Interval {
    Interval::of_values(f, &point.iter().map(Real::interval).collect_vec())
}

/// The points, in order, where the equations hold and none of `nonzero` vanishes. The equations
/// have no common factor.
pub fn real_solutions(
    equations: &[Poly],
    nonzero: &[Poly],
    cx: &Context,
) -> Result<Vec<PlanePoint>> {
    let system = System {
        equations: equations.iter().filter(|f| !f.is_zero()).cloned().collect(),
        nonzero: nonzero.iter().filter(|f| !f.is_unit()).cloned().collect(),
    };
    if system.equations.len() < 2
        || system.equations.iter().any(Poly::is_constant)
        || system.nonzero.iter().any(Poly::is_zero)
    {
        return Ok(vec![]);
    }
    let mut solutions = if let Some(solutions) = system.by_projection(cx)? {
        solutions
    } else if let Some(mirrored) = system.mirrored()?.by_projection(cx)? {
        mirrored.into_iter().map(|[y, x]| [x, y]).collect()
    } else {
        system.by_shear(cx)?
    };
    solutions.sort_by(|a, b| a[X].compare(&b[X]).then_with(|| a[Y].compare(&b[Y])));
    Ok(solutions)
}

/// At least two equations, and the polynomials that must not vanish.
#[derive(Hash)]
struct System {
    equations: Vec<Poly>,
    nonzero: Vec<Poly>,
}

impl System {
    fn map(&self, change: impl Fn(&Poly) -> Result<Poly>) -> Result<Self> {
        Ok(Self {
            equations: self.equations.iter().map(&change).try_collect()?,
            nonzero: self.nonzero.iter().map(&change).try_collect()?,
        })
    }

    /// With x and y exchanged.
    fn mirrored(&self) -> Result<Self> {
        self.map(|f| f.map_exponents(f.ring(), |powers| vec![powers[Y], powers[X]]))
    }

    /// A polynomial in x that vanishes at every solution. It may be zero if there are more than two
    /// equations.
    fn shadow(&self, cx: &Context) -> Result<Poly> {
        let mut shadow = Poly::zero(&plane());
        for other in &self.equations[1..] {
            shadow = shadow.gcd(&without_y(&self.equations[0], other, cx)?, cx)?;
        }
        Ok(shadow)
    }

    /// The solutions, unless some irrational x may have several over it, or none.
    fn by_projection(&self, cx: &Context) -> Result<Option<Vec<PlanePoint>>> {
        let shadow = self.shadow(cx)?;
        if shadow.is_zero() {
            return Ok(None);
        }
        let mut solutions = Vec::new();
        let mut simple_roots = Vec::new();
        for factor in shadow.factor(cx)?.powers {
            for x in Real::roots_of_irreducible(&factor.base, cx)? {
                match x.rational() {
                    Some(value) => solutions.extend(self.over_rational(value, cx)?),
                    None if self.is_simple(&factor, cx)? => simple_roots.push(x),
                    None => return Ok(None),
                }
            }
        }
        if simple_roots.is_empty() {
            return Ok(Some(solutions));
        }
        let mut ys = Real::roots(&self.mirrored()?.shadow(cx)?, cx)?;
        for x in simple_roots {
            let mut solution = self.over_simple_root(x, &mut ys, cx)?;
            if !self.avoids_zeros(&mut solution) {
                return Ok(None);
            }
            solutions.push(solution);
        }
        Ok(Some(solutions))
    }

    /// The solutions with a given x, from the gcd of the equations in y that are left.
    fn over_rational(&self, x: &Rational, cx: &Context) -> Result<Vec<PlanePoint>> {
        let ring = plane();
        // What was y becomes the first variable, in which roots are found.
        let images = [Poly::constant(&ring, x)?, Poly::variable(&ring, X)];
        let line = self.map(|f| f.substitute(&ring, &images, cx))?;
        let mut common = Poly::common_divisor(&ring, &line.equations, cx)?;
        for f in &line.nonzero {
            common = without_roots_of(common, f, cx)?;
        }
        let ys = Real::roots(&common, cx)?.into_iter();
        Ok(ys.map(|y| [Real::Rational(x.clone()), y]).collect())
    }

    /// Whether each root of a factor of the shadow has exactly one solution over it. The order of
    /// a root of the resultant counts the common roots y, among them infinity if both leading
    /// coefficients vanish.
    fn is_simple(&self, factor: &Power, cx: &Context) -> Result<bool> {
        if self.equations.len() > 2 || factor.exponent > 1 {
            return Ok(false);
        }
        for f in &self.equations {
            let leading = f.coefficients_in(Y)?.pop().expect("no equation is zero");
            if leading.exact_quotient(&factor.base, cx)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The one solution over `x`. It is real, since its conjugate lies over `x` too, so its y is
    /// the last of `ys` that the intervals cannot rule out.
    fn over_simple_root(&self, mut x: Real, ys: &mut [Real], cx: &Context) -> Result<PlanePoint> {
        let mut candidates = (0..ys.len()).collect_vec();
        while candidates.len() > 1 {
            cx.check()?;
            x.refine();
            candidates.retain(|&k| {
                ys[k].refine();
                let sides = [x.interval(), ys[k].interval()];
                let may_vanish = |f| Interval::of_values(f, &sides).contains_zero();
                self.equations.iter().all(may_vanish)
            });
        }
        Ok([x, ys[candidates[0]].clone()])
    }

    /// Whether intervals prove that none of `nonzero` vanishes at the point.
    fn avoids_zeros(&self, point: &mut PlanePoint) -> bool {
        for _ in 0..MOST_REFINEMENTS {
            let may_vanish = |f| values_on(f, point).contains_zero();
            if !self.nonzero.iter().any(may_vanish) {
                return true;
            }
            point.iter_mut().for_each(Real::refine);
        }
        false
    }

    /// Finds the exact values of x + c y at the solutions, for a random c. Narrowing the intervals
    /// then leaves one pair of candidates for each such value.
    fn by_shear(&self, cx: &Context) -> Result<Vec<PlanePoint>> {
        let mut dice = Dice::for_system(self, cx);
        let system = self.mixed(&mut dice)?;
        let slope = dice.roll();
        let values = system.sheared_values(&slope, &mut dice, cx)?;
        if values.is_empty() {
            return Ok(vec![]);
        }
        let xs = Real::roots(&system.shadow(cx)?, cx)?;
        let ys = Real::roots(&system.mirrored()?.shadow(cx)?, cx)?;
        let slope = Interval::point(&slope);
        let mut solutions = Vec::new();
        for mut value in values {
            let mut pairs = iproduct!(xs.clone(), ys.clone()).collect_vec();
            while pairs.len() > 1 {
                cx.check()?;
                value.refine();
                pairs.retain_mut(|(x, y)| {
                    x.refine();
                    y.refine();
                    let sheared = x.interval().add(&y.interval().mul(&slope));
                    sheared.meets(&value.interval())
                });
            }
            solutions.extend(pairs.into_iter().map(PlanePoint::from));
        }
        Ok(solutions)
    }

    /// A system with the same solutions in which no two equations have a common factor. Three
    /// random combinations are enough: two meet in finitely many points, and the third avoids those
    /// that are no solutions.
    fn mixed(&self, dice: &mut Dice) -> Result<Self> {
        let mut equations = self.equations.clone();
        if equations.len() > 2 {
            equations = vec![Poly::zero(&plane()); 3];
            for (k, f) in iproduct!(0..3, &self.equations) {
                equations[k] = &equations[k] + &f.scale(&dice.roll())?;
            }
        }
        Ok(Self {
            equations,
            nonzero: self.nonzero.clone(),
        })
    }

    /// The real values of x + slope y at the solutions.
    fn sheared_values(&self, slope: &Rational, dice: &mut Dice, cx: &Context) -> Result<Vec<Real>> {
        let ring = plane();
        let y = Poly::variable(&ring, Y);
        let images = [&Poly::variable(&ring, X) - &y.scale(slope)?, y];
        let sheared = self.map(|f| f.substitute(&ring, &images, cx))?;
        let mut shadow = sheared.shadow(cx)?;
        for f in &sheared.nonzero {
            // Adding an equation changes nothing at the solutions, and keeps the resultant from
            // vanishing identically.
            let disturbed = f + &sheared.equations[1].scale(&dice.roll())?;
            let excluded = without_y(&sheared.equations[0], &disturbed, cx)?;
            shadow = without_roots_of(shadow, &excluded, cx)?;
        }
        Real::roots(&shadow, cx)
    }
}

/// Random integers from a range that is large enough for a system.
struct Dice {
    rng: Rng,
    bits: u32,
}

impl Dice {
    /// In degree d two curves meet in at most d^2 points. A choice is bad when it gives two points
    /// of such sets one value, which leaves some d^4 bad choices for each pair of polynomials.
    fn for_system(system: &System, cx: &Context) -> Self {
        let polynomials = system.equations.iter().chain(&system.nonzero);
        let degree: usize = polynomials.map(Poly::total_degree).sum();
        Self {
            rng: cx.repeatable_rng(system),
            bits: CONFIDENCE_BITS + 4 * degree.next_power_of_two().ilog2(),
        }
    }

    fn roll(&mut self) -> Rational {
        let mut number = BigInt::from(1);
        for _ in 0..self.bits {
            number = number * 2 + self.rng.u8(0..2);
        }
        number.into()
    }
}

/// A polynomial in x that vanishes wherever f and g do.
fn without_y(f: &Poly, g: &Poly, cx: &Context) -> Result<Poly> {
    if f.degree_in(Y) == 0 && g.degree_in(Y) == 0 {
        f.gcd(g, cx)
    } else {
        resultant_by_y(f, g, cx)
    }
}

/// The largest divisor of `f` that has no root in common with `other`.
fn without_roots_of(mut f: Poly, other: &Poly, cx: &Context) -> Result<Poly> {
    loop {
        let common = f.gcd(other, cx)?;
        if common.is_constant() {
            return Ok(f);
        }
        f = f.divided_by(&common, cx)?;
    }
}
