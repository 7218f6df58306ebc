//! Text to paste into other systems, ring included. A tower is written as one ring.

use itertools::Itertools;

use crate::algebra::Matrix;
use crate::poly::{MonomialOrder, Name, Notation, Poly, Ring};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum System {
    Macaulay2,
    Singular,
    Sage,
    Mathematica,
}

pub enum Exported<'a> {
    Ring,
    Polynomial(&'a Poly),
    List(&'a [Poly]),
    Ideal(&'a [Poly]),
    Matrix(&'a Matrix),
}

impl System {
    /// None if the system cannot have a variable of this name.
    fn spelling(self, name: &Name) -> Option<String> {
        let is_plain = name.base.chars().all(|c| c.is_ascii_alphanumeric())
            && name.index.iter().all(|&i| i >= 0);
        let (base, mut index) = (&name.base, name.index.iter());
        match self {
            Self::Macaulay2 => Some(name.to_string()),
            _ if !is_plain => None,
            Self::Singular => Some(format!(
                "{base}{}",
                index.map(|i| format!("({i})")).join("")
            )),
            Self::Sage if base == "lambda" => None,
            Self::Sage => Some(format!("{base}{}", index.map(|i| format!("_{i}")).join(""))),
            Self::Mathematica if ["C", "D", "E", "I", "K", "N", "O"].contains(&base.as_str()) => {
                None
            }
            Self::Mathematica => Some(if name.index.is_empty() {
                base.clone()
            } else {
                format!("{base}[{}]", index.join(","))
            }),
        }
    }

    pub fn export(self, ring: &Ring, value: &Exported) -> String {
        let unused = |wanted: String| {
            (0..)
                .map(|k| wanted.clone() + &"0".repeat(k))
                .find(|name| ring.names().iter().all(|taken| taken.base != *name))
                .unwrap_or_default()
        };
        // No other system lets x and x_1 coexist.
        let clashes = |name: &Name| {
            name.index.is_empty()
                && ring
                    .names()
                    .iter()
                    .any(|other| other.base == name.base && other != name)
        };
        let name = |(k, name): (usize, &Name)| {
            self.spelling(name)
                .filter(|_| !clashes(name))
                .unwrap_or_else(|| unused(format!("v{k}x")))
        };
        let notation = Notation {
            names: ring.names().iter().enumerate().map(name).collect(),
            tex: false,
            nested: false,
        };
        let spell = |elements: &[Poly]| elements.iter().map(|f| notation.spell(f)).join(", ");
        let (r, declaration) = (
            unused("R".into()),
            self.declaration(ring, &notation, &unused("R".into()), &unused("J".into())),
        );
        let (name, text) = match value {
            Exported::Ring => return declaration,
            Exported::Polynomial(f) => ("f", notation.spell(f)),
            Exported::List(elements) => ("L", spell(elements)),
            Exported::Ideal(elements) => (
                if self == Self::Mathematica {
                    "gens"
                } else {
                    "I"
                },
                if elements.is_empty() {
                    "0".into()
                } else {
                    spell(elements)
                },
            ),
            Exported::Matrix(matrix) if matches!(self, Self::Singular | Self::Sage) => {
                ("M", spell(matrix.elements()))
            }
            Exported::Matrix(matrix) => (
                "M",
                (0..matrix.rows())
                    .map(|i| format!("{{{}}}", spell(matrix.entries.row(i))))
                    .join(", "),
            ),
        };
        let name = unused(name.into());
        let definition = match (self, value) {
            (Self::Macaulay2, Exported::Polynomial(_)) => format!("{name} = sub({text}, {r});"),
            (Self::Macaulay2, Exported::Ideal(_)) => {
                format!("{name} = ideal matrix({r}, {{{{{text}}}}});")
            }
            (Self::Macaulay2, Exported::Matrix(_)) => format!("{name} = matrix({r}, {{{text}}});"),
            (Self::Singular, Exported::Polynomial(_)) => format!("poly {name} = {text};"),
            (Self::Singular, Exported::Ideal(_)) => format!("ideal {name} = {text};"),
            (Self::Singular, Exported::Matrix(matrix)) => {
                format!(
                    "matrix {name}[{}][{}] = {text};",
                    matrix.rows(),
                    matrix.columns()
                )
            }
            (Self::Singular, _) => format!("list {name} = list({text});"),
            (Self::Sage, Exported::Polynomial(_)) => format!("{name} = {r}({text})"),
            (Self::Sage, Exported::Ideal(_)) => format!("{name} = {r}.ideal([{text}])"),
            (Self::Sage, Exported::Matrix(matrix)) => {
                format!(
                    "{name} = matrix({r}, {}, {}, [{text}])",
                    matrix.rows(),
                    matrix.columns()
                )
            }
            (Self::Sage, _) => format!("{name} = [{text}]"),
            (Self::Mathematica, Exported::Polynomial(_)) => format!("{name} = {text};"),
            _ => format!("{name} = {{{text}}};"),
        };
        format!("{declaration}\n{definition}")
    }

    fn declaration(self, ring: &Ring, notation: &Notation, r: &str, j: &str) -> String {
        let (p, variables, is_lex) = (
            ring.ground().characteristic(),
            notation.names.join(","),
            ring.spec().order == MonomialOrder::Lex,
        );
        let relations = ring
            .relations()
            .iter()
            .map(|f| notation.spell(f))
            .join(", ");
        let (free, quotient) = match self {
            Self::Macaulay2 => {
                let degrees = if ring.degrees().iter().all(|d| d.0 == [1]) {
                    String::new()
                } else {
                    format!(", Degrees => {{{}}}", ring.degrees().iter().join(","))
                };
                let order = if is_lex { ", MonomialOrder => Lex" } else { "" };
                (
                    format!("{r} = {}[{variables}{degrees}{order}];", ring.ground()),
                    format!("{r} = {r}/ideal({relations});"),
                )
            }
            Self::Singular => (
                format!(
                    "ring {r} = {p}, ({}), {};",
                    if variables.is_empty() {
                        "x"
                    } else {
                        &variables
                    },
                    if is_lex { "lp" } else { "dp" }
                ),
                format!("qring {j} = std(ideal({relations}));"),
            ),
            Self::Sage => {
                let field = if p == 0 {
                    "QQ".into()
                } else {
                    format!("GF({p})")
                };
                let free = format!(
                    "{r} = PolynomialRing({field}, {}, '{variables}', order='{}')",
                    ring.variables(),
                    if is_lex { "lex" } else { "degrevlex" }
                );
                (
                    format!("{free}; {r}.inject_variables()"),
                    format!(
                        "{r} = {r}.quotient([{relations}], '{variables}'); {r}.inject_variables()"
                    ),
                )
            }
            Self::Mathematica => (
                format!("vars = {{{variables}}}; modulus = {p};"),
                format!("relations = {{{relations}}};"),
            ),
        };
        if ring.is_quotient() {
            format!("{free}\n{quotient}")
        } else {
            free
        }
    }
}
