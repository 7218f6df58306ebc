//! Newell's format, .bpt and .bez, and the same patch as a spline.

use itertools::Itertools;

use crate::arith::integer::parse_rational;
use crate::context::Context;
use crate::error::Result;
use crate::formats::files::decode;
use crate::formats::read_model;
use crate::formats::reading::model_number;
use crate::linalg::Dense;
use crate::surface::ControlPoint;
use crate::testing::{mutate, seeds};

fn nets(bytes: &[u8]) -> Result<Vec<Dense<ControlPoint>>> {
    let cx = Context::default();
    let mut nets = Vec::new();
    for face in read_model(&decode(bytes), &cx)?.faces {
        nets.extend(face.patches(&cx)?.into_iter().map(|patch| patch.net));
    }
    Ok(nets)
}

fn points() -> Vec<String> {
    let point = |k: usize| format!("{},{},0.00{}", k / 4, k % 4, k * k % 7);
    (0..16).map(point).collect()
}

/// One bicubic patch in Newell's format, as .bpt and as a spline.
fn models() -> [String; 3] {
    let indices = (1..=16).rev().join(",");
    let newell = format!("1\n{indices}\n16\n{}\n", points().iter().rev().join("\n"));
    let bpt = format!("1\n3 3\n{}\n", points().join("\n").replace(',', " "));
    let spline = format!(
        r#"{{"shape": {{"data": [{{"degree_u": 3, "degree_v": 3, "size_u": 4, "size_v": 4,
        "knotvector_u": [0, 0, 0, 0, 1, 1, 1, 1],
        "knotvector_v": [0, 0, 0, 0, 1, 1, 1, 1],
        "control_points": {{"points": [[{}]]}}}}]}}}}"#,
        points().join("],\n[")
    );
    [newell, bpt, spline + "\n"]
}

#[track_caller]
fn assert_is_the_patch(text: &str) {
    assert_eq!(
        nets(text.as_bytes()),
        nets(models()[0].as_bytes()),
        "{text}"
    );
}

#[test]
fn files_as_people_save_them_give_the_same_patches() {
    let expected = nets(models()[0].as_bytes()).unwrap();
    assert_eq!(expected[0][(0, 1)].position[2].to_string(), "1/1000");
    for model in models() {
        let marked = format!("\u{feff}{model}");
        assert_is_the_patch(&marked);
        assert_is_the_patch(&model.replace('\n', "\r\n\r\n"));
        assert_is_the_patch(&format!("My 3D model\n# a comment\n{}", model.trim_end()));
        assert_is_the_patch(&model.replace(": 3,", ": 3.0,"));
        let wide = marked.encode_utf16().flat_map(u16::to_le_bytes);
        assert_eq!(nets(&wide.collect_vec()).unwrap(), expected);
    }
    for table in &models()[..2] {
        assert_is_the_patch(&table.replace([',', ' '], "\t"));
        assert_is_the_patch(&table.replace(' ', ", "));
        assert_is_the_patch(&table.replace("0.001", "1.E-3 # small"));
        assert_is_the_patch(&table.replace("0.001", "1e\u{2212}3"));
        for separator in [" ", ";", "\t"] {
            assert_is_the_patch(&table.replace([',', ' '], separator).replace('.', ","));
        }
    }
}

#[test]
fn a_decimal_comma_is_never_a_weight() {
    let last_point = |lines: &str| {
        let nets = nets(format!("1\n1 1\n{lines}").as_bytes())?;
        let ControlPoint { position, weight } = &nets[0][(1, 1)];
        Ok::<_, crate::error::Error>(position.iter().chain([weight]).join(" "))
    };
    let spaced = |last: &str| last_point(&format!("0 0 0\n0 1 0\n1 0 0\n{last}"));
    assert_eq!(spaced("1 1 2,5").unwrap(), "1 1 5/2 1");
    assert_eq!(spaced("1,1,\"2,5\"").unwrap(), "1 1 5/2 1");
    assert_eq!(spaced("1 1 \u{2212}2.5").unwrap(), "1 1 -5/2 1");
    assert_eq!(
        last_point("0,0,0,1\n0,1,0,1\n1,0,0,1\n1,1,2,5").unwrap(),
        "1 1 2 5"
    );
    for doubtful in [
        "1,1,2,5",
        "1, 1, 2,5",
        "1 1 1,250",
        "1 1 1,250.5",
        "1,5,1,5,2,5",
    ] {
        let message = spaced(doubtful).unwrap_err().to_string();
        assert!(
            message.starts_with("line 6") && message.contains("decimal comma"),
            "{message}"
        );
    }
}

