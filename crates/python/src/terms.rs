//! Polynomials as dictionaries of terms, which is how SymPy's low levels hold them.
//!
//! | Domain | A coefficient is |
//! | --- | --- |
//! | ZZ, QQ, GF(p) | A number |
//! | QQ(a), ZZ_I, QQ_I | The terms of a polynomial in the generator |
//! | K\[…\] | The terms of a polynomial in the parameters |
//! | K(…) | A list of two of those: the numerator and the denominator |

use monic::dense::DensePolyRing;
use monic::domains::QQ;
use monic::expr::ExprRing;
use monic::{Domain, Element, Expr, Matrix, Poly, Result};
use monic_operations::conversion::{FromValue, terms_of};
use monic_operations::value::{Terms, Value};

/// Polynomials in the generators `x0`, `x1`, … over a domain.
pub struct TermRing {
    pub gens: Vec<Expr>,
    pub domain: Domain,
}

impl FromValue for TermRing {
    fn from_value(value: Value) -> Result<Self> {
        let (count, domain) = <(usize, Domain)>::from_value(value)?;
        Ok(Self { gens: (0..count).map(|index| Expr::symbol(&format!("x{index}"))).collect(), domain })
    }
}

impl TermRing {
    pub fn read(&self, terms: Value) -> Result<Poly> {
        let read_term = |(exponents, coefficient)| Ok((exponents, read_coefficient(coefficient, &self.domain)?));
        let terms = terms_of(terms)?.into_iter().map(read_term).collect::<Result<Vec<_>>>()?;
        Poly::from_terms(&self.gens, &self.domain, terms)
    }
}

/// The number that generates a number field or the Gaussian numbers.
fn algebraic_generator(domain: &Domain) -> Option<Expr> {
    match domain.as_number_field() {
        Some(field) => Some(field.generator_expr().clone()),
        None => (*domain == Domain::ZZ_I || *domain == Domain::QQ_I).then(|| Expr::symbol("I")),
    }
}

fn read_coefficient(value: Value, domain: &Domain) -> Result<Element> {
    match value {
        Value::Number(number) if number.denom().is_one() => Ok(number.into_parts().0.into()),
        Value::Number(number) => Ok(number.into()),
        compound => domain.convert(&coefficient_expr(compound, domain)?),
    }
}

fn coefficient_expr(value: Value, domain: &Domain) -> Result<Expr> {
    match value {
        Value::Terms(terms) => match domain.base() {
            Some(base) => sum_of_terms(terms, &domain.gens(), &base),
            None => sum_of_terms(terms, algebraic_generator(domain).as_slice(), &Domain::QQ),
        },
        Value::List(_) => {
            let (numerator, denominator) = <(Value, Value)>::from_value(value)?;
            Ok(coefficient_expr(numerator, domain)? / coefficient_expr(denominator, domain)?)
        }
        number => Expr::from_value(number),
    }
}

fn sum_of_terms(terms: Terms, gens: &[Expr], base: &Domain) -> Result<Expr> {
    let mut products = Vec::new();
    for (exponents, coefficient) in terms {
        let powers = gens.iter().zip(exponents).map(|(generator, exponent)| generator.clone().pow(exponent));
        products.push(Expr::product(powers.chain([coefficient_expr(coefficient, base)?])));
    }
    Ok(Expr::sum(products))
}

pub fn write(f: &Poly) -> Result<Value> {
    let write_term = |(exponents, coefficient)| Ok((exponents, write_coefficient(coefficient)?));
    f.terms().into_iter().map(write_term).collect::<Result<_>>().map(Value::Terms)
}

pub fn write_all(polys: &[Poly]) -> Result<Value> {
    polys.iter().map(write).collect()
}

pub fn write_coefficient(element: Element) -> Result<Value> {
    let in_parameters = |element: Element| write(&Poly::from(element).inject()?);
    let domain = element.domain();
    if domain.base().is_some() && domain.is_field() {
        Ok([in_parameters(element.numer()?)?, in_parameters(element.denom())?].into())
    } else if domain.base().is_some() {
        in_parameters(element)
    } else if algebraic_generator(domain).is_some() {
        // The generator is the only atom in the expression.
        let ring = DensePolyRing::new(QQ, "a");
        let generator = ring.read(&Expr::symbol("a"))?;
        let f = element.to_expr().evaluate_with(&ring, &mut |_| Ok(generator.clone()))?;
        let terms = (0..).zip(f.coefficients()).filter(|(_, coefficient)| !coefficient.is_zero());
        Ok(Value::Terms(terms.map(|(degree, coefficient)| (vec![degree], coefficient.clone().into())).collect()))
    } else {
        Ok(element.into())
    }
}

/// Reads a matrix from a dictionary whose keys are `(row, column)`.
pub fn read_matrix(domain: &Domain, (height, width): (usize, usize), entries: Value) -> Result<Matrix> {
    let mut placed = Vec::new();
    for (place, entry) in terms_of(entries)? {
        let [row, column] = place[..] else {
            return Err(monic_operations::conversion::unexpected("a row and a column"));
        };
        placed.push((row as usize, column as usize, coefficient_expr(entry, domain)?));
    }
    Matrix::from_entries(height, width, &placed, &monic::Options::builder().domain(domain.clone()).build()?)
}

pub fn write_matrix(matrix: &Matrix) -> Result<Value> {
    let write_entry = |(row, column, entry)| Ok((vec![row as u64, column as u64], write_coefficient(entry)?));
    matrix.entries()?.into_iter().map(write_entry).collect::<Result<_>>().map(Value::Terms)
}
