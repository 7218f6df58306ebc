//! Free resolutions and their Betti numbers.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Complex, Matrix, Module, Origin, Resolution};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{self, SparseColumn};
use crate::poly::{Degree, Ring};

/// How many generators of each degree every module of a complex has.
#[derive(Clone, PartialEq)]
pub struct Betti {
    pub modules: Vec<BTreeMap<Degree, usize>>,
    /// Turns a degree into the one number that a table shows.
    pub heft: Degree,
}

impl Betti {
    /// The ring's heft, or else the sum of the components.
    pub fn heft_of(ring: &Ring) -> Degree {
        match ring.heft() {
            Some(heft) => heft.clone(),
            None => Degree(vec![1; ring.degree_rank()]),
        }
    }

    /// Counts the generators of the modules of a complex.
    pub fn of(complex: &Complex) -> Self {
        let tally = |degrees: &[Degree]| degrees.iter().cloned().counts().into_iter().collect();
        Self {
            modules: complex.modules().map(tally).collect(),
            heft: Self::heft_of(&complex.ring),
        }
    }
}

/// The map into `target` with these columns, each of which gets the largest degree of its terms.
fn sparse_matrix(ring: &Ring, target: &[Degree], columns: Vec<SparseColumn>) -> Result<Matrix> {
    let mut matrix = Matrix::zero(ring, target, &vec![ring.zero_degree(); columns.len()])?;
    for (j, column) in columns.into_iter().enumerate() {
        let entries = column.iter();
        let degrees = entries.filter_map(|entry| Some(&entry.value.degree()? + &target[entry.row]));
        if let Some(degree) = degrees.reduce(|a, b| a.join(&b)) {
            matrix.source[j] = degree;
        }
        for entry in column {
            matrix.entries[(entry.row, j)] = entry.value;
        }
    }
    Ok(matrix)
}

impl Module {
    /// A free resolution with at most `length` maps, which is minimal if the module is homogeneous.
    /// Over a quotient ring it stops by default after one map more than there are variables.
    pub fn resolution(&self, length: Option<usize>, cx: &Context) -> Result<Complex> {
        Ok(self.resolve(length, cx)?.complex)
    }

    /// The same resolution, with the generators that its first module stands for.
    pub fn resolve(&self, length: Option<usize>, cx: &Context) -> Result<Resolution> {
        let ring = self.ring();
        if ring.is_quotient() {
            return self.resolution_by_syzygies(length.unwrap_or(ring.variables() + 1), cx);
        }
        let relations = self.presented(cx)?;
        let columns = relations.columns_and_relations();
        let length = length.unwrap_or(usize::MAX);
        let resolved = groebner::resolve(&relations.free(), &columns, length, cx)?;
        let degree = |&generator: &usize| self.degrees()[generator].clone();
        let mut complex = Complex {
            ring: ring.clone(),
            first: resolved.generators.iter().map(degree).collect(),
            maps: vec![],
        };
        for (position, columns) in resolved.maps.into_iter().enumerate() {
            let map = sparse_matrix(ring, complex.degrees(position), columns)?;
            complex.maps.push(map);
        }
        Ok(Resolution {
            generators: resolved.generators,
            complex,
        })
    }

    /// Each map is the syzygies of the one before. This need not end by itself.
    fn resolution_by_syzygies(&self, length: usize, cx: &Context) -> Result<Resolution> {
        let pruned = self.pruned(cx)?;
        let generators = match pruned.origin() {
            Some(Origin::Pruned { kept, .. }) => kept.clone(),
            _ => (0..self.degrees().len()).collect(),
        };
        let presentation = pruned.presentation(cx)?;
        let first = presentation.target.clone();
        let mut maps = vec![presentation];
        while let Some(last) = maps.last()
            && last.columns() > 0
            && maps.len() < length
        {
            maps.push(last.syzygies(cx)?);
        }
        maps.truncate(length);
        let ring = self.ring().clone();
        let complex = Complex { ring, first, maps };
        Ok(Resolution {
            generators,
            complex,
        })
    }
}
