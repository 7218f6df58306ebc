//! Rings, their variables and their random elements.

use itertools::Itertools;

use crate::algebra::{Matrix, Module, monomials_of_degree};
use crate::arith::{BigInt, Ground, Rational, integer};
use crate::context::{Context, Rng};
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::display::{external_text, text};
use crate::interp::scope::locked;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Name, Poly, Ring, RingSpec};

pub const TABLE: &[Builtin] = &[
    Builtin::new("P1xP1 k; P1xP1(k, {a, b, c, d})", "The bigraded ring k[s,t,u,v], or one with other names.", "R = P1xP1 QQ;\ndegree(s*u^2)", |call| {
        let (base, names) = match &call.args[..] {
            [base] => (base, ["s", "t", "u", "v"].map(Name::plain)),
            [base, names] => (base, names.leaves().iter().map(Value::to_name).collect::<Outcome<Vec<_>>>()?.try_into().or_else(|_| names.expected("four names"))?),
            _ => return call.mismatch(),
        };
        let ring = base.as_ring()?.extend(RingSpec::p1xp1(names))?;
        call.machine.bind_top_variables(&ring).map(|()| ring.into())
    }),
    Builtin::new("Eliminate n", "The monomial order that eliminates the first n variables.", "R = QQ[t, x, y, MonomialOrder => Eliminate 1];\ngens gb ideal(x - t^2, y - t^3)", |call| {
        Value::of_class(Class::Option, vec![super::predefined("Eliminate").unwrap_or(Value::Null), call.one()?.to_count()?.into()])
    }),
    Builtin::new("ring x", "The ring of a polynomial, matrix, ideal, module or complex.", "R = QQ[x];\nring x", |call| match call.one()? {
        Value::Integer(_) => Ok(Value::Class(Class::ZZ)),
        Value::Rational(_) => Ok(Ring::field(Ground::Rational).into()),
        other => other.ring().map_or_else(|| call.mismatch(), |ring| Ok(ring.clone().into())),
    }),
    Builtin::new("use R", "Binds the names of the variables to those of R.", "R = QQ[x]; S = QQ[x, y];\nuse R\nring x", |call| {
        call.machine.use_ring(call.one()?.as_ring()?).and_then(|()| call.whole())
    }),
    Builtin::new("describe R", "A ring as it would be typed.", "R = P1xP1 QQ;\ndescribe R", |call| Ok(external_text(call.one()?).into())),
    Builtin::new("ambient R; ambient M", "A quotient ring without its relations, or the free module around a module.", "S = QQ[x]/x^2;\nambient S", |call| match call.one()? {
        Value::Ring(ring) => Ok(ring.ambient().into()),
        other => other.to_module().map(|module| Module::free(module.ring(), module.relations.ambient()).into()),
    }),
    Builtin::new("char R", "The characteristic.", "char(ZZ/7[x])", |call| Ok(call.one()?.as_ring()?.ground().characteristic().into())),
    Builtin::new("coefficientRing R", "The ring below the top variables.", "coefficientRing(ZZ/7[x])", |call| {
        call.one()?.as_ring().map(|ring| ring.base().cloned().unwrap_or_else(|| Ring::field(ring.ground())).into())
    }),
    Builtin::new("gens x; generators x", "The variables of a ring, or the matrix of generators of an ideal, a module or a Gröbner basis.", "R = QQ[x, y];\ngens ideal(x^2, y)", |call| match call.one()? {
        Value::Ring(ring) => Value::list(variables(ring, call)?),
        Value::GroebnerBasis(span) => Ok(span.groebner_basis(call.cx)?.into()),
        other => Ok(other.to_module()?.generator_matrix()?.into()),
    }),
    Builtin::new("vars R", "The variables in one row.", "R = QQ[x, y];\nvars R", |call| call.one()?.as_ring().and_then(|ring| Ok(Matrix::row(ring, variables(ring, call)?).into()))),
    Builtin::new("numgens x", "The number of variables, or of generators.", "numgens(QQ[a..d])", |call| match call.one()? {
        Value::Ring(ring) => Ok(ring.top_variables().into()),
        other => Ok(other.to_module()?.degrees().len().into()),
    }),
    Builtin::new(
        "random n; random(a, b); random k; random(d, R); random(F, G); random L",
        "A random integer below n or from a to b, element of a field, form of degree d, map of free modules, or order of a list. The seed fixes it.",
        "R = P1xP1 QQ;\nrandom({1, 1}, R)",
        random,
    )
    .options(&["Height"]),
    Builtin::new("setRandomSeed n", "Starts the random values anew.", "setRandomSeed 7", |call| {
        locked(&call.machine.session.state).rng = Context::default().repeatable_rng(&text(call.one()?));
        Ok(Value::Null)
    }),
];

fn variables(ring: &Ring, call: &Call) -> Outcome<Vec<Poly>> {
    Ok((0..ring.top_variables())
        .map(|i| Poly::variable(ring, i).reduced(call.cx))
        .try_collect()?)
}

fn below(bound: &BigInt, rng: &mut Rng) -> Outcome<BigInt> {
    ensure!(*bound > BigInt::ZERO, "there is no integer in that range");
    Ok(BigInt::from(num_bigint::BigUint::new(
        (0..bound.bits() / 32 + 3).map(|_| rng.u32(..)).collect(),
    )) % bound)
}

fn random(call: &Call) -> Outcome {
    let (mut rng, height) = (
        call.machine.rng(),
        call.option("Height")
            .map_or(Ok(10), Value::to_count)?
            .max(1) as i64,
    );
    let mut coefficient = |ground: Ground| match ground {
        Ground::Rational => {
            integer::fraction(rng.i64(1..=height).into(), rng.i64(1..=height).into())
        }
        Ground::Modular(field) => Rational::from_integer(rng.u32(..field.modulus()).into()),
    };
    let mut form = |ring: &Ring, degree: &Degree| -> Outcome<Poly> {
        let terms: Vec<Poly> = monomials_of_degree(ring, degree, call.cx)?
            .list
            .iter()
            .map(|m| Poly::monomial(ring, m)?.scale(&coefficient(ring.ground())))
            .try_collect()?;
        Ok(Poly::sum(ring, &terms).reduced(call.cx)?)
    };
    Ok(match &call.args[..] {
        [Value::Integer(bound)] => below(bound, &mut rng)?.into(),
        [Value::Class(Class::ZZ)] => rng.i64(0..height).into(),
        [Value::Integer(low), Value::Integer(high)] => {
            (below(&(high - low + 1), &mut rng)? + low).into()
        }
        [Value::List(list)] => {
            let mut items = list.items.to_vec();
            rng.shuffle(&mut items);
            list.with(items)?
        }
        [Value::Ring(ring)] => form(ring, &ring.zero_degree())?.into(),
        [degree, Value::Ring(ring)] => form(ring, &degree.to_degree(ring.degree_rank())?)?.into(),
        [target @ Value::Module(_), source] => {
            ensure!(
                target.ring() == source.ring(),
                "the two modules lie over different rings"
            );
            let mut matrix = Matrix::zero(&call.ring()?, target.to_free()?, source.to_free()?)?;
            for (i, j) in itertools::iproduct!(0..matrix.rows(), 0..matrix.columns()) {
                matrix.entries[(i, j)] =
                    form(&matrix.ring, &(&matrix.source[j] - &matrix.target[i]))?;
            }
            matrix.into()
        }
        _ => return call.mismatch(),
    })
}
