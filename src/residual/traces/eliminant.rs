//! The preimage of a line, with the parameter u eliminated.
//!
//! A line is the intersection of two planes, which pull back to forms f and g of bidegree (a, b).
//! Their resultant in u is the *eliminant* R(s), of degree 2ab. It is the determinant of Bézout's
//! b x b matrix, whose rows are combinations of f and g of degree below b in u.
//!
//! At a common zero the powers of u are a solution of all rows. If the last row is replaced by a
//! form h reduced by f, the determinant is therefore the value of h there, times a factor that does
//! not depend on h. Two such determinants give the position t on the line as a quotient.
//!
//! All three are evaluated at 2ab + 1 values of s, for one line in each lane, and interpolated.

use itertools::Itertools;

use crate::context::Rng;
use crate::error::{Lucky, Result};
use crate::linalg::{BLOCK, Batch, BatchJob, Dense, FiniteField, combine_rows};
use crate::poly::Univariate;

/// The line t -> (x + t x_slope, y + t y_slope, t, 1).
#[derive(Clone, Copy)]
pub struct Line<E> {
    pub x: E,
    pub y: E,
    pub x_slope: E,
    pub y_slope: E,
}

impl<E> Line<E> {
    /// The line through (x, y, 0, 1) and (0, 0, 1, 0).
    pub fn parallel<F: FiniteField<Elem = E>>(field: &F, x: E, y: E) -> Self {
        Self {
            x,
            y,
            x_slope: field.zero(),
            y_slope: field.zero(),
        }
    }

    /// One line in each lane. Spare lanes repeat the last line.
    #[inline(always)]
    fn pack<B: Batch<Elem = E>>(batch: &B, lines: &[Line<B::Scalar>]) -> Self {
        let in_lane = |lane: usize| lines[lane.min(lines.len() - 1)];
        Self {
            x: batch.pack(|lane| in_lane(lane).x),
            y: batch.pack(|lane| in_lane(lane).y),
            x_slope: batch.pack(|lane| in_lane(lane).x_slope),
            y_slope: batch.pack(|lane| in_lane(lane).y_slope),
        }
    }
}

/// Four forms at enough values of s.
pub struct Sections<E> {
    /// For each form, one row for each value of s, with the coefficients of the powers of u.
    forms: Vec<Dense<E>>,
    /// For each value of s, the polynomial that is 1 there and 0 at the others, padded to blocks.
    lagrange_basis: Dense<E>,
}

/// Polynomials in s. The position t is `numerator` / `denominator` at the roots of `eliminant`.
pub struct Preimage<E> {
    pub eliminant: Vec<E>,
    pub numerator: Vec<E>,
    pub denominator: Vec<E>,
}

impl<E: Copy + PartialEq> Sections<E> {
    /// From tables with the coefficient of s^i u^j in row i and column j. Both parameters get a
    /// random origin and infinity first, so that no leading coefficient vanishes by design.
    pub fn new<F: FiniteField<Elem = E>>(
        field: &F,
        tables: &[Dense<E>],
        rng: &mut Rng,
    ) -> Result<Self> {
        let a = tables[0].rows - 1;
        let b = tables[0].columns - 1;
        let nodes = field.random_nodes(2 * a * b + 1, rng);
        let powers = nodes.iter().map(|s| field.powers(s, a)).collect_vec();
        let vandermonde = Dense::from_fn(nodes.len(), a + 1, |k, i| powers[k][i]);
        let in_s = vandermonde.mul(field, &random_substitution(field, a, rng)?.transpose());
        let in_u = random_substitution(field, b, rng)?;
        let sections = |table: &Dense<E>| in_s.mul(field, &table.mul(field, &in_u));
        Ok(Self {
            forms: tables.iter().map(sections).collect(),
            lagrange_basis: lagrange_basis(field, &nodes),
        })
    }

    /// The monic gcd of the eliminants of some lines.
    pub fn common_factor<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        lines: &[Line<E>],
    ) -> Result<Vec<E>> {
        let sections = self;
        let eliminants = field.in_batches(Eliminants { sections, lines }).lucky()?;
        let ring = Univariate(field);
        let mut common = Vec::new();
        for eliminant in eliminants {
            common = ring.gcd(ring.trim(eliminant), common);
        }
        (!common.is_empty()).lucky()?;
        Ok(common)
    }

    /// The factor that all lines through (0, 0, 1, 0) share, as two random ones show it.
    pub fn fixed_factor<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        rng: &mut Rng,
    ) -> Result<Vec<E>> {
        let lines = [(); 2].map(|()| Line::parallel(field, field.random(rng), field.random(rng)));
        self.common_factor(field, &lines)
    }
}

