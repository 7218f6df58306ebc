//! The projection of a hypersurface along a coordinate axis, and the choice of that axis.

use itertools::Itertools;

use crate::arith::{Ground, WorkingField, over_field};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::FiniteField;
use crate::poly::{Poly, Ring};
use crate::surface::graph::Graph;
use crate::surface::options::Options;
use crate::surface::rational_map::RationalMap;
use crate::surface::trace::{Algebra, MOST_WORK, Multiplication, Solutions, System, too_much_work};

/// A recording is repeated this often if a pivot vanishes by accident.
const RECORDINGS: usize = 8;
/// The field of a recording is chosen for this many pivots. More only make a repetition likelier.
const PRESUMED_PIVOTS: u64 = 1 << 10;
/// The work that each axis is allowed at first, about a millisecond.
const FIRST_ALLOWANCE: usize = 1 << 15;
/// The factor by which the allowance grows from one round to the next.
const ALLOWANCE_GROWTH: usize = 8;
/// How many random inputs may be tried until two agree on the degree of a minimal polynomial.
const DEGREE_PROBES: usize = 12;

/// A recorded function on the solutions of a system, with the degree of its minimal polynomial.
pub struct Recorded {
    pub multiplication: Multiplication,
    pub degree: usize,
}

impl Recorded {
    fn new<F: FiniteField>(
        algebra: &mut Algebra<F>,
        function: &Poly,
        inputs: usize,
        field: &F,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Self> {
        let multiplication = algebra.multiplication(function)?;
        let length = multiplication.length();
        // Each input shows a lower bound. The largest is believed once a second input shows it.
        let mut largest = 0;
        let degree = retry(DEGREE_PROBES, |_| {
            let input = [field.random_vector(inputs, rng)];
            let found = multiplication.minimal_polynomials(field, &input, length, rng, cx)?;
            let degree = found[0].as_ref().lucky()?.len() - 1;
            let is_confirmed = degree == length || (degree == largest && degree > 0);
            largest = largest.max(degree);
            is_confirmed.then_some(degree).lucky()
        })?;
        Ok(Self {
            multiplication,
            degree,
        })
    }
}

/// The minimal polynomial of one coordinate, as a function of the other targets.
pub struct Projection {
    pub axis: usize,
    pub(super) recorded: Recorded,
}

/// What the preimages of general lines turn out to be.
pub enum Search<T> {
    Found(T),
    /// The image is smaller than a hypersurface.
    Empty,
    /// Lines do not tell, as when there are more parameters than a hypersurface needs.
    Undecided,
}

impl<T> Search<T> {
    /// Goes on with what was found.
    pub fn try_map<U>(self, next: impl FnOnce(T) -> Result<U>) -> Result<Search<U>> {
        Ok(match self {
            Self::Found(found) => Search::Found(next(found)?),
            Self::Empty => Search::Empty,
            Self::Undecided => Search::Undecided,
        })
    }

    /// The outcome of a search, where one that met a limit is undecided.
    pub fn unless_too_large(outcome: Result<Self>, cx: &Context) -> Result<Self> {
        match outcome {
            Err(Error::Limit(_)) => cx.check().map(|()| Self::Undecided),
            outcome => outcome,
        }
    }
}

fn recording_field(ground: Ground, rng: &mut Rng) -> Result<WorkingField> {
    ground.quick_field_for_degree(PRESUMED_PIVOTS, rng)
}

/// `None` if the allowance, or the limit on the number of solutions, is passed.
fn try_to_solve<'a, F: FiniteField>(
    system: &System,
    field: &'a F,
    allowance: usize,
    rng: &mut Rng,
    cx: &'a Context,
) -> Result<Option<Solutions<'a, F>>> {
    match retry(RECORDINGS, |_| system.solve(field, allowance, rng, cx)) {
        Err(Error::Limit(_)) => cx.check().map(|()| None),
        outcome => outcome.map(Some),
    }
}

/// The preimage of a general line along one axis.
struct Preimage<'a, F: FiniteField> {
    axis: usize,
    algebra: Box<Algebra<'a, F>>,
}

impl<F: FiniteField> Preimage<'_, F> {
    /// Roughly the products for one line. An axis that takes more to solve is no better.
    fn work_per_line(&self) -> usize {
        let length = self.algebra.length();
        self.algebra.work().max(length.saturating_pow(3))
    }
}

