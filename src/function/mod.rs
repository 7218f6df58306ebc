//! Expressions with circular, hyperbolic and exponential functions and square roots.
