use crate::arith::{Ground, PrimeField};
use crate::context::Context;
use crate::poly::{Poly, Ring};

/// A polynomial in x and y, from its coefficients and exponents.
fn polynomial(p: u32, terms: &[(i32, [u32; 2])]) -> Poly {
    let ring = Ring::standard(Ground::Modular(PrimeField::new(p)), &["x", "y"]);
    let terms = terms.iter().map(|&(c, exponents)| (exponents, c.into()));
    Poly::from_exponents(&ring, terms, 1.into()).unwrap()
}

/// A prime, and a power of it that is the order of a field for random points of low degree.
const FIELD_ORDERS: [(u32, u32); 3] = [(2, 1 << 18), (3, 531441), (1048583, 1048583)];

#[test]
fn a_coefficient_that_vanishes_on_a_whole_field_does_no_harm() {
    let cx = Context::default();
    for (p, q) in FIELD_ORDERS {
        let common = polynomial(p, &[(1, [1, 0]), (1, [0, 1]), (1, [0, 0])]);
        // (y^q - y) x + 1, and x + 1.
        let a = polynomial(p, &[(1, [1, q]), (-1, [1, 1]), (1, [0, 0])]);
        let b = polynomial(p, &[(1, [1, 0]), (1, [0, 0])]);
        let [a, b] = [a, b].map(|f| f.mul(&common, &cx).unwrap());
        assert_eq!(a.gcd(&b, &cx), Ok(common));
    }
}

#[test]
fn frobenius_powers_have_gcds_and_factors() {
    let cx = Context::default();
    for (p, q) in FIELD_ORDERS {
        let line = polynomial(p, &[(1, [1, 0]), (1, [0, 1])]);
        let power = polynomial(p, &[(1, [q, 0]), (1, [0, q])]);
        let a = polynomial(p, &[(1, [q, 0]), (1, [0, 0])]);
        let b = polynomial(p, &[(1, [0, q]), (1, [0, 0])]);
        let [a, b] = [a, b].map(|f| f.mul(&power, &cx).unwrap());
        assert_eq!(a.gcd(&b, &cx), Ok(power));

        let powers = a.factor(&cx).unwrap().powers;
        assert_eq!(powers.len(), 2);
        assert_eq!(powers[1].base, line);
        assert!(powers.iter().all(|power| power.exponent == q as usize));
    }
}
