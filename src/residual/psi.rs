//! The matrix Psi that writes three forms in the generators of G.

use std::collections::VecDeque;

use itertools::Itertools;

use super::rings::with_parameters;
use super::space::Space;
use crate::algebra::{Ideal, Matrix, monomials_of_degree};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::limits;
use crate::poly::{Degree, Name, Poly};

/// How many matrices Psi are remembered; each is mostly used in the next statement.
const REMEMBERED: usize = 16;

/// Section 4.1: the generic Psi, over R[c]. The coefficients c_(i,k) of form i run through the
/// generators of G, and for each through the monomials of `basis`.
pub fn generic_psi(ideal: &Ideal, degrees: &[Degree; 3], cx: &Context) -> Result<Matrix> {
    let base = ideal.ring();
    let space = Space::of(base)?;
    let generators = ideal.generators();
    ensure!(
        generators.is_homogeneous(),
        "the ideal is not {}",
        space.homogeneous_word()
    );
    let mut names = Vec::new();
    for (i, degree) in (0..).zip(degrees) {
        let count = limits::VARIABLES.admit(space.strand_rank(&generators.source, degree))?;
        ensure!(
            count > 0,
            "the ideal has no forms of {} {degree}",
            space.degree_word()
        );
        names.extend((0..count as i64).map(|k| Name::indexed("c", &[i, k])));
    }
    let count = names.len();
    let ring = with_parameters(base, names)?;

    let mut psi = Matrix::zero(&ring, &generators.source, degrees)?;
    let mut next_coefficient = 0;
    for (column, degree) in degrees.iter().enumerate() {
        for (row, own) in generators.source.iter().enumerate() {
            let mut terms = Vec::new();
            for monomial in monomials_of_degree(base, &(degree - own), cx)?.list {
                let mut coefficient = vec![0; count];
                coefficient[next_coefficient] = 1;
                next_coefficient += 1;
                terms.push(([coefficient, monomial].concat(), 1.into()));
            }
            psi.entries[(row, column)] = Poly::from_exponents(&ring, terms, 1.into())?;
        }
    }
    Ok(psi)
}

/// The h with forms = gens G * h, as in Lemma 4.1.
pub fn coordinates_in(ideal: &Ideal, forms: &Matrix, cx: &Context) -> Result<Matrix> {
    let ideal = ideal.move_to(&forms.ring)?;
    let h = ideal.coordinates(forms, cx)?;
    let reached = ideal.generators().mul(&h, cx)?;
    for (k, form) in forms.elements().iter().enumerate() {
        if *form != reached.elements()[k] {
            let form = form.abridged();
            return Err(Error::Hypothesis(format!("form {k}, {form}, is not in G")));
        }
    }
    let source = forms.source.clone();
    Ok(Matrix::between(&h.ring, h.target, source, h.entries))
}

/// Step 1 of Algorithm 5.5: the Psi of p0 - X p3, p1 - Y p3 and p2 - Z p3, over R[X,Y,Z].
pub fn implicit_psi(ideal: &Ideal, forms: &Matrix, cx: &Context) -> Result<Matrix> {
    let base = &forms.ring;
    let degree = common_degree(forms)?;
    let names = ["X", "Y", "Z"].map(Name::plain);
    let ring = if names.iter().all(|name| base.position(name).is_some()) {
        base.clone()
    } else {
        with_parameters(base, names.to_vec())?
    };

    // A zero form has no degree of its own, so all four are given the common one.
    let graded = Matrix::between(
        base,
        forms.target.clone(),
        vec![degree; 4],
        forms.entries.clone(),
    );
    let h = coordinates_in(ideal, &graded, cx)?.move_to(&ring)?;
    let mut psi = h.select_columns(&[0, 1, 2]);
    let positions = names.iter().filter_map(|name| ring.position(name));
    for (column, position) in positions.enumerate() {
        let coordinate = Poly::variable(&ring, position);
        for row in 0..h.rows() {
            let moving = h.entries[(row, 3)].mul(&coordinate, cx)?;
            psi.entries[(row, column)] = &h.entries[(row, column)] - &moving;
        }
    }
    Ok(psi)
}

/// The degree of the four forms of a surface.
fn common_degree(forms: &Matrix) -> Result<Degree> {
    let space = Space::of(&forms.ring)?;
    ensure!(
        forms.rows() == 1 && forms.columns() == 4,
        "expected four forms, but got {}",
        forms.elements().len()
    );
    let degrees = forms.elements().iter().filter_map(Poly::degree);
    let mut degrees = degrees.dedup().collect_vec();
    ensure!(
        forms.is_homogeneous() && degrees.len() == 1,
        "the four forms must be {} of one {}",
        space.homogeneous_word(),
        space.degree_word()
    );
    Ok(degrees.remove(0))
}

/// The latest matrices Psi, each with the generators of its G. A matrix phi|Psi does not show G,
/// and a phi for other generators, or for another order of them, gives another resultant.
#[derive(Clone, Default)]
pub struct PsiHistory {
    records: VecDeque<Record>,
}

#[derive(Clone)]
struct Record {
    generators: Matrix,
    psi: Matrix,
}

impl PsiHistory {
    /// Notes that `psi` refers to the generators of `ideal`.
    pub fn remember(&mut self, ideal: &Ideal, psi: &Matrix) {
        self.records.push_front(Record {
            generators: ideal.generators().clone(),
            psi: psi.clone(),
        });
        self.records.truncate(REMEMBERED);
    }

    /// The hypothesis of Lemma 4.1: if the matrix is phi|Psi for a known Psi, then gens G * phi
    /// must be zero. Several ideals can share a Psi, and then one of them has to fit.
    pub fn check_phi(&self, matrix: &Matrix, cx: &Context) -> Result<()> {
        let mut complaint = None;
        for record in &self.records {
            let Some(phi) = record.columns_beside_psi(matrix) else {
                continue;
            };
            let generators = record.generators.move_to(&matrix.ring)?;
            let product = generators.mul(&phi, cx)?;
            let Some(nonzero) = product.elements().iter().find(|f| !f.is_zero()) else {
                return Ok(());
            };
            complaint.get_or_insert(format!(
                "phi is not a matrix of syzygies of the G from which Psi was made: gens G is ({}), \
                 and gens G * phi has the entry {}, not 0; take phi = syz gens G",
                generators.elements().iter().map(Poly::abridged).join(", "),
                nonzero.abridged()
            ));
        }
        complaint.map_or(Ok(()), |message| Err(Error::Hypothesis(message)))
    }
}

impl Record {
    /// The other columns of a matrix that has all columns of Psi.
    fn columns_beside_psi(&self, matrix: &Matrix) -> Option<Matrix> {
        if matrix.rows() != self.psi.rows() || !self.psi.ring.fits_in(&matrix.ring) {
            return None;
        }
        let mut others = (0..matrix.columns()).collect_vec();
        for column in self.psi.move_to(&matrix.ring).ok()?.all_columns() {
            let place = others.iter().position(|&j| matrix.column(j) == column)?;
            others.remove(place);
        }
        Some(matrix.select_columns(&others))
    }
}
