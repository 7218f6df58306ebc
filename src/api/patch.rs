//! Bézier patches from their control points.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;

use super::number::{Exact, Number, coordinates};
use super::surface::Surface;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::surface::{self, ControlPoint};

/// A tensor product Bézier patch over the unit square, polynomial or rational. The first parameter
/// runs down its rows of control points, and the second along them.
///
/// ```
/// use imp::{Context, Options, Patch};
///
/// let cx = Context::default();
/// let rows = [[[1, 0, 0], [1, 1, 0], [0, 1, 0]], [[1, 0, 5], [1, 1, 5], [0, 1, 5]]];
/// let quarter = Patch::new(&rows)?.with_weights(&[[1, 1, 2], [1, 1, 2]])?;
/// assert_eq!(quarter.point_at([0.2, 0.5], &cx)?.map(|x| x.to_string()), ["3/5", "4/5", "1"]);
///
/// let equation = quarter.surface(&cx)?.implicitize(&Options::default(), &cx)?;
/// assert_eq!(equation.to_string(), "X^2+Y^2-1");
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Clone)]
pub struct Patch(pub(super) Arc<surface::Patch>);

impl Patch {
    /// From at least two rows of one length, of at least two points each.
    pub fn new<N: Number>(rows: &[impl AsRef<[[N; 3]]>]) -> Result<Self> {
        let lengths = rows.iter().map(|row| row.as_ref().len()).collect_vec();
        ensure!(
            lengths.iter().all_equal(),
            "the rows of control points differ in length"
        );
        let mut entries = Vec::new();
        for point in rows.iter().flat_map(AsRef::as_ref) {
            entries.push(ControlPoint::unweighted(coordinates(point)?));
        }
        Self::from_net(Dense {
            rows: rows.len(),
            columns: lengths.first().copied().unwrap_or(0),
            entries,
        })
    }

    /// The patch with the same points and these weights, none of them zero. The points are not
    /// multiplied by their weights.
    pub fn with_weights<N: Number>(&self, rows: &[impl AsRef<[N]>]) -> Result<Self> {
        let mut net = self.0.net.clone();
        ensure!(
            rows.len() == net.rows && rows.iter().all(|row| row.as_ref().len() == net.columns),
            "the weights need {} rows of {}, as the control points have",
            net.rows,
            net.columns
        );
        let weights = rows.iter().flat_map(AsRef::as_ref);
        for (point, weight) in net.entries.iter_mut().zip(weights) {
            point.weight = Exact::exact(weight)?;
        }
        Self::from_net(net)
    }

    fn from_net(net: Dense<ControlPoint>) -> Result<Self> {
        Ok(Self(Arc::new(surface::Patch::new(net)?)))
    }

    fn in_rows<T>(&self, part: impl Fn(&ControlPoint) -> T) -> Vec<Vec<T>> {
        let rows = self.0.net.entries.chunks(self.0.net.columns);
        rows.map(|row| row.iter().map(&part).collect()).collect()
    }

    /// The rows of control points.
    pub fn control_points(&self) -> Vec<Vec<[BigRational; 3]>> {
        self.in_rows(|point| point.position.clone())
    }

    /// The rows of weights.
    pub fn weights(&self) -> Vec<Vec<BigRational>> {
        self.in_rows(|point| point.weight.clone())
    }

    /// The exact point at two parameters, which need not lie between 0 and 1.
    pub fn point_at(&self, parameters: [impl Number; 2], cx: &Context) -> Result<[BigRational; 3]> {
        self.0.point_at(&coordinates(&parameters)?, cx)
    }

    /// The whole surface that it is a part of. It is an error if it has collapsed to a curve.
    pub fn surface(&self, cx: &Context) -> Result<Surface> {
        let cx = cx.for_input(&self.0.net.entries);
        Ok(Surface(self.0.parametrization(&cx)?.clone()))
    }
}

impl fmt::Debug for Patch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "Patch({} x {} points)",
            self.0.net.rows, self.0.net.columns
        )
    }
}
