//! What several topics of built-ins, or built-ins and operators, share.

pub mod lists;
pub mod tables;
pub mod matrices;
pub mod polynomials;
pub mod surfaces;
pub mod paths;
pub mod residual;
pub mod reals;
pub mod ideals;
