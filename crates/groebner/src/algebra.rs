//! The quotient by a zero-dimensional ideal, in coordinates on the standard monomials.

use crate::exponents::{divides, raised};
use crate::reduction::leads;
use crate::{GroebnerField, staircase};
use ahash::RandomState;
use monic_domains::{Result, Ring, control};
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::HashMap;

/// Where the product of a variable and a standard monomial lies.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Standard(usize),
    Border(usize),
}

/// A border monomial as the product of a variable and a smaller one.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub product: usize,
    pub variable: usize,
    pub smaller: usize,
}

/// The standard monomials, and the monomials just outside them.
struct Border {
    standard: Vec<Vec<u64>>,
    /// The leading monomials of the basis come first.
    outside: Vec<Vec<u64>>,
    places: HashMap<Vec<u64>, Place, RandomState>,
    /// For each variable, its products with the standard monomials. They are found when first needed.
    products: Vec<Vec<Place>>,
}

impl Border {
    fn new(standard: Vec<Vec<u64>>, leads: Vec<Vec<u64>>, count: usize) -> Self {
        let inside = standard.iter().cloned().zip((0..).map(Place::Standard));
        let mut places = HashMap::with_hasher(RandomState::with_seed(0));
        places.extend(inside.chain(leads.iter().cloned().zip((0..).map(Place::Border))));
        Self { standard, outside: leads, places, products: vec![Vec::new(); count] }
    }

    fn place(&mut self, monomial: Vec<u64>) -> Place {
        *self.places.entry(monomial).or_insert_with_key(|monomial| {
            self.outside.push(monomial.clone());
            Place::Border(self.outside.len() - 1)
        })
    }

    fn find_products(&mut self, variable: usize) {
        if self.products[variable].is_empty() {
            self.products[variable] =
                (0..self.standard.len()).map(|i| self.place(raised(&self.standard[i], variable))).collect();
        }
    }

    /// A variable and a smaller border monomial whose product is this one, which is none of the first `lead_count`.
    fn factor(&mut self, index: usize, lead_count: usize) -> Option<(usize, usize)> {
        let mut monomial = self.outside[index].clone();
        let lead = self.outside[..lead_count].iter().find(|lead| divides(lead, &monomial))?;
        let variable = lead.iter().zip(&monomial).rposition(|(a, b)| a < b)?;
        monomial[variable] -= 1;
        self.find_products(variable);
        if let Place::Border(smaller) = self.place(monomial) { Some((variable, smaller)) } else { None }
    }
}

/// Multiplication in the quotient ring. Normal forms on the border are computed when first needed.
pub(crate) struct Algebra<'a, R: Ring> {
    pub field: &'a R,
    border: Border,
    lead_count: usize,
    /// The coordinates of each border monomial; empty until known.
    forms: Vec<Vec<R::Element>>,
    /// How the forms beyond those of the leading monomials were found, in order.
    pub steps: Vec<Step>,
    stored: u64,
}

impl<'a, R: GroebnerField> Algebra<'a, R> {
    /// The basis must be reduced.
    pub fn new(ring: &'a SparsePolyRing<R>, basis: &[SparsePoly<R>]) -> Result<Self> {
        let field = ring.base();
        let leads = leads(basis);
        let count = ring.variable_count();
        let border = Border::new(staircase::monomials(&leads, count, ring.order())?, leads, count);
        let mut algebra =
            Self { field, border, lead_count: basis.len(), forms: Vec::new(), steps: Vec::new(), stored: 0 };
        for f in basis {
            algebra.reserve(1)?;
            let mut form = vec![field.zero(); algebra.dimension()];
            let exponents = f.exponent_matrix();
            for (monomial, c) in exponents.chunks_exact(count.max(1)).zip(f.coefficients()).skip(1) {
                if let Some(i) = algebra.standard_index(monomial) {
                    form[i] = field.neg(c);
                }
            }
            algebra.forms.push(form);
        }
        Ok(algebra)
    }

    pub fn dimension(&self) -> usize {
        self.border.standard.len()
    }

    /// The position of a standard monomial.
    pub fn standard_index(&self, monomial: &[u64]) -> Option<usize> {
        if let Some(Place::Standard(index)) = self.border.places.get(monomial) { Some(*index) } else { None }
    }

