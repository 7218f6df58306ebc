use itertools::{Itertools, iproduct};

use super::*;
use crate::algebra::RingMap;
use crate::arith::{BigInt, Ground, PrimeField};
use crate::context::{Context, Rng};
use crate::error::Error;
use crate::poly::testing::{grounds, random_poly};
use crate::poly::{Fraction, Poly, Ring};
use crate::testing::seeds;

/// A form of P1 x P1 on those monomials s^i u^j that `keep` allows.
fn form(
    ring: &Ring,
    [a, b]: [u32; 2],
    bits: usize,
    rng: &mut Rng,
    mut keep: impl FnMut(u32, u32, &mut Rng) -> bool,
) -> Poly {
    let mut term = |(i, j)| {
        keep(i, j, rng).then(|| {
            (
                [i, a - i, j, b - j],
                (BigInt::from(rng.i32(-9..10)) << rng.usize(..=bits)) + 1,
            )
        })
    };
    Poly::from_exponents(
        ring,
        iproduct!(0..=a, 0..=b).filter_map(&mut term),
        1.into(),
    )
    .unwrap()
}

fn random_map(ground: Ground, rng: &mut Rng, cx: &Context) -> (Ring, Vec<Fraction>) {
    let (kind, bidegree, p1xp1) = (
        rng.usize(..13),
        [rng.u32(1..=3), rng.u32(1..=2)],
        Ring::p1xp1(ground),
    );
    let dense = |bidegree, rng: &mut Rng| form(&p1xp1, bidegree, 0, rng, |_, _, _| true);
    let (factor, cover, depth) = (
        dense([1, 1], rng),
        [[2, 0], [2, 0], [0, 1], [0, 1]].map(|d| dense(d, rng)),
        rng.u32(1..=3),
    );
    let (ruling, plane, line) = (
        dense([0, 1], rng),
        Ring::standard(ground, &["x", "y"]),
        Ring::standard(ground, &["x"]),
    );
    let function = |k: usize| match kind {
        0 => dense(bidegree, rng),
        1 | 2 => form(&p1xp1, [3, 3], 0, rng, |_, _, rng| rng.u8(..8) == 0),
        3 => form(&p1xp1, [3, 2], 0, rng, |i, j, _| i + j >= depth),
        4 => form(&p1xp1, bidegree, 0, rng, |i, j, _| {
            i + 2 * j >= depth && i + j < bidegree[0] + bidegree[1]
        }),
        5 => dense(bidegree, rng).mul(&factor, cx).unwrap(),
        6 => dense([1, bidegree[1]], rng)
            .substitute(&p1xp1, &cover, cx)
            .unwrap(),
        7 if k == 3 => dense([3, 1], rng),
        7 => dense([3, 0], rng).mul(&ruling, cx).unwrap(),
        8 => form(&p1xp1, [bidegree[0].min(2), 1], 150, rng, |_, _, _| true),
        9 => random_poly(&Ring::standard(ground, &["x", "y", "z"]), 3, 2, rng)
            .map_exponents(&Ring::standard(ground, &["x", "y", "z"]), |e| {
                vec![e[0], e[1].min(3 - e[0]), 3 - e[0] - e[1].min(3 - e[0])]
            })
            .unwrap(),
        10 | 11 => random_poly(
            &plane,
            if k == 3 && kind == 10 { 1 } else { 3 },
            if k == 3 && kind == 10 { 0 } else { 2 },
            rng,
        ),
        _ => random_poly(&line, 4, 6, rng),
    };
    let mut polynomials = (0..if kind == 12 { 3 } else { 4 })
        .map(function)
        .collect_vec();
    let ring = polynomials[0].ring().clone();
    let denominator = (kind >= 10)
        .then(|| polynomials.pop())
        .flatten()
        .filter(|f| !f.is_zero())
        .unwrap_or_else(|| Poly::one(&ring));
    (
        ring,
        polynomials
            .iter()
            .map(|f| Fraction::new(f, &denominator, cx).unwrap())
            .collect(),
    )
}

/// Elimination, the slowest, shares no step with the others; it runs where the degree lets it finish soon.
#[test]
fn all_strategies_agree_on_random_surfaces() {
    let cx = Context::default();
    for mut rng in seeds(130) {
        let ground = rng
            .choice([0, 0, 0, 2, 3, 7, 32003, 2147483647])
            .filter(|&p| p > 0)
            .map_or(Ground::Rational, |p| Ground::Modular(PrimeField::new(p)));
        let (ring, functions) = random_map(ground, &mut rng, &cx);
        let name = format!(
            "{ring} {:?}",
            functions
                .iter()
                .map(|f| format!("({})/({})", f.numerator, f.denominator))
                .collect_vec()
        );
        let Ok(map) = Parametrization::new(&ring, &functions, false, &cx)
            .inspect_err(|error| assert!(matches!(error, Error::Invalid(_))))
        else {
            continue;
        };
        let with = |strategy| {
            map.implicitize(
                &Options {
                    strategy,
                    certify: strategy.is_none(),
                    narrator: None,
                },
                &cx,
            )
        };
        let equation = match with(None) {
            Err(error) if error.to_string().contains("the image is a curve") => {
                let kernel = RingMap::new(map.forms[0].ring(), &map.projective_ring(), &map.forms)
                    .and_then(|map| map.kernel(&cx))
                    .unwrap();
                assert!(kernel.elements().len() > 1, "{name}");
                continue;
            }
            other => other.unwrap_or_else(|error| panic!("{name}: {error}")),
        };
        let elimination = (equation.total_degree()
            <= if ground == Ground::Rational { 6 } else { 10 })
        .then_some(Strategy::Elimination);
        for strategy in [Strategy::MovingPlanes, Strategy::Interpolation]
            .into_iter()
            .chain(elimination)
            .chain((!map.is_curve()).then_some(Strategy::ResidualResultant))
        {
            match with(Some(strategy)) {
                Err(Error::Hypothesis(_)) if strategy == Strategy::ResidualResultant => {}
                other => assert_eq!(other.as_ref(), Ok(&equation), "{strategy:?} on {name}"),
            }
        }
    }
}

#[test]
fn the_check_refuses_an_equation_that_is_slightly_wrong() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(8).zip(grounds().into_iter().cycle()) {
        let ring = Ring::p1xp1(ground);
        let map = Parametrization::new(
            &ring,
            &[[1, 0, 1, 0], [1, 0, 0, 1], [0, 1, 1, 0], [0, 1, 0, 1]]
                .map(|e| Fraction::whole(&Poly::monomial(&ring, &e).unwrap())),
            false,
            &cx,
        )
        .unwrap();
        let equation = map.implicitize(&Options::default(), &cx).unwrap();
        assert_eq!(equation.to_string().replace('+', "-"), "Y*Z-X*W");
        for (power, certify) in iproduct!([1, 3], [false, true]) {
            let right = equation.pow(power, &cx).unwrap();
            let wrong =
                &right + &Poly::monomial(right.ring(), &[1, 2 * power as u32 - 1, 0, 0]).unwrap();
            assert_eq!(
                [right, wrong].map(|f| map.satisfies(&f, certify, &mut rng, &cx).unwrap()),
                [true, false]
            );
        }
    }
}
