//! Symmetric and Rees algebras.
