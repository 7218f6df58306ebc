//! Names the faces of a model, and drops a ray on it: `cargo run --example model [FILE]`.

use imp::{Context, Model, Session};

/// A nanometre, since models are read in millimetres.
const TOLERANCE: f64 = 1e-6;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let knob = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/knob.step");
    let path = std::env::args().nth(1).unwrap_or(knob.into());
    let cx = Context::default();
    let model = Model::open(path, &cx)?;
    for warning in model.warnings() {
        eprintln!("warning: {warning}");
    }

    // What has no method in Rust is a line of the language away.
    let mut session = Session::new();
    for face in model.faces() {
        let Some(found) = face.recognize(TOLERANCE, &cx)? else {
            println!("{}: free-form", face.name());
            continue;
        };
        println!("{}: {:?}", face.name(), found.shape);
        session.set("H", found.equation)?;
        let gradient = session.evaluate("transpose jacobian ideal H", &cx)?;
        println!("    its gradient is {gradient}");
    }

    for hit in model.intersect_ray([1, 1, 100], [0, 0, -1], &cx)? {
        let name = model.faces()[hit.face].name();
        println!("the ray meets {name} at {:.3?}", hit.point);
    }
    Ok(())
}
