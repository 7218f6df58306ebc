//! What several topics of built-ins, or built-ins and operators, share.

pub mod ideals;
pub mod lists;
pub mod matrices;
pub mod paths;
pub mod polynomials;
pub mod reals;
pub mod residual;
pub mod rounded;
pub mod surfaces;
pub mod tables;
