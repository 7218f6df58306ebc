//! Saved rings keep the way in which they were built.

mod common;

use common::output;

#[test]
fn storeys_orders_and_integers_survive_a_file() {
    let script = r#"
        R = QQ[x, y, z, MonomialOrder => {Weights => {1, 2}, Lex => 1, GRevLex => {3, 1}}];
        A = R/ideal(x^2, x^2 + x*y);
        B = A/ideal(y^2);
        use R;
        inOneStep = R/ideal(y^2, x^2, x*y);
        rings = {B, inOneStep, A[u]/ideal(u*A_2), ZZ, ZZ[a, b], ZZ[i]/ideal(i^2 + 1), R ** QQ[p],
            R[w, Degrees => {{1, 2}}, Join => false]};
        save(rings, "rings.json");
        back = restore "rings.json";
        print(back === rings, apply(back, describe) == apply(rings, describe),
            numgens ideal back#0, numgens ideal back#1, numgens ideal ambient back#0)"#;
    assert_eq!(output(script), "(true, true, 1, 3, 2)");
}
