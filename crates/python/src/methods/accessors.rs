//! Methods that take at most one pass and start no threads. They run on the caller's thread.

use monic::{Basis, Domain, Matrix, Poly};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

methods! {
    "poly.gens" => |f: Arc<Poly>| f.gens().to_vec(),
    "poly.domain" => |f: Arc<Poly>| f.domain(),
    "poly.term_count" => |f: Arc<Poly>| f.term_count(),
    "poly.is_one" => |f: Arc<Poly>| f.is_one(),
    "poly.is_constant" => |f: Arc<Poly>| f.is_constant(),
    "poly.degrees" => |f: Arc<Poly>| f.degrees(),
    "poly.total_degree" => |f: Arc<Poly>| f.total_degree(),
    "poly.is_identical" => |f: Arc<Poly>, g: Arc<Poly>| f == g,
    "poly.hash" => |f: Arc<Poly>| hash_of(&f),
    "domain.hash" => |domain: Domain| hash_of(&domain),
    "domain.base" => |domain: Domain| domain.base(),
    "domain.gens" => |domain: Domain| domain.gens(),
    "matrix.shape" => |matrix: Arc<Matrix>| matrix.shape(),
    "matrix.domain" => |matrix: Arc<Matrix>| matrix.domain(),
    "basis.gens" => |basis: Arc<Basis>| basis.gens().to_vec(),
    "basis.order" => |basis: Arc<Basis>| basis.order().to_string(),
}
