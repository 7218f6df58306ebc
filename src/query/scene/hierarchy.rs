//! A binary tree of boxes in space, each of which holds the two below it.

use crate::model::numbers::Vector;

/// The points between two corners.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub low: Vector,
    pub high: Vector,
}

impl Bounds {
    /// The smallest that holds the points.
    pub fn around(points: impl IntoIterator<Item = Vector>) -> Self {
        let mut low = Vector::repeat(f64::INFINITY);
        let mut high = Vector::repeat(f64::NEG_INFINITY);
        for point in points {
            low = low.inf(&point);
            high = high.sup(&point);
        }
        Self { low, high }
    }

    /// Wider by a margin on every side.
    pub fn grown(&self, margin: f64) -> Self {
        Self {
            low: self.low.add_scalar(-margin),
            high: self.high.add_scalar(margin),
        }
    }

    fn centre(&self) -> Vector {
        (self.low + self.high) / 2.0
    }

    /// To the nearest point of the box.
    pub fn distance(&self, point: &Vector) -> f64 {
        (point - point.sup(&self.low).inf(&self.high)).norm()
    }

    /// Whether it has a point `origin + t * direction` with t at least `first`.
    pub fn meets_line(&self, origin: &Vector, direction: &Vector, first: f64) -> bool {
        // The line is between two opposite sides for an interval of t. These must all meet.
        let mut entry = first;
        let mut exit = f64::INFINITY;
        for axis in 0..3 {
            let below = self.low[axis] - origin[axis];
            let above = self.high[axis] - origin[axis];
            if direction[axis] != 0.0 {
                let ends = [below / direction[axis], above / direction[axis]];
                entry = entry.max(ends[0].min(ends[1]));
                exit = exit.min(ends[0].max(ends[1]));
            } else if below > 0.0 || above < 0.0 {
                return false;
            }
        }
        entry <= exit
    }
}

/// Items with their boxes, grouped by where they lie.
pub struct Hierarchy<T> {
    pub bounds: Bounds,
    pub content: Content<T>,
}

/// What a box of a hierarchy holds.
pub enum Content<T> {
    Item(T),
    Halves(Box<[Hierarchy<T>; 2]>),
}

impl<T: Copy> Hierarchy<T> {
    /// Halves the items, of which there is at least one, across their longest extent.
    pub fn new(items: &mut [(Bounds, T)]) -> Self {
        if let [(bounds, item)] = *items {
            let content = Content::Item(item);
            return Self { bounds, content };
        }
        let centres = Bounds::around(items.iter().map(|(bounds, _)| bounds.centre()));
        let axis = (centres.high - centres.low).imax();
        let middle = items.len() / 2;
        items.select_nth_unstable_by(middle, |(a, _), (b, _)| {
            a.centre()[axis].total_cmp(&b.centre()[axis])
        });
        let (lower, upper) = items.split_at_mut(middle);
        let halves = [Self::new(lower), Self::new(upper)];
        let corners = halves
            .iter()
            .flat_map(|half| [half.bounds.low, half.bounds.high]);
        Self {
            bounds: Bounds::around(corners),
            content: Content::Halves(Box::new(halves)),
        }
    }

    /// Adds the items whose boxes pass a test that every larger box passes too.
    pub fn select(&self, passes: &impl Fn(&Bounds) -> bool, found: &mut Vec<T>) {
        if !passes(&self.bounds) {
            return;
        }
        match &self.content {
            Content::Item(item) => found.push(*item),
            Content::Halves(halves) => halves.iter().for_each(|half| half.select(passes, found)),
        }
    }
}
