//! From an ideal G and three forms in it to their residual resultant (Proposition 2.4).

use itertools::Itertools;

use super::generic::GenericForms;
use super::hilbert_burch::HilbertBurch;
use super::points::{is_lci, saturated_points, sheaf_length};
use super::psi::{coordinates_in, generic_psi};
use super::resultant::{Method, residual_resultant};
use super::rings::{coefficient_forms, coordinate_ring, without_parameters};
use super::space::Space;
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::poly::{Degree, Poly};

/// Proposition 2.4 for three forms that lie in the saturation of G, with or without parameters.
/// G is replaced as in Lemma 4.3 if it has no Hilbert-Burch matrix.
pub fn resultant_of_forms(
    ideal: &Ideal,
    forms: &Matrix,
    method: Option<Method>,
    cx: &Context,
) -> Result<Poly> {
    check_forms(forms)?;
    let coordinates = coordinate_ring(&forms.ring)?;
    let ideal = without_parameters(ideal)?.move_to(&coordinates)?;
    let points = lci_points(&ideal, cx)?;
    if let Some(generic) = GenericForms::of(forms.elements(), cx)? {
        generic.check_size()?;
    }
    // This names a form that does not vanish on the points.
    coordinates_in(&points, forms, cx)?;

    let required = coefficient_forms(forms.elements(), &coordinates)?;
    let replacement = HilbertBurch::containing(&ideal, &points, &required, cx)?;
    let psi = coordinates_in(&replacement.ideal, forms, cx)?;
    residual_resultant(&replacement.complex(&psi, cx)?, None, method, cx)
}

/// Proposition 2.4 for generic forms of G, in the coefficients of [`generic_psi`].
pub fn generic_resultant(
    ideal: &Ideal,
    degrees: &[Degree; 3],
    method: Option<Method>,
    cx: &Context,
) -> Result<Poly> {
    let psi = generic_psi(ideal, degrees, cx)?;
    check_degrees(&without_parameters(ideal)?, degrees, cx)?;
    let forms = ideal.generators().move_to(&psi.ring)?.mul(&psi, cx)?;
    resultant_of_forms(ideal, &forms, method, cx)
}

/// Proposition 2.7: the degree in the coefficients of each form is the number of common zeros of
/// the other two, less the base points.
pub fn resultant_degrees(ideal: &Ideal, degrees: &[Degree; 3], cx: &Context) -> Result<[i64; 3]> {
    let points = lci_points(ideal, cx)?;
    check_degrees(&points, degrees, cx)?;
    let length = sheaf_length(&points, cx)?.unwrap_or(0);
    Ok(Space::of(points.ring())?.residual_zeros(degrees, length))
}

fn check_forms(forms: &Matrix) -> Result<()> {
    ensure!(
        forms.rows() == 1 && forms.columns() == 3,
        "expected three forms, but got {}",
        forms.elements().len()
    );
    let homogeneous = Space::of(&forms.ring)?.homogeneous_word();
    for (k, form) in forms.elements().iter().enumerate() {
        if !form.is_homogeneous() {
            bail!("form {k}, {}, is not {homogeneous}", form.abridged());
        }
    }
    Ok(())
}

/// G^sat, which Proposition 2.4 needs to be locally a complete intersection.
fn lci_points(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let points = saturated_points(ideal, cx)?;
    if is_lci(&points, cx)? {
        return Ok(points);
    }
    let hint = match Space::of(points.ring())? {
        Space::Lines(_) => "; basePoints G shows where",
        Space::Plane(_) => "",
    };
    Err(Error::Hypothesis(format!(
        "G is not locally a complete intersection, which Proposition 2.4 needs{hint}"
    )))
}

/// Proposition 2.4 needs the forms of G in each degree to cut out its points.
fn check_degrees(ideal: &Ideal, degrees: &[Degree; 3], cx: &Context) -> Result<()> {
    let word = Space::of(ideal.ring())?.degree_word();
    let generators = ideal.generators();
    let length = sheaf_length(ideal, cx)?;
    for degree in degrees.iter().unique() {
        let within = generators.source.iter().positions(|d| d.at_most(degree));
        let subideal = Ideal::new(generators.select_columns(&within.collect_vec()));
        if sheaf_length(&subideal, cx)? != length {
            return Err(Error::Hypothesis(format!(
                "the forms of G in {word} {degree} do not cut out its points, as Proposition 2.4 \
                 needs; take a larger {word}"
            )));
        }
    }
    Ok(())
}
