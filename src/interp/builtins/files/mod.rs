//! Text for other systems, saved values, and pictures.

mod diagrams;
mod options;
mod plot;
mod staging;
mod subjects;

use std::path::{Path, PathBuf};

use crate::formats::{Exported, System, files, read_model};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Builtin, Call, Whole, form};
use crate::interp::support::paths::{find, in_file};
use crate::interp::{Outcome, Value, display, persist};

pub const TABLE: &[Builtin] = &[TO_STRING, SAVE, RESTORE, plot::PLOT];

const TO_STRING: Builtin = Builtin::declare(&[form!("toString x", to_string)])
    .summary("One line that reads back, or text for another system.")
    .arguments(&["x: any value; with a Format, a ring, a polynomial, a list, an ideal or a matrix"])
    .example(&["R = QQ[x, y];", "toString(x^2/2 - y, Format => Singular)"])
    .options(&[
        "Format: `Macaulay2`, `Singular`, `Sage` or `Mathematica`, for text to paste there, ring \
         included",
    ]);

fn to_string(call: &Call, Whole(value): Whole<&Value>) -> Outcome<String> {
    let systems = [
        System::Macaulay2,
        System::Singular,
        System::Sage,
        System::Mathematica,
    ];
    match call.choice("Format", &systems)? {
        Some(system) => export(value, system),
        None => Ok(display::text(value)),
    }
}

fn export(value: &Value, system: System) -> Outcome<String> {
    const WANTED: &str = "a ring, a polynomial, a list of them, an ideal or a matrix";
    let ring = common_ring([value])?;
    if let Value::Ring(_) = value {
        return Ok(system.export(&ring, &Exported::Ring));
    }
    let elements = value
        .elements_in(&ring)
        .or_else(|_| value.expected(WANTED))?;
    let exported = match (value, &elements[..]) {
        (Value::Ideal(_), _) => Exported::Ideal(&elements),
        (Value::List(_), _) => Exported::List(&elements),
        (_, [only]) if value.is_scalar() => Exported::Polynomial(only),
        _ => Exported::Matrix(value.to_matrix().or_else(|_| value.expected(WANTED))?),
    };
    Ok(system.export(&ring, &exported))
}

const SAVE: Builtin = Builtin::declare(&[form!("save(x, \"file.json\")", save)])
    .summary("Writes an algebraic value, with its ring, or a model, to a file.")
    .arguments(&[
        "x: any value but a function or a type",
        "\"file.json\": replaced only once the new contents are whole",
    ])
    .example(&["R = QQ[x, y];", "save(ideal(x^2, y), \"ideal.json\")"]);

/// The extensions by which a user may hope to export a model or a picture.
const OTHER_FORMATS: [&str; 11] = [
    "step", "stp", "iges", "igs", "obj", "stl", "bpt", "bez", "png", "svg", "html",
];

fn save(call: &Call, value: &Value, path: &str) -> Outcome<()> {
    let extension = Path::new(path)
        .extension()
        .unwrap_or_default()
        .to_ascii_lowercase();
    if OTHER_FORMATS.iter().any(|other| extension == *other) {
        call.machine.warn(&format!(
            "{path} will hold JSON for restore, whatever its name says; plot writes pictures and \
             .obj meshes"
        ));
    }
    let text = persist::to_text(value)?;
    call.cx.check()?;
    Ok(files::write(Path::new(path), text.as_bytes())?)
}

const RESTORE: Builtin = Builtin::declare(&[form!("restore \"file.json\"", restore)])
    .summary("Reads what save wrote. It binds no names; use ring x does.")
    .arguments(&["\"file.json\": looked for in the working folder, and then beside the script"])
    .example(&["save({1/2, \"a\"}, \"list.json\")", "restore \"list.json\""]);

fn restore(call: &Call, name: &str) -> Outcome {
    // The working folder comes first, because that is where `save` writes.
    let path = match PathBuf::from(name) {
        here if here.exists() => here,
        _ => find(call, name),
    };
    let text = files::read(&path)?;
    call.cx.absorb(&text);
    persist::from_text(&text, call.cx).map_err(|signal| {
        let is_model = !text.contains("\"checksum\"") && read_model(&text, call.cx).is_ok();
        let hint = is_model.then(|| "this file holds a model, which readModel reads".into());
        in_file(&path, signal).with_hint(hint)
    })
}
