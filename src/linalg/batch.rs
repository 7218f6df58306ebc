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
pub trait Batch: Copy {
    /// An element of the field.
    type Scalar: Copy;
    /// One scalar for each lane, in a form of the batch's own.
    type Elem: Copy;
    /// A sum of products that is not yet reduced.
    type Sum: Copy;
    /// An element in the registers from which it is multiplied.
    type Factor: Copy;
    /// The number of lanes.
    const WIDTH: usize;

    /// The element that has `lane(i)` in lane i.
    fn pack(&self, lane: impl Fn(usize) -> Self::Scalar) -> Self::Elem;
    /// 1 in the chosen lanes, and 0 in the others.
    fn indicator(&self, is_chosen: impl Fn(usize) -> bool) -> Self::Elem;
    /// Up to one scalar for each lane, then zeros, all times a constant that [`Self::store`] takes
    /// off again. That is enough for linear maps, and costs nothing.
    fn load(&self, scalars: &[Self::Scalar]) -> Self::Elem;
    /// Undoes [`Self::load`].
    fn store(&self, a: Self::Elem, scalars: &mut [Self::Scalar]);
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
    fn factor(&self, a: Self::Elem) -> Self::Factor;
    /// A scalar, to multiply a [`Self::coordinate`] in all lanes.
    fn scalar_factor(&self, c: Self::Scalar) -> Self::Factor;
    /// Adds one product. The caller keeps count, and folds the sum in time.
    fn add_product(&self, sum: Self::Sum, a: Self::Factor, b: Self::Factor) -> Self::Sum;
    /// How many products a folded sum has room for; at least two.
    fn room(&self) -> usize;
    /// An equal sum with room for more products.
    fn fold(&self, sum: Self::Sum) -> Self::Sum;
    /// Adds the products of a and b, which is at least as long.
    fn add_products(&self, sum: Self::Sum, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Sum;
    /// The value of a sum that is folded, as those of [`Self::add_products`] are.
    fn finish(&self, sum: Self::Sum) -> Self::Elem;
    /// The value of a sum of at most four products, which need not be folded.
    fn finish_few(&self, sum: Self::Sum) -> Self::Elem;

    /// Calls `work`, compiled for this batch's instructions as a function of its own. Mark the
    /// closure `#[inline(always)]`.
    fn vectorised<T>(&self, work: impl FnOnce() -> T) -> T;

    /// Prepares an element for [`Self::linear_form`].
    fn coordinate(&self, a: Self::Elem) -> Self::Elem;
    /// The sum of scalar times coordinate, with the same scalars in all lanes.
    fn linear_form(&self, scalars: &[Self::Scalar], coordinates: &[Self::Elem]) -> Self::Elem;

    /// The same scalar in all lanes.
    #[inline(always)]
    fn splat(&self, c: Self::Scalar) -> Self::Elem {
        self.pack(|_| c)
    }

    /// Each of the scalars in all lanes.
    #[inline(always)]
    fn splat_all(&self, scalars: &[Self::Scalar]) -> Vec<Self::Elem> {
        let mut elements = Vec::with_capacity(scalars.len());
        for &c in scalars {
            elements.push(self.splat(c));
        }
        elements
    }

    /// The list of scalars in each of the first lanes.
    #[inline(always)]
    fn unpack_all(&self, elements: &[Self::Elem], lanes: usize) -> Vec<Vec<Self::Scalar>> {
        let mut scalars = Vec::with_capacity(elements.len() * Self::WIDTH);
        for &element in elements {
            scalars.extend(self.unpack(element));
        }
        let rows = || scalars.chunks_exact(Self::WIDTH);
        let in_lane = |lane: usize| rows().map(|row| row[lane]).collect();
        (0..lanes).map(in_lane).collect()
    }

    /// The inverse, unless the element is zero in some lane.
    #[inline(always)]
    fn inverse_of_unit(&self, a: Self::Elem) -> Option<Self::Elem> {
        if self.classify(&a) != Lanewise::Unit {
            return None;
        }
        Some(self.inv(a))
    }

    /// Multiplies each element by c.
    fn scale(&self, elements: &mut [Self::Elem], c: Self::Elem) {
        self.vectorised(
            #[inline(always)]
            || {
                for element in elements {
                    *element = self.mul(*element, c);
                }
            },
        );
    }

    /// a b + c d.
    #[inline(always)]
    fn two_products(&self, [a, b]: [Self::Elem; 2], [c, d]: [Self::Elem; 2]) -> Self::Elem {
        let first = self.add_product(self.empty_sum(), self.factor(a), self.factor(b));
        self.finish_few(self.add_product(first, self.factor(c), self.factor(d)))
    }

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

impl<F> Clone for Single<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Single<'_, F> {}

impl<F: Vectors<Elem: Copy>> Batch for Single<'_, F> {
    type Scalar = F::Elem;
    type Elem = F::Elem;
    type Sum = F::Elem;
    type Factor = F::Elem;
    const WIDTH: usize = 1;

    fn pack(&self, lane: impl Fn(usize) -> F::Elem) -> F::Elem {
        lane(0)
    }

    fn indicator(&self, is_chosen: impl Fn(usize) -> bool) -> F::Elem {
        if is_chosen(0) {
            self.one()
        } else {
            self.zero()
        }
    }

    fn load(&self, scalars: &[F::Elem]) -> F::Elem {
        scalars.first().copied().unwrap_or(self.zero())
    }

    fn store(&self, a: F::Elem, scalars: &mut [F::Elem]) {
        scalars.fill(a);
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

    fn factor(&self, a: F::Elem) -> F::Elem {
        a
    }

    fn scalar_factor(&self, c: F::Elem) -> F::Elem {
        c
    }

    fn add_product(&self, mut sum: F::Elem, a: F::Elem, b: F::Elem) -> F::Elem {
        self.0.add_product(&mut sum, &a, &b);
        sum
    }

    fn room(&self) -> usize {
        usize::MAX
    }

    fn fold(&self, sum: F::Elem) -> F::Elem {
        sum
    }

    fn add_products(&self, sum: F::Elem, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
        self.0.add(&sum, &self.0.dot(a, b))
    }

    fn finish(&self, sum: F::Elem) -> F::Elem {
        sum
    }

    fn finish_few(&self, sum: F::Elem) -> F::Elem {
        sum
    }

    fn vectorised<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn coordinate(&self, a: F::Elem) -> F::Elem {
        a
    }

    fn linear_form(&self, scalars: &[F::Elem], coordinates: &[F::Elem]) -> F::Elem {
        self.0.dot(scalars, coordinates)
    }
}
