//! The terms of a polynomial. In a tower they are those in the top variables, as in Macaulay2.

use itertools::Itertools;

use crate::algebra::Matrix;
use crate::arith::{BigInt, Ground};
use crate::error::{Result, ensure};
use crate::interp::declaration::{Builtin, Call};
use crate::interp::{Outcome, Value};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "size f",
        "The number of terms.",
        "R = QQ[x, y];\nsize (x + y)^4",
        |call| {
            let f = call.one()?.to_poly()?;
            Ok(if f.ring().base().is_none() {
                f.len()
            } else {
                split(&f, None)?.len()
            }
            .into())
        },
    ),
    Builtin::new(
        "terms f",
        "The terms, largest first.",
        "R = QQ[x, y];\nterms (x + y)^2",
        |call| {
            Value::try_list(
                split(&*call.one()?.to_poly()?, None)?
                    .iter()
                    .map(|term| term.value(call)),
            )
        },
    ),
    Builtin::new(
        "exponents f",
        "The exponents of each term.",
        "R = QQ[x, y];\nexponents(x^2 + y)",
        |call| {
            let f = call.one()?.to_poly()?;
            Value::try_list(split(&f, None)?.iter().map(|term| {
                Value::list(
                    term.monomial
                        .exponents(0)
                        .into_iter()
                        .take(f.ring().top_variables()),
                )
            }))
        },
    ),
    Builtin::new(
        "monomials f; monomials M",
        "The monomials that occur, in one row.",
        "R = QQ[x, y];\nmonomials(3*x^2 + y)",
        |call| Ok(expansion(call)?.0.into()),
    )
    .options(&["Variables"]),
    Builtin::new(
        "coefficients f; coefficients M",
        "The monomials and the matrix of their coefficients, whose product is f or M.",
        "R = QQ[x, y];\ncoefficients(x^2*y + 3*x, Variables => {x})",
        |call| {
            expansion(call).and_then(|(monomials, coefficients)| {
                Value::sequence(vec![monomials.into(), coefficients.into()])
            })
        },
    )
    .options(&["Variables", "Monomials"]),
    Builtin::new(
        "coefficient(m, f)",
        "The coefficient of a monomial.",
        "R = QQ[x, y];\ncoefficient(x*y, (x + y)^2)",
        |call| {
            let ([monomial, f], ring) = (call.exactly()?, call.ring()?);
            coefficient(&monomial.poly_in(&ring)?, &f.poly_in(&ring)?)
        },
    ),
    Builtin::new(
        "leadTerm f; leadTerm M; leadTerm I",
        "The largest term, of each column, or of each element of the Gröbner basis.",
        "R = QQ[x, y];\nleadTerm(x + 2*y^2)",
        lead_term,
    ),
    Builtin::new(
        "leadCoefficient f",
        "The coefficient of the largest term.",
        "R = QQ[x, y];\nleadCoefficient(x + 2*y^2)",
        |call| {
            let f = call.one()?.to_poly()?;
            below(
                split(&f, None)?
                    .first()
                    .map_or(&f, |term| &term.coefficient),
            )
        },
    ),
    Builtin::new(
        "leadMonomial f",
        "The largest monomial.",
        "R = QQ[x, y];\nleadMonomial(x + 2*y^2)",
        |call| {
            let mut terms = split(&*call.one()?.to_poly()?, None)?;
            ensure!(!terms.is_empty(), "zero has no leading monomial");
            Ok(terms.swap_remove(0).monomial.into())
        },
    ),
    Builtin::new(
        "support f; support I",
        "The variables that occur.",
        "R = QQ[x, y, z];\nsupport(x*z)",
        |call| {
            let matrix = call.one()?.matrix_in(&call.ring()?)?;
            Value::list(
                matrix
                    .support()
                    .into_iter()
                    .map(|i| Poly::variable(&matrix.ring, i)),
            )
        },
    ),
];

struct Term {
    monomial: Poly,
    coefficient: Poly,
}

impl Term {
    fn value(&self, call: &Call) -> Outcome {
        Ok(self.monomial.mul(&self.coefficient, call.cx)?.into())
    }
}

/// By the given variables, or else the top ones.
fn split(f: &Poly, variables: Option<&[usize]>) -> Result<Vec<Term>> {
    let parts = f.collect_in(variables.unwrap_or(&(0..f.ring().top_variables()).collect_vec()))?;
    parts
        .into_iter()
        .map(|part| {
            Ok(Term {
                monomial: Poly::monomial(f.ring(), &part.exponents)?,
                coefficient: part.coefficient,
            })
        })
        .collect()
}

