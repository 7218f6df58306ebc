//! Making rings without relations of their own: coefficients, and storeys on other rings.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Coefficients, Grading, Joining, Memo, Ring, RingData, RingSpec};
use crate::arith::Ground;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::Name;
use crate::poly::Terms;

impl Ring {
    /// A polynomial ring over a field.
    pub fn new(ground: Ground, spec: RingSpec) -> Result<Self> {
        Self::build(Coefficients::Field(ground), spec, None, Joining::Joined)
    }

    /// ZZ or a field, as a ring without variables.
    pub fn of_constants(coefficients: Coefficients) -> Self {
        let spec = RingSpec::standard(vec![]);
        Self::build(coefficients, spec, None, Joining::Joined).expect("there are no variables")
    }

    /// The field itself, as a ring without variables.
    pub fn field(ground: Ground) -> Self {
        // Every command on plain numbers asks for QQ.
        static RATIONALS: OnceLock<Ring> = OnceLock::new();
        let build = || Self::of_constants(Coefficients::Field(ground));
        match ground {
            Ground::Rational => RATIONALS.get_or_init(build).clone(),
            Ground::Modular(_) => build(),
        }
    }

    /// ZZ.
    pub fn integers() -> &'static Self {
        static INTEGERS: OnceLock<Ring> = OnceLock::new();
        INTEGERS.get_or_init(|| Self::of_constants(Coefficients::Integers))
    }

    /// The standard grading, on names that the program fixes, which are distinct.
    pub fn standard(ground: Ground, names: &[&str]) -> Self {
        let spec = RingSpec::standard(names.iter().copied().map(Name::plain).collect());
        Self::new(ground, spec).expect("the names are distinct")
    }

    /// `k[s,t,u,v]` with the bigrading of P1 x P1.
    pub fn p1xp1(ground: Ground) -> Self {
        let spec = RingSpec::p1xp1(["s", "t", "u", "v"].map(Name::plain));
        Self::new(ground, spec).expect("the names are distinct")
    }

    /// The ring with one more storey.
    pub fn extend(&self, spec: RingSpec) -> Result<Self> {
        self.extend_with(spec, Joining::Joined)
    }

    /// The ring with one more storey, whose grading meets the present one in the given way.
    pub fn extend_with(&self, spec: RingSpec, joining: Joining) -> Result<Self> {
        if self.variables() == 0 {
            return Self::build(self.coefficients(), spec, None, Joining::Joined);
        }
        Self::build(self.coefficients(), spec, Some(self), joining)
    }

    fn build(
        coefficients: Coefficients,
        spec: RingSpec,
        base: Option<&Self>,
        joining: Joining,
    ) -> Result<Self> {
        let mut layout = spec.layout()?;
        let mut names = spec.variables.clone();
        let mut degrees = spec.degrees.clone();
        let mut relations = Vec::new();
        if let Some(base) = base {
            // The keys of the base move to the right of those of the new storey.
            let padding = vec![0; layout.width()];
            layout = layout.then(base.layout());
            for relation in base.relation_terms() {
                relations.push(relation.rekey(layout.width(), |key| [&padding, key].concat()));
            }
            names.extend_from_slice(base.names());
            degrees = joining.degrees(&degrees, base.degrees())?;
        }
        limits::VARIABLES.admit(names.len())?;
        let repeated = names.iter().duplicates().join(", ");
        ensure!(
            repeated.is_empty(),
            "a ring cannot have two variables called {repeated}"
        );
        Ok(Self(Arc::new(RingData {
            coefficients,
            spec,
            base: base.cloned(),
            joining,
            names,
            grading: Grading::new(degrees),
            no_terms: Terms::new(layout.width()),
            layout,
            relations,
            quotient: None,
            is_derived: false,
            memo: Memo::default(),
        })))
    }

    /// A copy without a label, changed by `change`.
    pub(super) fn altered(&self, change: impl FnOnce(&mut RingData)) -> Self {
        let mut data = (*self.0).clone();
        data.memo = Memo::default();
        change(&mut data);
        Self(Arc::new(data))
    }

    /// The same ring over another field, without relations.
    pub fn over(&self, ground: Ground) -> Self {
        self.altered(|data| {
            data.coefficients = Coefficients::Field(ground);
            data.base = self.base().map(|base| base.over(ground));
            data.relations.clear();
            data.quotient = None;
        })
    }

    /// An equal ring that is marked as the result of an operation on rings. The language brings
    /// the variables of such a ring into use when it is first assigned to a name.
    pub fn derived(&self) -> Self {
        self.altered(|data| data.is_derived = true)
    }
}
