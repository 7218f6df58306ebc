//! Zippel's sparse interpolation, of a polynomial in a main variable whose coefficients are a black box.
//! Keys are exponent vectors throughout.

use itertools::Itertools;

use super::{Layout, Terms, Univariate};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::linalg::FiniteField;

/// The points start, start * ratio, start * ratio^2, ...
pub struct Progression<E> {
    pub start: Vec<E>,
    pub ratio: Vec<E>,
    pub count: usize,
}

impl<E: Copy> Progression<E> {
    pub fn single(point: &[E]) -> Self {
        Self {
            start: point.to_vec(),
            ratio: point.to_vec(),
            count: 1,
        }
    }

    pub fn points<F: FiniteField<Elem = E>>(&self, field: &F) -> impl Iterator<Item = Vec<E>> {
        let next = |point: &Vec<E>| {
            Some(
                point
                    .iter()
                    .zip(&self.ratio)
                    .map(|(x, r)| field.mul(x, r))
                    .collect(),
            )
        };
        std::iter::successors(Some(self.start.clone()), next).take(self.count)
    }

    /// f at each point, as a polynomial in the main variable, whose coordinate scales it. One product a term.
    /// Unlucky where the leading coefficient vanishes.
    pub fn images<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        f: &Terms<E>,
        main: usize,
    ) -> Result<Vec<Vec<E>>> {
        let layout = Layout::lex(f.width);
        let mut values = f
            .monomial_values(field, &layout, &self.start)
            .collect::<Vec<_>>();
        values
            .iter_mut()
            .zip(&f.coefficients)
            .for_each(|(value, c)| *value = field.mul(value, c));
        let steps = if self.count > 1 {
            f.monomial_values(field, &layout, &self.ratio).collect()
        } else {
            vec![]
        };
        let degree = f.column(main).max().unwrap_or(0) as usize;
        let image = |_| {
            let mut image = vec![field.zero(); degree + 1];
            f.column(main)
                .zip(&values)
                .for_each(|(e, value)| field.add_assign(&mut image[e as usize], value));
            values
                .iter_mut()
                .zip(&steps)
                .for_each(|(value, step)| *value = field.mul(value, step));
            (!field.is_zero(&image[degree])).then_some(image).lucky()
        };
        (0..self.count).map(image).collect()
    }
}

pub struct Interpolation<'a, F: FiniteField> {
    pub field: &'a F,
    pub main: usize,
    /// A bound on the degree in each variable.
    pub bounds: &'a [usize],
    pub cx: &'a Context,
}

