#![allow(dead_code, missing_docs, unused_imports)]
mod algebra;
mod arith;
mod context;
mod error;
mod formats;
mod groebner;
mod limits;
mod linalg;
mod poly;
mod residual;
mod surface;
mod syntax;
