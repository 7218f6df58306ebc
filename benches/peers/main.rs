//! Times imp beside its peers in one run, and prints Markdown tables.
//!
//! `cargo bench -- SUITE...` chooses among the suites below. `IMP_CAP` is the time cap on a peer in
//! seconds, and `IMP_TEAPOT` the path of Newell's teapot.

mod bases;
mod builtins;
mod ext;
mod factoring;
mod groebner;
mod measure;
mod models;
mod rays;
mod reading;
mod scripts;
mod surfaces;

/// One table, or a few.
struct Suite {
    name: &'static str,
    run: fn(),
}

const fn suite(name: &'static str, run: fn()) -> Suite {
    Suite { name, run }
}

const SUITES: &[Suite] = &[
    suite("cases", surfaces::cases),
    suite("dense", surfaces::dense),
    suite("sparse", surfaces::sparse),
    suite("teapot", surfaces::teapot),
    suite("groebner", groebner::run),
    suite("bases", bases::run),
    suite("ext", ext::run),
    suite("factoring", factoring::run),
    suite("models", models::run),
    suite("rays", rays::run),
    suite("builtins", builtins::run),
    suite("reading", reading::run),
];

fn main() {
    let arguments = std::env::args().skip(1);
    let chosen: Vec<String> = arguments
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for Suite { name, run } in SUITES {
        if chosen.is_empty() || chosen.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            run();
        }
    }
}