impl<F: FiniteField> Interpolation<'_, F> {
    /// `black_box` gives the polynomial in the main variable at each point. The result is probably right.
    pub fn run(
        &self,
        rng: &mut Rng,
        black_box: impl Fn(&Progression<F::Elem>) -> Result<Vec<Vec<F::Elem>>>,
    ) -> Result<Terms<F::Elem>> {
        let (field, n, ring) = (self.field, self.bounds.len(), Univariate(self.field));
        let mut anchor = field.random_nodes(n, rng);
        anchor[self.main] = field.one();
        let first = black_box(&Progression::single(&anchor))?.remove(0);
        let mut known: Vec<Terms<F::Elem>> = first
            .iter()
            .map(|&c| Terms::single(vec![0; n], c).combine(field))
            .collect();
        let mut done = Vec::new();
        for variable in (0..n).filter(|&v| v != self.main && self.bounds[v] > 0) {
            let mut ratio = vec![field.one(); n];
            let systems: Vec<_> = retry(8, |_| {
                done.iter()
                    .for_each(|&v: &usize| ratio[v] = field.random(rng));
                known
                    .iter()
                    .map(|f| {
                        Vandermonde::new(
                            field,
                            f.monomial_values(field, &Layout::lex(n), &ratio).collect(),
                        )
                    })
                    .collect()
            })?;
            let mut start = anchor.clone();
            done.iter().for_each(|&v| start[v] = ratio[v]);
            let mut points = Progression {
                start,
                ratio,
                count: known.iter().map(Terms::len).max().unwrap_or(0),
            };
            // Newton's interpolation of every coefficient, until a node brings nothing new.
            let mut curves = known
                .iter()
                .flat_map(|f| &f.coefficients)
                .map(|&c| vec![c])
                .collect_vec();
            let mut basis = ring.linear(&anchor[variable]);
            for _ in 0..self.bounds[variable] {
                self.cx.check()?;
                let fresh = |_| {
                    Some(field.random(rng))
                        .filter(|x| !field.is_zero(&ring.evaluate(&basis, x)))
                        .lucky()
                };
                let node = retry(8, fresh)?;
                points.start[variable] = node;
                let images = black_box(&points)?;
                images
                    .iter()
                    .all(|image| image.len() == known.len())
                    .lucky()?;
                let solve = |(k, system): (usize, &Vandermonde<_>)| {
                    system.solve(field, images.iter().map(|image| image[k]).collect())
                };
                let (scale, mut changed) = (field.inv(&ring.evaluate(&basis, &node)), false);
                for (curve, value) in curves
                    .iter_mut()
                    .zip(systems.iter().enumerate().flat_map(solve))
                {
                    let error = field.sub(&value, &ring.evaluate(curve, &node));
                    changed |= !field.is_zero(&error);
                    *curve = ring.add_product(
                        std::mem::take(curve),
                        &[field.mul(&error, &scale)],
                        &basis,
                    );
                }
                if !changed {
                    break;
                }
                basis = ring.mul(&basis, &ring.linear(&node));
            }
            let mut curves = curves.into_iter();
            known = known
                .iter()
                .map(|f| self.spread(f, variable, &mut curves))
                .collect();
            done.push(variable);
        }
        let mut whole = Terms::new(n);
        for (k, f) in (0..).zip(&known) {
            f.iter()
                .for_each(|(key, &c)| whole.push(&with_entry(key, self.main, k), c));
        }
        Ok(whole.combine(field))
    }

    /// Replaces each coefficient by its polynomial in a new variable.
    fn spread(
        &self,
        f: &Terms<F::Elem>,
        variable: usize,
        curves: &mut impl Iterator<Item = Vec<F::Elem>>,
    ) -> Terms<F::Elem> {
        let mut spread = Terms::new(f.width);
        for ((key, _), curve) in f.iter().zip(curves) {
            (0..)
                .zip(curve)
                .for_each(|(e, c)| spread.push(&with_entry(key, variable, e), c));
        }
        spread.combine(self.field)
    }
}

pub fn with_entry(key: &[i32], column: usize, entry: i32) -> Vec<i32> {
    let mut key = key.to_vec();
    key[column] = entry;
    key
}

/// The system sum_i c_i m_i^(j+1) = v_j, for distinct m_i. The power 0 would be a point that is not random.
struct Vandermonde<E> {
    nodes: Vec<E>,
    /// The product of the t - m_i.
    master: Vec<E>,
    weights: Vec<E>,
}

impl<E: Copy> Vandermonde<E> {
    fn new<F: FiniteField<Elem = E>>(field: &F, nodes: Vec<E>) -> Result<Self> {
        let ring = Univariate(field);
        let master = nodes.iter().fold(vec![field.one()], |product, m| {
            ring.mul(&product, &ring.linear(m))
        });
        let derivative = ring.derivative(&master);
        let weights = nodes.iter().map(|m| {
            field
                .quotient(&field.one(), &field.mul(m, &ring.evaluate(&derivative, m)))
                .lucky()
        });
        Ok(Self {
            weights: weights.collect::<Result<_>>()?,
            nodes,
            master,
        })
    }

    /// The c_i m_i are the residues of sum_j v_j t^(-j-1), whose numerator over `master` is a polynomial.
    fn solve<F: FiniteField<Elem = E>>(&self, field: &F, values: Vec<E>) -> Vec<E> {
        let numerator = (1..self.master.len())
            .map(|k| field.dot(&self.master[k..], &values))
            .collect_vec();
        self.nodes
            .iter()
            .zip(&self.weights)
            .map(|(m, w)| field.mul(&Univariate(field).evaluate(&numerator, m), w))
            .collect()
    }
}
