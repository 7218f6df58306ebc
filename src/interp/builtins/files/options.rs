//! The options of `plot`.

use crate::error::{bail, ensure};
use crate::formats::picture::{Cuboid, Formula, Scene, View};
use crate::interp::declaration::Call;
use crate::interp::kinds::expression::{is_expression, to_expression};
use crate::interp::{Outcome, Value};
use crate::limits::Limit;
use crate::model::numbers::{Vector, to_float};

const PIXELS: Limit = Limit::new(4_000, "the pixels along the side of a picture");

/// A real number, such as `2*pi`.
fn real(call: &Call, value: &Value) -> Outcome<f64> {
    let x = if is_expression(value) || matches!(value, Value::Root(_)) {
        let expression = to_expression(value, call.cx)?;
        ensure!(
            expression.support().is_empty(),
            "a bound cannot have variables in it"
        );
        Formula::new(&expression).at(&vec![0.0; expression.ring().variables()])
    } else {
        to_float(&value.to_constant()?)
    };
    ensure!(
        x.is_finite(),
        "a number is too large to draw, or is not real"
    );
    Ok(x)
}

/// An option that gives one interval for all of `count` axes, or one for each.
pub fn intervals(call: &Call, name: &str, count: usize) -> Outcome<Option<Vec<[f64; 2]>>> {
    let Some(option) = call.option(name) else {
        return Ok(None);
    };
    let mut ends = Vec::new();
    for end in option.leaves() {
        ends.push(real(call, &end)?);
    }
    let (pairs, rest) = ends.as_chunks::<2>();
    ensure!(
        rest.is_empty() && (pairs.len() == 1 || pairs.len() >= count),
        "{name} needs one pair {{low, high}}, or {count} of them"
    );
    ensure!(
        pairs.iter().all(|[low, high]| low < high),
        "an interval of {name} is empty"
    );
    Ok(Some(pairs.iter().copied().cycle().take(count).collect()))
}

/// The option Box for two or three coordinates. With two it is flat.
pub fn given_box(call: &Call, dimension: usize) -> Outcome<Option<Cuboid>> {
    let to_box = |sides: Vec<[f64; 2]>| {
        let corner =
            |end: usize| Vector::from_fn(|k, _| sides.get(k).map_or(0.0, |side| side[end]));
        Cuboid::new(corner(0), corner(1))
    };
    Ok(intervals(call, "Box", dimension)?.map(to_box))
}

/// What lies in the plane z = 0 is seen from above.
pub fn view(call: &Call, scene: &Scene) -> Outcome<View> {
    let mut view = View::default();
    if let Some(viewpoint) = call.option("Viewpoint") {
        let [x, y, z] = viewpoint.items()? else {
            return viewpoint.expected("three coordinates as Viewpoint");
        };
        let direction = Vector::new(real(call, x)?, real(call, y)?, real(call, z)?);
        ensure!(
            direction != Vector::zeros(),
            "the Viewpoint cannot be the origin"
        );
        view = View::from_direction(&direction);
    } else if scene.is_plane_figure() {
        view = View::from_direction(&Vector::z());
    }
    view.size = size(call)?;
    Ok(view)
}

/// The width and the height in pixels.
pub fn size(call: &Call) -> Outcome<[usize; 2]> {
    let Some(size) = call.setting::<Vec<usize>>("Size")? else {
        return Ok(View::default().size);
    };
    let [width @ (1..), height @ (1..)] = size[..] else {
        bail!("Size needs a width and a height in pixels");
    };
    Ok([PIXELS.admit(width)?, PIXELS.admit(height)?])
}
