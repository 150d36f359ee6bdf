//! Solving systems.

use super::{Call, unknowns};
use crate::answer::{Answer, Format};
use crate::plot;
use monic::{Component, Equations, Error, Expr, Integer, Rational, Result, Solution, Solutions};
use serde_json::{Value, json};

/// Boxes have this many more decimal places than are printed.
const GUARD_PLACES: u64 = 4;

fn solutions(call: &Call<'_>, equations: Equations) -> Result<Solutions> {
    let with_components = call.settings.flag("components")?;
    if with_components {
        equations.check_components()?;
    }
    equations.with_real(call.settings.flag("real")?).with_components(with_components).solve()
}

fn texts<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Value {
    exprs.into_iter().map(Expr::to_string).collect()
}

fn exact_values(point: &Solution) -> Result<Vec<Expr>> {
    point.values().map(|value| value.to_expr()).collect()
}

fn point_json(point: &Solution, is_exact: bool) -> Result<Value> {
    let mut object = json!({"multiplicity": point.multiplicity()});
    if point.is_numerical() {
        let ends = |sides: &[[Rational; 2]; 2]| sides.iter().flatten().map(Rational::to_string).collect::<Value>();
        object["real"] = point.is_real().into();
        object["boxes"] = point.coordinates().iter().map(ends).collect();
    }
    if is_exact || !point.is_numerical() {
        object["values"] = texts(&exact_values(point)?);
    }
    if !point.conditions().is_empty() {
        object["conditions"] = point.conditions().iter().map(texts).collect();
    }
    Ok(object)
}

fn to_json(call: &Call<'_>, solutions: &Solutions) -> Result<Answer> {
    let mut object = match solutions {
        Solutions::Finite { gens, points, .. } => {
            let is_exact = call.settings.flag("exact")?;
            let points = points.iter().map(|point| point_json(point, is_exact)).collect::<Result<Value>>()?;
            json!({"status": "finite", "gens": texts(gens), "solutions": points})
        }
        Solutions::Infinite { dimension, components, .. } if call.settings.flag("components")? => {
            let components: Value = components.iter().map(|component| texts(component.equations())).collect();
            json!({"status": "infinite", "dimension": dimension, "components": components})
        }
        Solutions::Infinite { dimension, .. } => json!({"status": "infinite", "dimension": dimension}),
        _ => json!({"status": "none"}),
    };
    if !solutions.non_zero().is_empty() {
        object["non_zero"] = texts(solutions.non_zero());
    }
    Ok(Answer::Json(object))
}

pub fn as_json(call: &Call<'_>) -> Result<Answer> {
    let mut equations = unknowns::equations(call)?;
    if let Some(width) = call.settings.rational("eps")? {
        equations = equations.with_width(width);
    }
    to_json(call, &solutions(call, equations)?)
}

/// Writes solutions for people, as text or LaTeX.
struct Printer {
    format: Format,
    /// `None` for exact values.
    places: Option<u64>,
}

impl Printer {
    fn words(&self, text: &str) -> String {
        if self.format == Format::Latex { format!("\\text{{{text}}}") } else { text.into() }
    }

    fn equations<'a>(&self, sides: impl IntoIterator<Item = [&'a Expr; 2]>, separator: &str) -> String {
        let equation =
            |[left, right]: [&Expr; 2]| format!("{} = {}", self.format.write(left), self.format.write(right));
        sides.into_iter().map(equation).collect::<Vec<_>>().join(separator)
    }

    fn point(&self, unknowns: &[Expr], point: &Solution) -> Result<String> {
        if unknowns.is_empty() {
            return Ok(self.words("the equations hold, and have no unknowns"));
        }
        let values = match self.places {
            Some(places) => point.values().map(|value| value.to_decimal_places(places)).collect::<Result<_>>()?,
            None => exact_values(point)?,
        };
        let mut line = self.equations(unknowns.iter().zip(&values).map(|(unknown, value)| [unknown, value]), ", ");
        let looks_real = !values.iter().any(|value| value.contains(&Expr::is_named_constant));
        if self.places.is_some() && point.is_numerical() && looks_real && !point.is_real() {
            line += &format!(", {}", self.words("not real: ask for more digits"));
        }
        if point.multiplicity() > 1 {
            line += &self.words(&format!(" (multiplicity {})", point.multiplicity()));
        }
        if !point.conditions().is_empty() {
            line += &self.words(", if ");
            line += &self.equations(point.conditions().iter().map(<[Expr; 2]>::each_ref), &self.words(" and "));
        }
        Ok(line)
    }

    fn component(&self, component: &Component) -> String {
        let zero = Expr::number(0);
        let equations = match component.solved() {
            Some([]) => self.words("every point"),
            Some(solved) => self.equations(solved.iter().map(<[Expr; 2]>::each_ref), ", "),
            None => self.equations(component.equations().iter().map(|equation| [equation, &zero]), ", "),
        };
        self.words(&format!("dimension {}: ", component.dimension())) + &equations
    }

    fn lines(&self, solutions: &Solutions) -> Result<Vec<String>> {
        let mut lines = match solutions {
            Solutions::Finite { points, .. } if points.is_empty() => vec![self.words("no real solutions")],
            Solutions::Finite { gens, points, .. } => {
                points.iter().map(|point| self.point(gens, point)).collect::<Result<_>>()?
            }
            Solutions::Infinite { dimension, components, .. } => {
                let summary = format!("infinitely many complex solutions: they form a set of dimension {dimension}");
                [self.words(&summary)].into_iter().chain(components.iter().map(|part| self.component(part))).collect()
            }
            _ => vec![self.words("no solutions")],
        };
        if !solutions.non_zero().is_empty() {
            let differs = if self.format == Format::Latex { "\\neq" } else { "!=" };
            let assumption = |expr: &Expr| format!("{} {differs} 0", self.format.write(expr));
            lines.push(
                self.words("assuming ") + &solutions.non_zero().iter().map(assumption).collect::<Vec<_>>().join(", "),
            );
        }
        Ok(lines)
    }
}

/// The command's answer.
pub fn for_people(call: &Call<'_>) -> Result<Answer> {
    let places = call.settings.digits()?;
    let width = Rational::new(1, Integer::from(10).checked_pow(places.saturating_add(GUARD_PLACES))?)?;
    let equations = unknowns::equations(call)?.with_width(width);
    let unknowns = equations.unknowns().to_vec();
    if call.wants_plot && (unknowns.len() != 2 || call.exprs.len() > 2) {
        let equations = call.exprs.len();
        let unknowns = unknowns.len();
        let message = format!("`--plot` draws two equations in two unknowns, not {equations} in {unknowns}");
        return Err(Error::InvalidOption(message));
    } else if call.wants_plot && equations.is_over_finite_field() {
        return Err(Error::InvalidOption("`--plot` needs real curves, not a finite field".into()));
    }
    let solutions = solutions(call, equations)?;
    let printer = Printer { format: call.format, places: (!call.settings.flag("exact")?).then_some(places) };
    let answer = match call.format {
        Format::Json => to_json(call, &solutions)?,
        _ => Answer::Lines(printer.lines(&solutions)?),
    };
    if !call.wants_plot {
        return Ok(answer);
    }
    Ok(Answer::Plotted(Box::new(answer), plot::curves(&call.exprs, &unknowns, solutions.points())?))
}
