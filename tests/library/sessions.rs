//! The language from Rust.

use imp::{Context, Error, Patch, Polynomial, Session, Surface, Value};

use crate::common::project;
use crate::session_after;

fn value(code: &str) -> Value {
    Session::new().evaluate(code, &Context::default()).unwrap()
}

#[test]
fn values_go_in_and_come_out() {
    let cx = Context::default();
    let mut session = Session::new();
    let saddle = Patch::new(&[[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]]).unwrap();
    let point = ["1/2", "0.5", "2"].map(|x| Value::number(x).unwrap());
    session.set("saddle", saddle).unwrap();
    session.set("origin", Value::list(point).unwrap()).unwrap();
    let hit = session
        .evaluate("first intersectRay(saddle, origin, {0, 0, -1})", &cx)
        .unwrap();
    assert_eq!(hit.field("t").unwrap().to_real().unwrap().to_f64(), 1.75);
    assert!(hit.field("face").unwrap().to_patch().is_some());

    session
        .set("f", Polynomial::parse(&["x", "y"], "x^2 - y^2").unwrap())
        .unwrap();
    let rows = session
        .evaluate("use ring f; matrix{{f // (x - y), 0}}", &cx)
        .unwrap()
        .rows();
    assert_eq!(
        rows.unwrap()[0][0],
        Polynomial::parse(&["x", "y"], "x + y").unwrap()
    );

    let face = value(&format!(
        "first readModel {:?}",
        project("examples/knob.step")
    ));
    session.set("face", face.to_face().unwrap()).unwrap();
    let name = session.evaluate("face.name", &cx).unwrap();
    assert_eq!(name.as_str(), Some(face.to_face().unwrap().name()));

    assert!(value("").is_null());
    assert_eq!(value("{1, \"a\"}").json(), r#"[1,"a"]"#);
    assert!(session.set("not a name", 1).is_err());
    assert!(session.get("unknown").is_none());
}

#[test]
fn polynomials_over_other_rings_say_so() {
    let cx = Context::default();
    let f = value("ZZ/7[x]; 5*x^2").to_polynomial().unwrap();
    assert_eq!(f.characteristic(), 7);
    assert_eq!(f.evaluate(&[2], &cx).unwrap().to_string(), "-1");
    assert!(f.evaluate(&["1/7"], &cx).is_err());
    assert!(Surface::from_polynomials(&[f.clone(), f], None, &cx).is_err());

    let in_tower = value("QQ[a][x]; a*x^2").to_polynomial().unwrap();
    assert_eq!(in_tower, Polynomial::parse(&["x", "a"], "a*x^2").unwrap());
    let over_integers = value("ZZ[x]; 3*x").to_polynomial().unwrap();
    assert_eq!(
        over_integers.evaluate(&[0.5], &cx).unwrap().to_string(),
        "3/2"
    );
}

#[test]
fn a_failure_has_a_place_and_loses_nothing() {
    let cx = Context::default();
    let mut session = Session::new();
    let failure = session
        .evaluate("φ = 1;\r\nφ = 2; φ + {1}; φ = 3", &cx)
        .unwrap_err();
    assert_eq!([failure.line, failure.column], [Some(2), Some(8)]);
    assert!(session.evaluate("1 +", &cx).is_err());
    assert!(session.evaluate("exit 3", &cx).is_err());
    assert!(session.evaluate("f = n -> 1 + f n; f 0", &cx).is_err());

    let remote = cx.clone();
    std::thread::spawn(move || remote.cancel());
    let endless = session.evaluate("while true do 0", &cx).unwrap_err();
    assert_eq!(endless.error, Error::Interrupted);
    assert_eq!(
        session
            .evaluate("φ", &Context::default())
            .unwrap()
            .to_string(),
        "2"
    );
}

#[test]
fn output_and_messages_are_kept_apart() {
    let mut session = session_after("print 1; stderr << \"two\"; time 3");
    assert_eq!(session.take_output(), "1\n");
    assert!(session.take_messages().starts_with("two-- "));
    assert_eq!(session.take_output(), "");
}

/// An algorithm that seeds its generator with nothing at all still gets other primes. A session
/// shows such a draw in its `Debug` form.
#[test]
fn random_choices_depend_on_all_that_was_read() {
    let draw_after = |code| format!("{:?}", session_after(code));
    assert_eq!(draw_after("a = 1; b = 2"), draw_after("a = 1; b = 2"));
    assert_ne!(draw_after("a = 1; b = 2"), draw_after("a = 3; b = 2"));

    let draw_with = |n: i64| {
        let mut session = Session::new();
        session.set("n", n).unwrap();
        format!("{session:?}")
    };
    assert_ne!(draw_with(1), draw_with(2));
}