/// A coefficient as an element of the ring below.
fn below(coefficient: &Poly) -> Outcome {
    let ring = coefficient.ring();
    if ring.base().is_none() && ring.ground() == Ground::Rational {
        return Ok(coefficient.lead_coefficient().into());
    }
    Ok(coefficient
        .move_to(
            &ring
                .base()
                .cloned()
                .unwrap_or_else(|| Ring::field(ring.ground())),
        )?
        .into())
}

/// In a tower, a monomial in the lower variables picks its coefficient in the top ones.
pub fn coefficient(monomial: &Poly, f: &Poly) -> Outcome {
    ensure!(
        monomial.len() == 1 && monomial.lead_coefficient() == BigInt::from(1).into(),
        "expected a monomial, but got {}",
        monomial.abridged()
    );
    let (top, used) = (f.ring().top_variables(), monomial.support());
    let is_top = used.iter().all(|&i| i < top);
    let variables = (if is_top {
        0..top
    } else if used[0] < top {
        0..f.ring().variables()
    } else {
        top..f.ring().variables()
    })
    .collect_vec();
    let found = split(f, Some(&variables))?
        .into_iter()
        .find(|term| term.monomial == *monomial)
        .map_or_else(|| Poly::zero(f.ring()), |term| term.coefficient);
    if is_top {
        below(&found)
    } else {
        Ok(found.into())
    }
}

/// The row of monomials and the matrix of coefficients.
fn expansion(call: &Call) -> Outcome<(Matrix, Matrix)> {
    let (ring, row) = (call.ring()?, call.one()?.matrix_in(&call.ring()?)?);
    ensure!(
        row.rows() == 1,
        "expected a polynomial or a matrix with one row"
    );
    let place = |variable: &Value| {
        if let Value::Integer(_) = variable {
            variable.to_index(ring.variables())
        } else {
            Ok(variable.poly_in(&ring)?.variable_index()?)
        }
    };
    let variables: Option<Vec<usize>> = call
        .option("Variables")
        .map(|list| list.leaves().iter().map(place).try_collect())
        .transpose()?;
    let columns: Vec<Vec<Term>> = row
        .elements()
        .iter()
        .map(|f| split(f, variables.as_deref()))
        .try_collect()?;
    let occurring = columns
        .iter()
        .flatten()
        .map(|term| &term.monomial)
        .unique()
        .sorted_by(|a, b| b.compare(a))
        .cloned()
        .collect_vec();
    let monomials = Matrix::row(
        &ring,
        call.option("Monomials")
            .map_or_else(|| Ok(occurring.clone()), |given| given.elements_in(&ring))?,
    );
    let places: rustc_hash::FxHashMap<&Poly, usize> =
        monomials.elements().iter().zip(0..).collect();
    limits::ENTRIES.admit(monomials.columns() * columns.len())?;
    let mut entries = Dense::filled(monomials.columns(), columns.len(), Poly::zero(&ring));
    for (j, term) in columns
        .into_iter()
        .enumerate()
        .flat_map(|(j, column)| column.into_iter().map(move |term| (j, term)))
    {
        places
            .get(&term.monomial)
            .inspect(|&&i| entries[(i, j)] = term.coefficient);
    }
    let coefficients = Matrix::into_target(&ring, monomials.source.clone(), entries);
    Ok((monomials, coefficients))
}

fn lead_term(call: &Call) -> Outcome {
    let mut matrix = match call.one()? {
        Value::Ideal(span) | Value::GroebnerBasis(span) => span.groebner_basis(call.cx)?,
        Value::Matrix(matrix) => matrix.matrix().clone(),
        other => {
            return split(&*other.to_poly()?, None)?
                .first()
                .map_or_else(|| Ok(other.clone()), |term| term.value(call));
        }
    };
    for j in 0..matrix.columns() {
        let column = matrix.column(j);
        let lead = column
            .iter()
            .enumerate()
            .filter(|(_, f)| !f.is_zero())
            .max_by_key(|(_, f)| f.numerator().key(0));
        (0..matrix.rows()).for_each(|i| matrix.entries[(i, j)] = Poly::zero(&matrix.ring));
        if let Some((i, f)) = lead {
            matrix.entries[(i, j)] =
                Poly::monomial(f.ring(), &f.exponents(0))?.scale(&f.lead_coefficient())?;
        }
    }
    Ok(matrix.into())
}
