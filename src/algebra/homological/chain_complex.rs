//! Bounded complexes of any modules, at any places. Signs follow Macaulay2.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::ModuleMap;
use super::exactness::homology_at;
use crate::algebra::{Complex, Matrix, Module};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::{Name, Ring};

/// Modules C_i with maps d_i: C_i -> C_(i-1). What is not listed is zero.
#[derive(Clone)]
pub struct ChainComplex {
    ring: Ring,
    modules: BTreeMap<i64, Module>,
    /// Each is between two listed modules, and is listed under the place of its source.
    differentials: BTreeMap<i64, ModuleMap>,
}

impl ChainComplex {
    /// The complex of these modules in which every map is zero: a graded module.
    pub fn of_modules(ring: &Ring, modules: impl IntoIterator<Item = (i64, Module)>) -> Self {
        Self {
            ring: ring.clone(),
            modules: modules.into_iter().collect(),
            differentials: BTreeMap::new(),
        }
    }

    /// The complex that has one module, at place 0.
    pub fn of_module(module: &Module) -> Self {
        Self::of_modules(module.ring(), [(0, module.clone())])
    }

    /// The complex whose maps d_1, d_2, ... are these, of which there is at least one. A map into
    /// a free module is regraded to land in the source of the one before.
    pub fn from_maps(maps: &[ModuleMap], cx: &Context) -> Result<Self> {
        let mut complex = Self::of_module(maps[0].target());
        for (place, map) in (1..).zip(maps) {
            let target = complex.module(place - 1);
            ensure!(
                target.degrees().len() == map.rows(),
                "map {} has {} columns but map {place} has {} rows",
                place - 1,
                target.degrees().len(),
                map.rows()
            );
            let map = if target.is_identical(map.target()) {
                map.clone().into_matrix()
            } else {
                ensure!(
                    target.is_free() && map.maps_free_modules(),
                    "the source of map {} is not the target of map {place}",
                    place - 1
                );
                ModuleMap::from_free(&target, map.entries.clone(), cx)?
            };
            complex.modules.insert(place, map.source().clone());
            complex.differentials.insert(place, map);
        }
        Ok(complex)
    }

    /// The same modules with the differential from each place that a function gives. Only the
    /// entries and the degree of each map are used; the entries must be reduced.
    pub fn with_differentials(
        mut self,
        mut differential: impl FnMut(i64) -> Result<ModuleMap>,
    ) -> Result<Self> {
        for (&place, source) in &self.modules {
            if let Some(target) = self.modules.get(&(place - 1)) {
                let map = differential(place)?;
                let entries = map.entries.clone();
                let map = ModuleMap::from_reduced(target, source, map.degree(), entries);
                self.differentials.insert(place, map);
            }
        }
        Ok(self)
    }

    /// The complex of the modules that a function gives at these places, with no maps yet.
    pub(super) fn tabulate(
        ring: &Ring,
        places: impl IntoIterator<Item = i64>,
        mut module: impl FnMut(i64) -> Result<Module>,
    ) -> Result<Self> {
        let mut complex = Self::of_modules(ring, []);
        for place in places {
            complex.modules.insert(place, module(place)?);
        }
        Ok(complex)
    }

    /// The ring of all the modules.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The places of the listed modules, in increasing order.
    pub fn places(&self) -> impl DoubleEndedIterator<Item = i64> + Clone {
        self.modules.keys().copied()
    }

    /// The places of the modules that have generators, in increasing order.
    pub fn support(&self) -> Vec<i64> {
        let has_generators = |place: &i64| !self.modules[place].degrees().is_empty();
        self.places().filter(has_generators).collect()
    }

    /// C_i, for any i.
    pub fn module(&self, place: i64) -> Module {
        let listed = self.modules.get(&place).cloned();
        listed.unwrap_or_else(|| Module::free(&self.ring, &[]))
    }

    /// The map from C_i, for any i.
    pub fn differential(&self, place: i64) -> Result<ModuleMap> {
        match self.differentials.get(&place) {
            Some(map) => Ok(map.clone()),
            None => ModuleMap::zero(&self.module(place - 1), &self.module(place)),
        }
    }

