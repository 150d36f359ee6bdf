//! Fast paths for the basic coefficient rings.

mod integer_power;
mod integers;
mod numbers;
mod rationals;
mod residues;
mod short_integers;
