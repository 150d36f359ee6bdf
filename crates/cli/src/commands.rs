//! The commands that print an answer for people.

use crate::arguments::Request;
use crate::output::{Answer, Format};
use crate::settings::Settings;
use crate::{Failure, input, plot, print_line, supervision};
use monic::rootisolation::{ComplexDecimal, Decimal, RealIsolation};
use monic::{Control, Error, Expr, Integer, Options, Poly, Rational, Result, Solutions};
use serde_json::json;

struct Job<'a> {
    request: &'a Request,
    settings: Settings<'a>,
    options: Options,
}

fn decimal_expr(value: &Decimal) -> Expr {
    if value.significand().is_zero() {
        Expr::number(0)
    } else {
        Expr::Decimal(value.significand().clone(), value.exponent())
    }
}

fn complex_expr(re: Expr, im: Expr) -> Expr {
    re + im * Expr::symbol("I")
}

/// A point is exact. A range much narrower than 10^-places is rounded to that many decimal places.
fn coordinate([low, high]: &[Rational; 2], places: u64) -> Result<Expr> {
    if low == high {
        return Ok(Expr::Number(low.clone()));
    }
    let digits = ((low + high) / 2 * Rational::from(Integer::from(10).checked_pow(places)?)).round();
    Ok(if digits.is_zero() { Expr::number(0) } else { Expr::Decimal(digits, -(places as i64)) })
}

impl Job<'_> {
    /// One line for each expression, or one line of JSON for all.
    fn lines(
        &self,
        exprs: impl IntoIterator<Item = Expr>,
        answer: impl FnOnce(Vec<Expr>) -> Answer,
    ) -> Result<Vec<String>> {
        Ok(match self.request.format {
            Format::Json => vec![json!({"result": answer(exprs.into_iter().collect()).into_json()?}).to_string()],
            format => exprs.into_iter().map(|expr| format.write(&expr)).collect(),
        })
    }

    fn numerical_roots(&self, f: &Poly) -> Result<Vec<ComplexDecimal>> {
        let digits = self.settings.digits()?;
        if !self.settings.flag("real")? {
            return f.nroots(digits);
        }
        let mut roots = Vec::new();
        for mut root in f.intervals(&RealIsolation::new())? {
            // Narrow until the width is far below the last digit.
            let unit = Rational::from(10).checked_pow(-(digits.min(i64::MAX as u64 - 4) as i64) - 4)?;
            let is_zero = root.compare(&Rational::ZERO)?.is_eq();
            while !is_zero && root.width() > root.center().abs() * &unit {
                root.refine(&(root.low().abs().max(root.high().abs()) * &unit / 4))?;
            }
            let value = Decimal::round(&if is_zero { Rational::ZERO } else { root.center() }, digits)?;
            roots.extend(vec![
                ComplexDecimal::new(value, Decimal::round(&Rational::ZERO, digits)?);
                root.multiplicity() as usize
            ]);
        }
        Ok(roots)
    }

    /// The lines to print, and the picture if one is wanted.
    fn roots(&self, expr: &Expr) -> Result<(Vec<String>, Option<String>)> {
        let f = Poly::parallel(std::slice::from_ref(expr), &self.options)?.remove(0);
        let f = if f.gens().is_empty() { f.set_gens(&[Expr::symbol("x")])? } else { f };
        let is_exact = self.request.exact || !f.domain().characteristic().is_zero();
        let roots = if is_exact && self.request.plot.is_none() { Vec::new() } else { self.numerical_roots(&f)? };
        let lines = if is_exact {
            self.lines(f.roots()?.into_iter().flat_map(|(root, k)| vec![root; k as usize]), Answer::list)
        } else {
            self.lines(roots.iter().map(|root| complex_expr(decimal_expr(root.re()), decimal_expr(root.im()))), |_| {
                Answer::list(&roots)
            })
        }?;
        Ok((lines, self.request.plot.as_ref().map(|_| plot::draw(&expr.abbreviated(), &roots))))
    }

    fn solve(&self, equations: &[Expr]) -> Result<Vec<String>> {
        let (places, format, only_real) = (self.settings.digits()?, self.request.format, self.settings.flag("real")?);
        let width = Rational::new(1, Integer::from(10).checked_pow(places.saturating_add(4))?)?;
        let solutions = crate::batch::solve(&Poly::parallel(equations, &self.options)?, &width, only_real)?;
        let sentence = |text: String| vec![if format == Format::Latex { format!("\\text{{{text}}}") } else { text }];
        Ok(match solutions {
            _ if format == Format::Json => self.lines([], |_| solutions.into())?,
            Solutions::Finite { points, .. } if points.is_empty() => sentence("no real solutions".into()),
            Solutions::Finite { gens, points, .. } => {
                let line = |point: &monic::Solution| {
                    let value = |[re, im]: &[[Rational; 2]; 2]| {
                        Ok(complex_expr(coordinate(re, places)?, coordinate(im, places)?))
                    };
                    let values = point.coordinates().iter().map(value).collect::<Result<Vec<_>>>()?;
                    let looks_real = !values.iter().any(|value| value.contains(&Expr::is_named_constant));
                    let parts = gens
                        .iter()
                        .zip(&values)
                        .map(|(unknown, value)| format!("{} = {}", format.write(unknown), format.write(value)));
                    let warning =
                        (looks_real && !point.is_real()).then(|| sentence("not real: ask for more digits".into()));
                    Ok(parts.chain(warning.into_iter().flatten()).collect::<Vec<_>>().join(", "))
                };
                points.iter().map(line).collect::<Result<_>>()?
            }
            Solutions::Infinite { dimension, .. } => {
                sentence(format!("infinitely many complex solutions: they form a set of dimension {dimension}"))
            }
            _ => sentence("no solutions".into()),
        })
    }

    fn answer(&self, exprs: &[Expr]) -> Result<Vec<String>> {
        let (options, format, command) = (&self.options, self.request.format, self.request.command.as_str());
        let each = |work: &dyn Fn(&Expr, &Options) -> Result<Expr>| {
            exprs.iter().map(|expr| Ok(format.write(&work(expr, options)?))).collect()
        };
        let fold = |work: fn(&Poly, &Poly) -> Result<Poly>| {
            let polys = Poly::parallel(exprs, options)?;
            Ok(vec![
                format.write(
                    &polys[polys.len().min(2) - 1..]
                        .iter()
                        .try_fold(polys[0].clone(), |result, f| work(&result, f))?
                        .to_expr(),
                ),
            ])
        };
        match (command, exprs) {
            ("factor", _) => each(&monic::factor),
            ("expand", _) => each(&monic::expand),
            ("sqf", _) => each(&monic::sqf),
            ("cancel", _) => each(&monic::cancel),
            ("discriminant", _) => each(&monic::discriminant),
            ("apart", _) => each(&|expr, options| Ok(monic::apart(expr, options)?.to_expr())),
            ("minpoly", _) => each(&|expr, _| Ok(monic::minpoly(expr)?.to_expr())),
            ("gcd", _) => fold(Poly::gcd),
            ("lcm", _) => fold(Poly::lcm),
            ("div", [f, g]) => self.lines(monic::div(f, g, options)?, Answer::list),
            ("resultant", [f, g]) => Ok(vec![format.write(&monic::resultant(f, g, options)?)]),
            ("groebner", _) => self.lines(monic::groebner(exprs, options)?.to_exprs()?, Answer::list),
            ("solve", _) => self.solve(exprs),
            _ => Err(Error::InvalidOption(format!("`{command}` takes two polynomials, not {}", exprs.len()))),
        }
    }
}

