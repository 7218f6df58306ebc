//! Finding the degrees that make a matrix homogeneous, in its own ring or in another.

use super::Matrix;
use crate::error::{Result, bail, ensure};
use crate::poly::{Degree, Poly, Ring};

impl Matrix {
    /// With row and column degrees that make it homogeneous; they are the present ones if those do.
    pub fn with_inferred_degrees(&self) -> Result<Self> {
        if self.is_homogeneous() {
            return Ok(self.clone());
        }
        let (mut target, mut source) = (vec![None; self.rows()], vec![None; self.columns()]);
        for start in 0..self.rows() {
            let mut pending = if target[start].is_none() {
                vec![start]
            } else {
                vec![]
            };
            target[start].get_or_insert_with(|| self.ring.zero_degree());
            while let Some(i) = pending.pop() {
                for (j, f) in self.entries.row(i).iter().enumerate() {
                    ensure!(
                        f.is_homogeneous(),
                        "the entry ({i},{j}), {}, is not homogeneous",
                        f.abridged()
                    );
                    let (Some(degree), Some(row)) = (f.degree(), &target[i]) else {
                        continue;
                    };
                    let column = &degree + row;
                    match &source[j] {
                        Some(known) if *known == column => continue,
                        Some(known) => bail!(
                            "the entry ({i},{j}), {}, has degree {degree} where the others call for {}",
                            f.abridged(),
                            known - row
                        ),
                        None => {}
                    }
                    for (k, row) in target
                        .iter_mut()
                        .enumerate()
                        .filter(|(_, row)| row.is_none())
                    {
                        *row = self.entries[(k, j)]
                            .degree()
                            .map(|degree| &column - &degree);
                        pending.extend(row.is_some().then_some(k));
                    }
                    source[j] = Some(column);
                }
            }
        }
        let known = |degrees: Vec<Option<Degree>>| {
            degrees
                .into_iter()
                .map(|d| d.unwrap_or_else(|| self.ring.zero_degree()))
                .collect()
        };
        Ok(Self {
            target: known(target),
            source: known(source),
            ..self.clone()
        })
    }

    /// Applies a map into another ring. A homogeneous matrix stays so wherever the new degrees allow it.
    pub fn map_into(&self, ring: &Ring, f: impl FnMut(&Poly) -> Result<Poly>) -> Result<Self> {
        let plain = Self::new(ring, self.entries.try_map(f)?);
        let padded = |degrees: &[Degree], before: bool| -> Vec<Degree> {
            let padding = vec![0; ring.degree_rank().saturating_sub(self.ring.degree_rank())];
            degrees
                .iter()
                .map(|d| {
                    Degree(if before {
                        [&padding[..], &d.0].concat()
                    } else {
                        [&d.0[..], &padding].concat()
                    })
                })
                .collect()
        };
        if ring.degree_rank() >= self.ring.degree_rank() {
            for before in [true, false] {
                let kept = Self {
                    target: padded(&self.target, before),
                    source: padded(&self.source, before),
                    ..plain.clone()
                };
                if kept.is_homogeneous()
                    || (ring.degrees() == self.ring.degrees() && !self.is_homogeneous())
                {
                    return Ok(kept);
                }
            }
        }
        Ok(if self.is_homogeneous() && !plain.is_homogeneous() {
            plain.with_inferred_degrees().unwrap_or(plain)
        } else {
            plain
        })
    }

    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring == *ring {
            Ok(self.clone())
        } else {
            self.map_into(ring, |f| f.move_to(ring))
        }
    }
}
