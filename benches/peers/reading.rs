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
    measure::header(&["Terms on one line", "imp", "Peak memory"]);
    for count in [100_000, 1_000_000] {
        let sum = (0..count).map(term).join("+");
        let run = measure::imp(&[], &format!("R = QQ[x,y,z]; f = {sum};"));
        println!("| {count} | {run} | {:.0} MB |", run.megabytes);
    }
}
