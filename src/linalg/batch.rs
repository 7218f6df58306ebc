//! A field whose elements stand for several independent problems at once, one in each lane.

use super::vectors::FiniteField;

#[derive(PartialEq)]
pub enum Lanewise {
    Zero,
    Unit,
    /// Zero in some lanes only: the problems have parted ways.
    Mixed,
}

pub trait Batch {
    type Scalar: Copy;
    type Elem: Copy;
    /// A sum of products that is not yet reduced.
    type Sum: Copy;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn classify(&self, a: &Self::Elem) -> Lanewise;
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    fn neg(&self, a: Self::Elem) -> Self::Elem;
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    fn inv(&self, a: Self::Elem) -> Self::Elem;
    fn empty_sum(&self) -> Self::Sum;
    fn add_products(&self, sum: Self::Sum, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Sum;
    fn finish(&self, sum: Self::Sum) -> Self::Elem;
    /// The sum of scalar times coordinate, for coordinates in the form that this batch documents.
    fn linear_form(&self, scalars: &[Self::Scalar], coordinates: &[Self::Elem]) -> Self::Elem;

    #[inline(always)]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        self.finish(self.add_products(self.empty_sum(), a, b))
    }
}

/// Any finite field, as a batch of one. Coordinates are plain elements.
pub struct Single<'a, F>(pub &'a F);

impl<F: FiniteField> Batch for Single<'_, F> {
    type Scalar = F::Elem;
    type Elem = F::Elem;
    type Sum = F::Elem;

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
    fn linear_form(&self, scalars: &[F::Elem], coordinates: &[F::Elem]) -> F::Elem {
        self.0.dot(scalars, coordinates)
    }
}
