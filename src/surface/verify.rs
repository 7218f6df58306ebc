//! Whether an equation vanishes on the image of a map.
//!
//! Without relations that is a question about one composite polynomial. With relations, the source
//! is cut down to finitely many points by random hyperplanes, and the equation is evaluated in the
//! algebra of those points. They meet every component, if there are no more relations than the
//! codimension (Macaulay's unmixedness theorem).

use itertools::Itertools;

use super::composite::{Composite, with_integer_coefficients};
use super::graph::Graph;
use super::moving_planes::MovingPlanes;
use super::options::Rigour;
use super::parametrization::{Parametrization, S, U};
use super::rational_map::RationalMap;
use super::trace::{MOST_WORK, Solutions, System};
use super::trials::{Bounds, Trials};
use crate::algebra::Ideal;
use crate::algebra::determinant::lines;
use crate::arith::{PrimeField, over_field};
use crate::context::{Context, Rng};
use crate::error::{Error, Result, retry};
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};
use crate::residual::Traces;

/// How often the hyperplanes of one trial are chosen anew.
const SLICE_ATTEMPTS: usize = 4;

impl Parametrization {
    /// Whether a homogeneous equation with integer coefficients vanishes on the image.
    pub(super) fn satisfies(
        &self,
        equation: &Poly,
        rigour: Rigour,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let plane = Ring::standard(self.ground(), &["s", "u"]);
        let on_chart = |f: &Poly| f.map_exponents(&plane, |e| vec![e[S], e[U]]);
        let coordinates: Vec<Poly> = self.forms.iter().map(on_chart).try_collect()?;
        let traces = match rigour {
            Rigour::Proof => self.traces(cx)?,
            Rigour::RandomPoints => None,
        };
        let composite = Composite {
            equation,
            coordinates: &coordinates,
            shortcut: &|field, rng| self.is_known(field, equation, traces.as_ref(), rng, cx),
            cx,
        };
        composite.is_zero(rigour, rng)
    }

    /// Whether the equation is, modulo a prime, one that is known to vanish on the image. Traces
    /// and the moving planes take no chances if its degree is a proved bound on theirs: then every
    /// line shows the whole of their polynomial, and interpolation is exact.
    fn is_known(
        &self,
        field: &PrimeField,
        equation: &Poly,
        traces: Option<&Traces>,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let degree = equation.total_degree();
        if let Some(traces) = traces
            && traces.length() == degree
            && traces.is_length_certain(field, rng)?
        {
            return lines::has_equation(traces, equation, field, rng, cx);
        }
        Ok(self.check_size() == Ok(degree)
            && lines::has_equation(&MovingPlanes(self), equation, field, rng, cx)?)
    }
}

impl RationalMap {
    /// Whether a polynomial in `flat_target`, with integer coefficients, vanishes on the image.
    pub(super) fn satisfies(
        &self,
        equation: &Poly,
        rigour: Rigour,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let coordinates = self.homogeneous_coordinates(cx)?;
        let spec = RingSpec::standard(Name::hidden(coordinates.len()));
        let form = equation
            .clone()
            .into_form(&Ring::new(self.ring.ground(), spec)?)?;
        if self.relations.is_empty() {
            let composite = Composite {
                equation: &form,
                coordinates: &coordinates,
                shortcut: &|_, _| Ok(false),
                cx,
            };
            return composite.is_zero(rigour, rng);
        }
        if rigour == Rigour::RandomPoints {
            let bounds = Bounds::of_composite(&form, Bounds::of_each(&coordinates));
            match self.vanishes_on_slices(equation, bounds, rng, cx) {
                Err(Error::Unlucky) => {}
                verdict => return verdict,
            }
        }
        let _method = cx.announce("proving the equation");
        let denominator = Ideal::of(&self.ring, coordinates[coordinates.len() - 1..].to_vec());
        let relations = Ideal::of(&self.ring, self.relations.clone());
        let source = relations
            .saturation(&[denominator], cx)?
            .quotient_ring(cx)?;
        let images: Vec<Poly> = coordinates
            .iter()
            .map(|f| f.move_to(&source))
            .try_collect()?;
        Ok(form
            .substitute(&source, &images, cx)?
            .reduced(cx)?
            .is_zero())
    }

    /// The functions and the constants over a common denominator, which comes last.
    fn homogeneous_coordinates(&self, cx: &Context) -> Result<Vec<Poly>> {
        let constant = |&variable: &usize| Fraction::whole(&Poly::variable(&self.ring, variable));
        let mut targets = self.functions.clone();
        targets.extend(self.constants.iter().map(constant));
        with_integer_coefficients(&Fraction::over_common_denominator(
            &self.ring, &targets, cx,
        )?)
    }

    /// Unlucky if slices cannot tell, as when there are more relations than the codimension.
    fn vanishes_on_slices(
        &self,
        equation: &Poly,
        composite: Bounds,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let cuts = self.parameters().len().checked_sub(self.relations.len());
        let cuts = cuts.filter(|_| !self.has_tied_constants());
        let cuts = cuts.ok_or(Error::Unlucky)?;
        let bounds = composite.of_resultant(&self.relations, cuts);
        let trials = Trials::plan(self.ring.ground(), bounds, rng).ok_or(Error::Unlucky)?;
        let (system, values) = Graph::slice(self, cuts, cx)?;
        let slice = Slice {
            system,
            values,
            equation,
            cx,
        };
        trials.all_pass(rng, |working, rng| {
            over_field!(working, |field| {
                retry(SLICE_ATTEMPTS, |_| slice.vanishes(field, rng))
            })
        })
    }
}

/// Finitely many random points of the source, and an equation to evaluate there.
struct Slice<'a> {
    system: System,
    /// Of the variables of the equation.
    values: Vec<Poly>,
    equation: &'a Poly,
    cx: &'a Context,
}

impl Slice<'_> {
    fn vanishes<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<bool> {
        let Solutions::Finite(mut algebra) = self.system.solve(field, MOST_WORK, rng, self.cx)?
        else {
            return Err(Error::Unlucky);
        };
        let mut multiplications = Vec::new();
        for value in &self.values {
            multiplications.push(algebra.matrix(value)?.transpose());
        }
        let terms = self.equation.entries().map(|(e, c)| (e, field.integer(c)));
        let terms = terms.sorted().rev().collect_vec();
        let value = self.horner(field, &multiplications, &terms, 0)?;
        Ok(value.iter().all(|c| field.is_zero(c)))
    }

    /// The coordinates of a sum of terms in the algebra. The terms decrease lexicographically, and
    /// agree in the variables before `variable`, which are left out.
    fn horner<F: FiniteField>(
        &self,
        field: &F,
        multiplications: &[Dense<F::Elem>],
        terms: &[(Vec<u32>, F::Elem)],
        variable: usize,
    ) -> Result<Vec<F::Elem>> {
        let mut sum = vec![field.zero(); multiplications[0].rows];
        let Some(multiplication) = multiplications.get(variable) else {
            sum[0] = terms[0].1;
            return Ok(sum);
        };
        let exponent = |run: &[(Vec<u32>, F::Elem)]| run[0].0[variable];
        let mut runs = terms
            .chunk_by(|a, b| a.0[variable] == b.0[variable])
            .peekable();
        while let Some(run) = runs.next() {
            let part = self.horner(field, multiplications, run, variable + 1)?;
            field.axpy(&mut sum, &field.one(), &part);
            let next = runs.peek().map_or(0, |next| exponent(next));
            for _ in next..exponent(run) {
                self.cx.check()?;
                sum = multiplication.apply(field, &sum);
            }
        }
        Ok(sum)
    }
}
