//! The equation of a hypersurface from its restrictions to lines. This is the hot path of implicitization.
//!
//! Points have coordinates (x_0, ..., x_(n-1), w). All lines pass through one point off the hypersurface,
//! the direction, so each restriction is monic of the full degree. The origins form a triangular grid in the
//! plane x_(n-1) = 0, w = 1. Factors of w are dropped, and the result is the affine equation.

use itertools::Itertools;
use num_traits::Zero;

use super::{residues, with_enough_nodes};
use crate::arith::primes::random_field;
use crate::arith::{
    BigInt, Domain, Finite, Ground, Image, Integers, PrimeField, WorkingField, lift, over_field,
};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::limits;
use crate::linalg::{FiniteField, Vectors};
use crate::poly::{Poly, Ring, Simplex, Terms, Univariate};

/// The lines `origin + t direction`.
pub struct Lines<E> {
    pub direction: Vec<E>,
    pub origins: Vec<Vec<E>>,
}

impl<E: Copy> Lines<E> {
    /// One line, in a projective space with this many coordinates.
    pub fn random<F: FiniteField<Elem = E>>(field: &F, coordinates: usize, rng: &mut Rng) -> Self {
        Self {
            direction: field.random_nodes(coordinates, rng),
            origins: vec![field.random_vector(coordinates, rng)],
        }
    }

    fn point<F: FiniteField<Elem = E>>(&self, field: &F, line: usize, t: &E) -> Vec<E> {
        let mut point = self.origins[line].clone();
        field.axpy(&mut point, t, &self.direction);
        point
    }

    /// The monic polynomial that vanishes where a line meets w = 0.
    fn infinity<F: FiniteField<Elem = E>>(&self, field: &F, line: usize) -> Result<Vec<E>> {
        let w = self.direction.len() - 1;
        Ok(vec![
            field
                .quotient(&self.origins[line][w], &self.direction[w])
                .lucky()?,
            field.one(),
        ])
    }
}

/// For each line a monic polynomial in t, lowest degree first.
pub type Restrictions<F> = Vec<Vec<<F as Domain>::Elem>>;

pub trait Hypersurface: Sync {
    /// A special line or direction may give `Unlucky` or a polynomial of another degree.
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>>;

    /// The same without the factors that come from w.
    fn on_affine_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let mut restrictions = self.on_lines(field, lines, cx)?;
        if lines.direction.last().is_some_and(|w| !field.is_zero(w)) {
            // The least multiplicity among the first lines is that of w; a line may meet the rest at infinity too.
            let multiplicity = |k: usize| {
                let factor = lines.infinity(field, k)?;
                Ok(std::iter::successors(Some(restrictions[k].clone()), |f| {
                    Univariate(field).exact_quotient(f.clone(), &factor)
                })
                .count()
                    - 1)
            };
            let count = (0..restrictions.len().min(3))
                .map(multiplicity)
                .fold_ok(usize::MAX, usize::min)?;
            for (k, f) in restrictions.iter_mut().enumerate().filter(|_| count > 0) {
                let factor = lines.infinity(field, k)?;
                *f = (0..count)
                    .try_fold(std::mem::take(f), |f, _| {
                        Univariate(field).exact_quotient(f, &factor)
                    })
                    .lucky()?;
            }
        }
        Ok(restrictions)
    }

    /// The degree of the affine equation, as one random line shows it.
    fn affine_degree(
        &self,
        working: WorkingField,
        coordinates: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<usize> {
        let length = over_field!(working, |field| self.on_affine_lines(
            field,
            &Lines::random(field, coordinates, rng),
            cx
        )?[0]
            .len());
        Ok(length - 1)
    }
}

/// A polynomial is its own hypersurface, in the coordinates of all its ring's variables and w.
impl Hypersurface for Poly {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let (degree, terms, layout) = (
            self.total_degree(),
            self.modular(field)?,
            self.ring().layout(),
        );
        let slacks = terms
            .iter()
            .map(|(key, _)| degree - layout.exponents(key).sum::<u32>() as usize)
            .collect_vec();
        let (simplex, nodes) = (
            Simplex::new(1, degree)?,
            [field.random_nodes(degree + 1, &mut cx.rng(&degree))],
        );
        let value = |point: Vec<F::Elem>| {
            let (affine, powers) = (
                &point[..point.len() - 1],
                field.powers(&point[point.len() - 1], degree),
            );
            let weights = terms
                .coefficients
                .iter()
                .zip(&slacks)
                .map(|(c, &slack)| field.mul(c, &powers[slack]))
                .collect_vec();
            field.dot(
                &terms.monomial_values(field, layout, affine).collect_vec(),
                &weights,
            )
        };
        let mut rows = nodes[0]
            .iter()
            .map(|t| {
                (0..lines.origins.len())
                    .map(|k| value(lines.point(field, k, t)))
                    .collect_vec()
            })
            .collect_vec();
        simplex.interpolate(field, &nodes, &mut rows);
        (!field.is_zero(&rows[degree][0])).lucky()?;
        Ok((0..lines.origins.len())
            .map(|k| Univariate(field).monic(rows.iter().map(|row| row[k]).collect()))
            .collect())
    }
}

