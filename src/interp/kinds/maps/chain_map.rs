//! Maps of complexes as values.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use itertools::Itertools;

use super::complex::{self, complex_parts, labelled};
use super::parts::{placed_maps, read_placed_maps};
use crate::algebra::Matrix;
use crate::algebra::homological::{ChainMap, ModuleMap};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Call};
use crate::interp::object::Object;
use crate::interp::value::Class;
use crate::interp::{Outcome, Restorer, Value, display};
use crate::poly::Ring;

pub(super) const RESTORER: Restorer = Restorer {
    tag: "ChainComplexMap",
    restore,
};

struct ChainMapObject {
    map: ChainMap,
    /// The parts along the diagonal, once a matrix has been asked for.
    diagonal: OnceLock<Option<Matrix>>,
}

impl From<ChainMap> for Value {
    fn from(map: ChainMap) -> Self {
        let diagonal = OnceLock::new();
        Self::from_object(ChainMapObject { map, diagonal })
    }
}

impl Value {
    /// A map of complexes, such as `C.dd`.
    pub fn to_chain_map(&self) -> Outcome<ChainMap> {
        if let Self::Differentials(free) = self {
            return Ok(ChainMap::differential(&(&**free).into())?);
        }
        match self.object::<ChainMapObject>() {
            Some(object) => Ok(object.map.clone()),
            None => self.expected("a map of complexes"),
        }
    }

    /// A map of complexes moved into `ring`. A complex or a module stands for its identity.
    pub fn chain_map_in(&self, ring: &Ring, cx: &Context) -> Outcome<ChainMap> {
        if self.class() != Class::ChainComplexMap {
            return Ok(ChainMap::identity(&self.complex_in(ring, cx)?, cx)?);
        }
        let map = self.to_chain_map()?;
        if map.source.ring() == ring {
            return Ok(map);
        }
        Ok(map.apply(ring, |part| part.moved(ring, cx))?)
    }
}

/// A map of complexes, moved into the common ring of the call.
impl Argument<'_> for ChainMap {
    const WANTED: &'static str = "a map of complexes";

    fn accepts(value: &Value) -> bool {
        value.class() == Class::ChainComplexMap
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.chain_map_in(&call.ring()?, call.cx)
    }
}

fn restore(parts: &[Value], cx: &Context) -> Outcome {
    let [target, source, degree, maps] = parts else {
        bail!("the file has a malformed map of complexes")
    };
    let target = complex::restore(target.items()?, cx)?;
    let source = complex::restore(source.items()?, cx)?;
    let degree = degree.to_small()?;
    let maps = BTreeMap::from_iter(read_placed_maps(maps, cx)?);
    ensure!(
        target.ring() == source.ring() && maps.values().all(|map| map.ring == *source.ring()),
        "the file has a malformed map of complexes"
    );
    let part = |place: i64| {
        let to = target.module(place + degree);
        let from = source.module(place);
        match maps.get(&place) {
            Some(map) => ModuleMap::new(&to, &from, map.degree(), map.entries.clone(), cx),
            None => ModuleMap::zero(&to, &from),
        }
    };
    Ok(ChainMap::new(&target, &source, degree, part)?.into())
}

impl Object for ChainMapObject {
    fn class(&self) -> Class {
        Class::ChainComplexMap
    }

    fn tag(&self) -> &'static str {
        RESTORER.tag
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        Ok(vec![
            Value::list(complex_parts(&self.map.target)?)?,
            Value::list(complex_parts(&self.map.source)?)?,
            self.map.degree.into(),
            placed_maps(self.map.parts())?,
        ])
    }

    fn text(&self) -> String {
        let part = |(place, map): (i64, &ModuleMap)| {
            format!("{place} => {}", display::text(&map.clone().into()))
        };
        format!(
            "ChainComplexMap{{{}}}",
            self.map.parts().map(part).join(", ")
        )
    }

    fn pretty(&self, width: Option<usize>) -> Vec<String> {
        let item = |(place, map): (i64, &ModuleMap)| {
            let label = format!("{} <- {place} : ", place + self.map.degree);
            (label, map.clone().into())
        };
        labelled(self.map.parts().map(item).collect(), width)
    }

    fn caption(&self) -> Option<String> {
        Some(format!("ChainComplexMap of degree {}", self.map.degree))
    }

    fn ring(&self) -> Option<&Ring> {
        Some(self.map.source.ring())
    }

    /// So that `C.dd^2` serves wherever a matrix is wanted.
    fn as_matrix(&self) -> Option<&Matrix> {
        let diagonal = self.diagonal.get_or_init(|| {
            let blocks = self
                .map
                .parts()
                .map(|(_, part)| part.matrix())
                .collect_vec();
            Matrix::block_diagonal(self.map.source.ring(), &blocks).ok()
        });
        diagonal.as_ref()
    }
}
