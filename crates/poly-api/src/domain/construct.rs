//! Inferring the smallest domain for some coefficients.

use super::{Domain, Element};
use crate::Options;
use crate::dynamic::Dynamic;
use crate::generators::Survey;
use monic_domains::Result;
use monic_expr::Expr;

/// Up to this many digits, a decimal literal fits the default precision.
const DEFAULT_DIGITS_BITS: u64 = 57;

/// The smallest domain that holds all the values, and the values in it.
///
/// Of the options, `domain`, `field`, `modulus`, `gaussian` and `extension` count.
///
/// ```
/// let (domain, _) = monic::construct_domain(&["x/2".parse()?, "pi".parse()?], &Default::default())?;
/// assert_eq!(domain.to_string(), "QQ[x,pi]");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn construct_domain(values: &[Expr], options: &Options) -> Result<(Domain, Vec<Element>)> {
    let read = |exprs: &[Expr], field: bool| -> Result<_> {
        let domain = Domain(
            options
                .domain
                .clone()
                .map_or_else(|| infer(exprs, &Survey::of(exprs)?, &[], &Options { field, ..options.clone() }), Ok)?,
        );
        let elements = exprs.iter().map(|expr| domain.convert(expr)).collect::<Result<Vec<_>>>()?;
        Ok((domain, elements))
    };
    // What cancels only shows once the values are in normal form.
    let (domain, elements) = read(values, false)?;
    if domain.is_exact() {
        read(&elements.iter().map(Element::to_expr).collect::<Vec<_>>(), options.field)
    } else {
        read(values, options.field)
    }
}

fn decimal_bits(expr: &Expr) -> u64 {
    match expr {
        Expr::Decimal(digits, _) => digits.bit_length(),
        _ => expr.children().map(decimal_bits).max().unwrap_or(0),
    }
}

fn ground(exprs: &[Expr], survey: &Survey, options: &Options, needs_fractions: bool) -> Result<Dynamic> {
    let is_gaussian = survey.numbers.iter().all(|number| number.as_symbol() == Some("I"));
    Ok(match &options.ground {
        Some(ground) => ground.clone(),
        None if survey.has_decimals => {
            let bits = exprs
                .iter()
                .map(decimal_bits)
                .max()
                .filter(|&bits| bits > DEFAULT_DIGITS_BITS)
                .map_or(53, |bits| bits + 1);
            let are_real = survey.numbers.iter().all(|number| Domain::RR.convert(number).is_ok());
            (if are_real { Domain::reals(bits) } else { Domain::complexes(bits) })?.0
        }
        None if survey.numbers.is_empty() => {
            if needs_fractions {
                Dynamic::QQ
            } else {
                Dynamic::ZZ
            }
        }
        None if options.auto_extension => Domain::algebraic_field(&survey.numbers)?.0,
        None if is_gaussian => {
            if needs_fractions {
                Domain::QQ_I.0
            } else {
                Domain::ZZ_I.0
            }
        }
        None => Domain::EX.0,
    })
}

/// A domain for the atoms that are not among `taken`. It is the smallest if the expressions are in normal form.
pub(crate) fn infer(exprs: &[Expr], survey: &Survey, taken: &[String], options: &Options) -> Result<Dynamic> {
    let parameters: Vec<_> =
        survey.generators().into_iter().filter(|(_, generator)| !taken.contains(&generator.to_string())).collect();
    let as_field = options.field || parameters.iter().any(|(atom, _)| survey.divides_by(atom));
    let base = ground(
        exprs,
        survey,
        options,
        if parameters.is_empty() { survey.has_fractions || as_field } else { survey.has_fractions && !as_field },
    )?;
    // As in SymPy, different atoms that share a variable are not trusted to be independent.
    let mut seen = std::collections::BTreeSet::new();
    let are_related = parameters.iter().any(|(atom, _)| {
        survey.atoms[*atom].len() > 1 && !matches!(atom, Expr::Pow(..))
            || !atom.free_symbols().into_iter().all(|name| seen.insert(name))
    });
    if base == Domain::EX.0 || are_related && options.ground.is_none() {
        return Ok(Domain::EX.0);
    }
    base.adjoin(&parameters.iter().map(|(_, generator)| generator.to_string()).collect::<Vec<_>>(), as_field)
}

/// A field with exact algorithms for coefficients from EX: a number field, with every other atom as a parameter.
pub(crate) fn exact_domain_for(coefficients: &[Expr]) -> Result<Dynamic> {
    let survey = Survey::of(coefficients)?;
    let base = if survey.numbers.is_empty() { Dynamic::QQ } else { Domain::algebraic_field(&survey.numbers)?.0 };
    base.adjoin(&survey.generators().iter().map(|(_, generator)| generator.to_string()).collect::<Vec<_>>(), true)
}
