//! Maps between modules, complexes of modules, and the functors on them.

mod arithmetic;
mod blocks;
mod chain_complex;
mod chain_exactness;
mod chain_map;
mod complex_products;
mod derived;
mod exactness;
mod exterior;
mod hom;
mod map;
mod push_forward;

pub use chain_complex::ChainComplex;
pub use chain_map::ChainMap;
pub use exterior::{permanents, pfaffians, wedge_product};
pub use hom::reshaped;
pub use map::ModuleMap;
