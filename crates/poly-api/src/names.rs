//! Twins, which take names, of the methods that take generators as expressions.

use crate::{Domain, OptionsBuilder, Poly};
use monic_domains::Result;
use monic_expr::Expr;

/// The variables with these names.
///
/// ```
/// let [x, y] = monic::symbols(["x", "y"]);
/// assert_eq!(monic::factor(&(&x * &x - 4 * &y * &y), &Default::default())?.to_string(), "(x - 2*y)*(x + 2*y)");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn symbols<const N: usize>(names: [&str; N]) -> [Expr; N] {
    names.map(Expr::symbol)
}

/// Each text as a generator. One that is no expression stays a name, which is then accepted or refused as such.
pub(crate) fn generators(names: &[&str]) -> Vec<Expr> {
    names.iter().map(|name| generator(name)).collect()
}

fn generator(name: &str) -> Expr {
    name.parse().unwrap_or_else(|_| Expr::symbol(name))
}

impl OptionsBuilder {
    /// [`OptionsBuilder::gens`], by name.
    pub fn names(self, names: &[&str]) -> Self {
        self.gens(generators(names))
    }
}

impl Domain {
    /// [`Domain::poly_ring`], by name.
    pub fn poly_ring_in(&self, names: &[&str]) -> Result<Self> {
        self.poly_ring(&generators(names))
    }

    /// [`Domain::frac_field`], by name.
    pub fn frac_field_in(&self, names: &[&str]) -> Result<Self> {
        self.frac_field(&generators(names))
    }
}

impl Poly {
    /// The degree in the generator of this name, or `None` for the zero polynomial.
    pub fn degree_in(&self, name: &str) -> Result<Option<u64>> {
        let index = self.gen_index(&generator(name))?;
        Ok((!self.is_zero()).then(|| self.degrees()[index]))
    }

    /// [`Poly::diff_by`], by name.
    pub fn diff_in(&self, name: &str) -> Result<Self> {
        self.diff_by(&generator(name))
    }

    /// [`Poly::integrate_by`], by name.
    pub fn integrate_in(&self, name: &str) -> Result<Self> {
        self.integrate_by(&generator(name))
    }

    /// [`Poly::eval_at`], by name.
    pub fn eval_in(&self, name: &str, point: impl Into<Expr>) -> Result<Self> {
        self.eval_at(&generator(name), &point.into())
    }

    /// [`Poly::set_gens`], by name.
    pub fn set_names(&self, names: &[&str]) -> Result<Self> {
        self.set_gens(&generators(names))
    }

    /// [`Poly::eject`], by name.
    pub fn eject_names(&self, names: &[&str]) -> Result<Self> {
        self.eject(&generators(names))
    }
}
