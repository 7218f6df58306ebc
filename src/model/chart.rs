//! How a parameter of a file follows from that of the spline which stands for its surface.
//!
//! The two are the same for a spline of the file. But no rational curve runs round a circle at
//! constant speed, so an angle of the file is a function of the spline's parameter.

use std::f64::consts::FRAC_PI_2;

/// The spline's parameter grows by this much in a full turn: by one in each quarter.
pub const TURN: f64 = 4.0;

/// A rising function of the spline's parameter.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Law {
    /// The parameter itself.
    Linear,
    /// The angle in radians on the circle whose quarters are the spans between whole numbers.
    /// The parameter is the tangent of half the angle from the nearest multiple of π.
    Angle,
    /// The logarithm, which is the hyperbolic angle on (s + 1/s, s - 1/s).
    Logarithm,
}

impl Law {
    /// The value at a parameter of the spline.
    pub fn at(self, s: f64) -> f64 {
        match self {
            Self::Linear => s,
            Self::Angle => {
                let quarters = 2.0 * (s / 2.0).round();
                quarters * FRAC_PI_2 + 2.0 * (s - quarters).atan()
            }
            Self::Logarithm => s.ln(),
        }
    }

    /// The parameter of the spline that gives this value.
    pub fn inverse(self, x: f64) -> f64 {
        match self {
            Self::Linear => x,
            Self::Angle => {
                let quarters = 2.0 * (x / FRAC_PI_2 / 2.0).round();
                quarters + ((x - quarters * FRAC_PI_2) / 2.0).tan()
            }
            Self::Logarithm => x.exp(),
        }
    }
}

/// From `start` on, the file's parameter is `offset + factor * law(rate * (s - shift))`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stretch {
    pub start: f64,
    pub shift: f64,
    pub rate: f64,
    pub law: Law,
    pub factor: f64,
    pub offset: f64,
}

impl Stretch {
    fn at(&self, s: f64) -> f64 {
        self.offset + self.factor * self.law.at(self.rate * (s - self.shift))
    }
}

/// The file's parameter as a function of the spline's. Only a composite curve has more than one
/// stretch; the first also serves before its start.
#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    pub first: Stretch,
    pub later: Vec<Stretch>,
}

impl Chart {
    /// The file's parameter is the value of the law.
    pub fn new(law: Law) -> Self {
        let first = Stretch {
            start: 0.0,
            shift: 0.0,
            rate: 1.0,
            law,
            factor: 1.0,
            offset: 0.0,
        };
        Self {
            first,
            later: Vec::new(),
        }
    }

    /// The two parameters are the same.
    pub fn identity() -> Self {
        Self::new(Law::Linear)
    }

    /// Whether the two parameters are the same.
    pub fn is_identity(&self) -> bool {
        *self == Self::identity()
    }

    /// The chart of the parameter `offset + factor * x`, where x is that of this chart.
    pub fn rescaled(mut self, factor: f64, offset: f64) -> Self {
        for stretch in std::iter::once(&mut self.first).chain(&mut self.later) {
            stretch.factor *= factor;
            stretch.offset = offset + factor * stretch.offset;
        }
        self
    }

    /// The chart for a spline whose parameter t gives this one's as `offset + factor * t`.
    pub fn substituted(mut self, factor: f64, offset: f64) -> Self {
        for stretch in std::iter::once(&mut self.first).chain(&mut self.later) {
            stretch.start = (stretch.start - offset) / factor;
            stretch.shift = (stretch.shift - offset) / factor;
            stretch.rate *= factor;
        }
        self
    }

    /// Whether the file's parameter is one angle, which goes round once as the spline's grows by
    /// `TURN`.
    pub fn is_angle(&self) -> bool {
        self.first.law == Law::Angle && self.first.rate == 1.0 && self.later.is_empty()
    }

    /// The file's parameter at a parameter of the spline.
    pub fn to_file(&self, s: f64) -> f64 {
        let reached = self.later.iter().rfind(|stretch| stretch.start <= s);
        reached.unwrap_or(&self.first).at(s)
    }

    /// The spline's parameter at a parameter of the file.
    pub fn to_spline(&self, x: f64) -> f64 {
        let is_reached =
            |stretch: &&Stretch| (x - stretch.at(stretch.start)) * stretch.factor >= 0.0;
        let stretch = self.later.iter().rfind(is_reached).unwrap_or(&self.first);
        stretch.shift + stretch.law.inverse((x - stretch.offset) / stretch.factor) / stretch.rate
    }

    /// The same if it is in the range. An angle may be off by whole turns.
    pub fn to_spline_within(&self, x: f64, [low, high]: [f64; 2]) -> Option<f64> {
        let mut s = self.to_spline(x);
        if self.is_angle() && !(low..=high).contains(&s) {
            s = low + (s - low).rem_euclid(TURN);
        }
        (low..=high).contains(&s).then_some(s)
    }
}
