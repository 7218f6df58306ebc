//! The reduction of Lenstra, Lenstra and Lovász (1982), for lattices with small entries.
//!
//! The basis is held exactly, as integers in floating point. Its triangular factor is approximate,
//! and only chooses the steps. It is computed anew from the basis until it asks for no more.

use crate::context::Context;
use crate::error::{Lucky, Result};

/// Two neighbours are exchanged if that shrinks the square of the first to this fraction.
const LOVASZ: f64 = 0.8;
/// A vector is reduced by another if it leans on it by more than this. The slack over 1/2 keeps
/// rounding errors from causing a loop.
const LEANING: f64 = 0.51;
/// Integers up to this size, and their sums, are exact.
const LARGEST_ENTRY: f64 = (1_u64 << 51) as f64;
/// Two rounds are the rule; this many mean that the precision is exhausted.
const MOST_ROUNDS: usize = 32;

/// A lattice, by independent rows of integers.
pub struct Lattice {
    pub rows: Vec<Vec<f64>>,
}

/// Row k holds the k + 1 coordinates of basis vector k in an orthonormal frame.
type Triangle = Vec<Vec<f64>>;

impl Lattice {
    /// Reduces the basis, and drops vectors that no vector of at most this length involves. Those
    /// are the last ones, as long as they are farther than that from the span of the others.
    pub fn reduce_within(&mut self, length: f64, cx: &Context) -> Result<()> {
        for _ in 0..MOST_ROUNDS {
            let mut triangle = self.triangle();
            if !self.improve(&mut triangle, cx)? {
                let is_near = |row: &Vec<f64>| row[row.len() - 1].abs() <= length;
                let kept = triangle.iter().rposition(is_near).lucky()?;
                self.rows.truncate(kept + 1);
                return Ok(());
            }
        }
        false.lucky()
    }

    /// By the modified method of Gram and Schmidt, whose triangular factor is stable.
    fn triangle(&self) -> Triangle {
        let mut frame: Vec<Vec<f64>> = Vec::new();
        let mut triangle = Vec::new();
        for row in &self.rows {
            let mut rest = row.clone();
            let mut coordinates = Vec::new();
            for axis in &frame {
                let coordinate = dot(&rest, axis);
                subtract_multiple(&mut rest, coordinate, axis);
                coordinates.push(coordinate);
            }
            let height = dot(&rest, &rest).sqrt();
            coordinates.push(height);
            frame.push(rest.iter().map(|entry| entry / height).collect());
            triangle.push(coordinates);
        }
        triangle
    }

    /// One run of the algorithm. Says whether it changed anything.
    fn improve(&mut self, triangle: &mut Triangle, cx: &Context) -> Result<bool> {
        let mut has_changed = false;
        let mut k = 1;
        while k < self.rows.len() {
            for j in (0..k).rev() {
                if triangle[k][j].abs() > LEANING * triangle[j][j].abs() {
                    self.reduce_by(k, j, triangle)?;
                    has_changed = true;
                }
            }
            let projection = triangle[k][k - 1].powi(2) + triangle[k][k].powi(2);
            if projection < LOVASZ * triangle[k - 1][k - 1].powi(2) {
                cx.check()?;
                self.rows.swap(k - 1, k);
                exchange(triangle, k);
                has_changed = true;
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        Ok(has_changed)
    }

    /// Subtracts from vector k the nearest multiple of the earlier vector j.
    fn reduce_by(&mut self, k: usize, j: usize, triangle: &mut Triangle) -> Result<()> {
        let ratio = triangle[k][j] / triangle[j][j];
        let multiplier = (ratio + 0.5_f64.copysign(ratio)) as i64 as f64;
        for rows in [&mut self.rows, triangle] {
            let (earlier, later) = rows.split_at_mut(k);
            subtract_multiple(&mut later[0], multiplier, &earlier[j]);
        }
        // A product that was too large to be exact leaves a result that is too large.
        let is_exact = |so_far, entry: &f64| so_far & (entry.abs() <= LARGEST_ENTRY);
        self.rows[k].iter().fold(true, is_exact).lucky()
    }
}

/// Exchanges rows k - 1 and k, and turns the frame so that the matrix is triangular again.
fn exchange(triangle: &mut Triangle, k: usize) {
    triangle.swap(k - 1, k);
    triangle[k].push(0.0);
    let [along, across] = [triangle[k - 1][k - 1], triangle[k - 1][k]];
    let radius = (along * along + across * across).sqrt();
    let cosine = along / radius;
    let sine = across / radius;
    for row in &mut triangle[k - 1..] {
        let [a, b] = [row[k - 1], row[k]];
        row[k - 1] = cosine * a + sine * b;
        row[k] = cosine * b - sine * a;
    }
    triangle[k - 1].pop();
}

fn subtract_multiple(target: &mut [f64], multiplier: f64, source: &[f64]) {
    for (entry, other) in target.iter_mut().zip(source) {
        *entry -= multiplier * other;
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    nalgebra::DVectorView::from(a).dot(&nalgebra::DVectorView::from(b))
}
