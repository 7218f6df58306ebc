//! Lines through one point, and hypersurfaces that are known by their restrictions to them.

use itertools::Itertools;

use crate::arith::{Domain, WorkingField, over_field};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::{Poly, Simplex, Univariate};

/// The multiplicity of w is the least on this many lines, since a single one may also meet the
/// rest of the hypersurface at infinity.
const LINES_FOR_MULTIPLICITY: usize = 3;
/// With this many elements of the field for each unit of degree, a grid mostly has no special line.
const ELEMENTS_PER_DEGREE: u64 = 64;

/// The lines `origin + t direction`, in homogeneous coordinates.
pub struct Lines<E> {
    pub direction: Vec<E>,
    pub origins: Vec<Vec<E>>,
}

impl<E: Copy> Lines<E> {
    /// One random line, in a projective space with this many coordinates.
    pub fn random<F: FiniteField<Elem = E>>(field: &F, coordinates: usize, rng: &mut Rng) -> Self {
        Self {
            direction: field.random_nodes(coordinates, rng),
            origins: vec![field.random_vector(coordinates, rng)],
        }
    }

    /// The point at position `t` on one of the lines.
    pub(super) fn point<F: FiniteField<Elem = E>>(&self, field: &F, line: usize, t: &E) -> Vec<E> {
        let mut point = self.origins[line].clone();
        field.axpy(&mut point, t, &self.direction);
        point
    }

    /// For each node a row, with the value of the homogenization of `f` there on each line.
    pub fn values_of<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        f: &Poly,
        nodes: &[E],
        cx: &Context,
    ) -> Result<Vec<Vec<E>>> {
        let degree = f.total_degree();
        let terms = f.modular(field)?;
        let layout = f.ring().layout();
        let exponents_of_w = terms
            .iter()
            .map(|(key, _)| degree - layout.exponents(key).sum::<u32>() as usize)
            .collect_vec();
        let mut rows = vec![Vec::new(); nodes.len()];
        for (row, t) in rows.iter_mut().zip(nodes) {
            for line in 0..self.origins.len() {
                cx.check()?;
                let point = self.point(field, line, t);
                let (w, affine) = point.split_last().expect("a point has coordinates");
                let powers_of_w = field.powers(w, degree);
                let weights = std::iter::zip(&terms.coefficients, &exponents_of_w)
                    .map(|(c, &exponent)| field.mul(c, &powers_of_w[exponent]))
                    .collect_vec();
                let monomials = terms.monomial_values(field, layout, affine).collect_vec();
                row.push(field.dot(&monomials, &weights));
            }
        }
        Ok(rows)
    }

    /// The monic polynomial in t that vanishes where a line meets w = 0.
    fn infinity<F: FiniteField<Elem = E>>(&self, field: &F, line: usize) -> Result<Vec<E>> {
        let w = self.direction.len() - 1;
        let constant = field.quotient(&self.origins[line][w], &self.direction[w]);
        Ok(vec![constant.lucky()?, field.one()])
    }
}

/// For each line a monic polynomial in t, lowest degree first.
pub type Restrictions<F> = Vec<Vec<<F as Domain>::Elem>>;

/// A projective hypersurface, with multiplicities, that can be restricted to lines.
pub trait Hypersurface: Sync {
    /// The equation on each line. A special line or direction may give `Unlucky`, or a polynomial
    /// of another degree.
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>>;

    /// A degree that no restriction exceeds, however special its line.
    fn degree_bound(&self) -> Option<usize> {
        None
    }

    /// The elements that a field needs, for an equation of this degree to be interpolated in it
    /// with fair hope. A special line shows too high a degree, so at the bound there are none.
    fn elements_needed(&self, degree: usize) -> u64 {
        if self.degree_bound() == Some(degree) {
            // The nodes are distinct and not zero.
            degree as u64 + 2
        } else {
            ELEMENTS_PER_DEGREE * degree as u64
        }
    }

    /// The same as `on_lines`, without the factors that come from w.
    fn on_affine_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let mut restrictions = self.on_lines(field, lines, cx)?;
        // If the direction lies at infinity, w is constant on every line.
        if lines.direction.last().is_some_and(|w| !field.is_zero(w)) {
            remove_infinity(field, lines, &mut restrictions)?;
        }
        Ok(restrictions)
    }

    /// The degree of the affine equation, as one random line shows it.
    fn affine_degree(
        &self,
        working: WorkingField,
        coordinates: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<usize> {
        over_field!(working, |field| {
            let line = Lines::random(field, coordinates, rng);
            let restrictions = self.on_affine_lines(field, &line, cx)?;
            Ok(restrictions[0].len() - 1)
        })
    }
}

/// Divides every restriction by the power of w that they share.
fn remove_infinity<F: FiniteField>(
    field: &F,
    lines: &Lines<F::Elem>,
    restrictions: &mut Restrictions<F>,
) -> Result<()> {
    let mut shared = usize::MAX;
    for (line, f) in restrictions.iter().enumerate().take(LINES_FOR_MULTIPLICITY) {
        shared = shared.min(multiplicity(field, &lines.infinity(field, line)?, f));
    }
    if shared == 0 {
        return Ok(());
    }
    for (line, f) in restrictions.iter_mut().enumerate() {
        let factor = lines.infinity(field, line)?;
        for _ in 0..shared {
            let quotient = Univariate(field).exact_quotient(std::mem::take(f), &factor);
            *f = quotient.lucky()?;
        }
    }
    Ok(())
}

/// How often `factor` divides the nonzero polynomial `f`.
fn multiplicity<F: FiniteField>(field: &F, factor: &[F::Elem], f: &[F::Elem]) -> usize {
    let mut rest = f.to_vec();
    let mut count = 0;
    while let Some(quotient) = Univariate(field).exact_quotient(rest, factor) {
        rest = quotient;
        count += 1;
    }
    count
}

/// A polynomial is its own hypersurface, in the coordinates of all its ring's variables and w.
/// Its homogenization is evaluated at one point more than its degree on each line.
impl Hypersurface for Poly {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let nodes = field.random_nodes(self.total_degree() + 1, &mut cx.rng(self));
        let values = lines.values_of(field, self, &nodes, cx)?;
        monic_through(field, nodes, values)
    }
}

/// The restrictions of a form whose degree is one less than the number of nodes, from a row of
/// values at each node.
pub fn monic_through<F: FiniteField>(
    field: &F,
    nodes: Vec<F::Elem>,
    mut rows: Vec<Vec<F::Elem>>,
) -> Result<Restrictions<F>> {
    let degree = nodes.len() - 1;
    Simplex::new(1, degree)?.interpolate(field, &[nodes], &mut rows);
    // The leading coefficient is the value at the direction, the same for all lines.
    (!field.is_zero(&rows[degree][0])).lucky()?;
    let on_line = |line: usize| rows.iter().map(|row| row[line]).collect();
    Ok((0..rows[0].len())
        .map(|line| Univariate(field).monic(on_line(line)))
        .collect())
}
