//! From an ideal G and three forms in it to the matrix phi | Psi and its resultant.

use itertools::Itertools;

use super::hilbert_burch::HilbertBurch;
use super::points::{is_lci, saturated_points, sheaf_length};
use super::resultant::{Method, residual_resultant};
use super::rings::{coefficient_forms, coordinate_ring, lines_of, without_parameters};
use crate::algebra::{Complex, Ideal, Matrix, eagon_northcott, monomials_of_degree};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::limits;
use crate::poly::{Degree, Name, Poly, RingSpec};

/// Section 4.1, over R[c]: c_(i,k) runs through the generators of G, and for each through `basis`.
pub fn generic_psi(ideal: &Ideal, bidegrees: &[Degree; 3], cx: &Context) -> Result<Matrix> {
    let (base, generators) = (ideal.ring(), ideal.generators());
    lines_of(base)?;
    ensure!(
        generators.is_homogeneous(),
        "the ideal is not bihomogeneous"
    );
    let (mut names, mut supports) = (Vec::new(), Vec::new());
    for (i, bidegree) in (0..).zip(bidegrees) {
        let count = limits::VARIABLES
            .admit(super::cohomology::strand_rank(&generators.source, bidegree))?;
        ensure!(count > 0, "the ideal has no forms of bidegree {bidegree}");
        names.extend((0..count as i64).map(|k| Name::indexed("c", &[i, k])));
        supports.push(
            generators
                .source
                .iter()
                .map(|own| monomials_of_degree(base, &(bidegree - own), cx))
                .collect::<Result<Vec<_>>>()?,
        );
    }
    let (ring, mut next) = (base.extend(RingSpec::standard(names))?, 0..);
    let mut psi = Matrix::zero(&ring, &generators.source, bidegrees)?;
    for (i, column) in supports.iter().enumerate() {
        for (j, monomials) in column.iter().enumerate() {
            let term = |(monomial, k): (&Vec<u32>, usize)| {
                (
                    (0..ring.top_variables())
                        .map(|v| u32::from(v == k))
                        .chain(monomial.iter().copied())
                        .collect_vec(),
                    1.into(),
                )
            };
            psi.entries[(j, i)] = Poly::from_exponents(
                &ring,
                monomials.list.iter().zip(next.by_ref()).map(term),
                1.into(),
            )?;
        }
    }
    Ok(psi)
}

/// The h with forms = generators * h.
fn coordinates_in(ideal: &Ideal, forms: &Matrix, cx: &Context) -> Result<Matrix> {
    let ideal = ideal.move_to(&forms.ring)?;
    let (coordinates, generators) = (ideal.coordinates(forms, cx)?, ideal.generators());
    if let Some(k) = generators
        .mul(&coordinates, cx)?
        .elements()
        .iter()
        .zip(forms.elements())
        .position(|(f, g)| f != g)
    {
        return Err(Error::Hypothesis(format!(
            "form {k}, {}, is not in G",
            forms.elements()[k].abridged()
        )));
    }
    Ok(Matrix {
        source: forms.source.clone(),
        ..coordinates
    })
}

/// Step 1 of Algorithm 5.5, over R[X,Y,Z].
pub fn implicit_psi(ideal: &Ideal, forms: &Matrix, cx: &Context) -> Result<Matrix> {
    lines_of(&forms.ring)?;
    ensure!(
        forms.shape() == "1 x 4",
        "expected four forms, but got {}",
        forms.elements().len()
    );
    let bidegrees = forms
        .elements()
        .iter()
        .filter_map(Poly::degree)
        .dedup()
        .collect_vec();
    ensure!(
        forms.is_homogeneous() && bidegrees.len() == 1,
        "the four forms must be bihomogeneous of one bidegree"
    );
    let (base, names) = (&forms.ring, ["X", "Y", "Z"].map(Name::plain));
    let ring = if names.iter().all(|name| base.position(name).is_some()) {
        base.clone()
    } else {
        base.extend(RingSpec::standard(names.to_vec()))?
    };
    let h = coordinates_in(
        ideal,
        &Matrix {
            source: vec![bidegrees[0].clone(); 4],
            ..forms.clone()
        },
        cx,
    )?
    .move_to(&ring)?;
    let negated = names
        .iter()
        .filter_map(|name| ring.position(name))
        .map(|i| -&Poly::variable(&ring, i))
        .collect();
    let psi = h.select_columns(&[0, 1, 2]).add(
        &h.select_columns(&[3])
            .mul(&Matrix::row(&ring, negated), cx)?,
    )?;
    Ok(Matrix {
        source: h.source[..3].to_vec(),
        ..psi
    })
}

