//! From the preimage of a line to the equation on it, through the power sums of the position t.
//!
//! Let s_1..s_n be the roots of the eliminant R, and t_i the position at s_i. Then
//!
//! ```text
//!   N_k = t^k R' modulo R     satisfies     N_k / R = sum of t_i^k / (s - s_i).
//! ```
//!
//! So the coefficient of 1/s in N_k G / R is the sum of the t_i^k G(s_i). The *baby steps* are
//! N_1..N_m. With the *giant steps* G = 1, t^m, t^2m, ... they give all power sums up to the n-th
//! (Shoup, 1999), and Newton's identities turn those into the product of the t - t_i.

use super::eliminant::{Line, Sections};
use crate::linalg::{BLOCK, Batch, BatchJob, Pool, Pooled, Quotient, combine_rows};

/// The layout of a line's *record*: N_m, ..., N_1 and R, each padded to the same width.
#[derive(Clone, Copy)]
pub struct Records {
    /// n.
    pub length: usize,
    /// m.
    pub baby_steps: usize,
}

impl Records {
    /// The room for one polynomial.
    pub fn width(self) -> usize {
        (self.length + 1).next_multiple_of(BLOCK)
    }

    /// The room for all of them.
    fn size(self) -> usize {
        (self.baby_steps + 1) * self.width()
    }

    /// Where N_k starts; for k = 0, where R does.
    fn start(self, k: usize) -> usize {
        (self.baby_steps - k) * self.width()
    }

    /// N_k.
    fn baby_step<E>(self, record: &[E], k: usize) -> &[E] {
        &record[self.start(k)..][..self.length]
    }

    /// R.
    fn eliminant<E>(self, record: &[E]) -> &[E] {
        &record[self.start(0)..][..=self.length]
    }
}

/// The job of finding the record of each line. It gives None if some line is special.
pub struct BabySteps<'a, E> {
    pub records: Records,
    pub sections: &'a Sections<E>,
    /// The monic factor that base points give every eliminant.
    pub fixed_factor: &'a [E],
    pub lines: &'a [Line<E>],
}

impl<E: Copy> BatchJob<E> for BabySteps<'_, E> {
    type Output = Option<Vec<Vec<E>>>;

    #[inline(always)]
    fn run<B: Batch<Scalar = E>>(self, batch: &B) -> Self::Output {
        let pool = Pool::default();
        let mut records = Vec::with_capacity(self.lines.len());
        for lines in self.lines.chunks(B::WIDTH) {
            records.extend(batch.unpack_all(&self.record(batch, &pool, lines)?, lines.len()));
        }
        Some(records)
    }
}

impl<E: Copy> BabySteps<'_, E> {
    #[inline(always)]
    fn record<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        pool: &Pool<B::Elem>,
        lines: &[Line<E>],
    ) -> Option<Vec<B::Elem>> {
        let Records { length, baby_steps } = self.records;
        let preimage = self.sections.preimage(batch, lines)?;
        let mut eliminant = preimage.eliminant;
        if self.fixed_factor.len() > 1 {
            let fixed_factor = batch.splat_all(self.fixed_factor);
            eliminant = Quotient::new(batch, pool, &fixed_factor)?
                .quotient(&eliminant)
                .to_vec();
        }
        let algebra = Quotient::new(batch, pool, &eliminant)?;
        let numerator = algebra.remainder(&preimage.numerator);
        let denominator = algebra.remainder(&preimage.denominator);
        let position = algebra.multiplier(algebra.ratio(&numerator, &denominator)?);

        let mut record = vec![batch.zero(); self.records.size()];
        record[self.records.start(0)..][..=length].copy_from_slice(&eliminant);
        let mut step = derivative(batch, pool, &eliminant);
        for k in 1..=baby_steps {
            step = algebra.times(&step, &position);
            record[self.records.start(k)..][..length].copy_from_slice(&step);
        }
        Some(record)
    }
}

/// Some lines with the same x, whose records are the values of one polynomial in y.
pub struct Plane<E> {
    /// The coefficient of each power of y. Those of higher powers may be shorter.
    pub coefficients: Vec<Vec<E>>,
    /// Of each line.
    pub ys: Vec<E>,
}

/// The job of finding the monic equation on each line of some planes, lowest degree first. It
/// gives None if some line is special.
pub struct GiantSteps<'a, E> {
    pub records: Records,
    pub planes: &'a [Plane<E>],
    /// 1, 1/2, ..., 1/n.
    pub reciprocals: &'a [E],
}

/// A line of a [`Plane`].
#[derive(Clone, Copy)]
struct Member<E> {
    plane: usize,
    y: E,
}

