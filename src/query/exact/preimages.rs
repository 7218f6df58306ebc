//! The real parameters at which given equations hold.
//!
//! The common factors of the equations give whole curves of parameters. What is left has finitely
//! many solutions. A projective source is cut into affine cells for that, as the projective line is
//! into the points (x : 1) and the point (1 : 0).

use itertools::Itertools;

use super::curves::{
    has_real_branch, is_in_unit_triangle, meets_unit_triangle, points_in_unit_square,
};
use super::solve::{plane, real_solutions};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Real};
use crate::surface::Source;

/// Parameters that go to one point.
#[derive(Clone)]
pub enum Parameters {
    /// The value of each variable of the source.
    Point(Vec<Real>),
    /// All the zeros of an irreducible polynomial, of which infinitely many are real.
    Curve(Poly),
}

/// Parameters, and where they lie.
#[derive(Clone)]
pub struct Preimage {
    pub parameters: Parameters,
    /// Whether they meet the unit square; a projective source has none.
    pub inside: Option<bool>,
}

impl Preimage {
    /// Makes `inside` speak of the domain of a Bézier triangle, whose ring has just u and v.
    pub fn place_in_triangle(&mut self, cx: &Context) -> Result<()> {
        self.inside = Some(match &self.parameters {
            Parameters::Point(values) => is_in_unit_triangle(values),
            Parameters::Curve(curve) => {
                meets_unit_triangle(&curve.map_exponents(&plane(), |powers| powers)?, cx)?
            }
        });
        Ok(())
    }
}

/// What a variable of the source is on a cell.
#[derive(Clone, Copy)]
enum Role {
    Free,
    Fixed(u8),
}

/// An affine space of dimension at most two within the source.
struct Cell {
    /// The position in the ring of each variable of the source.
    variables: Vec<usize>,
    roles: Vec<Role>,
}

/// The positions in the ring of the variables of the source.
pub fn variables_of(source: &Source) -> Vec<usize> {
    match source {
        Source::Affine(variables) => variables.clone(),
        Source::Projective(factors) => factors.concat(),
    }
}

/// The cells of a projective space with this many coordinates, largest first. On each, the last
/// coordinate that does not vanish is 1.
fn projective_cells(coordinates: usize) -> Vec<Vec<Role>> {
    let mut cells = Vec::new();
    for dimension in (0..coordinates).rev() {
        let mut roles = vec![Role::Free; dimension];
        roles.push(Role::Fixed(1));
        roles.resize(coordinates, Role::Fixed(0));
        cells.push(roles);
    }
    cells
}

impl Cell {
    /// The cells that make up a source. The first is dense in it.
    fn all(source: &Source) -> Vec<Self> {
        let cell = |roles| Self {
            variables: variables_of(source),
            roles,
        };
        match source {
            Source::Affine(variables) => vec![cell(vec![Role::Free; variables.len()])],
            Source::Projective(factors) => {
                let of_factors = factors.iter().map(|factor| projective_cells(factor.len()));
                let products = of_factors.multi_cartesian_product();
                products.map(|parts| cell(parts.concat())).collect()
            }
        }
    }

    /// A polynomial on the cell, in which the free variables are x and then y.
    fn restrict(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        let ring = plane();
        let mut images = vec![Poly::zero(&ring); f.ring().variables()];
        let mut free_so_far = 0;
        for (&variable, role) in self.variables.iter().zip(&self.roles) {
            images[variable] = match role {
                Role::Fixed(value) => Poly::integer(&ring, *value),
                Role::Free => {
                    free_so_far += 1;
                    Poly::variable(&ring, free_so_far - 1)
                }
            };
        }
        f.substitute(&ring, &images, cx)
    }