impl HilbertBurch {
    /// EN(phi|Psi).
    pub fn complex(&self, psi: &Matrix, cx: &Context) -> Result<Complex> {
        eagon_northcott(&self.phi.move_to(&psi.ring)?.beside(psi)?, cx)
    }
}

fn locally_complete_intersection(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let points = saturated_points(ideal, cx)?;
    if !is_lci(&points, cx)? {
        return Err(Error::Hypothesis(
            "G is not locally a complete intersection, which Proposition 2.4 needs; basePoints G shows where".into(),
        ));
    }
    Ok(points)
}

/// Proposition 2.4 needs the forms of G in each bidegree to cut out its points.
fn check_bidegrees(ideal: &Ideal, bidegrees: &[Degree; 3], cx: &Context) -> Result<()> {
    let length = sheaf_length(ideal, cx)?;
    for bidegree in bidegrees.iter().unique() {
        let within = ideal
            .generators()
            .source
            .iter()
            .positions(|own| own.at_most(bidegree))
            .collect_vec();
        if sheaf_length(&Ideal::new(ideal.generators().select_columns(&within)), cx)? != length {
            return Err(Error::Hypothesis(format!(
                "the forms of G in bidegree {bidegree} do not cut out its points, as Proposition 2.4 needs; take a larger bidegree"
            )));
        }
    }
    Ok(())
}

/// For three bihomogeneous forms that lie in the saturation of G, with or without parameters.
pub fn resultant_of_forms(
    ideal: &Ideal,
    forms: &Matrix,
    method: Option<Method>,
    cx: &Context,
) -> Result<Poly> {
    ensure!(
        forms.shape() == "1 x 3",
        "expected three forms, but got {}",
        forms.elements().len()
    );
    let coordinates = coordinate_ring(&forms.ring)?;
    if let Some(k) = forms.elements().iter().position(|f| !f.is_homogeneous()) {
        return Err(Error::Invalid(format!(
            "form {k}, {}, is not bihomogeneous",
            forms.elements()[k].abridged()
        )));
    }
    let ideal = without_parameters(ideal)?.move_to(&coordinates)?;
    let points = locally_complete_intersection(&ideal, cx)?;
    coordinates_in(&points, forms, cx)?;
    let replacement = HilbertBurch::containing(
        &ideal,
        &points,
        &coefficient_forms(forms.elements(), &coordinates)?,
        cx,
    )?;
    let psi = coordinates_in(&replacement.ideal, forms, cx)?;
    residual_resultant(&replacement.complex(&psi, cx)?, None, method, cx)
}

/// In the coefficients of `generic_psi`.
pub fn generic_resultant(
    ideal: &Ideal,
    bidegrees: &[Degree; 3],
    method: Option<Method>,
    cx: &Context,
) -> Result<Poly> {
    let psi = generic_psi(ideal, bidegrees, cx)?;
    check_bidegrees(&without_parameters(ideal)?, bidegrees, cx)?;
    resultant_of_forms(
        ideal,
        &ideal.generators().move_to(&psi.ring)?.mul(&psi, cx)?,
        method,
        cx,
    )
}

/// Proposition 2.7.
pub fn resultant_degrees(ideal: &Ideal, bidegrees: &[Degree; 3], cx: &Context) -> Result<[i64; 3]> {
    let points = locally_complete_intersection(ideal, cx)?;
    check_bidegrees(&points, bidegrees, cx)?;
    let length = sheaf_length(&points, cx)?.unwrap_or(0) as i64;
    Ok([[1, 2], [0, 2], [0, 1]].map(|[i, j]| {
        bidegrees[i].0[0] * bidegrees[j].0[1] + bidegrees[i].0[1] * bidegrees[j].0[0] - length
    }))
}