/// The normalized affine equation in the variables of `ring`, checked on a fresh line.
pub fn equation(
    hypersurface: &impl Hypersurface,
    ring: &Ring,
    mut rng: Rng,
    cx: &Context,
) -> Result<Poly> {
    retry(8, |attempt| {
        let working = if attempt == 0 {
            ring.ground().quick_field(&mut rng)
        } else {
            ring.ground().large_field(&mut rng)
        };
        let degree = hypersurface.affine_degree(working, ring.variables() + 1, &mut rng, cx)?;
        if degree == 0 {
            let again = hypersurface.affine_degree(
                ring.ground().large_field(&mut rng),
                ring.variables() + 1,
                &mut rng,
                cx,
            )?;
            return (again == 0).then(|| Poly::one(ring)).lucky();
        }
        let simplex = Simplex::new(ring.variables() - 1, degree)?;
        limits::TERMS.admit(Simplex::size(ring.variables(), degree))?;
        let job = Interpolation {
            hypersurface,
            ring,
            simplex,
            seed: rng.u64(..),
            cx,
        };
        let equation = match ring.ground() {
            Ground::Rational => job.assemble(job.over_rationals(&mut rng)?)?,
            Ground::Modular(prime) => {
                let enough = if attempt < 2 { 64 * degree } else { 1 << 20 };
                job.assemble(
                    with_enough_nodes!(&prime, enough, |field| job.over_finite(field, &mut rng)?)
                )?
            }
        };
        over_field!(ring.ground().large_field(&mut rng), |field| job
            .check(field, &equation, &mut rng))?;
        Ok(equation)
    })
}

struct Interpolation<'a, H> {
    hypersurface: &'a H,
    ring: &'a Ring,
    simplex: Simplex,
    seed: u64,
    cx: &'a Context,
}

