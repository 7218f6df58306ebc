//! The degrees of a polynomial, and the variables that occur in it.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::Poly;
use crate::poly::Degree;

impl Poly {
    fn keys(&self) -> impl Iterator<Item = &[i32]> {
        self.numerator().iter().map(|(key, _)| key)
    }

    /// The degree of each term in the grading of the ring.
    pub fn term_degrees(&self) -> impl Iterator<Item = Degree> {
        let layout = self.ring.layout();
        self.keys()
            .map(|key| self.ring.degree_of(layout.exponents(key)))
    }

    /// The dot product of the exponents of each term with `weights`.
    pub fn term_weights(&self, weights: &[i64]) -> impl Iterator<Item = i64> {
        let layout = self.ring.layout();
        self.keys()
            .map(move |key| layout.weighted_degree(key, weights))
    }

    /// The componentwise maximum over the terms; zero has none.
    pub fn degree(&self) -> Option<Degree> {
        let rows = self.ring.grading_rows().iter();
        let entries = rows.map(|row| self.weight_range(row).map(|range| *range.end()));
        entries
            .collect::<Option<_>>()
            .filter(|_| !self.is_zero())
            .map(Degree)
    }

    /// Whether all terms have one degree.
    pub fn is_homogeneous(&self) -> bool {
        let rows = self.ring.grading_rows().iter();
        rows.filter_map(|row| self.weight_range(row))
            .all(|range| range.start() == range.end())
    }

    /// The sum of the terms of one degree.
    pub fn part_of_degree(&self, degree: &Degree) -> Self {
        let layout = self.ring.layout();
        self.select_terms(|key| {
            let mut entries = self.ring.grading_rows().iter().zip(&degree.0);
            entries.all(|(row, &entry)| layout.weighted_degree(key, row) == entry)
        })
    }

    /// From the least to the greatest weight of a term; zero has none.
    fn weight_range(&self, weights: &[i64]) -> Option<RangeInclusive<i64>> {
        let last = self.len().checked_sub(1)?;
        let layout = self.ring.layout();
        if last > 1 && layout.is_graded_by(weights) {
            let weight = |term| layout.weighted_degree(self.numerator().key(term), weights);
            return Some(weight(last)..=weight(0));
        }
        let (least, greatest) = self.term_weights(weights).minmax().into_option()?;
        Some(least..=greatest)
    }

    /// The degree when every variable counts once; 0 for zero.
    pub fn total_degree(&self) -> usize {
        let layout = self.ring.layout();
        let degree_of = |key| layout.exponents(key).map(|e| e as usize).sum();
        self.keys().map(degree_of).max().unwrap_or(0)
    }

    /// The largest exponent of one variable; 0 for zero.
    pub fn degree_in(&self, variable: usize) -> u32 {
        let layout = self.ring.layout();
        let exponents = self.keys().map(|key| layout.exponent(key, variable));
        exponents.max().unwrap_or(0)
    }

    /// The positions of the variables that occur, in increasing order.
    pub fn support(&self) -> Vec<usize> {
        let layout = self.ring.layout();
        let occurs = |variable: usize| self.keys().any(|key| layout.exponent(key, variable) > 0);
        (0..self.ring.variables())
            .filter(|&variable| occurs(variable))
            .collect()
    }
}
