//! The values of the language. They are immutable, and cheap to clone.

use std::sync::Arc;

use num_traits::Signed;

use super::Object;
use super::declaration::Command;
use super::scope::Scope;
use super::{Outcome, Source};
use crate::algebra::homological::ModuleMap;
use crate::algebra::{Complex, HilbertSeries, Ideal, Matrix, Module, RingMap, Span};
use crate::arith::{BigInt, Ground, Rational};
use crate::limits;
use crate::poly::{Degree, Fraction, Name, Poly, Real, RealRoot, Ring};
use crate::residual::Region;
use crate::surface::Patch;
use crate::syntax::Lambda;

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
    Text(Arc<String>),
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
    Object(Arc<dyn Object>),
}

macro_rules! classes {
    ($($class:ident),*) => {
        /// The names are those that `class` shows.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(clippy::upper_case_acronyms)]
        pub enum Class { $($class),* }

        impl Class {
            pub const ALL: &[Self] = &[$(Self::$class),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$class => stringify!($class)),* }
            }
        }
    };
}

classes!(
    Nothing,
    Boolean,
    ZZ,
    InfiniteNumber,
    RealAlgebraicNumber,
    String,
    Symbol,
    Type,
    List,
    Sequence,
    Array,
    Option,
    Product,
    Power,
    Divide,
    HashTable,
    Tally,
    BettiTally,
    ProjectiveHilbertPolynomial,
    Function,
    Ring,
    PolynomialRing,
    QuotientRing,
    RingElement,
    Fraction,
    Matrix,
    Ideal,
    GroebnerBasis,
    Module,
    ChainComplex,
    ChainComplexMap,
    RingMap,
    HilbertSeries,
    Region,
    Patch,
    Face,
    Expression,
    Decimal,
    Vector,
    GradedModule,
    MonomialIdeal,
    BezierCurve,
    BezierTriangle
);

impl Class {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|class| class.name() == name)
    }

    pub fn is_table(self) -> bool {
        (Self::HashTable..=Self::ProjectiveHilbertPolynomial).contains(&self)
    }

    /// Whether a list of this class can have that many items.
    pub fn admits(self, length: usize) -> bool {
        matches!(
            self,
            Self::List | Self::Sequence | Self::Array | Self::Product
        ) || (matches!(self, Self::Option | Self::Power | Self::Divide) && length == 2)
    }
}

/// A list, a sequence, an option `a => b`, or an expression such as a factorization.
#[derive(Clone)]
pub struct List {
    pub class: Class,
    pub items: Arc<Vec<Value>>,
    depth: u16,
}

pub struct Table {
    pub class: Class,
    pub entries: Vec<Entry>,
    depth: u16,
}

#[derive(Clone)]
pub struct Entry {
    pub key: Value,
    pub value: Value,
}

pub struct Closure {
    pub lambda: Arc<Lambda>,
    pub scope: Option<Arc<Scope>>,
    pub source: Arc<Source>,
}

#[derive(Clone)]
pub enum Function {
    Builtin(&'static Command),
    Closure(Arc<Closure>),
    /// `f_x`: a function and its first argument.
    Curried(List),
    /// `f @@ g`.
    Composed(List),
}

fn depth_around<'a>(values: impl Iterator<Item = &'a Value>) -> Outcome<u16> {
    Ok(limits::NESTING.admit(values.map(Value::depth).max().unwrap_or(0) + 1)? as u16)
}

impl List {
    pub fn new(class: Class, items: Vec<Value>) -> Outcome<Self> {
        limits::LIST.admit(items.len())?;
        Ok(Self {
            class,
            depth: depth_around(items.iter())?,
            items: Arc::new(items),
        })
    }

    /// A list, a sequence or an array.
    pub fn is_visible(&self) -> bool {
        matches!(self.class, Class::List | Class::Sequence | Class::Array)
    }

    pub fn with(&self, items: Vec<Value>) -> Outcome {
        Value::of_class(
            if self.is_visible() {
                self.class
            } else {
                Class::List
            },
            items,
        )
    }
}

