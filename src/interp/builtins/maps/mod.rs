//! Maps of modules: making them, asking about them, and Hom, sums and tensor products.

mod functors;
mod making;
mod properties;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    making::MAP,
    making::IDENTITY,
    making::INDUCED_MAP,
    making::INDUCES_WELL_DEFINED_MAP,
    properties::SOURCE,
    properties::TARGET,
    properties::IS_HOMOGENEOUS,
    properties::IS_WELL_DEFINED,
    properties::IS_INJECTIVE,
    properties::IS_SURJECTIVE,
    properties::IS_ISOMORPHISM,
    functors::HOM,
    functors::HOMOMORPHISM,
    functors::ELEMENT_OF_HOM,
    functors::DUAL,
    functors::DIRECT_SUM,
    functors::COMPONENTS,
    functors::IS_DIRECT_SUM,
    functors::INDICES,
    functors::TENSOR,
    functors::TENSOR_ASSOCIATIVITY,
    functors::FLIP,
    functors::ADJOINT,
    functors::LEFT_ADJOINT,
];
