//! Runs a whole computation modulo primes, so that only its result has to be lifted to QQ.

use itertools::Itertools;

use super::Matrix;
use crate::arith::{Domain, Ground, Image, lift};
use crate::context::{Context, Rng};
use crate::error::{Error, Result};
use crate::poly::{Poly, Ring, Terms};

/// `compute` gets the ring over each prime, and its result must not depend on choices. The ring is not a quotient.
pub fn lifted_matrix(
    ring: &Ring,
    rng: Rng,
    cx: &Context,
    compute: impl Fn(&Ring) -> Result<Matrix> + Sync,
) -> Result<Matrix> {
    if ring.ground() != Ground::Rational {
        return compute(ring);
    }
    let lifted = lift(rng, None, cx, |field| {
        // Bad input has failed before; what is invalid here is a denominator that the prime divides.
        let image = compute(&ring.over(Ground::Modular(*field))).map_err(|error| {
            if matches!(error, Error::Invalid(_)) {
                Error::Unlucky
            } else {
                error
            }
        })?;
        let columns = image.all_columns();
        let blocks = columns
            .iter()
            .map(|column| {
                column
                    .iter()
                    .flat_map(|f| &f.numerator().coefficients)
                    .map(|c| field.integer(c))
                    .collect()
            })
            .collect();
        let supports = columns
            .iter()
            .map(|column| {
                column
                    .iter()
                    .map(|f| (f.len(), f.numerator().keys.clone()))
                    .collect_vec()
            })
            .collect_vec();
        Ok(Image {
            shape: (image.target, supports),
            blocks,
        })
    })?;
    let ((target, supports), mut columns) = (lifted.shape, Vec::new());
    for (support, block) in supports.into_iter().zip(lifted.blocks) {
        let mut numerators = block.numerators.into_iter();
        let entry = |(length, keys)| {
            let terms = Terms {
                width: ring.layout().width(),
                keys,
                coefficients: numerators.by_ref().take(length).collect(),
            };
            Poly::from_parts(ring, terms, block.denominator.clone())
        };
        columns.push(support.into_iter().map(entry).try_collect()?);
    }
    Matrix::from_columns(ring, &target, &columns)
}
