use itertools::{Itertools, iproduct};

use super::options::Rigour;
use super::source::Forms;
use super::*;
use crate::algebra::RingMap;
use crate::algebra::determinant::lines;
use crate::arith::{BigInt, Ground, PrimeField};
use crate::context::{Context, Rng};
use crate::error::{Error, Result};
use crate::poly::testing::{grounds, random_poly};
use crate::poly::{Fraction, Poly, Ring};
use crate::testing::seeds;

/// The families of random maps, each of which meets other cases of the strategies.
#[derive(Clone, Copy)]
enum Kind {
    Dense,
    Sparse,
    FatBasePoint,
    CutCorners,
    CommonFactor,
    MultipleCover,
    SharedRuling,
    HugeCoefficients,
    ProjectivePlane,
    AffinePolynomial,
    AffineRational,
    PlaneCurve,
}

const KINDS: [Kind; 13] = [
    Kind::Dense,
    Kind::Sparse,
    Kind::Sparse,
    Kind::FatBasePoint,
    Kind::CutCorners,
    Kind::CommonFactor,
    Kind::MultipleCover,
    Kind::SharedRuling,
    Kind::HugeCoefficients,
    Kind::ProjectivePlane,
    Kind::AffinePolynomial,
    Kind::AffineRational,
    Kind::PlaneCurve,
];

/// Makes random maps over one field.
struct Generator<'a> {
    ground: Ground,
    rng: &'a mut Rng,
    cx: &'a Context,
}

impl Generator<'_> {
    /// A form of P1 x P1 on the monomials s^i u^j that `keep` allows, with coefficients of up to
    /// `bits` more bits than a digit.
    fn form(
        &mut self,
        [a, b]: [u32; 2],
        bits: usize,
        keep: impl Fn(u32, u32, &mut Rng) -> bool,
    ) -> Poly {
        let mut terms = Vec::new();
        for (i, j) in iproduct!(0..=a, 0..=b) {
            if keep(i, j, self.rng) {
                let digit = BigInt::from(self.rng.i32(-9..10));
                terms.push(([i, a - i, j, b - j], (digit << self.rng.usize(..=bits)) + 1));
            }
        }
        Poly::from_exponents(&Ring::p1xp1(self.ground), terms, 1.into()).unwrap()
    }

    fn dense(&mut self, bidegree: [u32; 2]) -> Poly {
        self.form(bidegree, 0, |_, _, _| true)
    }

    fn ternary_cubic(&mut self) -> Poly {
        let ring = Ring::standard(self.ground, &["x", "y", "z"]);
        let f = random_poly(&ring, 3, 2, self.rng);
        let to_cubic = |exponents: Vec<u32>| {
            let x = exponents[0];
            let y = exponents[1].min(3 - x);
            vec![x, y, 3 - x - y]
        };
        f.map_exponents(&ring, to_cubic).unwrap()
    }

    fn four(&mut self, mut make: impl FnMut(&mut Self) -> Poly) -> Vec<Poly> {
        (0..4).map(|_| make(self)).collect()
    }

    fn forms(&mut self, kind: Kind) -> Vec<Poly> {
        let [a, b] = [self.rng.u32(1..=3), self.rng.u32(1..=2)];
        let depth = self.rng.u32(1..=3);
        let cx = self.cx;
        match kind {
            Kind::Sparse => self.four(|g| g.form([3, 3], 0, |_, _, rng| rng.u8(..8) == 0)),
            Kind::FatBasePoint => self.four(|g| g.form([3, 2], 0, |i, j, _| i + j >= depth)),
            Kind::CutCorners => {
                self.four(|g| g.form([a, b], 0, |i, j, _| i + 2 * j >= depth && i + j < a + b))
            }
            Kind::CommonFactor => {
                let factor = self.dense([1, 1]);
                self.four(|g| g.dense([a, b]).mul(&factor, cx).unwrap())
            }
            Kind::MultipleCover => {
                let cover = [[2, 0], [2, 0], [0, 1], [0, 1]].map(|degree| self.dense(degree));
                let ring = cover[0].ring();
                self.four(|g| g.dense([1, b]).substitute(ring, &cover, cx).unwrap())
            }
            Kind::SharedRuling => {
                let ruling = self.dense([0, 1]);
                let mut forms = self.four(|g| g.dense([3, 0]).mul(&ruling, cx).unwrap());
                forms[3] = self.dense([3, 1]);
                forms
            }
            Kind::HugeCoefficients => self.four(|g| g.form([a.min(2), 1], 150, |_, _, _| true)),
            Kind::ProjectivePlane => self.four(Self::ternary_cubic),
            _ => self.four(|g| g.dense([a, b])),
        }
    }

    /// One fraction more than there are variables, over a common denominator.
    fn fractions(&mut self, variables: &[&str], top: Shape, bottom: Shape) -> Vec<Fraction> {
        let ring = Ring::standard(self.ground, variables);
        let mut denominator = random_poly(&ring, bottom.terms, bottom.degree, self.rng);
        if denominator.is_zero() {
            denominator = Poly::one(&ring);
        }
        let fraction = |_| {
            let numerator = random_poly(&ring, top.terms, top.degree, self.rng);
            Fraction::new(&numerator, &denominator, self.cx).unwrap()
        };
        (0..=variables.len()).map(fraction).collect()
    }

    fn functions(&mut self) -> Vec<Fraction> {
        let shape = |terms, degree| Shape { terms, degree };
        match self.rng.choice(KINDS).unwrap() {
            Kind::AffinePolynomial => self.fractions(&["x", "y"], shape(3, 2), shape(1, 0)),
            Kind::AffineRational => self.fractions(&["x", "y"], shape(3, 2), shape(3, 2)),
            Kind::PlaneCurve => self.fractions(&["x"], shape(4, 6), shape(4, 6)),
            kind => self.forms(kind).iter().map(Fraction::whole).collect(),
        }
    }
}

