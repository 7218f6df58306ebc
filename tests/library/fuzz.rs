//! Random expressions and damaged files must give a value or an error, and no panic or hang.

use std::sync::LazyLock;
use std::sync::mpsc::channel;
use std::time::Duration;

use fastrand::Rng;
use imp::{Context, Session, Value};
use itertools::Itertools;

use crate::common::{blocks, run};
use crate::session_after;
use crate::testing::{mutate, seeds};

/// Defines `values1`, a list with one value of every kind.
const SETUP: &str = include_str!("../data/every-kind.imp");
const KINDS: usize = 36;
const SAVED_FILES: [&str; 2] = [
    include_str!("../data/every-kind-v1.json"),
    include_str!("../data/every-kind-v2.json"),
];

const OPERANDS: &str = include_str!("operands.txt");
const OPERATORS: &str = "+ - * / // % ^ ** ++ | || : .. ..< == === < ? # #? _ => @@ \\ >>";

/// The commands that touch files, or end the run.
const WITH_EFFECTS: [&str; 6] = [
    "save",
    "plot",
    "exit",
    "openOut",
    "openOutAppend",
    "removeFile",
];

/// A computation that takes longer than this is cancelled, and then has a while to end.
const PATIENCE: Duration = Duration::from_millis(300);
const TIME_TO_END: Duration = Duration::from_secs(60);

/// The text of `imp --reference`, which has a heading and an example for every command.
static REFERENCE: LazyLock<String> = LazyLock::new(|| run(&["--reference"], "").succeeded());

static HARMLESS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let names = REFERENCE
        .lines()
        .filter_map(|line| line.strip_prefix("### "));
    names.filter(|name| !WITH_EFFECTS.contains(name)).collect()
});

fn pick(words: &'static str, rng: &mut Rng) -> &'static str {
    rng.choice(words.split_whitespace().collect_vec()).unwrap()
}

fn expression(depth: usize, rng: &mut Rng) -> String {
    let shape = if depth == 0 {
        rng.usize(..3)
    } else {
        rng.usize(2..12)
    };
    match shape {
        0 | 1 => pick(OPERANDS, rng).into(),
        2 => format!("(values1#{})", rng.usize(..KINDS)),
        3..=5 => {
            let [left, right] = [(); 2].map(|()| expression(depth - 1, rng));
            format!("({left} {} {right})", pick(OPERATORS, rng))
        }
        6 => {
            let head = if rng.bool() {
                expression(depth - 1, rng)
            } else {
                pick("- # not", rng).into()
            };
            format!("({head} {})", expression(depth - 1, rng))
        }
        _ => call(depth, rng),
    }
}

fn call(depth: usize, rng: &mut Rng) -> String {
    let name = rng.choice(HARMLESS.iter()).unwrap();
    let count = rng.choice([1, 1, 1, 2, 2, 2, 3]).unwrap();
    let mut arguments = (0..count).map(|_| expression(rng.usize(..depth), rng));
    format!("({name}({}))", arguments.join(", "))
}

/// The alternate form is what the prompt shows.
fn show_in_every_way(value: &Value) -> [String; 5] {
    [
        value.to_string(),
        format!("{value:#}"),
        value.pretty(),
        value.tex(),
        value.json(),
    ]
}

/// A panic fails the test as a hang does. The session comes back from its thread.
fn survives(mut session: Session, code: String) -> Session {
    let cx = Context::default();
    let remote = cx.clone();
    let text = code.clone();
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        match session.evaluate(&text, &cx) {
            Ok(value) => _ = show_in_every_way(&value),
            Err(failure) => assert!(!failure.to_string().contains("internal error")),
        }
        _ = sender.send(session);
    });
    let ended = receiver.recv_timeout(PATIENCE).or_else(|_| {
        remote.cancel();
        receiver.recv_timeout(TIME_TO_END)
    });
    ended.unwrap_or_else(|error| panic!("{error}: {code}"))
}

#[test]
fn fuzz_the_evaluator() {
    // An example without a string names no file.
    let mut examples = blocks(&REFERENCE, "imp");
    examples.retain(|example| !example.contains('"'));
    assert!(examples.len() > 200 && HARMLESS.len() > 300);
    let pieces = ["0", "1", "-", "^2", "*s", "*x", ",", "{}", "ZZ/2", "R"];
    for mut rng in seeds(150) {
        let mut session = session_after(SETUP);
        for _ in 0..40 {
            session = survives(session, expression(rng.usize(1..3), &mut rng));
        }
        let edited = mutate(rng.choice(&examples).unwrap().as_bytes(), &pieces, &mut rng);
        survives(session, String::from_utf8_lossy(&edited).into());
    }
}

/// Replaces one digit. False if there is none.
fn damage(text: &mut String, rng: &mut Rng) -> bool {
    let digits = text.bytes().positions(|byte| byte.is_ascii_digit());
    let Some(place) = rng.choice(digits.collect_vec()) else {
        return false;
    };
    let replacements = ["0", "1", "2", "9", "-1", "0,0", "", "99999999999", "1/0"];
    text.replace_range(place..=place, rng.choice(replacements).unwrap());
    true
}

/// The checksum is made right again, so that the checks behind it are reached.
#[test]
fn fuzz_restore() {
    let files = SAVED_FILES.map(|text| serde_json::from_str::<serde_json::Value>(text).unwrap());
    let cx = Context::default();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("damaged.json");
    let mut session = Session::new();
    session.set("name", path.to_str().unwrap()).unwrap();
    let mut refused = 0;
    for mut rng in seeds(2000) {
        let file = rng.choice(&files).unwrap();
        let items = file["contents"]["value"]["list"]["items"]
            .as_array()
            .unwrap();
        let mut rings = file["contents"]["rings"].to_string();
        let mut value = rng.choice(items).unwrap().to_string();
        let damaged_part = if rng.u8(..4) == 0 {
            &mut rings
        } else {
            &mut value
        };
        if !damage(damaged_part, &mut rng) {
            continue;
        }
        let contents = format!(r#"{{"rings":{rings},"value":{value}}}"#);
        let checksum = crc32fast::hash(contents.as_bytes());
        let head = format!(
            r#""format":"imp","version":{},"checksum":{checksum}"#,
            file["version"]
        );
        std::fs::write(&path, format!(r#"{{{head},"contents":{contents}}}"#)).unwrap();
        match session.evaluate("x = restore name", &cx) {
            Ok(value) => {
                session.evaluate("save(x, name)", &cx).unwrap();
                // Null alone is shown as an empty line.
                assert!(
                    value.is_null() || !format!("{value:#}").is_empty(),
                    "{contents}"
                );
            }
            Err(failure) => {
                assert!(
                    !failure.to_string().contains("internal error"),
                    "{contents}"
                );
                refused += 1;
            }
        }
    }
    assert!(refused > 0);
}
