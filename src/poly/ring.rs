//! Graded polynomial rings, towers of them, and their quotients.
//!
//! A tower is one flat ring: the variables of the top storey come first, then those of the ring below.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Degree, Layout, MonomialOrder, Name, Poly, Terms};
use crate::arith::{BigInt, Ground};
use crate::error::{Result, ensure};
use crate::limits;

/// One storey, as it is written down.
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct RingSpec {
    pub variables: Vec<Name>,
    pub degrees: Vec<Degree>,
    pub order: MonomialOrder,
}

impl RingSpec {
    /// Every variable has degree 1.
    pub fn standard(variables: Vec<Name>) -> Self {
        Self {
            degrees: vec![Degree(vec![1]); variables.len()],
            variables,
            order: MonomialOrder::GRevLex,
        }
    }

    pub fn p1xp1(variables: [Name; 4]) -> Self {
        let degrees = [[1, 0], [1, 0], [0, 1], [0, 1]]
            .map(|d| Degree(d.into()))
            .into();
        Self {
            variables: variables.into(),
            degrees,
            order: MonomialOrder::GRevLex,
        }
    }

    fn rank(&self) -> usize {
        self.degrees.first().map_or(1, |d| d.0.len())
    }

    fn validate(&self) -> Result<()> {
        let n = limits::VARIABLES.admit(self.variables.len())?;
        ensure!(
            self.degrees.len() == n,
            "there are {n} variables but {} degrees",
            self.degrees.len()
        );
        ensure!(
            self.rank() > 0 && self.degrees.iter().all(|d| d.0.len() == self.rank()),
            "the degrees differ in length"
        );
        ensure!(
            self.degrees
                .iter()
                .flat_map(|d| &d.0)
                .all(|d| d.unsigned_abs() <= 100_000),
            "a variable's degree is at most 100000"
        );
        ensure!(
            !matches!(self.order, MonomialOrder::Eliminate(k) if k > n),
            "cannot eliminate more than the {n} variables"
        );
        Ok(())
    }
}

#[derive(Clone)]
struct RingData {
    ground: Ground,
    spec: RingSpec,
    base: Option<Ring>,
    names: Vec<Name>,
    degrees: Vec<Degree>,
    rank: usize,
    heft: Option<Degree>,
    weights: Vec<i64>,
    layout: Layout,
    /// A reduced Gröbner basis of the ideal that is zero here.
    relations: Vec<Terms<BigInt>>,
    /// The name that the user first gave the ring.
    label: OnceLock<String>,
}

#[derive(Clone)]
pub struct Ring(Arc<RingData>);

/// The positions of the two pairs of variables, if the degrees are those of P1 x P1 and of parameters.
fn projective_lines(degrees: &[Degree]) -> Option<[[usize; 2]; 2]> {
    let pair = |d: [i64; 2]| {
        degrees
            .iter()
            .positions(|degree| degree.0 == d)
            .collect_array()
    };
    let only_these = degrees.iter().filter(|d| !d.is_zero()).count() == 4;
    only_these.then_some([pair([1, 0])?, pair([0, 1])?])
}

/// The degrees under the heft, or all 1 when there is none.
fn positive_weights(degrees: &[Degree], heft: Option<&Degree>) -> Vec<i64> {
    degrees
        .iter()
        .map(|d| heft.map_or(1, |heft| d.dot(heft)))
        .collect()
}

impl Ring {
    pub fn new(ground: Ground, spec: RingSpec) -> Result<Self> {
        Self::build(ground, spec, None)
    }

    /// The field itself, as a ring without variables.
    pub fn field(ground: Ground) -> Self {
        Self::standard(ground, &[])
    }

    /// For names that the program fixes, which are distinct.
    pub fn standard(ground: Ground, names: &[&str]) -> Self {
        let spec = RingSpec::standard(names.iter().copied().map(Name::plain).collect());
        Self::new(ground, spec).expect("the names are distinct")
    }

