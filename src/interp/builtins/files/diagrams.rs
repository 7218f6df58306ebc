//! Regions and sets of points as SVG.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::algebra::Ideal;
use crate::error::{Lucky, ensure};
use crate::formats::picture::{points_svg, regions_svg};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::Call;
use crate::interp::support::residual::points_ideal;
use crate::interp::{Outcome, Value, display};
use crate::poly::{Poly, Ring};
use crate::residual;

/// Whether it is a region or holds one, or is points of P1 x P1 or their ideal.
pub fn is_diagram(subject: &Value) -> bool {
    if let Value::Ideal(ideal) = subject {
        let generators = ideal.elements();
        let is_surface = generators.len() == 4 && generators.iter().map(Poly::degree).all_equal();
        return ideal.ring().projective_lines().is_some() && !is_surface;
    }
    let leaves = subject.leaves();
    let is_number = |leaf: &Value| match leaf {
        Value::Poly(f) => f.is_constant(),
        Value::Matrix(matrix) => matrix.is_constant(),
        _ => leaf.rational().is_some(),
    };
    let are_points =
        matches!(subject, Value::List(_)) && !leaves.is_empty() && leaves.iter().all(is_number);
    are_points || leaves.iter().any(|leaf| matches!(leaf, Value::Region(_)))
}

/// Whether it stands for points when a flat picture is asked for: an empty list, or an ideal of
/// P1 x P1, even one whose generators would make a surface.
pub fn may_be_points(subject: &Value) -> bool {
    match subject {
        Value::Ideal(ideal) => ideal.ring().projective_lines().is_some(),
        _ => subject.leaves().is_empty(),
    }
}

/// Regions with bidegrees to mark; or else points of P1 x P1, or their ideal.
pub fn svg(call: &Call, subject: &Value, title: Option<&str>) -> Outcome<String> {
    let items = match subject {
        Value::List(list) => &list.items[..],
        _ => std::slice::from_ref(subject),
    };
    if items.iter().any(|item| matches!(item, Value::Region(_))) {
        return regions(call, items, title);
    }
    let points = match subject {
        Value::Ideal(_) => call.read::<Ideal>(subject)?,
        _ => {
            let ring = Ring::p1xp1(common_ring([subject])?.ground());
            points_ideal(&ring, subject, call.cx)?
        }
    };
    Ok(points_svg(&rulings(&points, call)?, title))
}

fn regions(call: &Call, items: &[Value], title: Option<&str>) -> Outcome<String> {
    let mut regions = Vec::new();
    let mut marks = Vec::new();
    for item in items {
        if let Value::Region(region) = item {
            regions.push(&**region);
        } else if let Ok(mark) = item.to_degree(2) {
            marks.push(mark);
        } else {
            marks.extend(item.to_degrees(2)?);
        }
    }
    let labels = call.option("Labels").map(Value::leaves).unwrap_or_default();
    let labels = labels.iter().map(display::text).collect_vec();
    Ok(regions_svg(&regions, &labels, &marks, title)?)
}

/// The two linear forms of each point.
fn rulings(points: &Ideal, call: &Call) -> Outcome<Vec<[String; 2]>> {
    let mut rulings = Vec::new();
    for point in residual::base_points(points, call.cx)? {
        ensure!(
            point.degree == 1,
            "only rational points can be drawn; basePoints lists the others"
        );
        let forms = point.prime.elements().iter();
        let in_order = forms.sorted_by_key(|form| Reverse(form.degree()));
        rulings.push(in_order.map(ToString::to_string).collect_array().lucky()?);
    }
    Ok(rulings)
}
