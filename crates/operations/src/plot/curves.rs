//! Equations in two unknowns as curves, with their real solutions marked.

use super::canvas::Canvas;
use super::contour;
use monic::numberfield::constants::to_f64;
use monic::numberfield::normal::NormalForm;
use monic::{Error, Expr, Options, Poly, Result, Solution};

const COLOURS: [&str; 2] = ["#1f5fbf", "#c2571a"];
/// The view is this many times as wide as the solutions and the origin need, so that the curves' shapes show.
const MARGIN: f64 = 2.0;
/// What they are taken to need if there is no solution away from the origin.
const DEFAULT_SPAN: f64 = 5.0;

/// A real function of two unknowns. It is not a number where a radicand is negative.
enum Function {
    Constant(f64),
    Unknown(usize),
    Sum(Vec<Self>),
    Product(Vec<Self>),
    Power(Box<Self>, f64),
}

impl Function {
    fn new(expr: &Expr, unknowns: &[Expr]) -> Result<Self> {
        let all = |exprs: &[Expr]| exprs.iter().map(|expr| Self::new(expr, unknowns)).collect::<Result<Vec<_>>>();
        let unfit =
            |why: &str| Error::InvalidOption(format!("`--plot` needs real curves, and {} {why}", expr.abbreviated()));
        if let Some(index) = unknowns.iter().position(|unknown| unknown == expr) {
            return Ok(Self::Unknown(index));
        } else if expr.free_symbols().is_empty() && !expr.contains(&|part| unknowns.contains(part)) {
            let [re, im] = to_f64(&NormalForm::new(expr)?)?;
            return if im == 0.0 { Ok(Self::Constant(re)) } else { Err(unfit("is not real")) };
        }
        Ok(match expr {
            Expr::Add(terms) => Self::Sum(all(terms)?),
            Expr::Mul(factors) => Self::Product(all(factors)?),
            Expr::Neg(inner) => Self::Product(vec![Self::Constant(-1.0), Self::new(inner, unknowns)?]),
            Expr::Recip(inner) => Self::Power(Box::new(Self::new(inner, unknowns)?), -1.0),
            Expr::Pow(base, exponent) => {
                let exponent = exponent.to_rational()?.ok_or_else(|| unfit("has no value"))?;
                Self::Power(Box::new(Self::new(base, unknowns)?), exponent.to_f64())
            }
            _ => return Err(unfit("has no value")),
        })
    }

    fn at(&self, point: [f64; 2]) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Unknown(index) => point[*index],
            Self::Sum(terms) => terms.iter().map(|term| term.at(point)).sum(),
            Self::Product(factors) => factors.iter().map(|factor| factor.at(point)).product(),
            Self::Power(base, exponent) => base.at(point).powf(*exponent),
        }
    }
}

/// Expressions with the same zeros. A repeated factor of a polynomial stands alone, since a square changes no sign.
fn simple_parts(equation: &Expr, unknowns: &[Expr]) -> Result<Vec<Expr>> {
    let options = Options::builder().gens(unknowns.to_vec()).exact_decimals(true).build()?;
    match Poly::new(equation, &options).and_then(|f| f.sqf_list()) {
        Ok(parts) if parts.factors.iter().any(|(_, multiplicity)| *multiplicity > 1) => {
            Ok(parts.factors.iter().map(|(factor, _)| factor.to_expr()).collect())
        }
        Err(error) if error.gave_up() => Err(error),
        _ => Ok(vec![equation.clone()]),
    }
}

/// The picture of one or two equations in two unknowns.
pub fn curves(equations: &[Expr], unknowns: &[Expr], solutions: &[Solution]) -> Result<String> {
    let mut marks = Vec::new();
    for solution in solutions.iter().filter(|solution| solution.is_real()) {
        let values = solution.values().map(|value| value.to_f64()).collect::<Result<Vec<_>>>()?;
        marks.push(([values[0], values[1]], format!("{solution:.6}")));
    }
    let points: Vec<[f64; 2]> = marks.iter().map(|(point, _)| *point).collect();
    let mut canvas = Canvas::around(&points, MARGIN, DEFAULT_SPAN);
    if !(1e-300..1e300).contains(&canvas.span) {
        return Err(Error::LimitExceeded("the solutions are too large or too small to draw".into()));
    }
    canvas.frame("", [&unknowns[0].to_string(), &unknowns[1].to_string()]);
    for (line, (equation, colour)) in equations.iter().zip(COLOURS).enumerate() {
        canvas.legend(line, &format!("{} = 0", equation.abbreviated()), colour);
        for part in simple_parts(equation, unknowns)? {
            let function = Function::new(&part, unknowns)?;
            canvas.segments(&contour::segments(&|point| function.at(point), canvas.corner, canvas.span)?, colour);
        }
    }
    marks.iter().for_each(|(point, label)| canvas.mark(*point, marks.len(), label, "black"));
    Ok(canvas.finish())
}
