//! Formulas, polynomials and their numbers.

use imp::{BigInt, BigRational, Context, Error, Options, Parametrization, Polynomial, Surface};

use crate::testing::seeds;

/// The graph of a formula. Two are the same exactly when the functions are.
fn graph(formula: &str) -> Result<String, Error> {
    let surface = Surface::parse(&["s", "t"], &["s", "t", formula])?;
    Ok(format!("{surface:?}"))
}

#[test]
fn operators_have_their_usual_meanings() {
    let long = format!("t{}", " - 3*s^2 + (1/2)*t/s".repeat(1000));
    for [formula, same] in [
        ["(s + t)^2 - 2*s*t", "s*s\n + t*t"],
        ["-s^2 + 0.5", "1/2 - (s^2)"],
        ["s/t - t/s", "(s^2 - t^2)/s/t"],
        ["t^(-2)*t^3", "+t"],
        ["s - t - s", "-t"],
        ["s^(4/2)", "s*s"],
        ["2^(-1)*s^2.0", "s*s/2"],
        [&long, "t - 3000*s^2 + 500*t/s"],
    ] {
        assert_eq!(graph(formula).unwrap(), graph(same).unwrap(), "{formula}");
    }
    assert_ne!(graph("s"), graph("-s"));
}

#[test]
fn anything_else_is_refused() {
    let texts = [
        "",
        "2 s",
        "x",
        "s^t",
        "s^(1/2)",
        "1/0",
        "(s",
        "s; t",
        "s^(10^30)",
    ];
    for text in texts
        .into_iter()
        .chain(["cos s", "s)*(t", "exit", "s -- t", "s ** t"])
    {
        assert!(graph(text).is_err(), "{text}");
    }
}

#[test]
fn a_variable_may_have_the_name_of_a_command() {
    let f = Polynomial::parse(&["theta", "exit"], "theta^2*exit - theta").unwrap();
    assert_eq!(f.to_string(), "theta^2*exit-theta");
}

#[test]
fn terms_come_back_as_they_were_given() {
    let cx = Context::default();
    for mut rng in seeds(50) {
        let mut terms = Vec::new();
        let mut value_at_2_and_3 = BigRational::default();
        for _ in 0..rng.usize(..8) {
            let coefficient = BigRational::new(rng.i128(..).into(), rng.u8(1..).into());
            let exponents = [rng.u32(..3), rng.u32(..3)];
            let monomial = BigInt::from(2_u32.pow(exponents[0]) * 3_u32.pow(exponents[1]));
            value_at_2_and_3 += &coefficient * monomial;
            terms.push((coefficient, exponents));
        }
        let f = Polynomial::from_terms(&["x", "y"], terms).unwrap();
        assert_eq!(f.evaluate(&[2, 3], &cx).unwrap(), value_at_2_and_3);
        assert_eq!(Polynomial::parse(&["x", "y"], &f.to_string()).unwrap(), f);
        let again = f.terms().map(|term| (term.coefficient, term.exponents));
        assert_eq!(Polynomial::from_terms(&["x", "y"], again).unwrap(), f);
    }
}

#[test]
fn bad_polynomials_are_errors() {
    let cx = Context::default();
    let undefined = BigRational::new_raw(1.into(), 0.into());
    assert!(Polynomial::from_terms(&["x"], [(undefined, [1])]).is_err());
    assert!(Polynomial::from_terms(&["x"], [(f64::INFINITY, [1])]).is_err());
    assert!(Polynomial::from_terms(&["x"], [(1, [1, 2])]).is_err());
    assert!(Polynomial::from_terms(&["x", "y"], [(1, [u32::MAX; 2])]).is_err());
    for variables in [&["x", "x"][..], &[""], &["a b"], &["if"], &["x_1"]] {
        assert!(Polynomial::parse(variables, "1").is_err(), "{variables:?}");
    }
    assert!(Polynomial::parse(&["x"], "1/x").is_err());

    let x = Polynomial::parse(&["x"], "x").unwrap();
    assert!(x.evaluate(&[1, 2], &cx).is_err());
    for extreme in [f64::MAX, 5e-324] {
        assert!(x.evaluate(&[extreme], &cx).is_ok());
    }
    let huge = Polynomial::from_terms(&["x"], [(1, [900_000_000])]).unwrap();
    assert!(matches!(huge.evaluate(&[3], &cx), Err(Error::Limit(_))));
    let constant = Polynomial::parse(&[], "2/3").unwrap();
    assert_eq!(constant.evaluate(&[0; 0], &cx).unwrap().to_string(), "2/3");

    let zero = Polynomial::parse(&["x"], "0").unwrap();
    assert!(Surface::from_polynomials(&[x.clone(), x.clone()], Some(&zero), &cx).is_err());
    assert!(Surface::from_polynomials(&[], Some(&x), &cx).is_err());
    assert!(Surface::from_polynomials(&[], None, &cx).is_err());
    assert!(Surface::parse(&[], &[]).is_err());
    assert!(Surface::parse(&[], &["1", "2"]).is_err());
}

fn equation(parameters: &[&str], constants: &[&str], functions: &[&str]) -> Result<String, Error> {
    let cx = Context::default();
    let map = Parametrization::parse(parameters, constants, functions, &cx)?;
    Ok(map.implicitize(&Options::default(), &cx)?.to_string())
}

#[test]
fn functions_of_any_kind_have_their_textbook_equations() {
    let sphere = ["cos u * cos v", "sin u * cos v", "sin v"];
    assert_eq!(
        equation(&["u", "v"], &[], &sphere).unwrap(),
        "X^2+Y^2+Z^2-1"
    );
    assert_eq!(
        equation(&["t"], &[], &["t", "sqrt(1 - t^2)"]).unwrap(),
        "X^2+Y^2-1"
    );
    assert_eq!(
        equation(&["t"], &[], &["cosh t", "sinh t"]).unwrap(),
        "X^2-Y^2-1"
    );
    assert_eq!(
        equation(&["t"], &["r"], &["r*cos t", "r*sin t"]).unwrap(),
        "X^2+Y^2-r^2"
    );
    assert_eq!(equation(&["t"], &["c"], &["t", "c"]).unwrap(), "Y-c");
    assert_eq!(
        equation(&["a", "b", "c"], &[], &["a", "b", "c", "a*b*c"]).unwrap(),
        "X*Y*Z-W"
    );

    assert!(
        equation(&["t"], &[], &["t", "cos t"])
            .unwrap_err()
            .to_string()
            .contains("algebraic")
    );
    for functions in [
        &[][..],
        &["1", "2"],
        &["t"],
        &["t", "t", "t"],
        &["t", "cos"],
        &["pi", "1"],
    ] {
        assert!(equation(&["t"], &[], functions).is_err(), "{functions:?}");
    }
}
