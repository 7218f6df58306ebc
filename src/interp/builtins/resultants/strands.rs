//! The Eagon-Northcott complex, and its parts in one degree.

use std::sync::Arc;

use crate::algebra::determinant::{determinant_of_complex, gcd_of_minors};
use crate::algebra::{Complex, Matrix, eagon_northcott};
use crate::interp::declaration::{Builtin, Call, Rest, form};
use crate::interp::scope::locked;
use crate::interp::support::residual::{
    ComplexAt, ComplexOrDegree, EXAMPLE_COMPLEX, given_or_current,
};
use crate::interp::{Outcome, Signal, Value};
use crate::poly::Poly;
use crate::residual::{self, Quality, Space};

pub const EN: Builtin = Builtin::declare(&[form!("EN M", en)])
    .summary(
        "The Eagon-Northcott complex of a matrix on P1 x P1 or on the plane, with degrees inferred \
         from its entries. It becomes the current complex. For a Psi of genericPsi or implicitPsi, \
         `gens G * phi` must be zero.",
    )
    .arguments(&["M: a homogeneous q x r matrix with q <= r, usually `phi|Psi`"])
    .example(&[EXAMPLE_COMPLEX, "C"]);

fn en(call: &Call, matrix: &Matrix) -> Outcome {
    let history = locked(&call.machine.session.state).psi_history.clone();
    history.check_phi(matrix, call.cx).map_err(|error| {
        let hint = "phi depends on the order of the generators; eagonNorthcott takes any matrix";
        Signal::from(error).with_hint(Some(hint.into()))
    })?;
    if is_phi_above_psi(matrix) {
        let warning = "this matrix is block diagonal, as phi++Psi is; the paper's sum is phi|Psi";
        call.machine.warn(warning);
    }
    let graded = graded_matrix(matrix)?;
    let complex = Arc::new(eagon_northcott(&graded, call.cx)?);
    call.cx.check()?;
    let mut state = locked(&call.machine.session.state);
    state.complex = Some(complex.clone());
    state.plain_complex = None;
    Ok(Value::Complex(complex))
}

/// Whether it has a block of the size of phi, n x (n-1), and diagonally below it one of n x 3.
fn is_phi_above_psi(matrix: &Matrix) -> bool {
    let n = matrix.rows() / 2;
    let is_off_the_blocks = |&(i, j): &(usize, usize)| (i < n) != (j + 1 < n);
    let places = itertools::iproduct!(0..matrix.rows(), 0..matrix.columns());
    let mut outside = places.filter(is_off_the_blocks);
    let has_shape = n > 1 && matrix.rows() == 2 * n && matrix.columns() == n + 2;
    has_shape && outside.all(|place| matrix.entries[place].is_zero())
}

/// The matrix over a ring whose parameters have degree zero, with degrees that make it homogeneous.
fn graded_matrix(matrix: &Matrix) -> Outcome<Matrix> {
    // In phi|Psi all columns but the last three are free of parameters.
    let phi = (0..matrix.columns().saturating_sub(3)).flat_map(|j| matrix.column(j));
    let phi: Vec<Poly> = phi.collect();
    let ring = residual::graded_for_resultants(&matrix.ring, &phi, matrix.elements())?;
    let moved = if ring == matrix.ring {
        matrix.clone()
    } else {
        Matrix::new(&ring, matrix.entries.try_map(|f| f.move_to(&ring))?)
    };
    let hint = format!(
        "every entry must be {}, of the degree of its column less that of its row; degree M_(i,j) \
         shows one",
        Space::of(&ring)?.homogeneous_word()
    );
    let graded = moved.with_inferred_degrees();
    graded.map_err(|error| Signal::from(error).with_hint(Some(hint)))
}

pub const IS_GOOD_DEGREE: Builtin = Builtin::declare(&[form!("isGoodDegree([C], nu)", is_good)])
    .summary(
        "Whether the shifts of C ensure that Theta is onto at nu exactly where the resultant does \
         not vanish.",
    )
    .arguments(&[
        "C: a complex; by default the current one, which the last EN made",
        "nu: a bidegree, as `{a, b}` or as two arguments; on the plane, a degree",
    ])
    .example(&[EXAMPLE_COMPLEX, "isGoodDegree {2, 0}, isGoodDegree {1, 2}"]);

fn is_good(call: &Call, Rest(arguments): Rest<ComplexOrDegree>) -> Outcome<bool> {
    Ok(quality(call, &arguments)? >= Quality::Good)
}

