//! The values of the language. They are cheap to clone, and only the mutable kinds ever change.

mod class;
mod function;
mod identity;
mod list;
mod row;
mod table;
mod text;

use std::sync::Arc;

pub use class::Class;
pub use function::{Closure, Function};
pub use identity::{Key, identical};
pub use list::List;
pub use table::{Entry, Table};
pub use text::Text;

use super::{Object, Outcome};
use crate::algebra::homological::ModuleMap;
use crate::algebra::{Complex, HilbertSeries, Ideal, Matrix, Module, RingMap, Span};
use crate::arith::{BigInt, Ground, Rational};
use crate::limits;
use crate::poly::{Degree, Fraction, Name, Poly, Real, RealRoot, Ring};
use crate::residual::Region;
use crate::surface::Patch;

#[derive(Clone)]
pub enum Value {
    Null,
    Boolean(bool),
    Integer(BigInt),
    Rational(Arc<Rational>),
    Infinity {
        negative: bool,
    },
    Root(Arc<RealRoot>),
    Text(Arc<Text>),
    /// A name without a value.
    Symbol(Arc<Name>),
    Class(Class),
    List(List),
    Table(Arc<Table>),
    Function(Function),
    Ring(Ring),
    Poly(Arc<Poly>),
    Fraction(Arc<Fraction>),
    Matrix(Arc<ModuleMap>),
    Ideal(Arc<Ideal>),
    GroebnerBasis(Arc<Span>),
    Module(Arc<Module>),
    Complex(Arc<Complex>),
    /// `C.dd`.
    Differentials(Arc<Complex>),
    RingMap(Arc<RingMap>),
    Series(Arc<HilbertSeries>),
    Region(Arc<Region>),
    Patch(Arc<Patch>),
    /// Any of the kinds in `kinds`.
    Object(Arc<dyn Object>),
}

/// The depth of a container of these values. It is bounded, so that recursion over values is.
fn depth_around<'a>(values: impl Iterator<Item = &'a Value>) -> Outcome<u16> {
    let deepest = values.map(Value::depth).max().unwrap_or(0);
    Ok(limits::NESTING.admit(deepest + 1)? as u16)
}

impl Value {
    pub fn symbol(name: &str) -> Self {
        Self::Symbol(Arc::new(Name::plain(name)))
    }

    pub fn ideal(ideal: Ideal) -> Self {
        Self::Ideal(Arc::new(ideal))
    }

    /// An integer if it is one.
    pub fn number(x: Rational) -> Self {
        if x.is_integer() {
            Self::Integer(x.to_integer())
        } else {
            x.into()
        }
    }

    /// A degree, as the list of its entries.
    pub fn degree(degree: &Degree) -> Outcome {
        Self::list(degree.0.iter().copied())
    }

    pub fn degrees(degrees: &[Degree]) -> Outcome {
        Self::try_list(degrees.iter().map(Self::degree))
    }

    /// How many containers lie inside each other here.
    pub fn depth(&self) -> usize {
        match self {
            Self::List(list)
            | Self::Function(Function::Curried(list) | Function::Composed(list)) => list.depth(),
            Self::Table(table) => table.depth(),
            _ => 0,
        }
    }

    /// For a message: "an ideal", "the integer 3".
    pub fn description(&self) -> String {
        let noun = match self {
            Self::Null => return "null".into(),
            Self::Symbol(name) => return format!("{name}, which has no value"),
            Self::Integer(n) if n.bits() < 64 => return format!("the integer {n}"),
            Self::Class(class) => return class.name().into(),
            Self::Integer(_) => "integer".into(),
            Self::Rational(_) => "rational number".into(),
            Self::Poly(_) => "polynomial".into(),
            Self::Ring(_) => "ring".into(),
            Self::List(list) if list.is_visible() => {
                format!("{} of length {}", list.class.noun(), list.items.len())
            }
            other => other.class().noun(),
        };
        let article = if noun.starts_with(['a', 'e', 'i', 'o']) {
            "an"
        } else {
            "a"
        };
        format!("{article} {noun}")
    }
}

/// Implements `From` for types that a case of [`Value`] holds in an `Arc`.
macro_rules! shared {
    ($($type:ty => $case:ident),*) => {
        $(impl From<$type> for Value {
            fn from(held: $type) -> Self {
                Self::$case(Arc::new(held))
            }
        })*
    };
}

shared!(
    Rational => Rational,
    Fraction => Fraction,
    ModuleMap => Matrix,
    Ideal => Ideal,
    Module => Module,
    Complex => Complex,
    RingMap => RingMap,
    HilbertSeries => Series,
    Region => Region,
    Patch => Patch
);

/// Implements `From` for types of integers.
macro_rules! integers {
    ($($type:ty),*) => {
        $(impl From<$type> for Value {
            fn from(n: $type) -> Self {
                Self::Integer(n.into())
            }
        })*
    };
}

integers!(BigInt, i64, u32, usize);

impl From<()> for Value {
    fn from((): ()) -> Self {
        Self::Null
    }
}

impl From<String> for Value {
    fn from(string: String) -> Self {
        Self::Text(Arc::new(string.into()))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<Ring> for Value {
    fn from(ring: Ring) -> Self {
        if ring == *Ring::integers() {
            Self::Class(Class::ZZ)
        } else {
            Self::Ring(ring)
        }
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Self {
        ModuleMap::from(matrix).into()
    }
}

impl From<Real> for Value {
    fn from(x: Real) -> Self {
        match x {
            Real::Rational(x) => Self::number(x),
            Real::Root(root) => Self::Root(Arc::new(root)),
        }
    }
}

/// An element of QQ itself is a number.
impl From<Poly> for Value {
    fn from(f: Poly) -> Self {
        if f.ring().variables() == 0 && f.ring().ground() == Ground::Rational {
            Self::number(f.lead_coefficient())
        } else {
            Self::Poly(Arc::new(f))
        }
    }
}
