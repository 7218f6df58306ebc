//! The kinds of random parametrization, each written once for `imp` and once for Singular.

/// A factor of a term.
#[derive(Clone, Copy)]
pub struct Block {
    pub imp: &'static str,
    /// A polynomial in the variables of the kind's relations.
    pub singular: &'static str,
}

const fn block(imp: &'static str, singular: &'static str) -> Block {
    Block { imp, singular }
}

/// A family of problems. Singular's names: c, s for the angle u/2; C, S for v; e, f for exp(u/2)
/// and its inverse; r, q for roots. `#` stands for a random number, the same on both sides.
pub struct Kind {
    pub name: &'static str,
    pub coordinates: usize,
    /// Each coordinate starts with a block of these, in turn, so that all parameters occur.
    pub leading: &'static [Block],
    pub others: &'static [Block],
    pub relations: &'static str,
    /// The most terms in a coordinate. It keeps the elimination quick.
    pub terms: usize,
}

const U: Block = block("u", "u");
const V: Block = block("v", "v");
const W: Block = block("w", "w");
const A: Block = block("a", "a");
const ONE: Block = block("1", "1");
const U_SQUARED: Block = block("u^2", "u^2");
const COS_HALF: Block = block("cos(u/2)", "c");
const SIN_HALF: Block = block("sin(u/2)", "s");
const COS_U: Block = block("cos(u)", "(c^2-s^2)");
const SIN_U: Block = block("sin(u)", "2*s*c");
const COS_V: Block = block("cos(v)", "C");
const SIN_V: Block = block("sin(v)", "S");
const COSH_U: Block = block("cosh(u)", "(e^2+f^2)/2");
const SINH_U: Block = block("sinh(u)", "(e^2-f^2)/2");
const CIRCLE: &str = "c^2+s^2-1";
const CIRCLES: &str = "c^2+s^2-1, C^2+S^2-1";

pub const KINDS: &[Kind] = &[
    Kind {
        name: "circular curve",
        coordinates: 2,
        leading: &[COS_U, SIN_U],
        others: &[
            ONE,
            COS_HALF,
            SIN_HALF,
            block("cos(3*u/2)", "(4*c^3-3*c)"),
            block("sin(-u)", "(-2*s*c)"),
        ],
        relations: CIRCLE,
        terms: 3,
    },
    Kind {
        name: "tangent",
        coordinates: 2,
        leading: &[block("tan(u/2)", "s*q"), COS_HALF],
        others: &[ONE, SIN_HALF, SIN_U],
        relations: "c^2+s^2-1, c*q-1",
        terms: 2,
    },
    Kind {
        name: "phase",
        coordinates: 2,
        leading: &[block("cos(u/2+pi/3)", "(c-r*s)/2"), SIN_HALF],
        others: &[ONE, COS_HALF, block("sin(u/2-pi/6)", "(r*s-c)/2")],
        relations: "c^2+s^2-1, r^2-3",
        terms: 2,
    },
    Kind {
        name: "hyperbolic curve",
        coordinates: 2,
        leading: &[COSH_U, SINH_U],
        others: &[
            ONE,
            block("exp(u/2)", "e"),
            block("exp(-u)", "f^2"),
            block("tanh(u/2)", "(e-f)*q"),
        ],
        relations: "e*f-1, (e+f)*q-1",
        terms: 2,
    },
    Kind {
        name: "circular surface",
        coordinates: 3,
        leading: &[COS_HALF, SIN_V, SIN_HALF],
        others: &[ONE, ONE, ONE, COS_V, block("cos(u/2+v)", "(c*C-s*S)")],
        relations: CIRCLES,
        terms: 1,
    },
    Kind {
        name: "ruled surface",
        coordinates: 3,
        leading: &[COS_HALF, SIN_HALF, V],
        others: &[ONE, ONE, V, COS_HALF],
        relations: CIRCLE,
        terms: 2,
    },
    Kind {
        name: "circular and hyperbolic",
        coordinates: 3,
        leading: &[COS_V, SIN_V, block("exp(u/2)", "e")],
        others: &[
            ONE,
            block("cosh(u/2)", "(e+f)/2"),
            block("sinh(u/2)", "(e-f)/2"),
        ],
        relations: "C^2+S^2-1, e*f-1",
        terms: 1,
    },
    Kind {
        name: "roots of numbers",
        coordinates: 2,
        leading: &[U, U_SQUARED],
        others: &[
            ONE,
            block("sqrt(2)", "r"),
            block("sqrt(8)", "2*r"),
            block("sqrt(3)", "q"),
            block("sqrt(6)", "r*q"),
        ],
        relations: "r^2-2, q^2-3",
        terms: 1,
    },
    Kind {
        name: "root on a curve",
        coordinates: 2,
        leading: &[U, block("sqrt(u^3+#)", "r")],
        others: &[
            ONE,
            U,
            block("sqrt(4*u^3+4*#)", "2*r"),
            block("(1/sqrt(u^3+#))", "q"),
        ],
        relations: "r^2-u^3-#, r*q-1",
        terms: 2,
    },
    Kind {
        name: "nested roots",
        coordinates: 2,
        leading: &[block("sqrt(#+sqrt(u^2+1))", "q"), U],
        others: &[ONE, ONE, block("sqrt(u^2+1)", "r")],
        relations: "r^2-u^2-1, q^2-r-#",
        terms: 2,
    },
    Kind {
        name: "root of a circular function",
        coordinates: 2,
        leading: &[block("sqrt(#+cos(u/2))", "r"), SIN_HALF],
        others: &[ONE, COS_HALF],
        relations: "c^2+s^2-1, r^2-c-#",
        terms: 2,
    },
    Kind {
        name: "absolute value",
        coordinates: 2,
        leading: &[block("sqrt((u-#)^2)", "r"), U],
        others: &[ONE, U, U_SQUARED],
        relations: "r^2-(u-#)^2",
        terms: 2,
    },
    Kind {
        name: "root on a surface",
        coordinates: 3,
        leading: &[U, V, block("sqrt(#-u^2-u*v)", "r")],
        others: &[ONE, ONE, ONE, U, V],
        relations: "r^2+u^2+u*v-#",
        terms: 2,
    },
    Kind {
        name: "curve with a constant",
        coordinates: 2,
        leading: &[U, U_SQUARED],
        others: &[ONE, A, U, block("sqrt(a)", "r")],
        relations: "r^2-a",
        terms: 2,
    },
    Kind {
        name: "surface with a constant",
        coordinates: 3,
        leading: &[COS_HALF, SIN_HALF, V],
        others: &[ONE, ONE, A, A, V],
        relations: CIRCLE,
        terms: 2,
    },
    Kind {
        name: "space curve",
        coordinates: 3,
        leading: &[COS_HALF, SIN_HALF, SIN_U],
        others: &[ONE, ONE, COS_HALF],
        relations: CIRCLE,
        terms: 2,
    },
    Kind {
        name: "surface in four-space",
        coordinates: 4,
        leading: &[U, V, U_SQUARED, block("u*v", "u*v")],
        others: &[ONE, ONE, ONE, V],
        relations: "0",
        terms: 2,
    },
    Kind {
        name: "threefold",
        coordinates: 4,
        leading: &[U, V, W, block("u*v", "u*v")],
        others: &[ONE, ONE, ONE, U, W],
        relations: "0",
        terms: 2,
    },
];
