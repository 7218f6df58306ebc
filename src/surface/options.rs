//! What a caller may ask of implicitization.

/// How often a result is computed before its check is given up on.
pub(super) const ATTEMPTS: usize = 4;

/// How to find the equation. All strategies give the same one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Algorithm 5.5 of Duarte and Seceleanu. It needs base points that are local complete
    /// intersections.
    ResidualResultant,
    /// The gcd of the minors of the matrix of moving planes: the fastest on dense surfaces.
    MovingPlanes,
    /// Interpolation from the points where a grid of lines meets the surface.
    Interpolation,
    /// Interpolation from the preimages of lines along one axis, on a grid that follows the terms
    /// of the equation: the fastest on few terms, and the default beyond surfaces.
    SparseInterpolation,
    /// A Gröbner basis of the graph.
    Elimination,
}

/// The choices of one call. The default picks a strategy, checks at random points and is silent.
#[derive(Default, Clone, Copy)]
pub struct Options<'a> {
    /// Use this strategy and no other.
    pub strategy: Option<Strategy>,
    /// Prove the equation, instead of checking it at random points.
    pub certify: bool,
    /// Is told each step.
    pub narrator: Option<&'a dyn Fn(String)>,
}

/// How sure the check of an equation must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Rigour {
    RandomPoints,
    Proof,
}

impl Options<'_> {
    /// Tells the narrator of a step. Without a narrator the text is not built.
    pub(super) fn tell(&self, step: impl FnOnce() -> String) {
        if let Some(narrator) = self.narrator {
            narrator(step());
        }
    }

    pub(super) fn rigour(&self) -> Rigour {
        if self.certify {
            Rigour::Proof
        } else {
            Rigour::RandomPoints
        }
    }

    /// Tells the narrator that a result with this many terms has passed its check.
    pub(super) fn tell_checked(&self, terms: usize) {
        self.tell(|| match self.rigour() {
            Rigour::Proof => format!("{terms} terms; proved exactly"),
            Rigour::RandomPoints => format!("{terms} terms; checked at random points"),
        });
    }
}
