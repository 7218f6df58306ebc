//! The surface on which the forms live, as the grading of a ring shows it.

use itertools::Itertools;

use crate::arith::integer::choose;
use crate::error::{Result, bail, ensure};
use crate::poly::{Degree, Ring};

/// The positions of the coordinates in a ring. Its other variables have degree zero, and are the
/// parameters.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Space {
    /// P1 x P1, with s, t of degree (1,0) and u, v of degree (0,1).
    Lines([[usize; 2]; 2]),
    /// P2, with three coordinates of degree 1.
    Plane([usize; 3]),
}

impl Space {
    /// The space of a ring that is graded as P1 x P1 or as P2.
    pub fn of(ring: &Ring) -> Result<Self> {
        let degrees = ring.degrees();
        let graded = degrees.iter().positions(|degree| !degree.is_zero());
        match graded.collect_array() {
            Some(plane) if !ring.is_quotient() && plane.iter().all(|&i| degrees[i].0 == [1]) => {
                Ok(Self::Plane(plane))
            }
            _ => lines_of(ring).map(Self::Lines),
        }
    }

    /// The coordinates of each projective space of which this is the product.
    pub fn factors(&self) -> Vec<&[usize]> {
        match self {
            Self::Lines([first, second]) => vec![first, second],
            Self::Plane(plane) => vec![plane],
        }
    }

    /// The coordinates of all factors.
    pub fn coordinates(&self) -> Vec<usize> {
        self.factors().concat()
    }

    /// The dimension of each factor.
    pub fn factor_dimension(&self) -> usize {
        match self {
            Self::Lines(_) => 1,
            Self::Plane(_) => 2,
        }
    }

    /// The number of common zeros of two general forms, by Bézout's theorem.
    fn intersection_number(&self, a: &Degree, b: &Degree) -> i64 {
        match self {
            Self::Lines(_) => a.0[0] * b.0[1] + a.0[1] * b.0[0],
            Self::Plane(_) => a.0[0] * b.0[0],
        }
    }

    /// Proposition 2.7: for each of three forms, the number of common zeros of the other two, away
    /// from base points of this total length.
    pub fn residual_zeros(&self, [a, b, c]: &[Degree; 3], length: usize) -> [i64; 3] {
        [(b, c), (a, c), (a, b)].map(|(f, g)| self.intersection_number(f, g) - length as i64)
    }

    /// The k with H^k(O(twist)) nonzero, if there is one. On P^n the bundle O(d) has only H^0 for
    /// d >= 0, only H^n for d < -n, and nothing between; on a product these places add (Künneth).
    pub fn cohomology_place(&self, twist: &Degree) -> Option<usize> {
        let n = self.factor_dimension();
        let on_factor = |&d: &i64| match d {
            0.. => Some(0),
            _ if d < -(n as i64) => Some(n),
            _ => None,
        };
        twist.0.iter().map(on_factor).sum()
    }

    /// The number of monomials of this degree in the coordinates.
    pub fn monomial_count(&self, degree: &Degree) -> usize {
        let n = self.factor_dimension();
        let on_factor = |&d: &i64| usize::try_from(d).map_or(0, |d| choose(d + n, n));
        let counts = degree.0.iter().map(on_factor);
        counts.fold(1, usize::saturating_mul)
    }

    /// The rank in degree nu of the free module with these shifts.
    pub fn strand_rank(&self, shifts: &[Degree], nu: &Degree) -> usize {
        let counts = shifts.iter().map(|d| self.monomial_count(&(nu - d)));
        counts.fold(0, usize::saturating_add)
    }

    /// What a degree is called in messages.
    pub fn degree_word(&self) -> &'static str {
        match self {
            Self::Lines(_) => "bidegree",
            Self::Plane(_) => "degree",
        }
    }

    /// What a form is called in messages.
    pub fn homogeneous_word(&self) -> &'static str {
        match self {
            Self::Lines(_) => "bihomogeneous",
            Self::Plane(_) => "homogeneous",
        }
    }
}

/// The positions of s, t and of u, v, in a ring that must be graded as P1 x P1.
pub fn lines_of(ring: &Ring) -> Result<[[usize; 2]; 2]> {
    ensure!(
        !ring.is_quotient(),
        "expected the ring of P1 x P1, not a quotient ring"
    );
    let Some(lines) = ring.projective_lines() else {
        bail!(
            "{ring} does not have the bigrading of P1 x P1; type R = P1xP1 QQ, and T = R[X,Y,Z] \
             for parameters"
        )
    };
    Ok(lines)
}
