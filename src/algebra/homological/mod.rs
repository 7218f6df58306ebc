//! Maps between modules, complexes of modules, and the functors on them.

mod map;

pub use map::ModuleMap;
