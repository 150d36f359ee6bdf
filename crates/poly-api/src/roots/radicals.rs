//! Roots in radicals.
//!
//! Each formula holds for any choice of branch. Where signs are known, radicands are kept off the branch cut.

use crate::Domain;
use crate::dynamic::{Dense, Dynamic, Value};
use monic_dense::DensePoly;
use monic_domains::{Field, QQ, Rational, Result, Ring, primes::word_gcd};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::normal::{NormalForm, is_arithmetic};

fn number(n: i64) -> Expr {
    Expr::number(n)
}

fn tidy(expr: Expr) -> Result<Expr> {
    Ok(NormalForm::new(&expr)?.to_expr())
}

/// `exp(2·pi·I·k/n)`.
fn root_of_unity(k: usize, n: usize) -> Result<Expr> {
    let turn = Rational::new(2 * k, n)?;
    let primitive = match turn.denom().to_i64() {
        Some(3) => "(1 + sqrt(3)*I)/2".parse()?,
        Some(4) => "sqrt(2)*(1 + I)/2".parse()?,
        Some(6) => "(sqrt(3) + I)/2".parse()?,
        _ => number(-1).pow(Rational::new(1, turn.denom().clone())?),
    };
    tidy(Expr::pow(primitive, turn.numer().clone()))
}

/// An `n`th root, given whether the radicand is a negative real number.
fn radical(radicand: Expr, n: usize, is_negative: bool) -> Result<Expr> {
    let exponent = Rational::new(1, n)?;
    if !is_negative {
        return Ok(radicand.pow(exponent));
    }
    let positive =
        if let Expr::Add(terms) = radicand { Expr::sum(terms.into_iter().map(|term| -term)) } else { -radicand };
    Ok(positive.pow(exponent) * if n % 2 == 1 { number(-1) } else { root_of_unity(1, 2 * n)? })
}

/// Whether a root divides by a radical of a sum that holds another radical, as Cardano's and Ferrari's formulas do.
pub(super) fn divides_by_nested_radical(root: &Expr) -> bool {
    let is_radical = |part: &Expr| matches!(part, Expr::Pow(..)) && !is_arithmetic(part);
    let is_nested = |part: &Expr| is_radical(part) && part.children().any(|child| child.contains(&is_radical));
    root.contains(&|part| matches!(part, Expr::Recip(divisor) if divisor.contains(&is_nested)))
}

struct Solver<'a>(&'a Dynamic);