#[test]
fn rows_of_points_are_read_under_any_header() {
    let rows = points().chunks(4).map(|row| row.join("  ")).join("\n");
    for header in ["1\n3 3\n", "1\n4 4\n", "1\n", ""] {
        assert_is_the_patch(&format!("{header}{rows}"));
        assert_is_the_patch(&format!("{header}{}", rows.replace(',', " ")));
    }
    for header in ["1\n4 4\n", "1\n"] {
        assert_is_the_patch(&format!("{header}{}", points().join("\n")));
    }
    // What is left of a bicubic patch is not taken for a biquadratic one.
    assert!(nets(format!("1\n3 3\n{}", points()[..9].join("\n")).as_bytes()).is_err());
    assert!(nets(format!("1\n3 3\n{}", rows.lines().take(3).join("\n")).as_bytes()).is_err());
}

#[test]
fn short_decimals_are_read_as_long_ones_are() {
    for mut rng in seeds(3000) {
        let digits = rng.u64(..) >> rng.u32(..64);
        let decimals = "0".repeat(rng.usize(..3)) + &(rng.u32(..) >> rng.u32(..32)).to_string();
        let sign = ["", "-"][rng.usize(..2)];
        let text = format!(
            "{sign}{}.{decimals}E{}",
            digits % 1000 * rng.u64(..2),
            rng.i32(-60..9)
        );
        let found = model_number(&text).unwrap();
        assert_eq!(
            found.into_raw(),
            parse_rational(&text).unwrap().into_raw(),
            "{text}"
        );
    }
}

#[test]
fn a_bad_file_is_refused_with_its_line() {
    let [newell, bpt, spline] = models();
    let first_lines = |text: &str, count: usize| text.lines().take(count).join("\n");
    for (text, expected) in [
        (
            newell.replace("16,15", "17,15"),
            "line 2: the index 17 is not between 1 and 16",
        ),
        (
            newell.replace("16,15", "15"),
            "line 2: expected the 16 vertex indices",
        ),
        (
            first_lines(&newell, 9),
            "line 9: the file ends where point 7 of 16",
        ),
        (
            bpt.replace("0 1 0.001", "0 1 0.0o1"),
            "line 4: `0.0o1` is not a number",
        ),
        (format!("{bpt}1 2 3"), "line 19: there is more data"),
        (
            spline.replacen("0, 1, 1", "2, 1, 1", 1),
            "line 2: knotvector_u: the knots decrease",
        ),
        (
            spline.replace("v\": [0, ", "v\": ["),
            "line 3: knotvector_v: 4 control points of degree 3 need 8 knots",
        ),
        (first_lines(&spline, 6), "line 6: EOF"),
        (
            spline.replace("0.001", "1e9999999"),
            "line 4: control_points: too large",
        ),
        (bpt.replace("0.001", "1/1e-9999999"), "line 4: too large"),
        (String::new(), "line 1: the file ends"),
    ] {
        let message = nets(text.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn fuzz_the_patch_readers() {
    let models = models();
    let numbers = ["0", "1", "-1", "4294967295", "65535", "1e9", "1/0"];
    let pieces = [numbers, [",", " ", "\n", "[", "]", "{", "."]].concat();
    for mut rng in seeds(3000) {
        let original = rng.choice(&models).unwrap();
        match nets(&mutate(original.as_bytes(), &pieces, &mut rng)) {
            Ok(nets) => assert!(
                nets.iter()
                    .all(|net| net.rows * net.columns == net.entries.len())
            ),
            Err(error) => assert!(error.to_string().starts_with("line "), "{error}"),
        }
    }
}