    /// The coordinates of each border monomial; empty where they have not been needed.
    pub fn forms(&self) -> &[Vec<R::Element>] {
        &self.forms
    }

    /// For each variable, its products with the standard monomials; empty where they have not been needed.
    pub fn known_products(&self) -> &[Vec<Place>] {
        &self.border.products
    }

    /// Counts more stored vectors against the limits, and polls.
    pub fn reserve(&mut self, vectors: usize) -> Result<()> {
        self.stored += (vectors * self.dimension() * size_of::<R::Element>()) as u64;
        control::limits().check_bytes(self.stored)?;
        control::poll()
    }

    /// The coordinates of a monomial whose form is known.
    pub fn coordinates(&self, place: Place) -> Vec<R::Element> {
        match place {
            Place::Standard(i) => {
                (0..self.dimension()).map(|j| if i == j { self.field.one() } else { self.field.zero() }).collect()
            }
            Place::Border(i) => self.forms[i].clone(),
        }
    }

    /// The value of a linear function at a monomial whose form is known, given its values at the standard ones.
    #[inline]
    pub fn apply(&self, function: &[R::Element], place: Place) -> R::Element {
        match place {
            Place::Standard(i) => function[i].clone(),
            Place::Border(i) => self.field.dot(&self.forms[i], function),
        }
    }

    /// The border monomials of unknown form that the product of a variable and a vector needs.
    fn missing(&self, variable: usize, vector: &[R::Element]) -> Vec<usize> {
        let needed = self.border.products[variable].iter().zip(vector).filter_map(|(place, c)| match *place {
            Place::Border(i) if !self.is_known(i) && !self.field.is_zero(c) => Some(i),
            _ => None,
        });
        needed.rev().collect()
    }

    fn is_known(&self, index: usize) -> bool {
        self.forms.get(index).is_some_and(|form| !form.is_empty())
    }

    /// Computes the forms of these border monomials. Each depends on smaller ones only.
    fn complete(&mut self, mut stack: Vec<usize>) -> Result<()> {
        while let Some(index) = stack.pop() {
            let factors = if self.is_known(index) { None } else { self.border.factor(index, self.lead_count) };
            let Some((variable, smaller)) = factors else { continue };
            let missing =
                if self.is_known(smaller) { self.missing(variable, &self.forms[smaller]) } else { vec![smaller] };
            if missing.is_empty() {
                self.reserve(1)?;
                self.forms.resize(self.border.outside.len(), Vec::new());
                self.forms[index] = self.known_product(variable, &self.forms[smaller]);
                self.steps.push(Step { product: index, variable, smaller });
            } else {
                stack.push(index);
                stack.extend(missing);
            }
        }
        Ok(())
    }

    fn known_product(&self, variable: usize, vector: &[R::Element]) -> Vec<R::Element> {
        let mut product = vec![self.field.zero(); vector.len()];
        for (place, c) in self.border.products[variable].iter().zip(vector).filter(|(_, c)| !self.field.is_zero(c)) {
            match *place {
                Place::Standard(i) => self.field.add_assign(&mut product[i], c),
                Place::Border(i) => self.field.add_scaled(&mut product, &self.forms[i], c),
            }
        }
        product
    }

    /// The product of a variable and a vector of coordinates.
    pub fn multiply(&mut self, variable: usize, vector: &[R::Element]) -> Result<Vec<R::Element>> {
        self.border.find_products(variable);
        self.complete(self.missing(variable, vector))?;
        Ok(self.known_product(variable, vector))
    }

    /// The products of a variable and each standard monomial, with their forms made known.
    pub fn products(&mut self, variable: usize) -> Result<Vec<Place>> {
        self.border.find_products(variable);
        self.complete(self.missing(variable, &vec![self.field.one(); self.dimension()]))?;
        Ok(self.border.products[variable].clone())
    }

    /// The place of a variable, which is standard or a leading monomial, so that its form is known.
    pub fn variable(&mut self, variable: usize) -> Place {
        self.border.place(raised(&self.border.standard[0], variable))
    }

    pub fn matrix(&mut self, variable: usize) -> Result<Vec<Vec<R::Element>>> {
        self.reserve(self.dimension())?;
        Ok(self.products(variable)?.into_iter().map(|place| self.coordinates(place)).collect())
    }
}
