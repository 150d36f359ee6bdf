//! Fast paths for the basic coefficient rings.

mod integers;
mod numbers;
mod rationals;
mod residues;
