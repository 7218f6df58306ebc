//! The paper's method: EN, Theta and the residual resultant.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::determinant::{determinant_of_complex, gcd_of_minors};
use crate::algebra::{Complex, Matrix, eagon_northcott};
use crate::interp::declaration::{Builtin, Call};
use crate::interp::scope::locked;
use crate::interp::{Outcome, Signal, Value};
use crate::poly::Degree;
use crate::residual::{self, Method, Quality};

/// The complex of Example 6.3, and then a line of one's own.
macro_rules! after_example {
    ($line:literal) => {
        concat!(
            "R = P1xP1 QQ;\nPsi = implicitPsi(ideal(s*v, t*u), {s^2*v, s*t*v, s*t*u, t^2*u});\n",
            "C = EN(matrix{{-t*u}, {s*v}} | Psi);\n",
            $line
        )
    };
}
pub(crate) use after_example;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "EN M",
        "The Eagon-Northcott complex of a bihomogeneous q x r matrix, with degrees inferred from its entries. It becomes the current complex.",
        after_example!("C"),
        |call| {
            let matrix = call.one()?.to_matrix()?;
            residual::lines_of(&matrix.ring)?;
            let hint = "every entry must be bihomogeneous, of the degree of its column less that of its row; degree M_(i,j) shows one";
            let graded = matrix.with_inferred_degrees().map_err(|error| Signal::from(error).with_hint(Some(hint.into())))?;
            let complex = Arc::new(eagon_northcott(&graded, call.cx)?);
            call.cx.check()?;
            locked(&call.machine.session.state).complex = Some(complex.clone());
            Ok(Value::Complex(complex))
        },
    ),
    Builtin::new("isGoodDegree([C], nu)", "Whether the shifts of C ensure that Theta is onto at nu exactly where the resultant does not vanish.", after_example!("isGoodDegree {1, 2}"), |call| {
        at_degree(call).and_then(|(complex, nu)| nu.map_or_else(|| call.mismatch(), |nu| Ok((Quality::of(&complex, &nu) >= Quality::Good).into())))
    }),
    Builtin::new("isExactDegree([C], nu)", "Whether the shifts of C ensure that the determinant of the strand at nu is the resultant.", after_example!("isExactDegree {2, 0}"), |call| {
        at_degree(call).and_then(|(complex, nu)| nu.map_or_else(|| call.mismatch(), |nu| Ok((Quality::of(&complex, &nu) == Quality::Exact).into())))
    }),
    Builtin::new("bestDegree [C]", "The good bidegree with the smallest Theta.", after_example!("bestDegree"), |call| Value::degree(&residual::best_degree(&*only_complex(call)?, Quality::Good)?)).bare(),
    Builtin::new("theta([C], nu); theta [C]", "The first map of C in the bidegree nu, or at bestDegree, as a matrix over the parameters.", after_example!("theta(3, 0)"), |call| {
        let (complex, nu) = at_degree(call)?;
        let best = residual::best_degree(&complex, Quality::Good)?;
        let matrix = residual::theta(&complex, nu.as_ref().unwrap_or(&best), call.cx)?;
        if let Some(nu) = nu.filter(|nu| Quality::of(&complex, nu) == Quality::Poor) {
            call.machine.warn(&format!("{nu} is not a good degree, so this matrix need not give the resultant; bestDegree is {best}"));
        }
        Ok(matrix.into())
    })
    .bare(),
    Builtin::new("strand([C], nu)", "The part of C in one bidegree, a complex over the parameters (Remark 4.15).", after_example!("strand {3, 0}"), |call| {
        let (complex, nu) = at_degree(call)?;
        Ok(residual::strand(&complex, &nu.map_or_else(|| residual::best_degree(&complex, Quality::Exact), Ok)?, call.cx)?.into())
    }),
    Builtin::new("detComplex K", "The determinant of a generically exact complex (Remark 4.15).", after_example!("detComplex strand {3, 0}"), |call| {
        let fraction = determinant_of_complex(call.one()?.as_complex()?, call.cx)?;
        if fraction.denominator.is_constant() { Value::from(fraction).poly_in(&call.ring()?).map(Value::from) } else { Ok(fraction.into()) }
    }),
    Builtin::new("gcdMinors(k, M)", "The gcd of the k x k minors, without listing them (Remark 5.6).", after_example!("gcdMinors(4, theta {3, 0})"), |call| {
        let [size, matrix] = call.exactly()?;
        Ok(gcd_of_minors(matrix.to_matrix()?, size.to_count()?, call.cx)?.into())
    }),
    Builtin::new(
        "resRes [C]; resRes([C], nu); resRes(G, bidegrees); resRes(G, {f0, f1, f2})",
        "The residual resultant of a complex, of generic forms in G, or of given ones. The Strategy is Minors (Algorithm 4.14) or Determinant (Remark 4.15).",
        after_example!("resRes"),
        resultant,
    )
    .options(&["Strategy"])
    .bare(),
    Builtin::new("resResDegrees(G, bidegrees)", "The degrees of the generic resultant in the coefficients of each form (Proposition 2.7).", "R = P1xP1 QQ;\nresResDegrees(ideal(u*v, s), {1, 2})", |call| {
        let [ideal, degrees] = call.exactly()?;
        Value::list(residual::resultant_degrees(&ideal.to_ideal()?, &bidegrees(degrees)?, call.cx)?)
    }),
    Builtin::new("genericPsi(G, bidegrees)", "The matrix Psi of Section 4.1, with coefficients c_(i,k); use ring Psi binds their names.", "R = P1xP1 QQ;\ngenericPsi(ideal(s, v), {1, 1})", |call| {
        let [ideal, degrees] = call.exactly()?;
        Ok(residual::generic_psi(&ideal.to_ideal()?, &bidegrees(degrees)?, call.cx)?.into())
    }),
    Builtin::new("implicitPsi(G, P)", "The matrix Psi of Algorithm 5.5, over R[X,Y,Z].", after_example!("Psi"), |call| {
        let ([ideal, forms], ring) = (call.exactly()?, call.ring()?);
        Ok(residual::implicit_psi(&ideal.ideal_in(&ring)?, &Matrix::row(&ring, forms.elements_in(&ring)?), call.cx)?.into())
    }),
];