impl<E: Copy> Sections<E> {
    /// b, the degree of the forms in u.
    pub fn degree_in_u(&self) -> usize {
        self.forms[0].columns - 1
    }

    /// The degree of the eliminant.
    pub fn degree(&self) -> usize {
        self.lagrange_basis.rows - 1
    }

    /// On as many lines as there are lanes, or fewer. None if a pivot vanishes in some lane.
    pub fn preimage<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        lines: &[Line<E>],
    ) -> Option<Preimage<B::Elem>> {
        batch.vectorised(
            #[inline(always)]
            || self.preimage_in_lanes(batch, &Line::pack(batch, lines)),
        )
    }

    #[inline(always)]
    fn preimage_in_lanes<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        line: &Line<B::Elem>,
    ) -> Option<Preimage<B::Elem>> {
        let b = self.degree_in_u();
        let count = self.degree() + 1;
        let mut forms = Dense::filled(4, b + 1, batch.zero());
        let mut rows = Dense::filled(b + 2, b, batch.zero());
        let mut determinants = Dense::filled(3, count, batch.zero());
        let mut excesses = Vec::with_capacity(count);
        for node in 0..count {
            self.pull_back(batch, line, node, &mut forms);
            fill_bezout_rows(batch, &forms, &mut rows);
            excesses.push(triangulate(batch, &mut rows));
            for k in 0..3 {
                determinants[(k, node)] = rows[(b - 1 + k, 0)];
            }
        }
        for (node, inverse) in inverses(batch, &excesses)?.into_iter().enumerate() {
            let scale = batch.coordinate(inverse);
            for k in 0..3 {
                determinants[(k, node)] = batch.mul(determinants[(k, node)], scale);
            }
        }
        Some(Preimage {
            eliminant: self.interpolate(batch, determinants.row(0)),
            numerator: self.interpolate(batch, determinants.row(1)),
            denominator: self.interpolate(batch, determinants.row(2)),
        })
    }

    /// Writes f, g and the last two forms, at one value of s, into the rows of `forms`.
    #[inline(always)]
    fn pull_back<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        line: &Line<B::Elem>,
        node: usize,
        forms: &mut Dense<B::Elem>,
    ) {
        for j in 0..forms.columns {
            let z = batch.splat(self.forms[2][(node, j)]);
            let w = batch.splat(self.forms[3][(node, j)]);
            let x_on_line = batch.two_products([line.x, w], [line.x_slope, z]);
            let y_on_line = batch.two_products([line.y, w], [line.y_slope, z]);
            forms[(0, j)] = batch.add(batch.splat(self.forms[0][(node, j)]), batch.neg(x_on_line));
            forms[(1, j)] = batch.add(batch.splat(self.forms[1][(node, j)]), batch.neg(y_on_line));
            forms[(2, j)] = z;
            forms[(3, j)] = w;
        }
    }

    /// The polynomial with these values, which are [`Batch::coordinate`]s.
    fn interpolate<B: Batch<Scalar = E>>(&self, batch: &B, values: &[B::Elem]) -> Vec<B::Elem> {
        let basis = (0..values.len()).map(|k| self.lagrange_basis.row(k));
        let mut polynomial = vec![batch.zero(); self.lagrange_basis.columns];
        combine_rows(batch, values, &basis.collect_vec(), &mut polynomial);
        polynomial.truncate(values.len());
        polynomial
    }
}

/// Bézout's matrix of the first two forms, and below it the other two reduced by the first.
#[inline(always)]
fn fill_bezout_rows<B: Batch>(batch: &B, forms: &Dense<B::Elem>, rows: &mut Dense<B::Elem>) {
    let b = rows.columns;
    let f = forms.row(0);
    for k in 0..b {
        cross(batch, f, forms.row(1), b - k, rows.row_mut(k));
    }
    // Adding u times the row before it cancels the term in u^b that was left out of a row.
    for k in 1..b {
        for j in 1..b {
            rows[(k, j)] = batch.add(rows[(k, j)], rows[(k - 1, j - 1)]);
        }
    }
    cross(batch, f, forms.row(2), b, rows.row_mut(b));
    cross(batch, f, forms.row(3), b, rows.row_mut(b + 1));
}