/// The size of a random polynomial.
#[derive(Clone, Copy)]
struct Shape {
    terms: usize,
    degree: u32,
}

fn random_ground(rng: &mut Rng) -> Ground {
    match rng.choice([0, 0, 0, 2, 3, 7, 32003, 2147483647]).unwrap() {
        0 => Ground::Rational,
        p => Ground::Modular(PrimeField::new(p)),
    }
}

/// The default is also certified.
fn equation_by(map: &Parametrization, strategy: Option<Strategy>, cx: &Context) -> Result<Poly> {
    let options = Options {
        strategy,
        certify: strategy.is_none(),
        narrator: None,
    };
    map.implicitize(&options, cx)
}

/// Elimination, the slowest, shares no step with the others; it runs where it finishes soon.
fn strategies_for(map: &Parametrization, degree: usize) -> Vec<Strategy> {
    let mut strategies = vec![
        Strategy::MovingPlanes,
        Strategy::Interpolation,
        Strategy::SparseInterpolation,
    ];
    let quick_degree = match map.ground() {
        Ground::Rational => 6,
        Ground::Modular(_) => 10,
    };
    if degree <= quick_degree {
        strategies.push(Strategy::Elimination);
    }
    if !map.is_curve() {
        strategies.push(Strategy::ResidualResultant);
    }
    strategies
}

fn assert_strategies_agree(map: &Parametrization, name: &str, cx: &Context) {
    let equation = match equation_by(map, None, cx) {
        Ok(equation) => equation,
        Err(error) if error.to_string().contains("the image is a curve") => {
            let pullback = RingMap::new(map.forms[0].ring(), &map.projective_ring(), &map.forms);
            let kernel = pullback.unwrap().kernel(cx).unwrap();
            return assert!(kernel.elements().len() > 1, "{name}");
        }
        Err(error) => panic!("{name}: {error}"),
    };
    // The preimages of lines, found by linear algebra and by a Gröbner basis.
    let general = map.to_rational_map(cx).unwrap();
    let degrees = map.degrees(cx).unwrap();
    assert_eq!(general.implicit_degree(cx), Ok(degrees.implicit), "{name}");
    assert_eq!(general.map_degree(cx), Ok(degrees.map), "{name}");
    for strategy in strategies_for(map, equation.total_degree()) {
        match equation_by(map, Some(strategy), cx) {
            Err(Error::Hypothesis(_)) if strategy == Strategy::ResidualResultant => {}
            other => assert_eq!(other.as_ref(), Ok(&equation), "{strategy:?} on {name}"),
        }
    }
}

