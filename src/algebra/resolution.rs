//! Free resolutions and their Betti numbers.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Complex, Matrix, Module};
use crate::context::Context;
use crate::error::Result;
use crate::groebner;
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
        ring.heft()
            .cloned()
            .unwrap_or_else(|| Degree(vec![1; ring.degree_rank()]))
    }

    pub fn of(complex: &Complex) -> Self {
        let heft = Self::heft_of(&complex.ring);
        Self {
            modules: complex
                .modules()
                .map(|degrees| degrees.iter().cloned().counts().into_iter().collect())
                .collect(),
            heft,
        }
    }

    /// The last row of the table; the zero module has none.
    pub fn regularity(&self) -> Option<i64> {
        (0..)
            .zip(&self.modules)
            .flat_map(|(i, module)| module.keys().map(move |d| d.dot(&self.heft) - i))
            .max()
    }
}

impl Module {
    /// Minimal if the module is homogeneous. Over a quotient ring it stops by default after one map more than
    /// there are variables.
    pub fn resolution(&self, length: Option<usize>, cx: &Context) -> Result<Complex> {
        let ring = self.ring();
        if ring.is_quotient() {
            let mut maps = vec![self.pruned(cx)?.presentation(cx)?];
            let (first, length) = (
                maps[0].target.clone(),
                length.unwrap_or(ring.variables() + 1),
            );
            while let Some(last) = maps
                .last()
                .filter(|last| last.columns() > 0 && maps.len() < length)
            {
                maps.push(last.syzygies(cx)?);
            }
            maps.truncate(length);
            return Ok(Complex {
                ring: ring.clone(),
                first,
                maps,
            });
        }
        let relations = self.presented(cx)?;
        let resolved = groebner::resolve(
            &relations.free(),
            &relations.columns_and_relations(),
            length.unwrap_or(usize::MAX),
            cx,
        )?;
        let first = resolved
            .generators
            .iter()
            .map(|&i| self.degrees()[i].clone())
            .collect();
        let mut complex = Complex {
            ring: ring.clone(),
            first,
            maps: vec![],
        };
        for (i, columns) in resolved.maps.iter().enumerate() {
            complex
                .maps
                .push(Matrix::from_columns(ring, complex.degrees(i), columns)?);
        }
        Ok(complex)
    }
}
