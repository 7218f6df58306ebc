//! The types of values, by Macaulay2's names, and which of them is a special case of which.

use super::Value;
use crate::arith::Ground;
use crate::poly::Ring;

/// Declares [`Class`]. In `A: B`, every A is also a B.
macro_rules! classes {
    ($($class:ident: $parent:ident,)*) => {
        /// The names are those that `class` shows.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(clippy::upper_case_acronyms)]
        pub enum Class { $($class),* }

        impl Class {
            pub const ALL: &[Self] = &[$(Self::$class),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$class => stringify!($class)),* }
            }

            /// `Thing` is its own parent.
            pub fn parent(self) -> Self {
                match self { $(Self::$class => Self::$parent),* }
            }
        }
    };
}

classes! {
    Thing: Thing,
    Nothing: Thing,
    Boolean: Thing,
    Number: Thing,
    ZZ: Number,
    InfiniteNumber: Number,
    RealAlgebraicNumber: Number,
    Decimal: Number,
    Net: Thing,
    String: Net,
    Symbol: Thing,
    Type: Thing,
    File: Thing,
    Function: Thing,

    BasicList: Thing,
    VisibleList: BasicList,
    List: VisibleList,
    Sequence: VisibleList,
    Array: VisibleList,
    MutableList: BasicList,
    Option: BasicList,
    Expression: Thing,
    Product: Expression,
    Power: Expression,
    Divide: Expression,

    HashTable: Thing,
    MutableHashTable: HashTable,
    OptionTable: HashTable,
    VirtualTally: HashTable,
    Tally: VirtualTally,
    Set: Tally,
    BettiTally: VirtualTally,
    ProjectiveHilbertPolynomial: HashTable,

    Monoid: Type,
    Ring: Type,
    PolynomialRing: Ring,
    QuotientRing: Ring,
    RingElement: Thing,
    Fraction: Thing,
    Matrix: Thing,
    MutableMatrix: Thing,
    Vector: Thing,
    Ideal: Thing,
    MonomialIdeal: Ideal,
    GroebnerBasis: Thing,
    Module: Thing,
    GradedModule: Thing,
    ChainComplex: GradedModule,
    ChainComplexMap: Thing,
    RingMap: Thing,
    HilbertSeries: Thing,

    NormalToricVariety: Thing,
    Region: Thing,
    Patch: Thing,
    BezierCurve: Thing,
    BezierTriangle: Thing,
    Face: Thing,
}

impl Class {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|class| class.name() == name)
    }

    /// Whether every value of this class is also of the other.
    pub fn is_within(self, other: Self) -> bool {
        self == other || (self != Self::Thing && self.parent().is_within(other))
    }

    /// Whether a [`Table`](super::Table) can be of this class.
    pub fn is_table(self) -> bool {
        self.is_within(Self::HashTable) && self != Self::MutableHashTable
    }

    /// Whether a [`List`](super::List) of this class can have that many items.
    pub fn admits(self, length: usize) -> bool {
        match self {
            Self::List | Self::Sequence | Self::Array | Self::Product => true,
            Self::Option | Self::Power | Self::Divide => length == 2,
            _ => false,
        }
    }

    /// "chain complex" for `ChainComplex`.
    pub fn noun(self) -> String {
        let mut noun = String::new();
        for letter in self.name().chars() {
            if letter.is_uppercase() && !noun.is_empty() {
                noun.push(' ');
            }
            noun.push(letter.to_ascii_lowercase());
        }
        noun
    }

    /// ZZ/p is a quotient ring too.
    fn of_ring(ring: &Ring) -> Self {
        match (ring.variables(), ring.ground()) {
            _ if ring.dividend().is_some() => Self::QuotientRing,
            (0, Ground::Rational) => Self::Ring,
            (0, _) => Self::QuotientRing,
            _ => Self::PolynomialRing,
        }
    }
}

impl Value {
    /// A rational counts as an element of a ring here; the built-in `class` gives that ring.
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
            Self::Ring(ring) => Class::of_ring(ring),
            Self::Fraction(_) => Class::Fraction,
            Self::Matrix(map) if map.is_vector() => Class::Vector,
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
}
