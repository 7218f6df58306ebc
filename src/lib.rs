#![allow(dead_code, missing_docs, unused_imports)]
mod arith;
mod context;
mod error;
mod groebner;
mod limits;
mod linalg;
mod poly;
