//! Complexes: resolutions and their Betti numbers, other complexes, homology, Ext and Tor.

mod homology;
mod making;
mod resolutions;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    resolutions::RESOLUTION,
    resolutions::BETTI,
    resolutions::DUAL,
    resolutions::MINIMAL_BETTI,
    resolutions::LENGTH,
    resolutions::PROJECTIVE_DIMENSION,
    resolutions::REGULARITY,
    making::CHAIN_COMPLEX,
    making::GRADED_MODULE,
    making::KOSZUL,
    making::EAGON_NORTHCOTT,
    making::EXTEND,
    making::CONE,
    making::NULLHOMOTOPY,
    making::COMPLETE,
    making::SUM,
    making::MAX,
    making::MIN,
    homology::HOMOLOGY,
    homology::COHOMOLOGY,
    homology::EXT,
    homology::TOR,
];
