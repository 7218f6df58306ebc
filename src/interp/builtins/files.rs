//! Printing, text, files and pictures.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::algebra::Ideal;
use crate::error::{Error, Lucky, bail, ensure};
use crate::formats::{self, Exported, System, files};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call};
use crate::interp::{Outcome, Signal, Value, display, persist};
use crate::poly::Ring;
use crate::residual;

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "toString x; toString(x, Format => Singular)",
        "One line that reads back. With a Format (Macaulay2, Singular, Sage or Mathematica), text to paste there, ring included.",
        "R = QQ[x, y];\ntoString(x^2/2 - y, Format => Singular)",
        to_string,
    )
    .options(&["Format"]),
    Builtin::new("save(x, \"file.json\")", "Writes an algebraic value, with its ring, to a file.", "R = QQ[x, y];\nsave(ideal(x^2, y), \"ideal.json\")", |call| {
        let [value, path] = call.exactly()?;
        write(call, path.as_text()?, persist::to_text(value)?.as_bytes())
    }),
    Builtin::new("restore \"file.json\"", "Reads what save wrote. It binds no names; use ring x does.", "save({1/2, \"a\"}, \"list.json\")\nrestore \"list.json\"", |call| {
        let path = Path::new(call.one()?.as_text()?);
        let path = if path.exists() { path.into() } else { input_path(call, call.one()?)? };
        persist::from_text(&files::read(&path)?, call.cx).map_err(|signal| in_file(&path, signal))
    }),
    Builtin::new(
        "plot(x, \"file\")",
        "Draws regions and bidegrees, or a set of points or its ideal, as .svg; draws patches as .png or writes them as an .obj mesh.",
        "plot({regionAbove {{0, 3}, {2, 1}}, {2, 2}}, \"region.svg\", Labels => {\"regular\"})",
        plot,
    )
    .options(&["Title", "Labels"]),
];

/// Beside the script that asks, unless the file is only in the working folder.
pub fn input_path(call: &Call, name: &Value) -> Outcome<PathBuf> {
    let given = PathBuf::from(name.as_text()?);
    let beside = call
        .caller
        .path
        .as_ref()
        .and_then(|script| script.parent())
        .map(|folder| folder.join(&given));
    Ok(beside
        .filter(|beside| beside.exists() || !given.exists())
        .unwrap_or(given))
}

pub fn in_file(path: &Path, signal: Signal) -> Signal {
    signal.amend(|failure| {
        if failure.error != Error::Interrupted {
            failure.error = Error::Invalid(format!("{}: {}", path.display(), failure.error));
        }
    })
}

fn write(call: &Call, path: &str, contents: &[u8]) -> Outcome {
    call.cx.check()?;
    Ok(files::write(Path::new(path), contents).map(|()| Value::Null)?)
}

fn to_string(call: &Call) -> Outcome {
    let value = call.whole()?;
    let Some(system) = call.choice(
        "Format",
        &[
            System::Macaulay2,
            System::Singular,
            System::Sage,
            System::Mathematica,
        ],
    )?
    else {
        return Ok(display::text(&value).into());
    };
    let ring = common_ring([&value])?;
    let elements = if matches!(value, Value::Ring(_)) {
        vec![]
    } else {
        value.elements_in(&ring).or_else(|_| {
            value.expected("a ring, a polynomial, a list of them, an ideal or a matrix")
        })?
    };
    let exported = match &value {
        Value::Ring(_) => Exported::Ring,
        Value::Matrix(matrix) => Exported::Matrix(matrix),
        Value::Ideal(_) => Exported::Ideal(&elements),
        Value::List(_) => Exported::List(&elements),
        _ => Exported::Polynomial(&elements[0]),
    };
    Ok(system.export(&ring, &exported).into())
}

fn plot(call: &Call) -> Outcome {
    let [subject, path] = call.exactly()?;
    let (path, leaves) = (path.as_text()?, subject.leaves());
    let patches = || {
        leaves
            .iter()
            .map(|leaf| {
                if let Value::Patch(patch) = leaf {
                    Ok(&**patch)
                } else {
                    subject.expected("patches, from bezier or readPatches")
                }
            })
            .collect::<Outcome<Vec<_>>>()
    };
    let bytes = match Path::new(path)
        .extension()
        .map(|extension| extension.to_string_lossy().to_lowercase())
        .as_deref()
    {
        Some("png") => formats::png(&patches()?, call.cx)?,
        Some("obj") => formats::obj(&patches()?)?.into(),
        Some("svg") => svg(call, subject)?.into(),
        _ => bail!("the name of the file must end in .svg, .png or .obj"),
    };
    write(call, path, &bytes)
}

fn svg(call: &Call, subject: &Value) -> Outcome<String> {
    let title = call.option("Title").map(display::text);
    ensure!(
        !subject
            .leaves()
            .iter()
            .any(|leaf| matches!(leaf, Value::Patch(_))),
        "patches are drawn as .png or .obj, not as .svg"
    );
    let items = if let Value::List(list) = subject {
        &list.items[..]
    } else {
        std::slice::from_ref(subject)
    };
    let (regions, marks): (Vec<_>, Vec<_>) = items
        .iter()
        .partition(|item| matches!(item, Value::Region(_)));
    if regions.is_empty() {
        let points = match subject {
            Value::Ideal(ideal) => (**ideal).clone(),
            _ => crate::interp::support::residual::points_ideal(
                &Ring::p1xp1(common_ring([subject])?.ground()),
                subject,
                call.cx,
            )?,
        };
        return Ok(formats::points_svg(
            &rulings(&points, call)?,
            title.as_deref(),
        ));
    }
    let labels = call
        .option("Labels")
        .map(Value::leaves)
        .unwrap_or_default()
        .iter()
        .map(display::text)
        .collect_vec();
    let marks = marks
        .iter()
        .map(|mark| {
            mark.to_degree(2)
                .map(|mark| vec![mark])
                .or_else(|_| mark.to_degrees(2))
        })
        .flatten_ok()
        .collect::<Outcome<Vec<_>>>()?;
    Ok(formats::regions_svg(
        &regions
            .into_iter()
            .map(Value::as_region)
            .collect::<Outcome<Vec<_>>>()?,
        &labels,
        &marks,
        title.as_deref(),
    )?)
}

/// The two linear forms of each point.
fn rulings(points: &Ideal, call: &Call) -> Outcome<Vec<[String; 2]>> {
    let names = |point: &residual::BasePoint| {
        ensure!(
            point.degree == 1,
            "only rational points can be drawn; basePoints lists the others"
        );
        let forms = point
            .prime
            .elements()
            .iter()
            .sorted_by_key(|f| std::cmp::Reverse(f.degree()))
            .map(ToString::to_string);
        Ok(Lucky::lucky(forms.collect_array())?)
    };
    residual::base_points(points, call.cx)?
        .iter()
        .map(names)
        .collect()
}
