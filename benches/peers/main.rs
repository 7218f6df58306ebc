//! Times imp beside Singular, Macaulay2 and FLINT in one run, and prints Markdown tables.
//!
//! `cargo bench -- SUITE...` chooses among `cases`, `dense`, `teapot`, `groebner` and `reading`.
//! `IMP_CAP` is the time cap on a peer in seconds, and `IMP_TEAPOT` the path of Newell's teapot.

mod groebner;
mod measure;
mod scripts;
mod surfaces;

fn main() {
    let chosen: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let suites: [(&str, fn()); 5] = [
        ("cases", surfaces::cases),
        ("dense", surfaces::dense),
        ("teapot", surfaces::teapot),
        ("groebner", groebner::run),
        ("reading", reading),
    ];
    for (name, suite) in suites {
        if chosen.is_empty() || chosen.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            suite();
        }
    }
}

fn reading() {
    measure::header(&["Terms on one line", "imp"]);
    for count in [100_000, 1_000_000] {
        let terms: Vec<String> = (0..count)
            .map(|k| {
                format!(
                    "{}*x^{}*y^{}*z^{}",
                    7919 * k + 1,
                    k / 10_000,
                    k / 100 % 100,
                    k % 100
                )
            })
            .collect();
        println!(
            "| {count} | {} |",
            measure::imp(&[], &format!("R = QQ[x,y,z]; f = {};", terms.join("+")))
        );
    }
}
