use itertools::Itertools;

use super::files::decode;
use super::read_patches;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Dense;
use crate::surface::ControlPoint;
use crate::testing::{mutate, seeds};

fn nets(bytes: &[u8]) -> Result<Vec<Dense<ControlPoint>>> {
    Ok(read_patches(&decode(bytes), &Context::default())?
        .into_iter()
        .map(|patch| patch.net)
        .collect())
}

/// One bicubic patch in Newell's format, as .bpt and as a spline.
fn models() -> [String; 3] {
    let points = (0..16)
        .map(|k| format!("{},{},0.00{}", k / 4, k % 4, k * k % 7))
        .collect_vec();
    let knots = "[0, 0, 0, 0, 1, 1, 1, 1]";
    [
        format!(
            "1\n{}\n16\n{}\n",
            (1..=16).rev().join(","),
            points.iter().rev().join("\n")
        ),
        format!("1\n3 3\n{}\n", points.join("\n").replace(',', " ")),
        format!(
            "{{\"shape\": {{\"data\": [{{\"degree_u\": 3, \"degree_v\": 3, \"size_u\": 4, \"size_v\": 4,\n\"knotvector_u\": {knots},\n\
             \"knotvector_v\": {knots},\n\"control_points\": {{\"points\": [[{}]]}}}}]}}}}\n",
            points.join("],\n[")
        ),
    ]
}

#[test]
fn files_as_people_save_them_give_the_same_patches() {
    let expected = nets(models()[0].as_bytes()).unwrap();
    assert_eq!(expected[0][(0, 1)].position[2].to_string(), "1/1000");
    for (k, model) in models().iter().enumerate() {
        let mut variants = vec![
            format!("\u{feff}{model}"),
            model.replace('\n', "\r\n\r\n"),
            format!("My 3D model\n# a comment\n{}", model.trim_end()),
        ];
        variants.push(model.replace(": 3,", ": 3.0,"));
        if k < 2 {
            variants.extend([
                model.replace([',', ' '], "\t"),
                model.replace(' ', ", "),
                model.replace("0.001", "1.E-3 # small"),
            ]);
        }
        variants
            .iter()
            .for_each(|text| assert_eq!(nets(text.as_bytes()).unwrap(), expected, "{text}"));
        assert_eq!(
            nets(
                &format!("\u{feff}{model}")
                    .encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect_vec()
            )
            .unwrap(),
            expected
        );
    }
}

#[test]
fn a_bad_file_is_refused_with_its_line() {
    let [newell, bpt, spline] = models();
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
            newell.lines().take(9).join("\n"),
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
        (spline.lines().take(6).join("\n"), "line 6: EOF"),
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
    for mut rng in seeds(3000) {
        let bytes = mutate(
            rng.choice(&models).unwrap().as_bytes(),
            &[
                "0",
                "1",
                "-1",
                "4294967295",
                "65535",
                "1e9",
                "1/0",
                ",",
                " ",
                "\n",
                "[",
                "]",
                "{",
                ".",
            ],
            &mut rng,
        );
        match nets(&bytes) {
            Ok(nets) => assert!(
                nets.iter()
                    .all(|net| net.rows * net.columns == net.entries.len())
            ),
            Err(error) => assert!(error.to_string().starts_with("line "), "{error}"),
        }
    }
}
