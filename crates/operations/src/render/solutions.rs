//! The solutions of a system: as lines for people, as a record for JSON, and as objects for Python.

use super::Format;
use crate::value::{Value, list};
use monic::{Component, Expr, Rational, Result, Solution, Solutions};

/// The coordinates: exact, or with so many decimal places.
fn values(point: &Solution, places: Option<u64>) -> Result<Vec<Expr>> {
    let value = |coordinate: monic::Coordinate<'_>| match places {
        Some(places) => coordinate.to_decimal_places(places),
        None => coordinate.to_expr(),
    };
    point.values().map(value).collect()
}

fn point_record(point: &Solution, is_exact: bool) -> Result<Value> {
    let mut fields = vec![("multiplicity", point.multiplicity().into())];
    if point.is_numerical() {
        let ends = |sides: &[[Rational; 2]; 2]| sides.iter().flatten().cloned().collect::<Value>();
        fields.push(("real", point.is_real().into()));
        fields.push(("boxes", point.coordinates().iter().map(ends).collect()));
    }
    if is_exact || !point.is_numerical() {
        fields.push(("values", values(point, None)?.into()));
    }
    if !point.conditions().is_empty() {
        fields.push(("conditions", point.conditions().to_vec().into()));
    }
    Ok(Value::Record(fields))
}

/// The form of the batch protocol.
pub fn record(solutions: &Solutions, is_exact: bool, with_components: bool) -> Result<Value> {
    let mut fields = match solutions {
        Solutions::Finite { gens, points, .. } => {
            let points = points.iter().map(|point| point_record(point, is_exact)).collect::<Result<Value>>()?;
            vec![("status", "finite".into()), ("gens", gens.clone().into()), ("solutions", points)]
        }
        Solutions::Infinite { dimension, components, .. } => {
            let mut fields = vec![("status", "infinite".into()), ("dimension", (*dimension).into())];
            if with_components {
                fields.push(("components", components.iter().map(|part| part.equations().to_vec()).collect()));
            }
            fields
        }
        _ => vec![("status", "none".into())],
    };
    if !solutions.non_zero().is_empty() {
        fields.push(("non_zero", solutions.non_zero().to_vec().into()));
    }
    Ok(Value::Record(fields))
}

/// Every field, whether it is empty or not. The dimension is that of an infinite set.
pub fn objects(unknowns: &[Expr], solutions: &Solutions, places: Option<u64>) -> Result<Value> {
    let point = |point: &Solution| Ok(list![values(point, places)?, point.multiplicity(), point.conditions().to_vec()]);
    let part = |part: &Component| list![part.dimension(), part.equations().to_vec(), part.solved().map(<[_]>::to_vec)];
    let (dimension, components) = match solutions {
        Solutions::Infinite { dimension, components, .. } => (Some(*dimension), &components[..]),
        _ => (None, &[][..]),
    };
    Ok(Value::Record(vec![
        ("unknowns", unknowns.to_vec().into()),
        ("points", solutions.points().iter().map(point).collect::<Result<Value>>()?),
        ("dimension", dimension.into()),
        ("components", components.iter().map(part).collect()),
        ("non_zero", solutions.non_zero().to_vec().into()),
    ]))
}

/// A line for each solution or component. The values are exact unless decimal places are given.
pub fn lines(solutions: &Solutions, format: Format, places: Option<u64>) -> Result<Value> {
    Printer { format, places }.lines(solutions).map(Value::Lines)
}

/// Writes solutions for people, as text or LaTeX.
struct Printer {
    format: Format,
    /// `None` for exact values.
    places: Option<u64>,
}

impl Printer {
    fn equations<'a>(&self, sides: impl IntoIterator<Item = [&'a Expr; 2]>, separator: &str) -> String {
        let equation =
            |[left, right]: [&Expr; 2]| format!("{} = {}", self.format.write(left), self.format.write(right));
        sides.into_iter().map(equation).collect::<Vec<_>>().join(separator)
    }

    fn point(&self, unknowns: &[Expr], point: &Solution) -> Result<String> {
        if unknowns.is_empty() {
            return Ok(self.format.words("the equations hold, and have no unknowns"));
        }
        let values = values(point, self.places)?;
        let mut line = self.equations(unknowns.iter().zip(&values).map(|(unknown, value)| [unknown, value]), ", ");
        let looks_real = !values.iter().any(|value| value.contains(&Expr::is_named_constant));
        if self.places.is_some() && point.is_numerical() && looks_real && !point.is_real() {
            line += &format!(", {}", self.format.words("not real: ask for more digits"));
        }
        if point.multiplicity() > 1 {
            line += &self.format.words(&format!(" (multiplicity {})", point.multiplicity()));
        }
        if !point.conditions().is_empty() {
            line += &self.format.words(", if ");
            line += &self.equations(point.conditions().iter().map(<[Expr; 2]>::each_ref), &self.format.words(" and "));
        }
        Ok(line)
    }

    fn component(&self, component: &Component) -> String {
        let zero = Expr::number(0);
        let equations = match component.solved() {
            Some([]) => self.format.words("every point"),
            Some(solved) => self.equations(solved.iter().map(<[Expr; 2]>::each_ref), ", "),
            None => self.equations(component.equations().iter().map(|equation| [equation, &zero]), ", "),
        };
        self.format.words(&format!("dimension {}: ", component.dimension())) + &equations
    }

    fn lines(&self, solutions: &Solutions) -> Result<Vec<String>> {
        let mut lines = match solutions {
            Solutions::Finite { points, .. } if points.is_empty() => vec![self.format.words("no real solutions")],
            Solutions::Finite { gens, points, .. } => {
                points.iter().map(|point| self.point(gens, point)).collect::<Result<_>>()?
            }
            Solutions::Infinite { dimension, components, .. } => {
                let summary = format!("infinitely many complex solutions: they form a set of dimension {dimension}");
                [self.format.words(&summary)]
                    .into_iter()
                    .chain(components.iter().map(|part| self.component(part)))
                    .collect()
            }
            _ => vec![self.format.words("no solutions")],
        };
        if !solutions.non_zero().is_empty() {
            let differs = if self.format == Format::Latex { "\\neq" } else { "!=" };
            let assumption = |expr: &Expr| format!("{} {differs} 0", self.format.write(expr));
            lines.push(
                self.format.words("assuming ")
                    + &solutions.non_zero().iter().map(assumption).collect::<Vec<_>>().join(", "),
            );
        }
        Ok(lines)
    }
}
