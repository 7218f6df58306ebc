//! Implicitizes a torus from Rust: `cargo run --example implicitize`.

use imp::{Context, Error, Options, Surface};

fn main() -> Result<(), Error> {
    let ring = "(2 + (1 - s^2)/(1 + s^2))";
    let torus = Surface::parse(
        &["s", "t"],
        &[&format!("{ring}*(1 - t^2)/(1 + t^2)"), &format!("{ring}*2*t/(1 + t^2)"), "2*s/(1 + s^2)"],
    )?;
    let cx = Context::default();
    let equation = torus.implicitize(&Options::default().certify(true), &cx)?;
    println!("degree {}: {equation} = 0", equation.degree());
    println!("(3, 0, 0) is on it: {}", torus.contains(&["3", "0", "0"], &cx)?);
    Ok(())
}