impl Solver<'_> {
    fn rational(&self, a: &Value) -> Option<Rational> {
        self.0.to_expr(a).to_rational().ok().flatten()
    }

    fn is_negative(&self, a: &Value) -> bool {
        self.0.parameters().is_none() && self.0.element(a.clone()).sign() == Ok(-1)
    }

    /// The value of a formula in `p`, `q` and `r`.
    fn formula(&self, text: &str, values: &[Value]) -> Result<Value> {
        text.parse::<Expr>()?
            .evaluate(self.0, &["r", "q", "p"].into_iter().zip(values.iter().cloned()).collect::<Vec<_>>())
    }

    fn root(&self, a: &Value, n: usize) -> Result<Expr> {
        tidy(radical(self.0.to_expr(a), n, self.is_negative(a))?)
    }

    /// `x³ + q·x + r` with `q ≠ 0`, by Cardano. For real coefficients, the first root is the largest real one.
    fn cubic(&self, c: &[Value]) -> Result<Vec<Expr>> {
        let discriminant = self.formula("r^2/4 + q^3/27", c)?;
        let half = self.formula("-r/2", c)?;
        // With one real root, the radical takes the sign of the other term, so that the sum's sign is known.
        let flips = self.is_negative(&half) && self.rational(&discriminant).is_some_and(|d| d.is_positive());
        let root = self.root(&discriminant, 2)?;
        let u = radical(self.0.to_expr(&half) + if flips { -root } else { root }, 3, flips)?;
        let third = self.0.to_expr(&self.formula("q/3", c)?);
        (0..3)
            .map(|k| Ok(root_of_unity(k, 3)? * u.clone() - third.clone() * root_of_unity(3 - k, 3)? / u.clone()))
            .collect()
    }

    /// `x⁴ + p·x² + q·x + r` with `q ≠ 0`, by Ferrari.
    fn quartic(&self, f: &Dense) -> Result<Option<Vec<Expr>>> {
        let c = f.coefficients();
        let resolvent = f.with(vec![
            self.formula("-q^2", c)?,
            self.formula("p^2 - 4*r", c)?,
            self.formula("2*p", c)?,
            self.0.one(),
        ]);
        let exact: Option<Vec<Rational>> = c.iter().map(|a| self.rational(a)).collect();
        let factors =
            if exact.is_some() { monic_factor::univariate::factor(&resolvent)?.factors } else { vec![(resolvent, 1)] };
        // Any root of the resolvent serves. A positive one makes the radicands real.
        let Some(square) = solve(&factors[0].0.monic()?)?.map(|mut roots| roots.remove(0)) else { return Ok(None) };
        let is_imaginary = square.to_rational()?.is_some_and(|value| value.is_negative());
        let real_roots = exact
            .filter(|_| !is_imaginary)
            .map(|c| monic_rootisolation::count_real_roots(&DensePoly::new(QQ, c), None, None))
            .transpose()?;
        let mut w = radical(square.clone(), 2, is_imaginary)?;
        if factors[0].0.len() == 2 {
            w = tidy(w)?;
        }
        let mut roots = Vec::new();
        for sign in [-1, 1] {
            let radicand = number(-2) * self.0.to_expr(&c[2])
                - square.clone()
                - number(2 * sign) * self.0.to_expr(&c[1]) / w.clone();
            let is_negative = real_roots == Some(0) || real_roots == Some(2) && (sign < 0) == self.is_negative(&c[1]);
            let root = radical(if factors[0].0.len() == 2 { tidy(radicand)? } else { radicand }, 2, is_negative)?;
            roots.extend(
                [-1, 1].map(|inner| number(sign) * w.clone() / number(2) + number(inner) * root.clone() / number(2)),
            );
        }
        Ok(Some(roots))
    }

    fn cyclotomic(&self, f: &Dense) -> Result<Option<Vec<Expr>>> {
        let integers: Option<Vec<_>> =
            f.coefficients().iter().map(|a| self.rational(a)?.as_integer().cloned()).collect();
        let index = integers
            .map(|c| monic_factor::univariate::cyclotomic_index(&DensePoly::new(monic_domains::ZZ, c)))
            .transpose()?
            .flatten();
        index
            .map(|n| (1..n).filter(|&k| word_gcd(k, n) == 1).map(|k| root_of_unity(k as usize, n as usize)).collect())
            .transpose()
    }

    /// Solves the outer component, then the inner one for each of its roots.
    fn composite(&self, f: &Dense) -> Result<Option<Vec<Expr>>> {
        let parts = f.decompose()?;
        let Some(mut roots) = (parts.len() > 1).then(|| solve(&parts[0])).transpose()?.flatten() else {
            return Ok(None);
        };
        let field = Domain::EX.0;
        for inner in &parts[1..] {
            let inner = inner.try_map(field.clone(), |c| field.convert(c, self.0))?;
            let preimages = roots
                .iter()
                .map(|root| solve(&(&inner - inner.with(vec![field.read(root)?]))))
                .collect::<Result<Option<Vec<_>>>>()?;
            let Some(preimages) = preimages else { return Ok(None) };
            roots = preimages.concat();
        }
        Ok(Some(roots))
    }
}

/// All roots of a monic polynomial over a field of characteristic 0, if there is a formula.
pub(crate) fn solve(f: &Dense) -> Result<Option<Vec<Expr>>> {
    monic_domains::control::poll()?;
    let ring = f.ring();
    let n = f.len() - 1;
    let solver = Solver(f.ring());
    let center = ring.div(&f.coefficient(n - 1), &ring.embed_i64(-(n as i64)))?;
    let depressed = f.taylor_shift(&center)?;
    let c = depressed.coefficients();
    let offsets = if c[1..n].iter().all(|a| ring.is_zero(a)) {
        let radius = solver.root(&ring.neg(&c[0]), n)?;
        // Going round from the negative side lists a real pair in ascending order.
        (0..n)
            .map(|k| tidy(root_of_unity(if n == 2 { 1 - k } else { k }, n)? * radius.clone()))
            .collect::<Result<_>>()
            .map(Some)
    } else if n == 3 {
        solver.cubic(c).map(Some)
    } else if let Some(roots) = solver.cyclotomic(f)? {
        return Ok(Some(roots));
    } else if n == 4 && !ring.is_zero(&c[1]) {
        solver.quartic(&depressed)
    } else {
        return solver.composite(f);
    };
    Ok(offsets?.map(|offsets| offsets.into_iter().map(|offset| ring.to_expr(&center) + offset).collect()))
}
