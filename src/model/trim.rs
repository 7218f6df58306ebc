//! The part of the plane of the parameters that a face covers.
//!
//! A point is enclosed by closed curves if an odd number of them pass above it. A curve lies in
//! the box of its control points. If that box is wholly above the point, the curve passes over it
//! an odd number of times exactly when its ends are on different sides. Other curves are halved
//! until their boxes decide, or until they are so small that the point is on the border.

use super::rectangle::Rectangle;
use super::segment::Segment;

/// Where a point or a rectangle lies. The order is that of three-valued logic.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Outside,
    /// On a trimming curve, as far as its precision can tell.
    Border,
    Inside,
}

impl Side {
    /// The side with respect to the complement.
    pub fn opposite(self) -> Self {
        match self {
            Self::Outside => Self::Inside,
            Self::Border => Self::Border,
            Self::Inside => Self::Outside,
        }
    }
}

/// What becomes of the points that an outline encloses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Keep,
    Cut,
}

/// The side of a point in a face, from its side in each outline. The face is what some outline
/// keeps, or everything if there is none to keep, less what any outline cuts.
pub fn combine(sides: impl IntoIterator<Item = (Role, Side)>) -> Side {
    let mut kept = None;
    let mut cut = Side::Outside;
    for (role, side) in sides {
        match role {
            Role::Keep => kept = kept.max(Some(side)),
            Role::Cut => cut = cut.max(side),
        }
    }
    kept.unwrap_or(Side::Inside).min(cut.opposite())
}

/// Curves that together are closed.
#[derive(Debug, Clone, PartialEq)]
pub struct Outline {
    pub role: Role,
    segments: Vec<Segment>,
    /// A binary tree of boxes: node k holds nodes 2k and 2k + 1, and the leaves hold the segments.
    boxes: Vec<Rectangle>,
}

impl Outline {
    /// Each segment must end exactly where another starts, unless it ends outside the domain.
    pub fn new(role: Role, segments: Vec<Segment>) -> Self {
        let leaves = segments.len().next_power_of_two();
        let mut boxes = vec![Rectangle::around([]); 2 * leaves];
        for (leaf, segment) in boxes[leaves..].iter_mut().zip(&segments) {
            *leaf = segment.bounds();
        }
        for node in (1..leaves).rev() {
            boxes[node] = boxes[2 * node].union(&boxes[2 * node + 1]);
        }
        Self {
            role,
            segments,
            boxes,
        }
    }

    /// The curves, of which some may reach beyond the domain.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// Whether the curves enclose all of a rectangle, none of it, or come near it.
    pub fn locate(&self, area: &Rectangle) -> Side {
        match self.passes_above(1, area) {
            None => Side::Border,
            Some(true) => Side::Inside,
            Some(false) => Side::Outside,
        }
    }

    /// The parity of the passes above the area by the segments under a node; none if one meets it.
    fn passes_above(&self, node: usize, area: &Rectangle) -> Option<bool> {
        if is_beside_or_below(&self.boxes[node], area) {
            return Some(false);
        }
        match node.checked_sub(self.boxes.len() / 2) {
            Some(leaf) => segment_passes_above(&self.segments[leaf], area, MOST_HALVINGS),
            None => {
                Some(self.passes_above(2 * node, area)? ^ self.passes_above(2 * node + 1, area)?)
            }
        }
    }
}

/// After this many halvings a segment is below the precision of its parameter.
const MOST_HALVINGS: usize = 56;

/// A segment that is smaller than this share of an area, and whose box meets it, counts as in it.
const FINENESS: f64 = 0.25;

fn is_beside_or_below(bounds: &Rectangle, area: &Rectangle) -> bool {
    bounds.high[0] < area.low[0] || bounds.low[0] > area.high[0] || bounds.high[1] < area.low[1]
}

/// The parity of the passes of one segment above an area; none if it meets it, or nearly.
fn segment_passes_above(segment: &Segment, area: &Rectangle, halvings: usize) -> Option<bool> {
    let bounds = segment.bounds();
    if is_beside_or_below(&bounds, area) {
        return Some(false);
    }
    if bounds.low[1] > area.high[1] {
        let is_left = |point: [f64; 2]| point[0] <= area.low[0];
        return Some(is_left(segment.start()) != is_left(segment.end()));
    }
    let is_small = (0..2).all(|axis| bounds.size()[axis] <= FINENESS * area.size()[axis]);
    if is_small || halvings == 0 || area.contains(segment.start()) {
        return None;
    }
    let [before, after] = segment.split(0.5);
    let first = segment_passes_above(&before, area, halvings - 1)?;
    Some(first ^ segment_passes_above(&after, area, halvings - 1)?)
}

/// The trimming curves of a face, in the parameters of its spline.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Trim {
    /// None for a face that is all of its spline.
    pub outlines: Vec<Outline>,
    /// How far the curves may be from the true ones, in each parameter.
    pub margin: [f64; 2],
}

impl Trim {
    /// Whether the face is all of its spline.
    pub fn is_whole(&self) -> bool {
        self.outlines.is_empty()
    }

    /// Where a point of the domain lies. `Inside` and `Outside` are certain.
    pub fn locate(&self, point: [f64; 2]) -> Side {
        self.locate_area(&Rectangle::around([point]))
    }

    /// `Inside` or `Outside` only if that holds for every point of a rectangle in the domain.
    pub fn locate_area(&self, area: &Rectangle) -> Side {
        let area = area.grown(self.margin);
        let side = |outline: &Outline| (outline.role, outline.locate(&area));
        combine(self.outlines.iter().map(side))
    }

    /// The trimming curves within a domain, which they may leave by the margin.
    pub fn edges(&self, domain: &Rectangle) -> Vec<Segment> {
        let window = domain.grown(self.margin);
        let segments = self.outlines.iter().flat_map(Outline::segments);
        segments
            .flat_map(|segment| segment.clipped(&window))
            .collect()
    }
}