    /// Whether all modules and maps respect the grading.
    pub fn is_homogeneous(&self) -> bool {
        self.modules.values().all(Module::is_homogeneous)
            && self.differentials.values().all(ModuleMap::is_homogeneous)
    }

    /// Whether every differential has degree zero.
    pub fn has_degree_zero(&self) -> bool {
        self.differentials
            .values()
            .all(|map| map.degree().is_zero())
    }

    /// The same complex as one of free modules from place 0, if it is one.
    pub fn to_free(&self) -> Option<Complex> {
        let starts_at_zero = self.support().first().is_none_or(|&lowest| lowest >= 0);
        if !starts_at_zero || !self.modules.values().all(Module::is_free) {
            return None;
        }
        let last = self.places().next_back().unwrap_or(0).max(1);
        limits::RANK.admit(last).ok()?;
        let matrix = |place| Some(self.differential(place).ok()?.matrix().clone());
        let maps: Vec<Matrix> = (1..=last).map(matrix).collect::<Option<_>>()?;
        Complex::from_maps(&maps).ok()
    }

    /// The kernel of d_i modulo the image of d_(i+1).
    pub fn homology(&self, place: i64, cx: &Context) -> Result<Module> {
        let outgoing = self.differential(place)?;
        homology_at(place, &outgoing, &self.differential(place + 1)?, cx)
    }

    /// The homology at every place.
    pub fn total_homology(&self, cx: &Context) -> Result<Self> {
        Self::tabulate(&self.ring, self.places(), |place| self.homology(place, cx))
    }

    /// C[n], which has C_(n+i) at place i and the differential (-1)^n d.
    pub fn shifted(&self, n: i64) -> Result<Self> {
        let places = self.places().map(|place| place - n);
        let shifted = Self::tabulate(&self.ring, places, |place| Ok(self.module(place + n)))?;
        shifted.with_differentials(|place| Ok(self.differential(place + n)?.with_sign(n)))
    }

    /// The direct sum of at least one complex. Each comes with the name of its summands, if any.
    pub fn direct_sum(summands: &[(Option<Name>, Self)]) -> Result<Self> {
        let differential = |place: i64| {
            let mut blocks = Vec::new();
            for (name, complex) in summands {
                blocks.push((name.clone(), complex.differential(place)?));
            }
            ModuleMap::diagonal(&blocks)
        };
        let places = summands.iter().flat_map(|(_, complex)| complex.places());
        let module = |place| Ok(differential(place)?.source().clone());
        let sum = Self::tabulate(&summands[0].1.ring, places.unique(), module)?;
        sum.with_differentials(differential)
    }

    /// Applies a covariant functor, which is given by what it does to maps, and ends over `ring`.
    pub fn apply(
        &self,
        ring: &Ring,
        functor: impl Fn(&ModuleMap) -> Result<ModuleMap>,
    ) -> Result<Self> {
        let mut image = Self::of_modules(ring, []);
        for place in self.places() {
            let mut map = functor(&self.differential(place)?)?;
            if let Some(target) = image.modules.get(&(place - 1)) {
                map = landing_in(target, map);
                image.differentials.insert(place, map.clone());
            }
            image.modules.insert(place, map.source().clone());
        }
        Ok(image)
    }
}

/// The map into `target`, which is its own target except perhaps for the degrees. A change of ring
/// can grade a free module in one way as a source and in another as a target.
fn landing_in(target: &Module, map: ModuleMap) -> ModuleMap {
    let entries = map.entries.clone();
    if target.degrees() == map.target().degrees() || !map.maps_free_modules() {
        return ModuleMap::from_reduced(target, map.source(), map.degree(), entries);
    }
    Matrix::into_target(&map.ring, target.degrees().to_vec(), entries).into()
}

impl From<&Complex> for ChainComplex {
    fn from(free: &Complex) -> Self {
        let mut complex = Self::of_module(&Module::free(&free.ring, &free.first));
        for (place, matrix) in (1..).zip(&free.maps) {
            let map = ModuleMap::from(matrix.clone());
            complex.modules.insert(place, map.source().clone());
            complex.differentials.insert(place, map);
        }
        complex
    }
}
