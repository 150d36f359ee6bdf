//! Solving systems.

use super::Call;
use crate::answer::{Answer, Format};
use monic::{Expr, Integer, Rational, Result, Solution, Solutions};
use serde_json::{Value, json};

/// Boxes are no wider than 10 to minus this, unless `eps` is given.
const DEFAULT_PLACES: i64 = 15;

fn solutions(call: &Call<'_>, width: &Rational) -> Result<Solutions> {
    let only_real = call.settings.flag("real")?;
    let mut solutions = monic::solve(&call.polys, width)?;
    if let Solutions::Finite { points, .. } = &mut solutions {
        points.retain(|point| point.is_real() || !only_real);
    }
    Ok(solutions)
}

fn to_json(solutions: Solutions) -> Answer {
    let point_json = |point: &Solution| {
        let sides =
            point.coordinates().iter().map(|sides| sides.iter().flatten().map(Rational::to_string).collect::<Value>());
        json!({"real": point.is_real(), "boxes": sides.collect::<Value>()})
    };
    Answer::Json(match solutions {
        Solutions::Finite { gens, points, .. } => {
            let gens: Vec<_> = gens.iter().map(Expr::to_string).collect();
            json!({"status": "finite", "gens": gens, "solutions": points.iter().map(point_json).collect::<Value>()})
        }
        Solutions::Infinite { dimension, .. } => json!({"status": "infinite", "dimension": dimension}),
        _ => json!({"status": "none"}),
    })
}

pub fn as_json(call: &Call<'_>) -> Result<Answer> {
    let width = call.settings.rational("eps")?.map_or_else(|| Rational::from(10).checked_pow(-DEFAULT_PLACES), Ok)?;
    solutions(call, &width).map(to_json)
}

/// A point is exact. A range much narrower than 10^-places is rounded to that many decimal places.
fn coordinate([low, high]: &[Rational; 2], places: u64) -> Result<Expr> {
    if low == high {
        return Ok(Expr::Number(low.clone()));
    }
    let digits = ((low + high) / 2 * Rational::from(Integer::from(10).checked_pow(places)?)).round();
    Ok(if digits.is_zero() { Expr::number(0) } else { Expr::Decimal(digits, -(places as i64)) })
}

/// The command's answer.
pub fn for_people(call: &Call<'_>) -> Result<Answer> {
    let places = call.settings.digits()?;
    let format = call.format;
    let solutions = solutions(call, &Rational::new(1, Integer::from(10).checked_pow(places.saturating_add(4))?)?)?;
    let sentence = |text: &str| if format == Format::Latex { format!("\\text{{{text}}}") } else { text.into() };
    let line = |gens: &[Expr], point: &Solution| {
        let value =
            |[re, im]: &[[Rational; 2]; 2]| Ok(coordinate(re, places)? + coordinate(im, places)? * Expr::symbol("I"));
        let values = point.coordinates().iter().map(value).collect::<Result<Vec<_>>>()?;
        let looks_real = !values.iter().any(|value| value.contains(&Expr::is_named_constant));
        let parts = gens
            .iter()
            .zip(&values)
            .map(|(unknown, value)| format!("{} = {}", format.write(unknown), format.write(value)));
        let warning = (looks_real && !point.is_real()).then(|| sentence("not real: ask for more digits"));
        Ok(parts.chain(warning).collect::<Vec<_>>().join(", "))
    };
    Ok(Answer::Lines(match solutions {
        _ if format == Format::Json => return Ok(to_json(solutions)),
        Solutions::Finite { points, .. } if points.is_empty() => vec![sentence("no real solutions")],
        Solutions::Finite { gens, points, .. } => {
            points.iter().map(|point| line(&gens, point)).collect::<Result<_>>()?
        }
        Solutions::Infinite { dimension, .. } => {
            vec![sentence(&format!("infinitely many complex solutions: they form a set of dimension {dimension}"))]
        }
        _ => vec![sentence("no solutions")],
    }))
}
