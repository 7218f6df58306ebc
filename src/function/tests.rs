use itertools::Itertools;

use super::angle::Angle;
use super::lattice::Lattice;
use super::{Expression, Function};
use crate::arith::{BigInt, Ground, Rational};
use crate::context::{Context, Rng};
use crate::poly::{Poly, Real, Ring};

fn plane() -> Ring {
    Ring::standard(Ground::Rational, &["u", "v"])
}

fn ratio(numerator: i32, denominator: i32) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// a u + b v.
fn linear(a: Rational, b: Rational) -> Expression {
    let ring = plane();
    let u = Poly::variable(&ring, 0).scale(&a).unwrap();
    let v = Poly::variable(&ring, 1).scale(&b).unwrap();
    Expression::from_poly(&(&u + &v)).unwrap()
}

/// The point where expressions are compared with floating point. A negative u tests the signs.
const POINT: [f64; 2] = [-0.75, 0.5];

/// An expression with its value at [`POINT`], computed apart from it.
struct Sample {
    exact: Expression,
    float: f64,
}

fn random_leaf(rng: &mut Rng, cx: &Context) -> Sample {
    let [a, b] = [rng.i32(-2..=2), rng.i32(-1..=1)];
    let angle = linear(ratio(a, 2), ratio(b, 1));
    let x = f64::from(a) / 2.0 * POINT[0] + f64::from(b) * POINT[1];
    let (function, float) = match rng.u8(..7) {
        0 => (Function::Cos, x.cos()),
        1 => (Function::Sin, x.sin()),
        2 => (Function::Cosh, x.cosh()),
        3 => (Function::Sinh, x.sinh()),
        4 => (Function::Exp, x.exp()),
        _ => {
            return Sample {
                exact: angle,
                float: x,
            };
        }
    };
    let exact = angle.apply(function, cx).unwrap();
    Sample { exact, float }
}

fn random_sample(depth: usize, rng: &mut Rng, cx: &Context) -> Sample {
    if depth == 0 {
        return random_leaf(rng, cx);
    }
    let a = random_sample(depth - 1, rng, cx);
    let b = random_sample(depth - 1, rng, cx);
    let (exact, float) = match rng.u8(..6) {
        0 => (a.exact.mul(&b.exact, cx), a.float * b.float),
        1 if b.float.abs() > 0.01 => (a.exact.div(&b.exact, cx), a.float / b.float),
        2 if a.float > 0.01 => (a.exact.sqrt(cx), a.float.sqrt()),
        3 => (a.exact.pow(2, cx).unwrap().sqrt(cx), a.float.abs()),
        _ => (a.exact.sub(&b.exact, cx), a.float - b.float),
    };
    let exact = exact.unwrap();
    Sample { exact, float }
}

#[test]
fn values_agree_with_floating_point() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(1);
    let numbers = Ring::field(Ground::Rational);
    let exactly = |x: f64| Rational::from_float(x).unwrap();
    let point = POINT.map(|x| Expression::constant(&numbers, &exactly(x)).unwrap());
    for _ in 0..150 {
        let Sample { exact, float } = random_sample(2, &mut rng, &cx);
        let value = exact.substitute(&numbers, &point, &cx).unwrap();
        let found = value.approximation(12, &cx).unwrap();
        let bounds = exactly(float - 1e-7)..exactly(float + 1e-7);
        assert!(bounds.contains(&found), "{exact}: {found} for {float}");
    }
}

#[test]
fn derivatives_obey_the_product_rule_and_commute() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(2);
    let by = |variable, f: &Expression| f.partial(variable, &cx).unwrap();
    let times = |f: &Expression, g: &Expression| f.mul(g, &cx).unwrap();
    for _ in 0..30 {
        let [f, g] = [(); 2].map(|()| random_sample(1, &mut rng, &cx).exact);
        let expected = times(&by(0, &f), &g).add(&times(&f, &by(0, &g)), &cx);
        let product = times(&f, &g);
        assert_eq!(by(0, &product).equals(&expected.unwrap(), &cx), Ok(true));
        assert_eq!(by(0, &by(1, &f)).equals(&by(1, &by(0, &f)), &cx), Ok(true));
    }
}

/// The sum of the absolute multiples of each generator, for angles (a u + b v) / 6.
fn multiples_in_lattice(angles: &[[i32; 2]]) -> Vec<u32> {
    let angle = |&[a, b]: &[i32; 2]| Angle::of(&linear(ratio(a, 6), ratio(b, 6))).unwrap();
    let lattice = Lattice::spanned_by(&angles.iter().map(angle).collect_vec());
    let size = |multiple: &BigInt| u32::try_from(multiple.magnitude()).unwrap();
    let totals = lattice
        .basis
        .iter()
        .map(|g| g.multiples.iter().map(size).sum());
    totals.sorted().collect()
}

#[test]
fn common_angles_are_as_large_as_they_can_be() {
    // u/2 and u/3 are 3 and 2 times u/6; 4u and 6u are 2 and 3 times 2u.
    assert_eq!(multiples_in_lattice(&[[3, 0], [2, 0]]), [5]);
    assert_eq!(multiples_in_lattice(&[[24, 0], [36, 0]]), [5]);
    // u + v and u - v are a basis themselves.
    assert_eq!(multiples_in_lattice(&[[6, 6], [6, -6]]), [1, 1]);
    assert_eq!(multiples_in_lattice(&[[6, 0], [0, 6], [6, 6]]), [2, 2]);
}

#[test]
fn numbers_in_square_roots_get_their_minimal_polynomials() {
    let cx = Context::default();
    let pi = Expression::pi(&plane()).unwrap();
    let angle = pi.scale(&ratio(1, 12), &cx).unwrap();
    let cosine = angle.apply(Function::Cos, &cx).unwrap();
    let Ok(Some(Real::Root(root))) = cosine.as_real(&cx) else {
        panic!("cos(pi/12) is algebraic");
    };
    assert_eq!(root.polynomial, [1, 0, -16, 0, 16].map(BigInt::from));
    assert!(root.exceeds(&ratio(9, 10)));
    assert_eq!(pi.sqrt(&cx).unwrap().as_real(&cx), Ok(None));
}
