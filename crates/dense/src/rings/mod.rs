//! Fast paths for the basic coefficient rings.

mod integers;
mod rationals;
mod residues;
