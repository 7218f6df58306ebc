//! Models from files, and the questions that stay inside their trims.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::face::Face;
use super::number::{Number, coordinates, reals};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::formats::{self, files};
use crate::model::numbers::to_float;
use crate::query::{Location, Ray, Scene};

/// Faces, prepared for any number of questions from any number of threads. Clones share the work.
///
/// ```
/// use imp::{Context, Model};
///
/// let cx = Context::default();
/// let knob = Model::open("examples/knob.step", &cx)?;
/// assert!(knob.warnings().is_empty());
///
/// let hits = knob.intersect_ray([1, 1, 100], [0, 0, -1], &cx)?;
/// let top = &knob.faces()[hits[0].face];
/// println!("the ray meets the {} {} at {:?}", top.kind(), top.name(), hits[0].point);
///
/// let closest = knob.closest_point([1, 1, 100], &cx)?.unwrap();
/// assert!(closest.distance <= hits[0].t);
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    faces: Arc<[Face]>,
    warnings: Arc<[String]>,
    scene: Arc<Scene>,
}

/// Where a ray meets a face, from [`Model::intersect_ray`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The point is `origin + t * direction`.
    pub t: f64,
    /// Its coordinates.
    pub point: [f64; 3],
    /// A position in [`Model::faces`].
    pub face: usize,
    /// Of the point on that face, as [`Face::point_at`] takes them.
    pub parameters: [f64; 2],
}

/// The point of a model that is closest to another, from [`Model::closest_point`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ClosestPoint {
    /// Between the two points.
    pub distance: f64,
    /// The coordinates of the one on the model.
    pub point: [f64; 3],
    /// A position in [`Model::faces`].
    pub face: usize,
    /// Of the point on that face, as [`Face::point_at`] takes them.
    pub parameters: [f64; 2],
}

impl Model {
    /// Reads STEP, IGES, free-form OBJ, geomdl JSON or a table of patches, whichever the file
    /// holds. Lengths are in millimetres. Look at the [`warnings`](Self::warnings).
    pub fn open(path: impl AsRef<Path>, cx: &Context) -> Result<Self> {
        let path = path.as_ref();
        Self::from_text(&files::read(path)?, cx).map_err(|error| match error {
            Error::Invalid(message) => Error::Invalid(format!("{}: {message}", path.display())),
            other => other,
        })
    }

    /// The same from the contents of a file.
    pub fn read(contents: &[u8], cx: &Context) -> Result<Self> {
        Self::from_text(&files::decode(contents), cx)
    }

    fn from_text(text: &str, cx: &Context) -> Result<Self> {
        let cx = &cx.for_input(&text);
        let read = formats::read_model(text, cx)?;
        let faces = read.faces.into_iter().map(Arc::new).map(Face);
        Ok(Self {
            warnings: read.warnings.into(),
            ..Self::from_faces(faces, cx)?
        })
    }

    /// From faces or patches.
    ///
    /// ```
    /// use imp::{Context, Model, Patch};
    ///
    /// let cx = Context::default();
    /// let saddle = Patch::new(&[[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]])?;
    /// let model = Model::from_faces([saddle], &cx)?;
    /// assert!(model.contains_point([0.5, 0.5, 0.25], &cx)?);
    /// assert!(!model.contains_point([2, 2, 4], &cx)?);
    /// # Ok::<(), imp::Error>(())
    /// ```
    pub fn from_faces(faces: impl IntoIterator<Item: Into<Face>>, cx: &Context) -> Result<Self> {
        let faces: Arc<[Face]> = faces.into_iter().map(Into::into).collect();
        let scene = Scene::new(faces.iter().map(|face| face.0.clone()).collect(), cx)?;
        Ok(Self {
            faces,
            warnings: Arc::new([]),
            scene: Arc::new(scene),
        })
    }

    /// In the order of the file.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// What was left out of the file or guessed, each with its line.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn file_parameters(&self, location: &Location) -> [f64; 2] {
        self.scene
            .face(location.face)
            .file_parameters(location.parameters)
    }

    /// Where the ray `origin + t * direction`, with t at least 0, meets the faces inside their
    /// trims, by increasing t. A point is given once for each face that it lies on.
    pub fn intersect_ray(
        &self,
        origin: [impl Number; 3],
        direction: [impl Number; 3],
        cx: &Context,
    ) -> Result<Vec<Hit>> {
        let line = [coordinates(&origin)?, coordinates(&direction)?];
        let cx = cx.for_input(&line);
        let [origin, direction] = line;
        let hits = self.scene.hits(&Ray::new(origin, direction)?, &cx)?;
        let described = hits.iter().map(|hit| Hit {
            t: hit.position,
            point: hit.location.point.into(),
            face: hit.location.face,
            parameters: self.file_parameters(&hit.location),
        });
        Ok(described.collect())
    }

    /// One of the points inside the trims that are closest to a given one. None if the model has
    /// no points.
    pub fn closest_point(
        &self,
        point: [impl Number; 3],
        cx: &Context,
    ) -> Result<Option<ClosestPoint>> {
        let target = coordinates(&point)?.each_ref().map(to_float);
        let found = self.scene.closest(target.into(), cx)?;
        Ok(found.map(|closest| ClosestPoint {
            distance: closest.distance,
            point: closest.location.point.into(),
            face: closest.location.face,
            parameters: self.file_parameters(&closest.location),
        }))
    }

    /// Whether a point lies exactly on a face, inside its trims. For a rounded point, ask for the
    /// distance of the [`closest_point`](Self::closest_point) instead.
    pub fn contains_point(&self, point: [impl Number; 3], cx: &Context) -> Result<bool> {
        let cx = cx.for_input(&coordinates(&point)?);
        Ok(!self.scene.preimages(&reals(&point)?, &cx)?.is_empty())
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Model({} faces)", self.faces.len())
    }
}
