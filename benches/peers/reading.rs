//! Reading a long polynomial.

use itertools::Itertools;

use crate::measure;

/// The k-th term has the digits of k, in base 100, as its exponents.
fn term(k: u64) -> String {
    let coefficient = 7919 * k + 1;
    format!(
        "{coefficient}*x^{}*y^{}*z^{}",
        k / 10_000,
        k / 100 % 100,
        k % 100
    )
}

pub fn run() {
    measure::header(&["Terms on one line", "imp", "Peak memory", "A term"]);
    let idle = measure::imp(&[], "R = QQ[x,y,z];");
    for count in [100_000, 1_000_000] {
        let sum = (0..count).map(term).join("+");
        let run = measure::imp(&[], &format!("R = QQ[x,y,z]; f = {sum};"));
        let bytes = (run.megabytes - idle.megabytes) * 1e6 / count as f64;
        println!(
            "| {count} | {run} | {:.0} MB | {bytes:.0} bytes |",
            run.megabytes
        );
    }
}
