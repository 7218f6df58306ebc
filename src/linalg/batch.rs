//! Arithmetic on several independent problems at once, one in each lane of a vector.
//!
//! An algorithm is written once as a [`BatchJob`], and the field picks the fastest [`Batch`].

use super::vectors::Vectors;

/// Where an element of a batch vanishes.
#[derive(Debug, PartialEq)]
pub enum Lanewise {
    /// In every lane.
    Zero,
    /// In no lane.
    Unit,
    /// In some lanes only: the problems have parted ways.
    Mixed,
}

/// A finite field, [`Self::WIDTH`] times over.
pub trait Batch {
    /// An element of the field.
    type Scalar: Copy;
    /// One scalar for each lane, in a form of the batch's own.
    type Elem: Copy;
    /// A sum of products that is not yet reduced.
    type Sum: Copy;
    /// The number of lanes.
    const WIDTH: usize;

    /// The element that has `lane(i)` in lane i.
    fn pack(&self, lane: impl Fn(usize) -> Self::Scalar) -> Self::Elem;
    /// The scalar in each lane.
    fn unpack(&self, a: Self::Elem) -> impl Iterator<Item = Self::Scalar>;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn classify(&self, a: &Self::Elem) -> Lanewise;
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    fn neg(&self, a: Self::Elem) -> Self::Elem;
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// For an element that is not zero in all lanes. A lane with zero gets any value.
    fn inv(&self, a: Self::Elem) -> Self::Elem;

    fn empty_sum(&self) -> Self::Sum;
    /// Adds the products of a and b, which is at least as long.
    fn add_products(&self, sum: Self::Sum, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Sum;
    /// The value of a sum.
    fn finish(&self, sum: Self::Sum) -> Self::Elem;

    /// Prepares an element for [`Self::linear_form`].
    fn coordinate(&self, a: Self::Elem) -> Self::Elem;
    /// The sum of scalar times coordinate, with the same scalars in all lanes.
    fn linear_form(&self, scalars: &[Self::Scalar], coordinates: &[Self::Elem]) -> Self::Elem;

    /// The sum of the products of a and b, which is at least as long.
    #[inline(always)]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        self.finish(self.add_products(self.empty_sum(), a, b))
    }
}

/// A computation that any [`Batch`] can run.
pub trait BatchJob<Scalar> {
    type Output;

    /// Mark this `#[inline(always)]`, with all that it calls in its inner loops: only the caller
    /// is compiled for the processor's vector instructions.
    fn run<B: Batch<Scalar = Scalar>>(self, batch: &B) -> Self::Output;
}

/// Any field, as a batch of one.
pub struct Single<'a, F>(pub &'a F);

impl<F: Vectors<Elem: Copy>> Batch for Single<'_, F> {
    type Scalar = F::Elem;
    type Elem = F::Elem;
    type Sum = F::Elem;
    const WIDTH: usize = 1;

    fn pack(&self, lane: impl Fn(usize) -> F::Elem) -> F::Elem {
        lane(0)
    }

    fn unpack(&self, a: F::Elem) -> impl Iterator<Item = F::Elem> {
        std::iter::once(a)
    }

    fn zero(&self) -> F::Elem {
        self.0.zero()
    }

    fn one(&self) -> F::Elem {
        self.0.one()
    }

    fn classify(&self, a: &F::Elem) -> Lanewise {
        if self.0.is_zero(a) {
            Lanewise::Zero
        } else {
            Lanewise::Unit
        }
    }

    fn add(&self, a: F::Elem, b: F::Elem) -> F::Elem {
        self.0.add(&a, &b)
    }

    fn neg(&self, a: F::Elem) -> F::Elem {
        self.0.neg(&a)
    }

    fn mul(&self, a: F::Elem, b: F::Elem) -> F::Elem {
        self.0.mul(&a, &b)
    }

    fn inv(&self, a: F::Elem) -> F::Elem {
        self.0.inv(&a)
    }

    fn empty_sum(&self) -> F::Elem {
        self.0.zero()
    }

    fn add_products(&self, sum: F::Elem, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
        self.0.add(&sum, &self.0.dot(a, b))
    }

    fn finish(&self, sum: F::Elem) -> F::Elem {
        sum
    }

    fn coordinate(&self, a: F::Elem) -> F::Elem {
        a
    }

    fn linear_form(&self, scalars: &[F::Elem], coordinates: &[F::Elem]) -> F::Elem {
        self.0.dot(scalars, coordinates)
    }
}
