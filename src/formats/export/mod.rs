//! Text to paste into other systems, ring included. A tower is written as one ring.

mod names;
mod orders;

use itertools::Itertools;

pub use names::System;

use crate::algebra::Matrix;
use crate::poly::{Notation, Poly, Ring};

/// What follows the declaration of the ring.
pub enum Exported<'a> {
    Ring,
    Polynomial(&'a Poly),
    List(&'a [Poly]),
    Ideal(&'a [Poly]),
    Matrix(&'a Matrix),
}

impl System {
    /// Statements that declare the ring and then define the value.
    pub fn export(self, ring: &Ring, value: &Exported) -> String {
        let writer = Writer {
            system: self,
            ring,
            ring_name: names::unused("R", ring),
            notation: Notation {
                names: self.variable_names(ring),
                tex: false,
                nested: false,
            },
        };
        let mut statements = vec![writer.free_ring()];
        if ring.is_quotient() {
            statements.push(writer.quotient());
        }
        match value {
            Exported::Ring => {}
            Exported::Polynomial(f) => statements.push(writer.polynomial(f)),
            Exported::List(elements) => statements.push(writer.list(elements)),
            Exported::Ideal(generators) => statements.push(writer.ideal(generators)),
            Exported::Matrix(matrix) => statements.push(writer.matrix(matrix)),
        }
        statements.join("\n")
    }
}

/// Writes one statement at a time about one ring.
struct Writer<'a> {
    system: System,
    ring: &'a Ring,
    ring_name: String,
    notation: Notation,
}

impl Writer<'_> {
    fn spell(&self, elements: &[Poly]) -> String {
        elements.iter().map(|f| self.notation.spell(f)).join(", ")
    }

    /// The integers, the rationals or a prime field, as the system's declaration names them.
    fn coefficients(&self) -> String {
        let ground = self.ring.ground();
        match (self.system, ground.characteristic()) {
            (System::Macaulay2 | System::Sage, _) if self.ring.is_over_integers() => "ZZ".into(),
            (System::Singular, _) if self.ring.is_over_integers() => "integer".into(),
            (System::Macaulay2, _) | (System::Sage, 0) => ground.to_string(),
            (System::Sage, p) => format!("GF({p})"),
            (System::Singular | System::Mathematica, p) => p.to_string(),
        }
    }

    fn free_ring(&self) -> String {
        let r = &self.ring_name;
        let variables = self.notation.names.join(",");
        let ground = self.coefficients();
        match self.system {
            System::Macaulay2 => {
                let degrees = self.degrees_option();
                let order = orders::in_macaulay2(self.ring);
                format!("{r} = {ground}[{variables}{degrees}{order}];")
            }
            // Singular has no ring without variables.
            System::Singular if variables.is_empty() => format!("ring {r} = {ground}, (x), dp;"),
            System::Singular => {
                let order = orders::in_singular(self.ring);
                format!("ring {r} = {ground}, ({variables}), {order};")
            }
            System::Sage => {
                let count = self.ring.variables();
                let order = orders::in_sage(self.ring);
                let arguments = format!("{ground}, {count}, '{variables}', order={order}");
                format!("{r} = PolynomialRing({arguments}); {r}.inject_variables()")
            }
            System::Mathematica => format!("vars = {{{variables}}}; modulus = {ground};"),
        }
    }

    /// Macaulay2's option with its comma, or nothing for the standard grading.
    fn degrees_option(&self) -> String {
        let degrees = self.ring.degrees();
        if degrees.iter().all(|degree| degree.0 == [1]) {
            return String::new();
        }
        format!(", Degrees => {{{}}}", degrees.iter().join(","))
    }

    fn quotient(&self) -> String {
        let r = &self.ring_name;
        let relations = self.spell(&self.ring.relations());
        match self.system {
            System::Macaulay2 => format!("{r} = {r}/ideal({relations});"),
            System::Singular => {
                let name = names::unused("J", self.ring);
                format!("qring {name} = std(ideal({relations}));")
            }
            System::Sage => {
                let variables = self.notation.names.join(",");
                format!("{r} = {r}.quotient([{relations}], '{variables}'); {r}.inject_variables()")
            }
            System::Mathematica => format!("relations = {{{relations}}};"),
        }
    }

    fn polynomial(&self, f: &Poly) -> String {
        let r = &self.ring_name;
        let name = names::unused("f", self.ring);
        let text = self.notation.spell(f);
        match self.system {
            System::Macaulay2 => format!("{name} = sub({text}, {r});"),
            System::Singular => format!("poly {name} = {text};"),
            System::Sage => format!("{name} = {r}({text})"),
            System::Mathematica => format!("{name} = {text};"),
        }
    }

    fn list(&self, elements: &[Poly]) -> String {
        let name = names::unused("L", self.ring);
        let text = self.spell(elements);
        match self.system {
            System::Macaulay2 | System::Mathematica => format!("{name} = {{{text}}};"),
            System::Singular => format!("list {name} = list({text});"),
            System::Sage => format!("{name} = [{text}]"),
        }
    }

    fn ideal(&self, generators: &[Poly]) -> String {
        let r = &self.ring_name;
        let name = names::unused("I", self.ring);
        let text = match generators {
            [] => "0".into(),
            _ => self.spell(generators),
        };
        match self.system {
            System::Macaulay2 => format!("{name} = ideal matrix({r}, {{{{{text}}}}});"),
            System::Singular => format!("ideal {name} = {text};"),
            System::Sage => format!("{name} = {r}.ideal([{text}])"),
            // There I is the imaginary unit.
            System::Mathematica => format!("{} = {{{text}}};", names::unused("gens", self.ring)),
        }
    }

    fn matrix(&self, matrix: &Matrix) -> String {
        let r = &self.ring_name;
        let name = names::unused("M", self.ring);
        let rows = matrix.rows();
        let columns = matrix.columns();
        let is_empty = rows == 0 || columns == 0;
        let entries = || self.spell(matrix.elements());
        let row = |i: usize| format!("{{{}}}", self.spell(matrix.entries.row(i)));
        let nested = || (0..rows).map(row).join(", ");
        match self.system {
            System::Macaulay2 if is_empty => format!("{name} = map({r}^{rows}, {r}^{columns}, 0);"),
            System::Macaulay2 => format!("{name} = matrix({r}, {{{}}});", nested()),
            System::Singular if is_empty => format!("matrix {name}[{rows}][{columns}];"),
            System::Singular => format!("matrix {name}[{rows}][{columns}] = {};", entries()),
            System::Sage => format!("{name} = matrix({r}, {rows}, {columns}, [{}])", entries()),
            System::Mathematica => format!("{name} = {{{}}};", nested()),
        }
    }
}