    /// k[s,t,u,v].
    pub fn p1xp1(ground: Ground) -> Self {
        Self::new(
            ground,
            RingSpec::p1xp1(["s", "t", "u", "v"].map(Name::plain)),
        )
        .expect("the names are distinct")
    }

    /// The ring with one more storey.
    pub fn extend(&self, spec: RingSpec) -> Result<Self> {
        Self::build(
            self.ground(),
            spec,
            (self.variables() > 0).then(|| self.clone()),
        )
    }

    fn build(ground: Ground, spec: RingSpec, base: Option<Self>) -> Result<Self> {
        spec.validate()?;
        let own_heft = Degree::heft(&spec.degrees, spec.rank());
        let mut layout = Layout::new(
            spec.order,
            &positive_weights(&spec.degrees, own_heft.as_ref()),
        );
        let (mut names, mut degrees, mut relations) =
            (spec.variables.clone(), spec.degrees.clone(), Vec::new());
        if let Some(base) = &base {
            let padding = vec![0; layout.width()];
            layout = layout.then(base.layout());
            relations = base
                .0
                .relations
                .iter()
                .map(|r| r.rekey(layout.width(), |key| [&padding, key].concat()))
                .collect();
            names.extend_from_slice(base.names());
            degrees = Self::tower_degrees(&spec, base);
        }
        limits::VARIABLES.admit(names.len())?;
        let repeated = names.iter().duplicates().join(", ");
        ensure!(
            repeated.is_empty(),
            "a ring cannot have two variables called {repeated}"
        );
        let rank = degrees.first().map_or(1, |d| d.0.len());
        let heft = Degree::heft(&degrees, rank);
        let (weights, label) = (positive_weights(&degrees, heft.as_ref()), OnceLock::new());
        Ok(Self(Arc::new(RingData {
            ground,
            spec,
            base,
            names,
            degrees,
            rank,
            heft,
            weights,
            layout,
            relations,
            label,
        })))
    }

    /// Beside P1 x P1 a storey holds parameters; otherwise the two gradings stand side by side.
    fn tower_degrees(top: &RingSpec, base: &Self) -> Vec<Degree> {
        let parameters = |count: usize| vec![Degree::zero(2); count];
        if base.projective_lines().is_some() {
            return [parameters(top.variables.len()), base.degrees().to_vec()].concat();
        }
        if projective_lines(&top.degrees).is_some() {
            return [top.degrees.clone(), parameters(base.variables())].concat();
        }
        let upper = top
            .degrees
            .iter()
            .map(|d| Degree([d.0.clone(), vec![0; base.degree_rank()]].concat()));
        upper
            .chain(
                base.degrees()
                    .iter()
                    .map(|d| Degree([vec![0; top.rank()], d.0.clone()].concat())),
            )
            .collect()
    }

    /// The quotient by the ideal with this reduced Gröbner basis, which includes the present relations.
    pub fn modulo(&self, basis: &[Poly]) -> Self {
        let relations = basis.iter().map(|f| f.numerator().clone()).collect();
        Self(Arc::new(RingData {
            relations,
            label: OnceLock::new(),
            ..(*self.0).clone()
        }))
    }

    /// The same variables without relations.
    pub fn ambient(&self) -> Self {
        if self.is_quotient() {
            self.modulo(&[])
        } else {
            self.clone()
        }
    }

    /// The same ring over another field, without relations.
    pub fn over(&self, ground: Ground) -> Self {
        let base = self.base().map(|base| base.over(ground));
        Self(Arc::new(RingData {
            ground,
            base,
            relations: vec![],
            label: OnceLock::new(),
            ..(*self.0).clone()
        }))
    }

    pub fn is_quotient(&self) -> bool {
        !self.0.relations.is_empty()
    }

    /// Over the ambient ring.
    pub fn relations(&self) -> Vec<Poly> {
        let ambient = self.ambient();
        self.0
            .relations
            .iter()
            .map(|terms| Poly::from_integers(&ambient, terms.clone()))
            .collect()
    }