pub const IS_EXACT_DEGREE: Builtin = Builtin::declare(&[form!("isExactDegree([C], nu)", is_exact)])
    .summary(
        "Whether the shifts of C ensure that the determinant of the strand at nu is the resultant.",
    )
    .arguments(&[
        "C: a complex; by default the current one, which the last EN made",
        "nu: a bidegree, as `{a, b}` or as two arguments; on the plane, a degree",
    ])
    .example(&[EXAMPLE_COMPLEX, "isExactDegree {2, 0}"]);

fn is_exact(call: &Call, Rest(arguments): Rest<ComplexOrDegree>) -> Outcome<bool> {
    Ok(quality(call, &arguments)? == Quality::Exact)
}

fn quality(call: &Call, arguments: &[ComplexOrDegree]) -> Outcome<Quality> {
    let ComplexAt { complex, nu } = ComplexAt::read(call, arguments)?;
    match nu {
        Some(nu) => Ok(Quality::of(&complex, &nu)?),
        None => call.mismatch(),
    }
}

pub const BEST_DEGREE: Builtin = Builtin::declare(&[form!("bestDegree [C]", best_degree)])
    .summary("The good bidegree, or degree on the plane, with the smallest Theta.")
    .arguments(&["C: a complex; by default the current one, which the last EN made"])
    .example(&[EXAMPLE_COMPLEX, "bestDegree"])
    .bare();

fn best_degree(call: &Call, complex: Option<&Complex>) -> Outcome {
    let complex = given_or_current(call, complex)?;
    Value::degree(&residual::best_degree(&complex, Quality::Good)?)
}

pub const THETA: Builtin = Builtin::declare(&[form!("theta([C], nu); theta [C]", theta)])
    .summary(
        "The first map of C in the bidegree nu, or at bestDegree, as a matrix over the parameters.",
    )
    .arguments(&[
        "C: a complex; by default the current one, which the last EN made",
        "nu: a bidegree, as `{a, b}` or as two arguments; on the plane, a degree",
    ])
    .example(&[EXAMPLE_COMPLEX, "theta(3, 0)"])
    .bare();

fn theta(call: &Call, Rest(arguments): Rest<ComplexOrDegree>) -> Outcome<Matrix> {
    let ComplexAt { complex, nu } = ComplexAt::read(call, &arguments)?;
    let best = residual::best_degree(&complex, Quality::Good)?;
    let nu = nu.as_ref().unwrap_or(&best);
    let matrix = residual::theta(&complex, nu, call.cx)?;
    if Quality::of(&complex, nu)? == Quality::Poor {
        call.machine.warn(&format!(
            "{nu} is not a good degree, so this matrix need not give the resultant; bestDegree is \
             {best}"
        ));
    }
    Ok(matrix)
}

pub const STRAND: Builtin = Builtin::declare(&[form!("strand([C], nu)", strand)])
    .summary("The part of C in one bidegree, a complex over the parameters (Remark 4.15).")
    .arguments(&[
        "C: a complex; by default the current one, which the last EN made",
        "nu: a bidegree, as `{a, b}` or as two arguments; on the plane, a degree",
    ])
    .example(&[EXAMPLE_COMPLEX, "strand {3, 0}"]);

fn strand(call: &Call, Rest(arguments): Rest<ComplexOrDegree>) -> Outcome<Complex> {
    let ComplexAt { complex, nu } = ComplexAt::read(call, &arguments)?;
    let nu = match nu {
        Some(nu) => nu,
        None => residual::best_degree(&complex, Quality::Exact)?,
    };
    Ok(residual::strand(&complex, &nu, call.cx)?)
}

pub const DET_COMPLEX: Builtin = Builtin::declare(&[form!("detComplex K", det_complex)])
    .summary("The determinant of a generically exact complex (Remark 4.15).")
    .arguments(&["K: a complex of free modules, such as a strand"])
    .example(&[EXAMPLE_COMPLEX, "detComplex strand {3, 0}"]);

fn det_complex(call: &Call, complex: &Complex) -> Outcome {
    let fraction = determinant_of_complex(complex, call.cx)?;
    if fraction.denominator.is_constant() {
        return Ok(Value::from(fraction).poly_in(&complex.ring)?.into());
    }
    Ok(fraction.into())
}

pub const GCD_MINORS: Builtin = Builtin::declare(&[form!("gcdMinors(k, M)", gcd_minors)])
    .summary("The gcd of the k x k minors, without listing them (Remark 5.6).")
    .arguments(&[
        "k: the size of the minors, usually the rank",
        "M: a matrix, such as theta",
    ])
    .example(&[EXAMPLE_COMPLEX, "gcdMinors(4, theta {3, 0})"]);

fn gcd_minors(call: &Call, size: usize, matrix: &Matrix) -> Outcome<Poly> {
    Ok(gcd_of_minors(matrix, size, call.cx)?)
}