/// The given complex or the current one, and the bidegree if there is one.
fn at_degree(call: &Call) -> Outcome<(Arc<Complex>, Option<Degree>)> {
    let (complex, rest) = match &call.args[..] {
        [Value::Complex(complex), rest @ ..] => (complex.clone(), rest),
        [first, ..] if !matches!(first, Value::List(_) | Value::Integer(_)) => {
            return first.expected("a complex or a bidegree");
        }
        all => (call.machine.current_complex()?, all),
    };
    residual::lines_of(&complex.ring)?;
    Ok((
        complex,
        (!rest.is_empty())
            .then(|| Value::list(rest.to_vec())?.to_degree(2))
            .transpose()?,
    ))
}

pub fn only_complex(call: &Call) -> Outcome<Arc<Complex>> {
    match &call.args[..] {
        [] => call.machine.current_complex(),
        [Value::Complex(complex)] => Ok(complex.clone()),
        _ => call.mismatch(),
    }
}

/// One bidegree for all three forms, or one for each.
fn bidegrees(value: &Value) -> Outcome<[Degree; 3]> {
    let degrees = if value.leaves().len() == 6 {
        value.to_degrees(2)?
    } else {
        vec![value.to_degree(2)?; 3]
    };
    crate::error::ensure!(
        degrees
            .iter()
            .all(|degree| degree.0.iter().all(|&d| d >= 0)),
        "the bidegree of a form cannot be negative"
    );
    degrees
        .into_iter()
        .collect_array()
        .map_or_else(|| value.expected("one bidegree or three"), Ok)
}

fn resultant(call: &Call) -> Outcome {
    let method = call.choice("Strategy", &[Method::Minors, Method::Determinant])?;
    let resultant = match &call.args[..] {
        [ideal @ Value::Ideal(_), degrees]
            if degrees
                .leaves()
                .iter()
                .all(|leaf| matches!(leaf, Value::Integer(_)))
                && degrees.leaves().len() != 3 =>
        {
            residual::generic_resultant(&ideal.to_ideal()?, &bidegrees(degrees)?, method, call.cx)?
        }
        [Value::Ideal(ideal), forms] => call.ring().and_then(|ring| {
            Ok(residual::resultant_of_forms(
                ideal,
                &Matrix::row(&ring, forms.elements_in(&ring)?),
                method,
                call.cx,
            )?)
        })?,
        _ => at_degree(call).and_then(|(complex, nu)| {
            Ok(residual::residual_resultant(
                &complex,
                nu.as_ref(),
                method,
                call.cx,
            )?)
        })?,
    };
    Ok(resultant.into())
}
