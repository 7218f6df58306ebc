//! The public Rust interface. It is promised to last, so it wraps the types of the kernel and shows
//! none of them. Of other crates it shows only the numbers of `num-bigint` and `num-rational`.

mod face;
mod formula;
mod model;
mod number;
mod parametrization;
mod patch;
mod polynomial;
mod resultant;
mod session;
mod surface;
mod value;

pub use face::{Face, Recognition, Shape};
pub use model::{ClosestPoint, Hit, Model};
pub use number::{Number, Real};
pub use parametrization::Parametrization;
pub use patch::Patch;
pub use polynomial::{Equation, Polynomial, Term};
pub use resultant::BasePoints;
pub use session::{ScriptError, Session};
pub use surface::{Crossing, Options, Preimage, Surface};
pub use value::Value;
