//! Kernels, images, cokernels and presentations.

use crate::algebra::{Matrix, Module, Piece, Span};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::{Outcome, Value};
use crate::poly::Ring;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "syz M",
        "The relations among the columns; minimal ones if M is homogeneous.",
        "R = QQ[x, y];\nsyz matrix{{x, y}}",
        |call| Ok(call.one()?.to_matrix()?.syzygies(call.cx)?.into()),
    ),
    Builtin::new(
        "ker M; ker f; kernel M",
        "The kernel of a matrix or a ring map.",
        "R = QQ[t]; S = QQ[x, y];\nker map(R, S, {t^2, t^3})",
        |call| match call.one()? {
            Value::RingMap(map) => Ok(Value::ideal(map.kernel(call.cx)?)),
            other => Ok(Module::image(other.to_matrix()?.syzygies(call.cx)?).into()),
        },
    ),
    Builtin::new(
        "image M",
        "The submodule that the columns span.",
        "R = QQ[x, y];\nimage matrix{{x}, {y}}",
        |call| Ok(Module::image(call.one()?.to_matrix()?.clone()).into()),
    ),
    Builtin::new(
        "coker M; cokernel M",
        "The target modulo the columns.",
        "R = QQ[x, y];\ncoker matrix{{x, y}}",
        |call| Ok(Module::cokernel(Span::new(call.one()?.to_matrix()?.clone())).into()),
    ),
    Builtin::new(
        "subquotient(M, N)",
        "The image of M modulo that of N.",
        "R = QQ[x, y];\nsubquotient(matrix{{x, y}}, matrix{{x^2}})",
        |call| {
            let ([generators, relations], ring) = (call.exactly()?, call.ring()?);
            let (generators, relations) =
                (generators.matrix_in(&ring)?, relations.matrix_in(&ring)?);
            ensure!(
                generators.target == relations.target,
                "the two matrices have different targets"
            );
            Ok(Module::subquotient(Some(generators), Span::new(relations)).into())
        },
    ),
    Builtin::new(
        "module I; module R",
        "An ideal or a ring as a module.",
        "R = QQ[x, y];\nmodule ideal(x, y)",
        |call| match call.one()? {
            Value::Ring(ring) => Ok(Module::free(ring, &[ring.zero_degree()]).into()),
            other => Ok(other.to_module()?.into()),
        },
    ),
    Builtin::new(
        "comodule I",
        "The module R^1/I.",
        "R = QQ[x, y];\ncomodule ideal(x, y)",
        |call| Ok(call.one()?.to_quotient_module()?.into()),
    ),
    Builtin::new(
        "relations M",
        "The matrix that a subquotient is taken modulo.",
        "R = QQ[x, y];\nrelations coker vars R",
        |call| {
            Ok(call
                .one()?
                .to_module()?
                .relations
                .generators()
                .clone()
                .into())
        },
    ),
    Builtin::new(
        "presentation M",
        "The matrix of relations among the generators.",
        "R = QQ[x, y];\npresentation module ideal(x, y)",
        |call| Ok(call.one()?.to_module()?.presentation(call.cx)?.into()),
    ),
    Builtin::new(
        "prune M; minimalPresentation M",
        "An isomorphic cokernel, minimal if M is homogeneous.",
        "R = QQ[x, y];\nprune coker matrix{{1, 0}, {x, y}}",
        |call| Ok(call.one()?.to_module()?.pruned(call.cx)?.into()),
    ),
    Builtin::new(
        "ann M; annihilator M",
        "The polynomials that kill a module.",
        "R = QQ[x, y];\nann coker matrix{{x, y}, {0, x}}",
        |call| {
            let module = if call.one()?.is_scalar() {
                Module::image(call.one()?.matrix_in(&call.ring()?)?)
            } else {
                call.one()?.to_module()?
            };
            Ok(Value::ideal(module.annihilator(call.cx)?.normalized()))
        },
    ),
    Builtin::new(
        "fittingIdeal(i, M)",
        "The minors of a presentation that are i smaller than the number of generators.",
        "R = QQ[x, y];\nfittingIdeal(1, coker matrix{{x, y}, {0, x}})",
        |call| {
            let [index, module] = call.exactly()?;
            Ok(Value::ideal(
                module
                    .to_module()?
                    .fitting_ideal(index.to_small()?, call.cx)?
                    .normalized(),
            ))
        },
    ),
    Builtin::new(
        "degrees M",
        "The degrees of the variables of a ring, of the generators of a module, or of the target and source of a matrix.",
        "R = P1xP1 QQ;\ndegrees ideal(s*u, t^2)",
        |call| match call.one()? {
            Value::Ring(ring) => Value::degrees(&ring.degrees()[..ring.top_variables()]),
            Value::Matrix(matrix) => Value::try_list(
                [&matrix.target, &matrix.source].map(|degrees| Value::degrees(degrees)),
            ),
            other => Value::degrees(other.to_module()?.degrees()),
        },
    ),
    Builtin::new(
        "basis(d, M); basis(low, high, M); basis M",
        "A monomial basis of a ring, ideal or module: in one degree, in a range, or in all.",
        "R = P1xP1 QQ;\nbasis({1, 1}, R)",
        basis,
    ),
];

fn basis(call: &Call) -> Outcome {
    let Some((subject, degrees)) = call.args.split_last() else {
        return call.mismatch();
    };
    let module = if let Value::Ring(ring) = subject {
        Module::free(ring, &[ring.zero_degree()])
    } else {
        subject.to_module()?
    };
    let ring = module.ring();
    let in_degree = |degree: &Value| {
        // In a tower, a degree of the top storey alone makes the lower variables coefficients.
        let top = Ring::new(ring.ground(), ring.spec().clone())?;
        let is_tower = matches!(subject, Value::Ring(_))
            && ring.base().is_some()
            && !ring.is_quotient()
            && ring.heft().is_some();
        if is_tower && degree.leaves().len() == top.degree_rank() {
            let monomials = Module::free(&top, &[top.zero_degree()]).basis(
                &Piece::Degree(degree.to_degree(top.degree_rank())?),
                None,
                call.cx,
            )?;
            return Ok(monomials.move_to(ring)?);
        }
        Ok(module.basis(
            &Piece::Degree(degree.to_degree(ring.degree_rank())?),
            None,
            call.cx,
        )?)
    };
    match degrees {
        [] => Ok(module.basis(&Piece::ALL, None, call.cx)?),
        [degree] => in_degree(degree),
        [low, high] => (low.to_small()?..=high.to_small()?)
            .try_fold(Matrix::empty(ring, module.degrees()), |all, d| {
                Ok(all.beside(&in_degree(&d.into())?)?)
            }),
        _ => call.mismatch(),
    }
    .map(Value::from)
}