/// All axes get the same allowance, which grows in rounds, so that a hard one holds up no other.
fn shortest_preimage<'a, F: FiniteField>(
    field: &'a F,
    graph: &Graph,
    most_work: usize,
    rng: &mut Rng,
    cx: &'a Context,
) -> Result<Search<Preimage<'a, F>>> {
    // Leaving out the function of the highest degree is mostly best.
    let by_degree = (0..graph.dimension()).sorted_by_key(|&k| graph.value(k).total_degree());
    let mut open = by_degree.rev().collect_vec();
    let mut best: Option<Preimage<F>> = None;
    let mut allowance = FIRST_ALLOWANCE.min(most_work);
    loop {
        for axis in std::mem::take(&mut open) {
            let shortest = best
                .as_ref()
                .map_or(usize::MAX, |best| best.algebra.length());
            if shortest == 1 {
                break;
            }
            let system = graph.preimage(Some(axis), cx)?;
            match try_to_solve(&system, field, allowance, rng, cx)? {
                None => open.push(axis),
                Some(Solutions::Infinite) => return Ok(Search::Undecided),
                Some(Solutions::Finite(algebra)) if algebra.length() < shortest => {
                    best = Some(Preimage { axis, algebra });
                }
                Some(Solutions::None | Solutions::Finite(_)) => {}
            }
        }
        let is_last = open.is_empty() || allowance == most_work;
        match best {
            Some(best) if is_last || allowance >= best.work_per_line() => {
                return Ok(Search::Found(best));
            }
            None if open.is_empty() => return Ok(Search::Empty),
            None if is_last => return Err(too_much_work()),
            _ => allowance = most_work.min(allowance * ALLOWANCE_GROWTH),
        }
    }
}

impl Projection {
    /// Along the axis whose lines have the fewest preimages, among those that are quickly solved.
    /// It meets a limit if none is solved with `most_work` products.
    pub(super) fn cheapest(
        graph: &Graph,
        most_work: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Search<Self>> {
        retry(RECORDINGS, |_| {
            over_field!(recording_field(graph.ring.ground(), rng)?, |field| {
                Self::cheapest_in(field, graph, most_work.min(MOST_WORK), rng, cx)
            })
        })
    }

    fn cheapest_in<F: FiniteField>(
        field: &F,
        graph: &Graph,
        most_work: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Search<Self>> {
        shortest_preimage(field, graph, most_work, rng, cx)?.try_map(|mut best| {
            let inputs = graph.targets.len() - 1;
            let value = graph.value(best.axis);
            Ok(Self {
                axis: best.axis,
                recorded: Recorded::new(&mut best.algebra, &value, inputs, field, rng, cx)?,
            })
        })
    }

    /// The degree of the equation in the coordinate of the axis.
    pub fn degree(&self) -> usize {
        self.recorded.degree
    }

    /// The length of the preimage of a line along the axis.
    pub fn length(&self) -> usize {
        self.recorded.multiplication.length()
    }

    /// The time for one line, in products.
    pub fn cost(&self) -> usize {
        self.recorded.multiplication.cost(self.degree())
    }

    /// The length of the preimage of a general point.
    pub fn map_degree(&self) -> Result<usize> {
        ensure!(
            self.length().is_multiple_of(self.degree()),
            "the degree of the map differs between the components of its source"
        );
        Ok(self.length() / self.degree())
    }

    /// Tells the narrator that this projection was chosen, for an equation in `ring`.
    pub fn tell(&self, ring: &Ring, options: &Options) {
        options.tell(|| {
            let axis = &ring.names()[self.axis];
            format!(
                "sparse interpolation: the equation has degree {} in {axis}, and a line along \
                 {axis} has {} preimages",
                self.degree(),
                self.length()
            )
        });
    }
}

/// The degree of the image in the coordinates: that of the position on a general line.
pub fn degree_on_a_line(map: &RationalMap, rng: &mut Rng, cx: &Context) -> Result<Search<usize>> {
    let (system, position) = Graph::preimage_of_line(map, cx)?;
    retry(RECORDINGS, |_| {
        over_field!(recording_field(map.ring.ground(), rng)?, |field| {
            let mut algebra = match system.solve(field, MOST_WORK, rng, cx)? {
                Solutions::None => return Ok(Search::Empty),
                Solutions::Infinite => return Ok(Search::Undecided),
                Solutions::Finite(algebra) => algebra,
            };
            let inputs = system.inputs.len();
            let recorded = Recorded::new(&mut algebra, &position, inputs, field, rng, cx)?;
            Ok(Search::Found(recorded.degree))
        })
    })
}