#[test]
fn all_strategies_agree_on_random_surfaces() {
    let cx = Context::default();
    for mut rng in seeds(130) {
        let mut generator = Generator {
            ground: random_ground(&mut rng),
            rng: &mut rng,
            cx: &cx,
        };
        let functions = generator.functions();
        let ring = functions[0].ring();
        let spell = |f: &Fraction| format!("({})/({})", f.numerator, f.denominator);
        let name = format!("{ring} {}", functions.iter().map(spell).join(", "));
        match Parametrization::from_functions(ring, &functions, Forms::Cone, &cx) {
            Ok(map) => assert_strategies_agree(&map, &name, &cx),
            Err(error) => assert!(matches!(error, Error::Invalid(_))),
        }
    }
}

fn parametrization_by(forms: &[Poly], cx: &Context) -> Parametrization {
    let functions = forms.iter().map(Fraction::whole).collect_vec();
    Parametrization::from_functions(forms[0].ring(), &functions, Forms::Cone, cx).unwrap()
}

/// The check accepts `right`, and refuses it with one more term.
fn assert_check_tells_apart(map: &Parametrization, right: Poly, rng: &mut Rng, cx: &Context) {
    let degree = right.total_degree() as u32;
    let wrong = &right + &Poly::monomial(right.ring(), &[1, degree - 1, 0, 0]).unwrap();
    for rigour in [Rigour::RandomPoints, Rigour::Proof] {
        assert_eq!(map.satisfies(&right, rigour, rng, cx), Ok(true));
        assert_eq!(map.satisfies(&wrong, rigour, rng, cx), Ok(false));
    }
}

#[test]
fn the_check_refuses_an_equation_that_is_slightly_wrong() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(8).zip(grounds().into_iter().cycle()) {
        let ring = Ring::p1xp1(ground);
        let segre = [[1, 0, 1, 0], [1, 0, 0, 1], [0, 1, 1, 0], [0, 1, 0, 1]];
        let map = parametrization_by(&segre.map(|e| Poly::monomial(&ring, &e).unwrap()), &cx);
        let equation = map.implicitize(&Options::default(), &cx).unwrap();
        assert_eq!(equation.to_string().replace('+', "-"), "Y*Z-X*W");
        for power in [1, 3] {
            assert_check_tells_apart(&map, equation.pow(power, &cx).unwrap(), &mut rng, &cx);
        }
    }
}

#[test]
fn the_proof_by_determinants_refuses_an_equation_that_is_slightly_wrong() {
    let cx = Context::default();
    let grounds = [Ground::Rational, Ground::Modular(PrimeField::new(32003))];
    for (mut rng, ground) in seeds(2).zip(grounds) {
        let mut generator = Generator {
            ground,
            rng: &mut rng,
            cx: &cx,
        };
        let map = parametrization_by(&generator.four(|g| g.dense([3, 1])), &cx);
        let equation = map.implicitize(&Options::default(), &cx).unwrap();
        assert_eq!(equation.total_degree(), 6);
        assert_check_tells_apart(&map, equation, &mut rng, &cx);
    }
}