impl<E: Copy> BatchJob<E> for GiantSteps<'_, E> {
    type Output = Option<Vec<Vec<E>>>;

    #[inline(always)]
    fn run<B: Batch<Scalar = E>>(self, batch: &B) -> Self::Output {
        let mut members = Vec::new();
        for (plane, Plane { ys, .. }) in self.planes.iter().enumerate() {
            members.extend(ys.iter().map(|&y| Member { plane, y }));
        }
        let reciprocals = batch.splat_all(self.reciprocals);
        let pool = Pool::default();
        let mut record = vec![batch.zero(); self.records.size()];
        let mut equations = Vec::with_capacity(members.len());
        for members in members.chunks(B::WIDTH) {
            self.evaluate(batch, &pool, members, &mut record);
            let sums = power_sums(batch, &pool, self.records, &record)?;
            let equation = from_power_sums(batch, &pool, &sums, &reciprocals);
            equations.extend(batch.unpack_all(&equation, members.len()));
        }
        Some(equations)
    }
}

impl<E: Copy> GiantSteps<'_, E> {
    /// Writes the records of lines in consecutive planes. Each plane's coefficients are weighted by
    /// the powers of y in the lanes of its own lines, and by zero in the others.
    #[inline(always)]
    fn evaluate<B: Batch<Scalar = E>>(
        &self,
        batch: &B,
        pool: &Pool<B::Elem>,
        members: &[Member<E>],
        record: &mut [B::Elem],
    ) {
        // Spare lanes repeat the last line.
        let in_lane = |lane: usize| members[lane.min(members.len() - 1)];
        let y = batch.pack(|lane| in_lane(lane).y);
        let first = members[0].plane;
        let planes = &self.planes[first..=members[members.len() - 1].plane];
        let mut powers = pool.with_capacity(planes.len());
        for plane in first..first + planes.len() {
            let indicator = batch.indicator(|lane| in_lane(lane).plane == plane);
            powers.push(batch.coordinate(indicator));
        }
        let exponents = planes[0].coefficients.len();
        let mut weights = pool.with_capacity(exponents * planes.len());
        let mut rows = Vec::with_capacity(exponents * planes.len());
        for exponent in 0..exponents {
            for (plane, power) in planes.iter().zip(powers.iter_mut()) {
                weights.push(*power);
                rows.push(&plane.coefficients[exponent][..]);
                *power = batch.mul(*power, y);
            }
        }
        combine_rows(batch, &weights, &rows, record);
    }
}

/// The sums of the first n powers of the t_i.
#[inline(always)]
fn power_sums<'a, B: Batch>(
    batch: &'a B,
    pool: &'a Pool<B::Elem>,
    records: Records,
    record: &[B::Elem],
) -> Option<Pooled<'a, B::Elem>> {
    let Records { length, baby_steps } = records;
    let eliminant = records.eliminant(record);
    let algebra = Quotient::new(batch, pool, eliminant)?;
    let last_step = records.baby_step(record, baby_steps);
    let power = algebra.ratio(last_step, &derivative(batch, pool, eliminant))?;
    let giant_step = algebra.multiplier(power);

    // For G = 1 the coefficient of 1/s is a quotient of leading coefficients.
    let mut sums = pool.with_capacity(length);
    sums.extend((1..=baby_steps).map(|k| records.baby_step(record, k)[length - 1]));
    let mut expansion = pool.copy(&giant_step.expansion);
    while sums.len() < length {
        if sums.len() > baby_steps {
            expansion = algebra.expansion_times(&expansion, &giant_step);
        }
        let mut falling = pool.with_capacity(length);
        falling.extend(expansion.iter().rev());
        for k in 1..=baby_steps.min(length - sums.len()) {
            sums.push(batch.dot(records.baby_step(record, k), &falling));
        }
    }
    // The algebra has made R monic, and the N_k belong to R as it was.
    batch.scale(&mut sums, algebra.scale);
    Some(sums)
}

/// The monic polynomial with these power sums. By Newton's identities its coefficients from the
/// top are c_0 = 1 and k c_k = -(p_1 c_(k-1) + ... + p_k c_0).
#[inline(always)]
fn from_power_sums<'a, B: Batch>(
    batch: &B,
    pool: &'a Pool<B::Elem>,
    sums: &[B::Elem],
    reciprocals: &[B::Elem],
) -> Pooled<'a, B::Elem> {
    let degree = sums.len();
    let mut polynomial = pool.unspecified(degree + 1, batch.one());
    polynomial[degree] = batch.one();
    for (power, &reciprocal) in (0..degree).rev().zip(reciprocals) {
        let sum = batch.dot(&polynomial[power + 1..], sums);
        polynomial[power] = batch.mul(sum, batch.neg(reciprocal));
    }
    polynomial
}

#[inline(always)]
fn derivative<'a, B: Batch>(
    batch: &B,
    pool: &'a Pool<B::Elem>,
    f: &[B::Elem],
) -> Pooled<'a, B::Elem> {
    let mut derivative = pool.copy(&f[1..]);
    let mut exponent = batch.zero();
    for coefficient in derivative.iter_mut() {
        exponent = batch.add(exponent, batch.one());
        *coefficient = batch.mul(*coefficient, exponent);
    }
    derivative
}