    pub(super) fn relation_terms(&self) -> &[Terms<BigInt>] {
        &self.0.relations
    }

    pub fn ground(&self) -> Ground {
        self.0.ground
    }
    /// The top storey.
    pub fn spec(&self) -> &RingSpec {
        &self.0.spec
    }
    pub fn base(&self) -> Option<&Self> {
        self.0.base.as_ref()
    }
    /// In all storeys.
    pub fn variables(&self) -> usize {
        self.0.names.len()
    }
    pub fn top_variables(&self) -> usize {
        self.0.spec.variables.len()
    }
    pub fn names(&self) -> &[Name] {
        &self.0.names
    }
    pub fn degrees(&self) -> &[Degree] {
        &self.0.degrees
    }
    pub fn degree_rank(&self) -> usize {
        self.0.rank
    }
    pub fn zero_degree(&self) -> Degree {
        Degree::zero(self.0.rank)
    }
    /// A linear form that is positive on the degree of every variable.
    pub fn heft(&self) -> Option<&Degree> {
        self.0.heft.as_ref()
    }
    /// A positive weight for each variable, which follows the grading if that has a heft.
    pub fn weights(&self) -> &[i64] {
        &self.0.weights
    }
    pub fn layout(&self) -> &Layout {
        &self.0.layout
    }
    pub fn label(&self) -> &OnceLock<String> {
        &self.0.label
    }

    pub fn position(&self, name: &Name) -> Option<usize> {
        self.0.names.iter().position(|own| own == name)
    }

    /// The positions of s, t and of u, v, if the ring is P1 x P1 with or without parameters.
    pub fn projective_lines(&self) -> Option<[[usize; 2]; 2]> {
        projective_lines(self.degrees())
    }

    pub fn degree_of(&self, exponents: impl IntoIterator<Item = u32>) -> Degree {
        let mut sum = self.zero_degree();
        for (e, degree) in exponents.into_iter().zip(self.degrees()) {
            sum.0
                .iter_mut()
                .zip(&degree.0)
                .for_each(|(sum, d)| *sum += d * i64::from(e));
        }
        sum
    }

    /// Whether the values of `self` can move into `other` by the names of their variables.
    pub fn fits_in(&self, other: &Self) -> bool {
        let relations_hold = || {
            self.relations()
                .iter()
                .all(|f| f.move_to(other).is_ok_and(|image| image.is_zero()))
        };
        let same_field = self.ground() == other.ground()
            || (self.variables() == 0 && self.ground() == Ground::Rational);
        self == other
            || (same_field
                && self
                    .names()
                    .iter()
                    .all(|name| other.position(name).is_some())
                && relations_hold())
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b)
            || (a.ground == b.ground
                && a.spec == b.spec
                && a.base == b.base
                && a.relations == b.relations)
    }
}

impl Eq for Ring {}

impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ground(), self.variables()).hash(state);
    }
}

/// As it would be typed.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let spec = self.spec();
        let mut items: Vec<String> = spec.variables.iter().map(Name::to_string).collect();
        if spec.degrees.iter().any(|d| d.0 != [1]) {
            items.push(format!(" Degrees => {{{}}}", spec.degrees.iter().join(",")));
        }
        match spec.order {
            MonomialOrder::GRevLex => {}
            MonomialOrder::Lex => items.push(" MonomialOrder => Lex".into()),
            MonomialOrder::Eliminate(k) => items.push(format!(" MonomialOrder => Eliminate {k}")),
        }
        match (self.base(), self.ground()) {
            (Some(base), _) => write!(f, "{}", base.ambient())?,
            (None, ground @ Ground::Modular(_)) if self.variables() > 0 => write!(f, "({ground})")?,
            (None, ground) => write!(f, "{ground}")?,
        }
        if self.variables() > 0 {
            write!(f, "[{}]", items.join(","))?;
        }
        if self.is_quotient() {
            write!(f, "/ideal({})", self.relations().iter().join(","))
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
