//! The values of the language, as a Rust program sees them.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::face::Face;
use super::formula::error_of;
use super::number::{Exact, Number, Real};
use super::patch::Patch;
use super::polynomial::{Equation, Polynomial};
use crate::error::Result;
use crate::interp::{Value as Inner, display};
use crate::poly::{self, Poly};

/// The columns of `{:#}`, unless the format gives a width.
const PROMPT_WIDTH: usize = 80;

/// Any value of the language. It is cheap to clone, and displays as `toString` gives it. `{:#}`
/// shows it as the prompt does, cut to 80 columns or to the width of the format.
///
/// Each method that takes it apart gives None for a value of another kind.
///
/// ```
/// use imp::{Context, Session};
///
/// let text = "QQ[x, y]; {2/3, ideal(x^2, y), new HashTable from {size => true}}";
/// let value = Session::new().evaluate(text, &Context::default())?;
/// assert_eq!(value.class(), "List");
///
/// let items = value.items().unwrap();
/// assert_eq!(items[0].to_rational().unwrap().to_string(), "2/3");
/// assert_eq!(items[0].tex(), r"\frac{2}{3}");
/// assert_eq!(items[0].to_integer(), None);
/// assert_eq!(items[1].generators().unwrap()[0].degree(), 2);
/// assert_eq!(items[2].field("size").unwrap().to_bool(), Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Value(pub(super) Inner);

fn polynomials(elements: &[Poly]) -> Vec<Polynomial> {
    elements.iter().cloned().map(Polynomial).collect()
}

impl Value {
    /// An exact number: an integer if it is whole, and otherwise a rational.
    pub fn number(number: impl Number) -> Result<Self> {
        Ok(Self(Inner::number(Exact::exact(&number)?)))
    }

    /// A list. It is an error if it is too long, or nested too deeply.
    pub fn list(items: impl IntoIterator<Item: Into<Self>>) -> Result<Self> {
        let items = items.into_iter().map(|item| item.into().0);
        Inner::list(items).map(Self).map_err(error_of)
    }

    /// The name of its type, such as `ZZ`, `QQ`, `RingElement`, `Matrix` or `List`.
    pub fn class(&self) -> &str {
        match self.0 {
            Inner::Rational(_) => "QQ",
            _ => self.0.class().name(),
        }
    }

    /// Whether it is `null`, the value of what has none.
    pub fn is_null(&self) -> bool {
        matches!(self.0, Inner::Null)
    }

    /// `true` or `false`.
    pub fn to_bool(&self) -> Option<bool> {
        self.0.to_bool().ok()
    }

    /// A number that is whole.
    pub fn to_integer(&self) -> Option<BigInt> {
        let number = self.to_rational()?;
        number.is_integer().then(|| number.to_integer())
    }

    /// An integer, a rational, or the decimal that a query gives.
    pub fn to_rational(&self) -> Option<BigRational> {
        match &self.0 {
            Inner::Poly(_) => None,
            other => other.to_constant().ok(),
        }
    }

    /// Any of those, or a real root of a polynomial.
    pub fn to_real(&self) -> Option<Real> {
        let rational = || self.to_rational().map(poly::Real::Rational);
        self.0.real().or_else(rational).map(Real)
    }

    /// A string.
    pub fn as_str(&self) -> Option<&str> {
        match &self.0 {
            Inner::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Of a list, a sequence or an array.
    pub fn items(&self) -> Option<Vec<Self>> {
        let items = self.0.items().ok()?;
        Some(items.iter().cloned().map(Self).collect())
    }

    /// What a record or a hash table holds under the key that prints as `name`.
    pub fn field(&self, name: &str) -> Option<Self> {
        let Inner::Table(table) = &self.0 else {
            return None;
        };
        let entry = table
            .entries
            .iter()
            .find(|entry| display::text(&entry.key) == name)?;
        Some(Self(entry.value.clone()))
    }

    /// An element of a polynomial ring or of a quotient of one.
    pub fn to_polynomial(&self) -> Option<Polynomial> {
        match &self.0 {
            Inner::Poly(f) => Some(Polynomial(Poly::clone(f))),
            _ => None,
        }
    }

    /// Of an ideal.
    pub fn generators(&self) -> Option<Vec<Polynomial>> {
        match &self.0 {
            Inner::Ideal(ideal) => Some(polynomials(ideal.elements())),
            _ => None,
        }
    }

    /// The rows of a matrix. A number among them is a polynomial in no variables.
    pub fn rows(&self) -> Option<Vec<Vec<Polynomial>>> {
        let Inner::Matrix(matrix) = &self.0 else {
            return None;
        };
        let row = |i| polynomials(matrix.entries.row(i));
        Some((0..matrix.rows()).map(row).collect())
    }

    /// A tensor product patch whose control points are numbers.
    pub fn to_patch(&self) -> Option<Patch> {
        match &self.0 {
            Inner::Patch(patch) => Some(Patch(patch.clone())),
            _ => None,
        }
    }

    /// A face of a model.
    pub fn to_face(&self) -> Option<Face> {
        let Inner::Object(object) = &self.0 else {
            return None;
        };
        let any: Arc<dyn Any + Send + Sync> = object.clone();
        any.downcast().ok().map(Face)
    }

    /// In two dimensions, as `print` shows it. The layout may change between releases.
    pub fn pretty(&self) -> String {
        display::pretty(&self.0, None).join("\n")
    }

    /// For math mode, without dollar signs.
    pub fn tex(&self) -> String {
        display::tex(&self.0)
    }

    /// One line of JSON, as `imp --json` prints it.
    pub fn json(&self) -> String {
        display::json(&self.0).to_string()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !f.alternate() {
            return f.write_str(&display::text(&self.0));
        }
        let mut lines = display::pretty(&self.0, Some(f.width().unwrap_or(PROMPT_WIDTH)));
        lines.extend(display::caption(&self.0));
        f.write_str(&lines.join("\n"))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Value({self})")
    }
}

/// Implements `From` for types that a value can always hold.
macro_rules! conversions {
    ($($given:ident: $type:ty => $inner:expr,)*) => {
        $(impl From<$type> for Value {
            fn from($given: $type) -> Self {
                Self($inner)
            }
        })*
    };
}

conversions! {
    truth: bool => truth.into(),
    n: i64 => n.into(),
    n: BigInt => n.into(),
    x: Real => x.0.into(),
    text: String => text.into(),
    text: &str => text.to_string().into(),
    f: Polynomial => f.0.into(),
    f: Equation => f.0.into(),
    patch: Patch => Inner::Patch(patch.0),
    face: Face => Inner::Object(face.0),
}