/// On the circle, X = c^2 and Y = s^2 satisfy X + Y - 1, but not X + Y.
#[test]
fn the_check_on_a_variety_refuses_a_wrong_equation() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(4).zip(grounds()) {
        let ring = Ring::standard(ground, &["c", "s"]);
        let squares = [[2, 0], [0, 2]].map(|e| Poly::monomial(&ring, &e).unwrap());
        let map = RationalMap {
            relations: vec![&(&squares[0] + &squares[1]) - &Poly::one(&ring)],
            functions: squares.iter().map(Fraction::whole).collect(),
            constants: Vec::new(),
            ring,
        };
        let target = map.flat_target().unwrap();
        let wrong = &Poly::variable(&target, 0) + &Poly::variable(&target, 1);
        let right = &wrong - &Poly::one(&target);
        for rigour in [Rigour::RandomPoints, Rigour::Proof] {
            assert_eq!(map.satisfies(&right, rigour, &mut rng, &cx), Ok(true));
            assert_eq!(map.satisfies(&wrong, rigour, &mut rng, &cx), Ok(false));
        }
    }
}

/// Large enough for traces: without base points, with simple and fat ones, and a double cover.
fn large_maps(generator: &mut Generator) -> Vec<Vec<Poly>> {
    let cx = generator.cx;
    let cover = [[2, 0], [2, 0], [0, 1], [0, 1]].map(|degree| generator.dense(degree));
    let covered = |g: &mut Generator| g.dense([2, 3]).substitute(cover[0].ring(), &cover, cx);
    vec![
        generator.four(|g| g.dense([3, 3])),
        generator.four(|g| g.dense([1, 10])),
        generator.four(|g| g.form([4, 3], 0, |i, j, _| i + j >= 1 && i + j < 7)),
        generator.four(|g| g.form([3, 4], 0, |i, j, _| i + j >= 2)),
        generator.four(|g| covered(g).unwrap()),
    ]
}

#[test]
fn traces_find_and_prove_what_the_moving_planes_find() {
    let cx = Context::default();
    let grounds = [536870909, 2147483647].map(|p| Ground::Modular(PrimeField::new(p)));
    for (mut rng, ground) in seeds(3).zip([grounds[0], grounds[1], Ground::Rational]) {
        let mut generator = Generator {
            ground,
            rng: &mut rng,
            cx: &cx,
        };
        let count = if ground == Ground::Rational { 3 } else { 5 };
        for forms in large_maps(&mut generator).iter().take(count) {
            let map = parametrization_by(forms, &cx);
            let planes = Options {
                strategy: Some(Strategy::MovingPlanes),
                ..Options::default()
            };
            let expected = map.implicitize(&planes, &cx).unwrap();
            let method = dense::DenseMethod {
                map: &map,
                degrees: map.degrees(&cx).unwrap(),
                options: &Options::default(),
                cx: &cx,
            };
            assert_eq!(method.by_traces(&mut rng).as_ref(), Ok(&expected));
            if method.degrees.map == 1 && ground == Ground::Rational {
                assert_check_tells_apart(&map, expected, &mut rng, &cx);
            }
        }
    }
}

#[test]
fn a_tiny_field_with_base_points_of_its_own_is_reached_through_the_rationals() {
    let cx = Context::default();
    let mut with_base_points = 0;
    for (seed, p) in iproduct!(0..3, [2, 3, 5]) {
        let mut rng = Rng::with_seed(seed);
        let mut generator = Generator {
            ground: Ground::Modular(PrimeField::new(p)),
            rng: &mut rng,
            cx: &cx,
        };
        // The coefficients of each form add up to a multiple of p, which is seldom zero over QQ.
        let forms = generator.four(|g| {
            let f = g.dense([3, 3]);
            let sum = f.entries().map(|(_, c)| c).sum::<BigInt>();
            &f - &Poly::from_exponents(f.ring(), [([3, 0, 3, 0], sum)], 1.into()).unwrap()
        });
        let map = parametrization_by(&forms, &cx);
        let planes = lines::equation(&MovingPlanes(&map), &map.chart_ring(), rng.fork(), &cx);
        let planes = planes.unwrap();
        if let Ok(lifted) = map.by_lifting(planes.total_degree(), &mut rng, &cx) {
            assert_eq!(lifted.normalized(), planes);
            with_base_points += usize::from(planes.total_degree() < 18);
        }
    }
    assert!(with_base_points > 0);
}
