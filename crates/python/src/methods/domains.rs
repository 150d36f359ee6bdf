//! Domains.

use monic::{Domain, Expr, Integer};

methods! {
    "domain.new" => |domain: Domain| domain,
    "domain.integers_mod" => |modulus: Integer| Domain::integers_mod(modulus)?,
    "domain.finite_field" => |order: Integer| Domain::finite_field(order)?,
    "domain.algebraic_field" => |numbers: Vec<Expr>| Domain::algebraic_field(&numbers)?,
    "domain.extend" => |domain: Domain, name: String, minpoly: Expr| domain.extend(&name, &minpoly)?,
    "domain.poly_ring" => |domain: Domain, gens: Vec<Expr>| domain.poly_ring(&gens)?,
    "domain.frac_field" => |domain: Domain, gens: Vec<Expr>| domain.frac_field(&gens)?,
    "domain.get_field" => |domain: Domain| domain.get_field()?,
    "domain.get_ring" => |domain: Domain| domain.get_ring()?,
    "domain.unify" => |domain: Domain, other: Domain| domain.unify(&other)?,
    "domain.convert" => |domain: Domain, expr: Expr| domain.convert(&expr)?,
    "domain.characteristic" => |domain: Domain| domain.characteristic(),
    "domain.is_field" => |domain: Domain| domain.is_field(),
    "domain.is_exact" => |domain: Domain| domain.is_exact(),
    "domain.is_identical" => |domain: Domain, other: Domain| domain == other,
    "domain.text" => |domain: Domain| domain.to_string(),
}