impl<H: Hypersurface> Interpolation<'_, H> {
    /// The last axis if the entries are zero, which needs no change of coordinates afterwards.
    fn direction<T>(&self, one: T, mut entry: impl FnMut() -> T) -> Vec<T> {
        let mut direction = (0..self.ring.variables()).map(|_| entry()).collect_vec();
        direction.insert(self.ring.variables() - 1, one);
        direction
    }

    fn restrictions<F: FiniteField>(
        &self,
        field: &F,
        direction: &[F::Elem],
        places: impl Iterator<Item = Vec<F::Elem>>,
    ) -> Result<Restrictions<F>> {
        let origins = places
            .map(|place| [place, vec![field.zero(), field.one()]].concat())
            .collect();
        let restrictions = self.hypersurface.on_affine_lines(
            field,
            &Lines {
                direction: direction.to_vec(),
                origins,
            },
            self.cx,
        )?;
        restrictions
            .iter()
            .all(|f| f.len() == self.simplex.degree + 1)
            .lucky()?;
        Ok(restrictions)
    }

    /// The coefficients of the equation that is 1 at the direction, by grid index and then by the last exponent.
    fn image<F: FiniteField>(
        &self,
        field: &F,
        direction: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<Vec<F::Elem>> {
        let (simplex, axes) = (&self.simplex, self.ring.variables() - 1);
        let nodes = (0..axes)
            .map(|_| field.random_nodes(simplex.degree + 1, rng))
            .collect_vec();
        let mut rows = self.restrictions(field, direction, simplex.points(&nodes))?;
        rows.iter_mut()
            .enumerate()
            .for_each(|(k, row)| row.truncate(simplex.slack(k) + 1));
        simplex.interpolate(field, &nodes, &mut rows);
        (0..axes).for_each(|axis| simplex.shear(field, axis, &direction[axis], &mut rows));
        simplex.shear_rows(field, &direction[axes + 1], &mut rows);
        Ok(rows.concat())
    }

    fn over_finite<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<Vec<u32>> {
        let mut coefficients = retry(2, |attempt| {
            let direction = self.direction(field.one(), || {
                if attempt == 0 {
                    field.zero()
                } else {
                    field.random(rng)
                }
            });
            self.restrictions(
                field,
                &direction,
                [field.random_vector(self.ring.variables() - 1, rng)].into_iter(),
            )?;
            self.image(field, &direction, rng)
        })?;
        let scale = field.inv(coefficients.iter().find(|c| !field.is_zero(c)).lucky()?);
        field.scale(&mut coefficients, &scale);
        residues(field, coefficients)
    }

    /// One line is lifted first. Its denominator is nearly the common one, so that the other coefficients come as
    /// integers and need half as many primes as fractions would.
    fn over_rationals(&self, rng: &mut Rng) -> Result<Vec<BigInt>> {
        let small = |field: &PrimeField, entries: &[i64]| {
            entries.iter().map(|&c| field.small(c)).collect_vec()
        };
        let (direction, place) = retry(12, |attempt| {
            let bound = (1 << attempt) - 1;
            let direction = self.direction(1, || rng.i64(-bound..=bound));
            let place = (1..self.ring.variables())
                .map(|_| rng.i64(-9 - bound..=9 + bound))
                .collect_vec();
            let field = random_field(rng);
            self.restrictions(
                &field,
                &small(&field, &direction),
                [small(&field, &place)].into_iter(),
            )?;
            Ok((direction, place))
        })?;
        let line = lift(Rng::with_seed(self.seed), None, self.cx, |field| {
            Ok(Image {
                shape: (),
                blocks: self.restrictions(
                    field,
                    &small(field, &direction),
                    [small(field, &place)].into_iter(),
                )?,
            })
        })?;
        let denominator = &line.blocks[0].denominator;
        let bits = line.blocks[0]
            .numerators
            .iter()
            .map(|c| c.bits() as usize)
            .max();
        let mut lifted = lift(Rng::with_seed(self.seed), bits, self.cx, |field| {
            let mut image = self.image(
                field,
                &small(field, &direction),
                &mut Rng::with_seed(self.seed ^ u64::from(field.modulus())),
            )?;
            Vectors::scale(field, &mut image, &field.integer(denominator));
            Ok(Image {
                shape: (),
                blocks: vec![image],
            })
        })?;
        Ok(lifted.blocks.swap_remove(0).numerators)
    }

    /// Takes the terms in the ring's graded reverse lexicographic order, so that they are held only once.
    fn assemble<C: Zero + Into<BigInt>>(&self, mut coefficients: Vec<C>) -> Result<Poly> {
        let (simplex, layout) = (&self.simplex, self.ring.layout());
        let starts = (0..simplex.indices.len())
            .scan(0, |end, k| {
                Some(std::mem::replace(end, *end + simplex.slack(k) + 1))
            })
            .collect_vec();
        let order = (0..starts.len())
            .sorted_by_cached_key(|&k| {
                (
                    simplex.slack(k),
                    simplex.indices[k].iter().rev().collect_vec(),
                )
            })
            .collect_vec();
        let (count, mut key) = (
            coefficients.iter().filter(|c| !c.is_zero()).count(),
            vec![0; layout.width()],
        );
        let mut terms = Terms {
            width: key.len(),
            keys: Vec::with_capacity(count * key.len()),
            coefficients: Vec::with_capacity(count),
        };
        for (missing, &k) in itertools::iproduct!(0..=simplex.degree, &order) {
            let Some(last) = simplex
                .slack(k)
                .checked_sub(missing)
                .filter(|last| !coefficients[starts[k] + last].is_zero())
            else {
                continue;
            };
            layout.write(
                &[&simplex.indices[k][..], &[last as u32]].concat(),
                &mut key,
            )?;
            terms.push(
                &key,
                std::mem::replace(&mut coefficients[starts[k] + last], C::zero()).into(),
            );
        }
        Ok(Poly::from_integers(self.ring, terms.combine(&Integers)).normalized())
    }

    /// Compares the ratio of the values at two points of a random line.
    fn check<F: FiniteField>(&self, field: &F, equation: &Poly, rng: &mut Rng) -> Result<()> {
        let line = Lines::random(field, self.ring.variables() + 1, rng);
        let expected = &self.hypersurface.on_affine_lines(field, &line, self.cx)?[0];
        let ratio = |t: &F::Elem| {
            let mut point = line.point(field, 0, t);
            let w = point.pop()?;
            field.scale(&mut point, &field.quotient(&field.one(), &w)?);
            let value = field.mul(
                &equation.evaluate(field, &point).ok()?,
                &field.pow(&w, self.simplex.degree as u64),
            );
            field.quotient(&value, &Univariate(field).evaluate(expected, t))
        };
        let ratios: Vec<_> = Finite::random_nodes(field, 2, rng)
            .iter()
            .map(ratio)
            .collect::<Option<_>>()
            .lucky()?;
        (ratios[0] == ratios[1] && !field.is_zero(&ratios[0])).lucky()
    }
}