/// The inverses of many elements from that of their product, unless one is zero in some lane.
#[inline(always)]
fn inverses<B: Batch>(batch: &B, elements: &[B::Elem]) -> Option<Vec<B::Elem>> {
    let mut inverses = Vec::with_capacity(elements.len());
    let mut product = batch.one();
    for &element in elements {
        inverses.push(product);
        product = batch.mul(product, element);
    }
    // Each entry holds the product of the elements before it.
    let mut inverse_so_far = batch.inverse_of_unit(product)?;
    for (entry, &element) in inverses.iter_mut().zip(elements).rev() {
        *entry = batch.mul(*entry, inverse_so_far);
        inverse_so_far = batch.mul(inverse_so_far, element);
    }
    Some(inverses)
}

/// Writes the lower coefficients of f_k g - g_k f into `row`.
#[inline(always)]
fn cross<B: Batch>(batch: &B, f: &[B::Elem], g: &[B::Elem], k: usize, row: &mut [B::Elem]) {
    let minus_g_k = batch.neg(g[k]);
    for (j, entry) in row.iter_mut().enumerate() {
        *entry = batch.two_products([f[k], g[j]], [minus_g_k, f[j]]);
    }
}

/// Clears all columns but the first, from the last one down and without dividing. What is left in
/// each of the last three rows is its determinant with the pivot rows, times the returned factor.
#[inline(always)]
fn triangulate<B: Batch>(batch: &B, rows: &mut Dense<B::Elem>) -> B::Elem {
    let mut earlier_pivots = batch.one();
    let mut excess = batch.one();
    for (k, column) in (1..rows.columns).rev().enumerate() {
        let pivot = rows[(k, column)];
        for i in k + 1..rows.rows {
            let factor = batch.neg(rows[(i, column)]);
            for j in 0..column {
                rows[(i, j)] = batch.two_products([pivot, rows[(i, j)]], [factor, rows[(k, j)]]);
            }
        }
        excess = batch.mul(excess, earlier_pivots);
        earlier_pivots = batch.mul(earlier_pivots, pivot);
    }
    excess
}

/// Row j holds (v + alpha)^j (v + beta)^(degree - j), which takes the place of v^j.
fn random_substitution<F: FiniteField>(
    field: &F,
    degree: usize,
    rng: &mut Rng,
) -> Result<Dense<F::Elem>> {
    let ring = Univariate(field);
    let roots = field.random_nodes(2, rng);
    let mut row = vec![field.one()];
    for _ in 0..degree {
        row = ring.mul(&row, &ring.linear(&roots[1]));
    }
    let mut substitution = Dense::filled(degree + 1, degree + 1, field.zero());
    substitution.row_mut(0).copy_from_slice(&row);
    for j in 1..=degree {
        let rest = ring.exact_quotient(row, &ring.linear(&roots[1])).lucky()?;
        row = ring.mul(&rest, &ring.linear(&roots[0]));
        substitution.row_mut(j).copy_from_slice(&row);
    }
    Ok(substitution)
}

/// Row k holds the product of all s - node but the k-th, divided by its value at that node.
fn lagrange_basis<F: FiniteField>(field: &F, nodes: &[F::Elem]) -> Dense<F::Elem> {
    let ring = Univariate(field);
    let count = nodes.len();
    let mut product = vec![field.one()];
    for node in nodes {
        product = ring.mul(&ring.linear(node), &product);
    }
    // Synthetic division and Horner's rule, for all nodes in step so that none waits for itself.
    let mut basis = Dense::filled(count, count.next_multiple_of(BLOCK), field.zero());
    let mut quotients = vec![field.zero(); count];
    let mut values = vec![field.zero(); count];
    for power in (0..count).rev() {
        for (k, node) in nodes.iter().enumerate() {
            quotients[k] = field.add(&field.mul(&quotients[k], node), &product[power + 1]);
            values[k] = field.add(&field.mul(&values[k], node), &quotients[k]);
            basis[(k, power)] = quotients[k];
        }
    }
    for (k, value) in values.iter().enumerate() {
        field.scale(basis.row_mut(k), &field.inv(value));
    }
    basis
}

/// The job of finding the eliminant of each line.
struct Eliminants<'a, E> {
    sections: &'a Sections<E>,
    lines: &'a [Line<E>],
}

impl<E: Copy> BatchJob<E> for Eliminants<'_, E> {
    type Output = Option<Vec<Vec<E>>>;

    #[inline(always)]
    fn run<B: Batch<Scalar = E>>(self, batch: &B) -> Self::Output {
        let mut eliminants = Vec::new();
        for lines in self.lines.chunks(B::WIDTH) {
            let preimage = self.sections.preimage(batch, lines)?;
            eliminants.extend(batch.unpack_all(&preimage.eliminant, lines.len()));
        }
        Some(eliminants)
    }
}
