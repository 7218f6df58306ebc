//! Kernels, preimages and inverses of ring maps, by elimination from the graph.
//!
//! For a map from k[y] to k[x]/J, let G be the ideal of k[x,y] that J and all y_i - image_i
//! generate. Modulo G a polynomial in y equals its image. So the kernel is the part of G without x,
//! and f(x) is an image exactly if its normal form, in an order that eliminates x, has no x (Cox,
//! Little and O'Shea, Ideals, Varieties, and Algorithms, chapters 3 and 7).

use itertools::Itertools;

use super::RingMap;
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::poly::{Degree, MonomialOrder, Name, Poly, Ring, RingSpec};

/// The ring k[x,y] of a map: the variables of the target, then those of the source.
struct Graph<'a> {
    map: &'a RingMap,
    ring: Ring,
}

impl<'a> Graph<'a> {
    /// Each y weighs as much as its image, so that the graph of a map by forms is homogeneous.
    fn new(map: &'a RingMap, order: MonomialOrder) -> Result<Self> {
        map.source.require_field("elimination")?;
        ensure!(
            map.source.coefficients() == map.target.coefficients(),
            "the two rings have different fields"
        );
        let mut weights = map.target.weights().to_vec();
        for image in &map.images {
            weights.push(image.term_weights(map.target.weights()).fold(1, i64::max));
        }
        let spec = RingSpec {
            variables: Name::hidden(weights.len()),
            degrees: weights
                .into_iter()
                .map(|weight| Degree(vec![weight]))
                .collect(),
            order,
        };
        let ring = Ring::new(map.source.ground(), spec)?;
        Ok(Self { map, ring })
    }

    /// The number of the x, which is the position of the first y.
    fn eliminated(&self) -> usize {
        self.map.target.variables()
    }

    /// A polynomial of the target, as one in x.
    fn embed(&self, f: &Poly) -> Result<Poly> {
        f.map_exponents(&self.ring, |mut exponents| {
            exponents.resize(self.ring.variables(), 0);
            exponents
        })
    }

    /// A polynomial in y, as one of the source.
    fn restrict(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        let of_source = |exponents: Vec<u32>| exponents[self.eliminated()..].to_vec();
        f.map_exponents(&self.map.source, of_source)?.reduced(cx)
    }

    /// G, where J holds the relations of the target and `further` polynomials of the target.
    fn ideal(&self, further: &[Poly]) -> Result<Ideal> {
        let mut generators = Vec::new();
        for (i, image) in self.map.images.iter().enumerate() {
            let y = Poly::variable(&self.ring, self.eliminated() + i);
            generators.push(&y - &self.embed(image)?);
        }
        for f in self.map.target.relations().iter().chain(further) {
            generators.push(self.embed(f)?);
        }
        Ok(Ideal::of(&self.ring, generators))
    }
}

impl RingMap {
    /// The ideal of all that goes to zero.
    pub fn kernel(&self, cx: &Context) -> Result<Ideal> {
        self.preimage(&Ideal::of(&self.target, vec![]), cx)
    }

    /// The ideal of all that goes into an ideal of the target.
    pub fn preimage(&self, ideal: &Ideal, cx: &Context) -> Result<Ideal> {
        let graph = Graph::new(self, MonomialOrder::GRevLex)?;
        let x = (0..graph.eliminated()).collect_vec();
        let ideal = ideal.move_to(&self.target)?;
        let without_x = graph.ideal(ideal.elements())?.eliminate(&x, cx)?;
        let generators = without_x.elements().iter().map(|f| graph.restrict(f, cx));
        let mut preimage = Ideal::of(&self.source, generators.try_collect()?);
        // One generator is minimal, unless the relations of the source make it zero.
        if preimage.elements().len() > 1 || self.source.is_quotient() {
            preimage = preimage.trimmed(cx)?;
        }
        Ok(preimage.normalized())
    }

    /// A preimage of each variable of the target, if the map is surjective.
    pub fn section(&self, cx: &Context) -> Result<Option<Vec<Poly>>> {
        let count = self.target.variables();
        let graph = Graph::new(self, MonomialOrder::Eliminate(count))?;
        let x = (0..count).map(|i| Poly::variable(&graph.ring, i)).collect();
        let normal_forms = graph
            .ideal(&[])?
            .normal_form(&Matrix::row(&graph.ring, x), cx)?;
        if normal_forms
            .support()
            .iter()
            .any(|&variable| variable < count)
        {
            return Ok(None);
        }
        let preimages = normal_forms
            .elements()
            .iter()
            .map(|f| graph.restrict(f, cx));
        preimages.try_collect().map(Some)
    }

    /// Whether the kernel is zero.
    pub fn is_injective(&self, cx: &Context) -> Result<bool> {
        Ok(self.kernel(cx)?.elements().iter().all(Poly::is_zero))
    }

    /// The inverse of an isomorphism.
    pub fn inverse(&self, cx: &Context) -> Result<Self> {
        let Some(images) = self.section(cx)? else {
            bail!("the map has no inverse, since it is not surjective")
        };
        ensure!(
            self.is_injective(cx)?,
            "the map has no inverse, since it is not injective"
        );
        Self::new(&self.source, &self.target, &images)
    }
}