    /// The value of each variable of the source, at each solution on this cell.
    fn solve(&self, equations: &[Poly], nonzero: &[Poly], cx: &Context) -> Result<Vec<Vec<Real>>> {
        let restrict = |f| self.restrict(f, cx);
        let mut equations: Vec<Poly> = equations.iter().map(restrict).try_collect()?;
        let nonzero: Vec<Poly> = nonzero.iter().map(restrict).try_collect()?;
        // A smaller cell is an axis of the plane, or its origin.
        let free = self.roles.iter().filter(|role| matches!(role, Role::Free));
        equations.extend((free.count()..2).map(|unused| Poly::variable(&plane(), unused)));

        let mut points = Vec::new();
        for solution in real_solutions(&equations, &nonzero, cx)? {
            let mut free_values = solution.into_iter();
            let values = self.roles.iter().filter_map(|role| match role {
                Role::Free => free_values.next(),
                Role::Fixed(value) => Some(Real::Rational(Rational::from_integer((*value).into()))),
            });
            points.push(values.collect());
        }
        Ok(points)
    }
}

/// The real parameters where the equations hold and `scale` does not vanish: curves, then points.
pub fn real_zeros(
    source: &Source,
    equations: &[Poly],
    scale: &Poly,
    cx: &Context,
) -> Result<Vec<Preimage>> {
    let ring = scale.ring();
    let is_line = match source {
        Source::Affine(variables) => variables.len() == 1,
        Source::Projective(factors) => factors.concat().len() == 2,
    };
    if is_line {
        return isolated(source, equations, std::slice::from_ref(scale), cx);
    }

    let common = Poly::common_divisor(ring, equations, cx)?;
    let mut found = Vec::new();
    let mut without_branch = Vec::new();
    // No point is given that lies on one of these.
    let mut covered = vec![scale.clone()];
    for factor in common.factor(cx)?.powers {
        if scale.exact_quotient(&factor.base, cx)?.is_some() {
            continue;
        }
        match real_curve(source, &factor.base, cx)? {
            Some(preimage) => {
                found.push(preimage);
                covered.push(factor.base);
            }
            None => without_branch.push(factor.base),
        }
    }
    // A curve such as s^2 + t^2 has real points only where it is singular.
    for curve in without_branch {
        let singular = singular_locus(source, &curve)?;
        found.extend(isolated(source, &singular, &covered, cx)?);
        covered.push(curve);
    }
    let quotients = equations.iter().map(|f| f.divided_by(&common, cx));
    let quotients: Vec<Poly> = quotients.try_collect()?;
    found.extend(isolated(source, &quotients, &covered, cx)?);
    Ok(found)
}

/// The equation of a curve, and its derivatives by the variables of the source.
fn singular_locus(source: &Source, curve: &Poly) -> Result<Vec<Poly>> {
    let mut equations = vec![curve.clone()];
    for variable in variables_of(source) {
        equations.push(curve.partial(variable)?);
    }
    Ok(equations)
}

/// An irreducible curve as a preimage, if it has infinitely many real points.
fn real_curve(source: &Source, curve: &Poly, cx: &Context) -> Result<Option<Preimage>> {
    let in_plane = Cell::all(source)[0].restrict(curve, cx)?;
    let is_line_at_infinity = in_plane.is_constant();
    if !is_line_at_infinity && !has_real_branch(&in_plane, cx)? {
        return Ok(None);
    }
    let inside = match source {
        Source::Affine(_) => Some(!points_in_unit_square(&in_plane, cx)?.is_empty()),
        Source::Projective(_) => None,
    };
    Ok(Some(Preimage {
        parameters: Parameters::Curve(curve.clone()),
        inside,
    }))
}

/// The finitely many solutions of equations at which none of `nonzero` vanishes.
fn isolated(
    source: &Source,
    equations: &[Poly],
    nonzero: &[Poly],
    cx: &Context,
) -> Result<Vec<Preimage>> {
    let is_affine = matches!(source, Source::Affine(_));
    let mut found = Vec::new();
    for cell in Cell::all(source) {
        for values in cell.solve(equations, nonzero, cx)? {
            found.push(Preimage {
                inside: is_affine.then(|| values.iter().all(Real::is_in_unit_interval)),
                parameters: Parameters::Point(values),
            });
        }
    }
    Ok(found)
}
