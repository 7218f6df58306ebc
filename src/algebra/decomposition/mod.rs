//! Radicals, minimal and associated primes, and primary decomposition.
