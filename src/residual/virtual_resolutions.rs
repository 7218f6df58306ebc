//! Short presentations of a sheaf on a product of projective spaces (Berkesch, Erman and Smith,
//! *Virtual resolutions for a product of projective spaces*).

use itertools::Itertools;

use crate::algebra::{Ideal, subsets};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::Degree;

/// The intersection of an ideal with a power of the variables of each factor. It defines the same
/// sheaf, and for points and suitable exponents its resolution is as short as the dimension.
pub fn with_fat_point(
    ideal: &Ideal,
    irrelevant: &Ideal,
    exponents: &[usize],
    cx: &Context,
) -> Result<Ideal> {
    let ring = ideal.ring();
    let rank = ring.degree_rank();
    ensure!(
        exponents.len() == rank,
        "expected one exponent for each of the {rank} factors"
    );
    let mut whole = Ideal::unit(ring);
    let mut fat_point = Ideal::unit(ring);
    for (factor, &exponent) in exponents.iter().enumerate() {
        let unit = Degree((0..rank).map(|k| i64::from(k == factor)).collect());
        let variables = ring.degrees().iter().positions(|degree| *degree == unit);
        let prime = Ideal::of_variables(ring, &variables.collect_vec());
        whole = whole.times(&prime, cx)?;
        fat_point = fat_point.times(&prime.power(exponent, cx)?, cx)?;
    }
    ensure!(
        whole.equals(irrelevant, cx)?,
        "expected the irrelevant ideal of a product of projective spaces"
    );
    ideal.intersection(&fat_point, cx)
}

/// The ideals of `count` of the generators that have the same saturation as all.
pub fn sheaf_generators(
    count: usize,
    ideal: &Ideal,
    irrelevant: &Ideal,
    cx: &Context,
) -> Result<Vec<Ideal>> {
    let generators = ideal.generators();
    let mut found = Vec::new();
    for chosen in subsets(generators.columns(), count)? {
        let subideal = Ideal::new(generators.select_columns(&chosen));
        let saturation = subideal.saturation(std::slice::from_ref(irrelevant), cx)?;
        if saturation.contains(generators, cx)? {
            found.push(subideal);
        }
    }
    Ok(found)
}
