//! From expanded text to terms, without a tree.
//!
//! This is only a short cut: it gives what the parser and [`Reader::polys`] would, or leaves the text to them.

use super::Reader;
use crate::Poly;
use crate::dynamic::Dynamic;
use crate::generators::{Generator, Generators};
use monic_domains::{Error, Result, Ring, control};
use monic_expr::{ExpandedText, Expr, Reading};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// The terms, where `places` has the position of each of the text's variables among `count` generators.
fn collect<R: Ring>(text: &ExpandedText<'_>, base: &R, places: &[usize], count: usize) -> Result<SparsePoly<R>> {
    control::limits().check_bytes(8 * (text.len() as u64).saturating_mul(count as u64))?;
    let mut exponents = vec![0u64; text.len() * count];
    let mut coefficients = Vec::with_capacity(text.len());
    text.for_each_term(&mut |coefficient, powers| {
        let row = &mut exponents[coefficients.len() * count..];
        for &(variable, exponent) in powers {
            row[places[variable]] += exponent;
        }
        coefficients.push(base.embed_rational(&coefficient)?);
        Ok(())
    })?;
    SparsePoly::from_exponent_matrix(&SparsePolyRing::anonymous(base.clone(), count), &exponents, coefficients)
}

fn read(text: &ExpandedText<'_>, gens: &Generators, ring: &Dynamic) -> Result<Poly> {
    let places: Vec<usize> = text.variables().iter().filter_map(|name| gens.position(name)).collect();
    let data = dispatch!(
        ring,
        stored_typed,
        typed => collect(text, typed, &places, gens.len())?.into(),
        else collect(text, ring, &places, gens.len())?.into()
    );
    Ok(Poly::from_data(gens, data))
}

impl Reader<'_> {
    /// The polynomials, with the same generators and domain.
    pub fn texts(&self, texts: &[&str]) -> Result<Vec<Poly>> {
        match self.expanded(texts) {
            Ok(Some(polys)) => Ok(polys),
            // Fractions may still add up to something that the domain holds.
            Ok(None) | Err(Error::CoercionFailed(_)) => {
                let reading = Reading::new(texts, self.given.names());
                let exprs = texts.iter().map(|text| reading.expression(text)).collect::<Result<Vec<Expr>>>()?;
                self.polys(&exprs)
            }
            Err(error) => Err(error),
        }
    }

    /// The polynomials, if each text is a sum of rational multiples of monomials in the generators.
    fn expanded(&self, texts: &[&str]) -> Result<Option<Vec<Poly>>> {
        let mut scanned = Vec::new();
        for text in texts {
            let Some(text) = ExpandedText::scan(text)? else { return Ok(None) };
            scanned.push(text);
        }
        let variables = scanned.iter().flat_map(ExpandedText::variables).map(|name| Generator::symbol(name));
        let variables: Generators = variables.collect();
        let gens = self.options.gens.clone().unwrap_or_else(|| Generators::sorted(variables.to_vec()));
        let numbers = if scanned.iter().any(ExpandedText::has_fractions) { Dynamic::QQ } else { Dynamic::ZZ };
        let ring = self.options.domain.as_ref().or(self.options.ground.as_ref()).unwrap_or(&numbers);
        let has_parameters = !gens.includes(&variables) || ring.symbols().iter().any(|name| variables.contains(name));
        if has_parameters || !ring.is_exact() {
            return Ok(None);
        }
        let polys = scanned.iter().map(|text| read(text, &gens, ring)).collect::<Result<_>>()?;
        self.shrink(polys).map(Some)
    }
}
