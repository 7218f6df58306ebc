//! Equations and shapes of rounded data, within a proved tolerance.