pub fn run(request: &Request) -> Result<(), Failure> {
    let (mut control, texts) = (Control::new().with_limits(supervision::configure(request)?), input::texts(request)?);
    let timeout = Settings(&request.options).timeout()?;
    if let Some(timeout) = timeout {
        control = control.with_timeout(timeout);
    }
    let watchdog = timeout.map(|timeout| supervision::enforce(timeout, request.format));
    let (lines, picture) = supervision::with_progress(&control, || {
        let mut values = request.options.clone();
        let exprs = input::expressions(request, &texts, &mut values)?;
        let job = Job { request, settings: Settings(&values), options: Settings(&values).options()? };
        if request.command != "roots" {
            return Ok((job.answer(&exprs)?, None));
        } else if exprs.len() > 1 && request.plot.is_some() {
            return Err(Error::InvalidOption(format!("`--plot` takes one polynomial, not {}", exprs.len())));
        }
        let (blocks, mut pictures): (Vec<_>, Vec<_>) =
            exprs.iter().map(|expr| job.roots(expr)).collect::<Result<_>>()?;
        Ok((
            if request.format == Format::Json { blocks.concat() } else { blocks.join(&String::new()) },
            pictures.remove(0),
        ))
    })?;
    drop(watchdog);
    if let Some((path, picture)) = request.plot.as_ref().zip(picture) {
        std::fs::write(path, picture).map_err(|error| Failure::Io(path.display().to_string(), error))?;
    }
    lines.iter().try_for_each(|line| print_line(line))
}
