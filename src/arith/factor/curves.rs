//! Lenstra's method of factoring by elliptic curves.
//!
//! Modulo a prime factor p of n, a random curve is a group of about p points. If that order has
//! only small prime factors, then a multiple of any point by all small primes is the point at
//! infinity modulo p, so p divides its coordinate z.
//! A second stage allows the order one larger prime.
//!
//! The curves are Montgomery's, b y^2 = x^3 + a x^2 + x, on which multiples need only x and z.

use num_integer::Integer;
use num_traits::One;

use crate::arith::{BigInt, integer, primes};
use crate::context::Context;
use crate::error::Result;

/// The bound on the small primes for the first curve.
const FIRST_BOUND: u32 = 200;
/// Each curve raises the bound by this fraction of it.
const GROWTH_DIVISOR: u32 = 16;
/// The larger prime is at most this many times the bound, which makes both stages equally long.
const SECOND_STAGE_RATIO: u32 = 50;
/// The second stage strides by this, and skips the numbers that share a factor with it.
const STRIDE: u32 = 210;
/// The sum of all bounds times the words of n: several seconds of work.
const BUDGET: u64 = 1 << 22;
/// Suyama's curves are degenerate for smaller parameters.
const FIRST_PARAMETER: u32 = 6;

/// A proper divisor of a composite number, unless the budget ends first.
pub fn divisor(n: &BigInt, cx: &Context) -> Result<Option<BigInt>> {
    let words = n.bits().div_ceil(u64::BITS.into());
    let mut bound = FIRST_BOUND;
    let mut parameter = FIRST_PARAMETER;
    let mut spent = 0;
    while spent < BUDGET / words {
        let common = attempt(n, parameter, bound, cx)?;
        spent += u64::from(bound);
        parameter += 1;
        if common.is_one() {
            bound += bound / GROWTH_DIVISOR;
        } else if common != *n {
            return Ok(Some(common));
        }
    }
    Ok(None)
}

/// The divisor of n that one curve shows, which may be 1 or n.
fn attempt(n: &BigInt, parameter: u32, bound: u32, cx: &Context) -> Result<BigInt> {
    // Suyama's family, whose orders are multiples of 12.
    let u = BigInt::from(parameter).pow(2) - 5_u32;
    let v = BigInt::from(4 * parameter);
    let below = 16_u32 * u.pow(3) * &v;
    let Some(inverse) = below.modinv(n) else {
        return Ok(integer::gcd(&below, n));
    };
    let curve = Curve {
        n,
        constant: (&v - &u).pow(3) * (3_u32 * &u + &v) * inverse % n,
    };
    let mut point = Point {
        x: u.pow(3),
        z: v.pow(3),
    };
    for prime in (2..bound).filter(|&k| primes::is_prime(k)) {
        cx.check()?;
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    let common = integer::gcd(&point.z, n);
    if !common.is_one() {
        return Ok(common);
    }
    Ok(integer::gcd(&curve.second_stage(&point, bound, cx)?, n))
}

/// A point and its negative, with x/z as their first coordinate.
#[derive(Clone)]
struct Point {
    x: BigInt,
    z: BigInt,
}

struct Curve<'a> {
    n: &'a BigInt,
    /// (a + 2)/4.
    constant: BigInt,
}

impl Curve<'_> {
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b % self.n
    }

    fn square(&self, a: BigInt) -> BigInt {
        self.mul(&a, &a)
    }

    fn double(&self, p: &Point) -> Point {
        let plus = self.square(&p.x + &p.z);
        let minus = self.square(&p.x - &p.z);
        let four_xz = &plus - &minus;
        Point {
            x: self.mul(&plus, &minus),
            z: self.mul(&four_xz, &(minus + self.mul(&self.constant, &four_xz))),
        }
    }

    /// p + q, given p - q.
    fn sum(&self, p: &Point, q: &Point, difference: &Point) -> Point {
        let first = self.mul(&(&p.x - &p.z), &(&q.x + &q.z));
        let second = self.mul(&(&p.x + &p.z), &(&q.x - &q.z));
        Point {
            x: self.mul(&difference.z, &self.square(&first + &second)),
            z: self.mul(&difference.x, &self.square(first - second)),
        }
    }

    /// A positive multiple, by Montgomery's ladder: its two points always differ by p.
    fn multiple(&self, p: &Point, factor: u32) -> Point {
        let mut low = p.clone();
        let mut high = self.double(p);
        for bit in (0..factor.ilog2()).rev() {
            let between = self.sum(&low, &high, p);
            if (factor >> bit) & 1 == 1 {
                high = self.double(&high);
                low = between;
            } else {
                low = self.double(&low);
                high = between;
            }
        }
        low
    }

    /// A multiple of each prime factor of n modulo which p has a prime order m ± j, for a multiple
    /// m of the stride. There m p and j p have the same first coordinate.
    fn second_stage(&self, p: &Point, bound: u32, cx: &Context) -> Result<BigInt> {
        let offsets = (1..STRIDE / 2).filter(|j| j.gcd(&STRIDE) == 1);
        let near: Vec<Point> = offsets.map(|j| self.multiple(p, j)).collect();
        let stride = self.multiple(p, STRIDE);
        let mut current = stride.clone();
        let mut next = self.double(&stride);
        let mut product = BigInt::one();
        for _ in 0..SECOND_STAGE_RATIO * bound / STRIDE {
            cx.check()?;
            for other in &near {
                let gap = &current.x * &other.z - &other.x * &current.z;
                product = self.mul(&product, &gap);
            }
            let after = self.sum(&next, &stride, &current);
            current = std::mem::replace(&mut next, after);
        }
        Ok(product)
    }
}
