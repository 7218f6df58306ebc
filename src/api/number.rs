//! Numbers on their way in and out.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::arith::integer;
use crate::error::{Result, ensure};
use crate::interp::{Value, display};
use crate::poly;

mod sealed {
    /// No other crate can name this trait, so methods may be added to it.
    pub trait Exact {
        fn exact(&self) -> super::Result<super::BigRational>;
    }
}

pub(super) use sealed::Exact;

/// A type whose values are read as exact rational numbers.
///
/// These are the machine integers, [`BigInt`], [`BigRational`], text such as `"-0.25"` or `"1/3"`,
/// and floats. A float stands for the decimal that it prints as, so `0.1` is 1/10. One that is not
/// finite gives an error.
///
/// ```
/// use imp::{BigRational, Context, Polynomial};
///
/// let cx = Context::default();
/// let f = Polynomial::parse(&["x"], "10*x")?;
/// let one = BigRational::from_integer(1.into());
/// assert_eq!(f.evaluate(&[0.1], &cx)?, one);
/// assert_eq!(f.evaluate(&["1/10"], &cx)?, one);
/// assert!(f.evaluate(&[f64::NAN], &cx).is_err());
/// # Ok::<(), imp::Error>(())
/// ```
pub trait Number: Exact {}

impl<T: Exact + ?Sized> Number for T {}

impl<T: Exact + ?Sized> Exact for &T {
    fn exact(&self) -> Result<BigRational> {
        (**self).exact()
    }
}

macro_rules! integers {
    ($($type:ty),*) => {
        $(impl Exact for $type {
            fn exact(&self) -> Result<BigRational> {
                Ok(BigInt::from(*self).into())
            }
        })*
    };
}

integers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

macro_rules! floats {
    ($($type:ty),*) => {
        $(impl Exact for $type {
            fn exact(&self) -> Result<BigRational> {
                ensure!(self.is_finite(), "expected a finite number, but got {self}");
                self.to_string().exact()
            }
        })*
    };
}

floats!(f32, f64);

impl Exact for BigInt {
    fn exact(&self) -> Result<BigRational> {
        Ok(self.clone().into())
    }
}

impl Exact for BigRational {
    /// `new_raw` can make a ratio that is not reduced, or not a number at all.
    fn exact(&self) -> Result<BigRational> {
        ensure!(!self.denom().is_zero(), "a denominator is zero");
        Ok(self.reduced())
    }
}

impl Exact for str {
    fn exact(&self) -> Result<BigRational> {
        integer::parse_rational(self)
    }
}

impl Exact for String {
    fn exact(&self) -> Result<BigRational> {
        self.as_str().exact()
    }
}

/// Any count of numbers.
pub(super) fn rationals(numbers: &[impl Number]) -> Result<Vec<BigRational>> {
    numbers.iter().map(Exact::exact).collect()
}

/// The same, as the exact queries take them.
pub(super) fn reals(numbers: &[impl Number]) -> Result<Vec<poly::Real>> {
    numbers
        .iter()
        .map(Exact::exact)
        .map_ok(poly::Real::Rational)
        .collect()
}

/// A fixed count of numbers.
pub(super) fn coordinates<const N: usize>(numbers: &[impl Number; N]) -> Result<[BigRational; N]> {
    let exact = rationals(numbers)?;
    Ok(exact.try_into().expect("the count is kept"))
}

/// A real algebraic number, exactly. It displays as the language reads it.
///
/// ```
/// use imp::{Context, Session};
///
/// let value = Session::new().evaluate("realRoot({-2, 0, 1}, 1, 2)", &Context::default())?;
/// let root = value.to_real().unwrap();
/// assert!((root.to_f64() - 2_f64.sqrt()).abs() < 1e-15);
/// assert_eq!(root.to_rational(), None);
/// assert_eq!(root.minimal_polynomial(), [-2, 0, 1].map(imp::BigInt::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Real(pub(super) poly::Real);

impl Real {
    /// The number, rounded.
    pub fn to_f64(&self) -> f64 {
        self.0.to_float()
    }

    /// The number, if it is rational.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.0.rational().cloned()
    }

    /// The coefficients of its irreducible polynomial, from the constant one up.
    pub fn minimal_polynomial(&self) -> Vec<BigInt> {
        self.0.minimal_polynomial()
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.0.compare(&other.0).is_eq()
    }
}

impl Eq for Real {}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&display::text(&Value::from(self.0.clone())))
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
