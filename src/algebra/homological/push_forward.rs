//! A graded module over S as a module over R, by a map f: R -> S over which it is finite.
//!
//! By Nakayama's lemma, a basis of M modulo the images of the variables of R generates M over R.
//! Let x be the variables of S and y those of R. Over k[x,y], with the further relations
//! y_i = f(y_i), the relations among these generators that have no x are those over R. A Gröbner
//! basis in an order that eliminates x, with terms compared before positions, generates them.

use itertools::Itertools;

use crate::algebra::{Ideal, Matrix, Module, Piece, RingMap, Span};
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::poly::{MonomialOrder, Name, Poly, Ring, RingSpec};

impl Module {
    /// The same module over the source of `map`, pruned.
    pub fn push_forward(&self, map: &RingMap, cx: &Context) -> Result<Self> {
        ensure!(
            self.is_homogeneous()
                && map.is_homogeneous()
                && map.source.degree_rank() == map.target.degree_rank()
                && map.source.coefficients() == map.target.coefficients(),
            "expected a homogeneous module, and a map that keeps the field and the degrees"
        );
        let presentation = self.presented(cx)?;
        let generators = generators_over_source(&presentation, map, cx)?;

        let x_count = map.target.variables();
        let both = product_ring(map)?;
        let embed =
            |f: &Poly| f.map_exponents(&both, |x| [x, vec![0; map.source.variables()]].concat());
        let mut graph: Vec<Poly> = map.target.relations().iter().map(embed).try_collect()?;
        for (i, image) in map.images.iter().enumerate() {
            graph.push(&Poly::variable(&both, x_count + i) - &embed(image)?);
        }
        let basis = Span::new(Matrix::identity(&both, self.degrees())?);
        let own_relations = Span::new(presentation.generators().map_into(&both, embed)?);
        let relations = own_relations.sum(&Ideal::of(&both, graph).times(&basis, cx)?)?;

        let syzygies = relations.preimage(&generators.map_into(&both, embed)?, cx)?;
        let mut columns = Vec::new();
        for column in Span::new(syzygies).groebner_basis(cx)?.all_columns() {
            if column
                .iter()
                .flat_map(Poly::support)
                .all(|variable| variable >= x_count)
            {
                let restrict = |f: &Poly| {
                    f.map_exponents(&map.source, |xy| xy[x_count..].to_vec())?
                        .reduced(cx)
                };
                columns.push(column.iter().map(restrict).try_collect()?);
            }
        }
        let over_source = Matrix::from_columns(&map.source, &generators.source, &columns)?;
        Self::cokernel(Span::new(over_source)).pruned(cx)
    }
}

/// k[x,y], in an order that eliminates x.
fn product_ring(map: &RingMap) -> Result<Ring> {
    let degrees = [map.target.degrees(), map.source.degrees()].concat();
    let spec = RingSpec {
        variables: Name::hidden(degrees.len()),
        degrees,
        order: MonomialOrder::Eliminate(map.target.variables()),
    };
    Ring::new(map.source.ground(), spec)
}

/// A basis of the cokernel of `presentation` modulo the images of the variables.
fn generators_over_source(presentation: &Span, map: &RingMap, cx: &Context) -> Result<Matrix> {
    let free = Span::new(Matrix::identity(&map.target, presentation.ambient())?);
    let multiples = Ideal::of(&map.target, map.images.clone()).times(&free, cx)?;
    match Module::cokernel(presentation.sum(&multiples)?).basis(&Piece::ALL, None, cx) {
        Err(Error::Invalid(_)) => bail!("the module is not finite over {}", map.source),
        basis => basis,
    }
}
