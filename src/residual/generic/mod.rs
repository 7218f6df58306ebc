//! The resultant of generic forms: three forms that are linear in three separate sets of
//! parameters, their *coefficients*.
//!
//! It has many variables, and minors of Theta have far more terms than it has. But its shape is
//! known beforehand. It is homogeneous in each set (Proposition 2.7), and if scaling a coordinate
//! only scales the coefficients, it is homogeneous for those weights too. That predicts its size,
//! and lets it be interpolated from few values.

mod block;
mod compiled;
mod forms;
mod interpolation;
mod reduction;
mod values;

pub use forms::GenericForms;
