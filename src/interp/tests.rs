use std::sync::Arc;
use std::sync::mpsc::channel;
use std::time::Duration;

use itertools::Itertools;

use super::*;
use crate::context::{Context, Rng};
use crate::testing::{mutate, seeds};

const SETUP: &str = include_str!("../../tests/data/every-kind.imp");
const OPERANDS: &str = "0 1 2 3 (-1) 7 (10^9) (-10^9) (2^64) (1/2) {} () {0} {1,1} {2,3} {-1,0} {{1,1}} {0,0,0} {1,2,3} {{1,2},{3,4}} {s,t,u,v} \
    {s*u,s*v,t*u,t*v} {s,u,s*u} {s,s^2} {x,y} {s=>1} (s=>t/u) s t u x z X 0_R 1_R 0_Q (s^2-t*u) (s^(10^9)) I R T Q ZZ (R/I) (R/1_R) (ideal(0_R)) (ideal(1_R)) (ideal(s,u)) \
    (ideal(x,z)) (ideal{}) (ideal(s*X-t,u)) (R^0) (R^2) (Q^1) (matrix{}) (matrix{{},{}}) (vars(R)) (vars(Q)) (id_(R^5)) (matrix{{s,t,1},{u,0,v}}) (map(R^0,R^2,0)) (res(R^0)) \
    (EN(matrix{{s*u-X*t*v,s*v,t*u}})) (i->i) ((i,j)->i) even null \"\" \"1+\" (Strategy=>Determinant) (Order=>3) (Format=>Singular) (LengthLimit=>0) Tally BettiTally";
const OPERATORS: &str = "+ - * / // % ^ ** ++ | || : .. ..< == === < ? # #? _ => @@ \\";

fn expression(depth: usize, rng: &mut Rng) -> String {
    let pick = |words: &'static str, rng: &mut Rng| {
        rng.choice(words.split_whitespace().collect_vec()).unwrap()
    };
    match if depth == 0 {
        rng.usize(..3)
    } else {
        rng.usize(2..12)
    } {
        0 | 1 => pick(OPERANDS, rng).into(),
        2 => format!("(values1#{})", rng.usize(..36)),
        3..=5 => format!(
            "({} {} {})",
            expression(depth - 1, rng),
            pick(OPERATORS, rng),
            expression(depth - 1, rng)
        ),
        6 => format!(
            "({} {})",
            if rng.bool() {
                expression(depth - 1, rng)
            } else {
                pick("- # not", rng).into()
            },
            expression(depth - 1, rng)
        ),
        _ => {
            let harmless = builtins::all()
                .filter(|builtin| !["save", "plot", "exit"].contains(&builtin.name()))
                .collect_vec();
            let (name, count) = (
                rng.choice(harmless).unwrap().name(),
                rng.choice([1, 1, 1, 2, 2, 2, 3]).unwrap(),
            );
            format!(
                "({name}({}))",
                (0..count)
                    .map(|_| expression(rng.usize(..depth), rng))
                    .join(", ")
            )
        }
    }
}

/// Evaluates and shows in every way. A computation that takes long has to end once it is cancelled.
fn survives(session: &Session, code: String) {
    let (cx, (sender, receiver)) = (Context::default(), channel());
    let (machine, source) = (
        Machine::new(session, &cx),
        Source::typed("fuzz", code.clone()),
    );
    std::thread::spawn(move || {
        if let Ok(value) = machine.run(&source) {
            drop((
                display::text(&value),
                display::pretty(&value, Some(80)),
                display::tex(&value),
                display::json(&value),
                display::caption(&value),
            ));
        }
        _ = sender.send(());
    });
    let ended = receiver
        .recv_timeout(Duration::from_millis(300))
        .or_else(|_| {
            cx.cancel();
            receiver.recv_timeout(Duration::from_secs(60))
        });
    assert!(ended.is_ok(), "{ended:?}: {code}");
}

fn session() -> Session {
    let session = Session::new(Arc::new(Silent), 0);
    assert!(
        Machine::new(&session, &Context::default())
            .run(&Source::typed("setup", SETUP.into()))
            .is_ok()
    );
    session
}

#[test]
fn fuzz_the_evaluator() {
    for mut rng in seeds(150) {
        let session = session();
        (0..40).for_each(|_| survives(&session, expression(rng.usize(1..3), &mut rng)));
        let examples = builtins::all()
            .map(|builtin| builtin.example_text())
            .filter(|example| !example.contains('"'))
            .collect_vec();
        let edited = mutate(
            rng.choice(examples).unwrap().as_bytes(),
            &["0", "1", "-", "^2", "*s", "*x", ",", "{}", "ZZ/2", "R"],
            &mut rng,
        );
        survives(&session, String::from_utf8_lossy(&edited).into());
    }
}

/// The checksum is made right again, so that the checks behind it are reached.
#[test]
fn fuzz_restore() {
    let (file, cx): (serde_json::Value, _) = (
        serde_json::from_str(include_str!("../../tests/data/every-kind-v1.json")).unwrap(),
        Context::default(),
    );
    let items = file["contents"]["value"]["list"]["items"]
        .as_array()
        .unwrap();
    let mut refused = 0;
    for mut rng in seeds(2000) {
        let parts = [&file["contents"]["rings"], rng.choice(items).unwrap()]
            .map(|part| part.to_string().into_bytes());
        let edited = usize::from(rng.u8(..4) > 0);
        let mut parts = parts.map(|part| String::from_utf8(part).unwrap());
        let digits = parts[edited]
            .match_indices(|c: char| c.is_ascii_digit())
            .map(|(place, _)| place)
            .collect_vec();
        let Some(place) = rng.choice(digits) else {
            continue;
        };
        parts[edited].replace_range(
            place..=place,
            rng.choice(["0", "1", "2", "9", "-1", "0,0", "", "99999999999", "1/0"])
                .unwrap(),
        );
        let contents = format!("{{\"rings\":{},\"value\":{}}}", parts[0], parts[1]);
        let text = format!(
            "{{\"format\":\"imp\",\"version\":1,\"checksum\":{},\"contents\":{contents}}}",
            crc32fast::hash(contents.as_bytes())
        );
        match persist::from_text(&text, &cx) {
            Ok(value) => assert!(
                persist::to_text(&value).is_ok() && !display::pretty(&value, Some(80)).is_empty()
            ),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 0);
}

#[test]
fn no_name_is_declared_twice() {
    assert_eq!(
        builtins::all()
            .filter(|builtin| !builtin.is_extension)
            .flat_map(|builtin| builtin.names())
            .duplicates()
            .collect_vec(),
        [""; 0]
    );
}
