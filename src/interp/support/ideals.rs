//! Ideals as several commands read them.