impl Value {
    pub fn of_class(class: Class, items: Vec<Self>) -> Outcome {
        List::new(class, items).map(Self::List)
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Outcome {
        Self::of_class(Class::List, items.into_iter().map(Into::into).collect())
    }

    pub fn try_list(items: impl IntoIterator<Item = Outcome>) -> Outcome {
        Self::of_class(Class::List, items.into_iter().collect::<Outcome<_>>()?)
    }

    pub fn sequence(items: Vec<Self>) -> Outcome {
        Self::of_class(Class::Sequence, items)
    }

    pub fn table(class: Class, entries: Vec<Entry>) -> Outcome {
        let depth = depth_around(entries.iter().flat_map(|entry| [&entry.key, &entry.value]))?;
        Ok(Self::Table(Arc::new(Table {
            class,
            entries,
            depth,
        })))
    }

    /// A table whose keys are symbols, so that `r.key` reads it.
    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Outcome {
        Self::table(
            Class::HashTable,
            fields
                .into_iter()
                .map(|(key, value)| Entry {
                    key: Self::symbol(key),
                    value,
                })
                .collect(),
        )
    }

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

    pub fn degree(degree: &Degree) -> Outcome {
        Self::list(degree.0.iter().copied())
    }

    pub fn degrees(degrees: &[Degree]) -> Outcome {
        Self::try_list(degrees.iter().map(Self::degree))
    }

    pub fn depth(&self) -> usize {
        match self {
            Self::List(list)
            | Self::Function(Function::Curried(list) | Function::Composed(list)) => {
                list.depth.into()
            }
            Self::Table(table) => table.depth.into(),
            _ => 0,
        }
    }

    /// A rational counts as an element of a ring here; `class` gives that ring.
    pub fn class(&self) -> Class {
        match self {
            Self::Null => Class::Nothing,
            Self::Boolean(_) => Class::Boolean,
            Self::Integer(_) => Class::ZZ,
            Self::Rational(_) | Self::Poly(_) => Class::RingElement,
            Self::Infinity { .. } => Class::InfiniteNumber,
            Self::Root(_) => Class::RealAlgebraicNumber,
            Self::Text(_) => Class::String,
            Self::Symbol(_) => Class::Symbol,
            Self::Class(Class::ZZ) => Class::Ring,
            Self::Class(_) => Class::Type,
            Self::List(list) => list.class,
            Self::Table(table) => table.class,
            Self::Function(_) => Class::Function,
            Self::Ring(ring)
                if ring.is_quotient()
                    || (ring.variables() == 0 && ring.ground() != Ground::Rational) =>
            {
                Class::QuotientRing
            }
            Self::Ring(ring) => {
                if ring.variables() == 0 {
                    Class::Ring
                } else {
                    Class::PolynomialRing
                }
            }
            Self::Fraction(_) => Class::Fraction,
            Self::Matrix(_) => Class::Matrix,
            Self::Ideal(_) => Class::Ideal,
            Self::GroebnerBasis(_) => Class::GroebnerBasis,
            Self::Module(_) => Class::Module,
            Self::Complex(_) => Class::ChainComplex,
            Self::Differentials(_) => Class::ChainComplexMap,
            Self::RingMap(_) => Class::RingMap,
            Self::Series(_) => Class::HilbertSeries,
            Self::Region(_) => Class::Region,
            Self::Patch(_) => Class::Patch,
            Self::Object(object) => object.class(),
        }
    }

    /// For a message: "an ideal", "the integer 3".
    pub fn description(&self) -> String {
        let noun = match self {
            Self::Null => return "null".into(),
            Self::Symbol(name) => return format!("{name}, which has no value"),
            Self::Integer(n) if n.abs().bits() < 64 => return format!("the integer {n}"),
            Self::Class(class) => return class.name().into(),
            Self::Integer(_) => "integer".into(),
            Self::Rational(_) => "rational number".into(),
            Self::Poly(_) => "polynomial".into(),
            Self::Ring(_) => "ring".into(),
            Self::List(list) if list.is_visible() => {
                format!(
                    "{} of length {}",
                    list.class.name().to_lowercase(),
                    list.items.len()
                )
            }
            other => other
                .class()
                .name()
                .chars()
                .flat_map(|c| {
                    c.is_uppercase()
                        .then_some(' ')
                        .into_iter()
                        .chain(c.to_lowercase())
                })
                .skip(1)
                .collect::<String>(),
        };
        format!(
            "{} {noun}",
            if noun.starts_with(['a', 'e', 'i', 'o']) {
                "an"
            } else {
                "a"
            }
        )
    }
}

macro_rules! conversions {
    ($($source:ty => |$x:ident| $body:expr,)*) => {
        $(impl From<$source> for Value {
            fn from($x: $source) -> Self {
                $body
            }
        })*
    };
}

conversions! {
    () => |_nothing| Self::Null,
    Ideal => |x| Self::ideal(x),
    bool => |x| Self::Boolean(x),
    BigInt => |x| Self::Integer(x),
    i64 => |x| Self::Integer(x.into()),
    u32 => |x| Self::Integer(x.into()),
    usize => |x| Self::Integer(x.into()),
    Rational => |x| Self::Rational(Arc::new(x)),
    String => |x| Self::Text(Arc::new(x)),
    Ring => |x| Self::Ring(x),
    Fraction => |x| Self::Fraction(Arc::new(x)),
    ModuleMap => |x| Self::Matrix(Arc::new(x)),
    Matrix => |x| ModuleMap::from(x).into(),
    Module => |x| Self::Module(Arc::new(x)),
    Complex => |x| Self::Complex(Arc::new(x)),
    RingMap => |x| Self::RingMap(Arc::new(x)),
    HilbertSeries => |x| Self::Series(Arc::new(x)),
    Region => |x| Self::Region(Arc::new(x)),
    Patch => |x| Self::Patch(Arc::new(x)),
    Real => |x| match x {
        Real::Rational(x) => Self::number(x),
        Real::Root(root) => Self::Root(Arc::new(root)),
    },
    Poly => |f| if f.ring().variables() == 0 && f.ring().ground() == Ground::Rational { Self::number(f.lead_coefficient()) } else { Self::Poly(Arc::new(f)) },
}
