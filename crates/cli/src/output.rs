//! Results, kept unprinted until the work is done.

use monic::rootisolation::ComplexDecimal;
use monic::{Basis, Element, Expr, Factorization, PartialFractions, Poly, Rational, Result, Solution, Solutions};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Latex,
    Json,
}

pub enum Answer {
    Poly(Poly),
    Expr(Expr),
    Basis(Basis),
    Json(Value),
    List(Vec<Answer>),
}

impl Answer {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub fn into_json(self) -> Result<Value> {
        Ok(match self {
            Self::Basis(basis) => Self::list(basis.to_exprs()?).into_json()?,
            Self::Poly(f) => f.to_string().into(),
            Self::Expr(expr) => expr.to_string().into(),
            Self::Json(value) => value,
            Self::List(items) => items.into_iter().map(Self::into_json).collect::<Result<_>>()?,
        })
    }
}

macro_rules! answers {
    ($($name:ident: $type:ty => $answer:expr),* $(,)?) => {$(
        impl From<$type> for Answer {
            fn from($name: $type) -> Self {
                $answer
            }
        }
    )*};
}

answers! {
    f: Poly => Self::Poly(f),
    expr: Expr => Self::Expr(expr),
    element: Element => Self::Expr(element.to_expr()),
    value: &Rational => Self::Expr(Expr::Number(value.clone())),
    count: u64 => Self::Json(count.into()),
    truth: bool => Self::Json(truth.into()),
    root: &ComplexDecimal => Self::Json(json!([root.re().to_string(), root.im().to_string()])),
    found: Factorization<Element, Poly> => {
        Self::List(vec![found.coefficient.into(), Self::list(found.factors.into_iter().map(|(f, k)| Self::List(vec![f.into(), k.into()])))])
    },
    parts: PartialFractions => {
        let fractions = parts.fractions.into_iter().map(|(n, d, k)| Self::List(vec![n.into(), d.into(), k.into()]));
        Self::List(vec![parts.polynomial.into(), Self::list(fractions)])
    },
    solutions: Solutions => Self::Json(match solutions {
        Solutions::Finite { gens, points, .. } => {
            let gens: Vec<_> = gens.iter().map(Expr::to_string).collect();
            json!({"status": "finite", "gens": gens, "solutions": points.iter().map(solution_json).collect::<Value>()})
        }
        Solutions::Infinite { dimension, .. } => json!({"status": "infinite", "dimension": dimension}),
        _ => json!({"status": "none"}),
    }),
}

fn solution_json(point: &Solution) -> Value {
    let sides =
        point.coordinates().iter().map(|sides| sides.iter().flatten().map(Rational::to_string).collect::<Value>());
    json!({"real": point.is_real(), "boxes": sides.collect::<Value>()})
}

pub fn error_json(kind: &str, message: &str) -> Value {
    json!({"error": {"kind": kind, "message": message}})
}

impl Format {
    pub fn write(self, expr: &Expr) -> String {
        match self {
            Self::Text => expr.to_string(),
            Self::Latex => expr.to_latex(),
            Self::Json => json!({"result": expr.to_string()}).to_string(),
        }
    }
}
