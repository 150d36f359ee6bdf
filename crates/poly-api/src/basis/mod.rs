//! Gröbner bases of [`Poly`]s.

mod typed_forms;

use crate::dynamic::{Dynamic, Sparse, converted, in_typed_ring, untyped};
use crate::generators::Generators;
use crate::poly::{Exit, Rounding, Stage};
use crate::{Domain, Options, Poly};
use monic_domains::{Error, Integer, PrimeField, QQ, RationalField, Result, Ring, control};
use monic_euclid::multivariate::in_lex_order;
use monic_expr::Expr;
use monic_groebner::{GroebnerBasis, GroebnerField, GroebnerOptions};
use monic_sparse::{MonomialOrder, SparseArithmetic, SparsePoly, SparsePolyRing};
use std::fmt;

/// The monic basis over the field.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Typed {
    Rational(GroebnerBasis<RationalField>),
    Prime(GroebnerBasis<PrimeField>),
    General(GroebnerBasis<Dynamic>),
}

macro_rules! with_basis {
    ($typed:expr, $basis:ident => $body:expr) => {
        match $typed {
            Typed::Rational($basis) => $body,
            Typed::Prime($basis) => $body,
            Typed::General($basis) => $body,
        }
    };
}

/// The reduced Gröbner basis of an ideal, in a monomial order.
///
/// It is computed over the field of fractions. Over a ring, [`Basis::polys`] clears the denominators. Over RR and CC it
/// is the exact basis, and only what it shows is rounded.
///
/// ```
/// let basis = monic::groebner(&["x^2 + y^2 - 1".parse()?, "x - y".parse()?], &Default::default())?;
/// assert_eq!(basis.polys()?[1].to_string(), "2*y**2 - 1");
/// assert!(basis.contains(&"2*x*y - 1".parse()?)?);
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "GroebnerBasis")]
pub struct Basis {
    typed: Typed,
    gens: Generators,
    /// The exact ring of the generators, and the field that the basis is over.
    ring: Dynamic,
    field: Dynamic,
    exit: Exit,
}

/// Equal bases have the same generators, domain, order and exact elements.
impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        let [own_rounding, other_rounding] =
            [self, other].map(|basis| basis.exit.rounding.as_ref().map(Rounding::ground));
        let are_alike = self.gens == other.gens
            && self.ring == other.ring
            && own_rounding == other_rounding
            && self.order() == other.order()
            && self.len() == other.len();
        if !are_alike || self.exit.closure() == other.exit.closure() {
            return are_alike && self.typed == other.typed;
        }
        // Over EX, each basis is stored over the field that its own input generated, so they are compared outside it.
        control::infallible(|| match (self.exact_polys(), other.exact_polys()) {
            (Ok(own), Ok(others)) => Ok(own == others),
            (Err(error), _) | (_, Err(error)) if error.gave_up() => Err(error),
            _ => Ok(false),
        })
    }
}

impl Eq for Basis {}

fn in_order<R: Ring>(f: &SparsePoly<R>, order: &MonomialOrder) -> Result<SparsePoly<R>> {
    f.to_ring(&f.ring().with_order(order.clone())?)
}

/// A polynomial in a ring with another order, whose field may be another form of its own.
fn in_general_ring(f: &Sparse, ring: &SparsePolyRing<Dynamic>) -> Result<Sparse> {
    f.try_map(ring, |c| ring.base().convert(c, f.base()))
}

/// The basis of a stage's operands over `field`, which they reach by `enter`.
fn compute<R: GroebnerField>(
    stage: &Stage<'_>,
    options: &Options,
    field: R,
    enter: fn(&Sparse, &SparsePolyRing<R>) -> Result<SparsePoly<R>>,
) -> Result<GroebnerBasis<R>> {
    let ring = SparsePolyRing::anonymous(field, stage[0].gens.len()).with_order(options.order.clone())?;
    let polys = stage.operands().iter().map(|f| enter(&f.general(), &ring)).collect::<Result<Vec<_>>>()?;
    options.groebner.basis(&ring, &polys)
}

/// The options for polynomials that already form a basis in this order.
///
/// The usual way to lex leads through grevlex, which from a finished basis can take far longer than from the input.
fn confirming(order: &MonomialOrder) -> GroebnerOptions {
    let is_graded = matches!(order, MonomialOrder::GrLex | MonomialOrder::GrevLex);
    GroebnerOptions::default().with_direct(!is_graded)
}

fn at_least_one(polys: &[Poly]) -> Result<Vec<&Poly>> {
    if polys.is_empty() {
        return Err(Error::GeneratorsNeeded("at least one polynomial is needed".into()));
    }
    Ok(polys.iter().collect())
}

/// A typed polynomial, written in generators.
struct Written<'a, R: Ring>(&'a SparsePoly<R>, &'a Generators);

impl<R: SparseArithmetic> fmt::Display for Written<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_in(f, self.1.exprs())
    }
}

impl Basis {
    /// The basis of the ideal that at least one polynomial generates.
    ///
    /// The options give the order and the algorithm. If they name generators, a domain, a modulus or an extension, the
    /// polynomials move there first.
    ///
    /// The cost is doubly exponential in the number of generators at worst, and singly for generic systems. It fails if
    /// the domain has zero divisors, or the order is not global.
    ///
    /// ```
    /// # use monic::{Basis, Options};
    /// let basis = Basis::new(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Options::default())?;
    /// assert_eq!(basis.to_string(), "[x - y**2, y**3 - 1]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn new(generators: &[Poly], options: &Options) -> Result<Self> {
        let operands = at_least_one(generators)?;
        let (gens, ring) = Poly::common_ring(&operands)?;
        if options.conflicts_with(&gens, &ring) {
            let moved = options.read_again(generators, &gens, &ring)?;
            return Self::on_stage(Stage::new(&at_least_one(&moved)?)?, options);
        }
        Self::on_stage(Stage::in_ring(&operands, &gens, &ring)?, options)
    }

    /// [`Basis::new`], for polynomials that are expected to form a basis in this order already.
    pub(crate) fn from_elements(elements: &[Poly], order: &MonomialOrder) -> Result<Self> {
        Self::new(elements, &Options::builder().order(order.clone()).groebner(confirming(order)).build()?)
    }

    fn on_stage(stage: Stage<'_>, options: &Options) -> Result<Self> {
        let ring = stage[0].ring();
        let stage = stage.over_exact_field()?;
        let field = stage[0].ring();
        let typed = match &field {
            Dynamic::Rationals(_) => Typed::Rational(compute(&stage, options, QQ, in_typed_ring)?),
            Dynamic::Prime(prime) => Typed::Prime(compute(&stage, options, *prime, in_typed_ring)?),
            _ => {
                // Fractions of integer polynomials swell far less than those of rational ones.
                let working = match field.base_and_gens() {
                    Some((Dynamic::Rationals(_), gens)) => Dynamic::ZZ.adjoin(gens, true)?,
                    _ => field.clone(),
                };
                Typed::General(compute(&stage, options, working, in_general_ring)?)
            }
        };
        Ok(Self { typed, gens: stage[0].gens.clone(), ring, field, exit: stage.exit })
    }

    fn len(&self) -> usize {
        with_basis!(&self.typed, basis => basis.polys().len())
    }

    /// An element over the field that the basis is over, in the monomial order.
    fn monic_element(&self, index: usize) -> Result<Sparse> {
        Ok(match &self.typed {
            Typed::Rational(basis) => untyped(&self.field, &basis.polys()[index]),
            Typed::Prime(basis) => untyped(&self.field, &basis.polys()[index]),
            Typed::General(basis) => converted(&basis.polys()[index], &self.field)?,
        })
    }

    /// An element over the exact ring of the generators, in the monomial order.
    fn exact_element(&self, index: usize) -> Result<Sparse> {
        let monic = self.monic_element(index)?;
        if let Some(closure) = self.exit.closure() {
            return closure.leave(&monic);
        } else if self.ring.is_field() {
            return Ok(monic);
        }
        let cleared = monic.scale(&self.field.common_denominator(monic.coefficients())?);
        converted(&cleared, &self.ring)
    }

    /// An element as it is shown, in the monomial order.
    fn element(&self, index: usize) -> Result<Sparse> {
        let exact = self.exact_element(index)?;
        let Some(rounding) = &self.exit.rounding else { return Ok(exact) };
        converted(&exact, &rounding.shown_ring(&self.ring)?)
    }

    fn to_poly(&self, f: &Sparse) -> Result<Poly> {
        Ok(Poly::from_general(&self.gens, in_lex_order(f)?))
    }

    fn exact_polys(&self) -> Result<Vec<Poly>> {
        (0..self.len()).map(|index| self.to_poly(&self.exact_element(index)?)).collect()
    }

    /// The elements, by descending leading monomial: none for the zero ideal, and 1 for the unit ideal.
    pub fn polys(&self) -> Result<Vec<Poly>> {
        (0..self.len()).map(|index| self.to_poly(&self.element(index)?)).collect()
    }

    /// At least one exact polynomial, of which this is the basis, and the rounding of what it shows.
    #[doc(hidden)]
    pub fn unrounded(&self) -> Result<(Vec<Poly>, Option<Rounding>)> {
        let mut polys = self.exact_polys()?;
        if polys.is_empty() {
            polys.push(Poly::from_terms(self.gens(), &Domain(self.ring.clone()), [])?);
        }
        Ok((polys, self.exit.rounding.clone()))
    }

    /// The inverse of [`Basis::unrounded`].
    #[doc(hidden)]
    pub fn from_unrounded(elements: &[Poly], order: &MonomialOrder, rounding: Option<Rounding>) -> Result<Self> {
        Ok(Self::from_elements(elements, order)?.with_rounding(rounding))
    }

    /// The same exact basis, shown with another rounding.
    pub(crate) fn with_rounding(mut self, rounding: Option<Rounding>) -> Self {
        self.exit.rounding = rounding;
        self
    }

    /// The elements as expressions, with terms descending in the monomial order.
    pub fn to_exprs(&self) -> Result<Vec<Expr>> {
        (0..self.len()).map(|index| Ok(self.element(index)?.to_expr_in(self.gens.exprs()))).collect()
    }

    /// Passes on each element for printing, as [`Basis::to_exprs`] would print. It builds no expression and no copy of
    /// the basis.
    ///
    /// ```
    /// let basis = monic::groebner(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Default::default())?;
    /// let mut lines = Vec::new();
    /// basis.print_each(&mut |element| lines.push(element.to_string()))?;
    /// assert_eq!(lines, ["x - y**2", "y**3 - 1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn print_each(&self, print: &mut dyn FnMut(&dyn fmt::Display)) -> Result<()> {
        for index in 0..self.len() {
            control::poll()?;
            match (&self.typed, &self.ring) {
                (Typed::Prime(basis), _) => print(&Written(&basis.polys()[index], &self.gens)),
                (Typed::Rational(basis), Dynamic::Rationals(_)) if self.exit.is_plain() => {
                    print(&Written(&basis.polys()[index], &self.gens));
                }
                (Typed::Rational(basis), Dynamic::Integers(_)) => {
                    print(&Written(&basis.polys()[index].clear_denominators().1, &self.gens));
                }
                _ => print(&Written(&self.element(index)?, &self.gens)),
            }
        }
        Ok(())
    }

    /// The generators, most significant first.
    pub fn gens(&self) -> &[Expr] {
        self.gens.exprs()
    }

    /// The basis of the polynomials of the ideal in which the generators of these names do not occur.
    ///
    /// It keeps all the generators, and the order.
    ///
    /// It costs two more bases, or nothing for the first generators of lex. It fails if a name is not a generator's.
    ///
    /// ```
    /// let curve = monic::groebner(&["x - t^2".parse()?, "y - t^3".parse()?], &Default::default())?;
    /// assert_eq!(curve.eliminate(&["t"])?.to_string(), "[x**3 - y**2]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn eliminate(&self, names: &[&str]) -> Result<Self> {
        let leaving = Generators::new(&crate::names::generators(names))?;
        let position = |name: &String| {
            self.gens.position(name).ok_or_else(|| Error::Generators(format!("{name} is not a generator")))
        };
        let variables = leaving.names().iter().map(position).collect::<Result<Vec<_>>>()?;
        Ok(self.with(match &self.typed {
            Typed::Rational(basis) => Typed::Rational(basis.eliminate(&variables)?),
            Typed::Prime(basis) => Typed::Prime(basis.eliminate(&variables)?),
            Typed::General(basis) => Typed::General(basis.eliminate(&variables)?),
        }))
    }

    fn with(&self, typed: Typed) -> Self {
        Self {
            typed,
            gens: self.gens.clone(),
            ring: self.ring.clone(),
            field: self.field.clone(),
            exit: self.exit.clone(),
        }
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        with_basis!(&self.typed, basis => basis.ring().order())
    }

    /// The basis of the same ideal in another order: by FGLM if it is zero-dimensional.
    ///
    /// FGLM takes O(n·D³) field operations for n generators and D solutions. The order must be global.
    ///
    /// ```
    /// # use monic::{Basis, MonomialOrder, Options};
    /// let basis = Basis::new(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Options::default())?;
    /// assert_eq!(basis.to_order(MonomialOrder::GrevLex)?.to_string(), "[x**2 - y, x*y - 1, y**2 - x]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "fglm", alias = "matrix_fglm")]
    pub fn to_order(&self, order: MonomialOrder) -> Result<Self> {
        let typed = match &self.typed {
            Typed::Rational(basis) => Typed::Rational(basis.to_order(order)?),
            Typed::Prime(basis) => Typed::Prime(basis.to_order(order)?),
            Typed::General(basis) => Typed::General(basis.to_order(order)?),
        };
        Ok(self.with(typed))
    }

    /// The quotients by [`Basis::polys`], and the normal form.
    ///
    /// The basis decides which of the polynomial's generators are parameters. New ones come after its own.
    ///
    /// It costs one [division](Poly::reduced).
    ///
    /// ```
    /// # use monic::{Basis, Options};
    /// let basis = Basis::new(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Options::default())?;
    /// assert_eq!(basis.reduce(&"x^2 + x".parse()?)?.1.to_string(), "y**2 + y");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn reduce(&self, f: &Poly) -> Result<(Vec<Poly>, Poly)> {
        let remembering = self.exit.rounding.as_ref().map(Rounding::remembering);
        let mut polys = vec![f.clone()];
        for exact in self.exact_polys()? {
            polys.push(match &remembering {
                Some(rounding) => rounding.round(exact)?,
                None => exact,
            });
        }
        let own_ring = remembering.map_or(Ok(self.ring.clone()), |rounding| rounding.shown_ring(&self.ring))?;
        let is_known = |index: usize| Poly::read(&f.gens()[index], &self.gens, &self.ring).is_ok();
        let gens = self.gens.followed_by(&f.gens.select(&|index| !is_known(index)));
        let ring = own_ring.unify(&f.ring())?.without(&gens)?;
        let stage = Stage::in_ring(&polys.iter().collect::<Vec<_>>(), &gens, &ring)?;
        let (mut quotients, mut rest) = divide(stage.over_exact_field()?, self.order())?;
        if !f.remembers_exact_values() {
            quotients.iter_mut().chain([&mut rest]).for_each(Poly::forget_exact_values);
        }
        Ok((quotients, rest))
    }

    /// Whether a polynomial is in the ideal.
    ///
    /// It costs one [division](Poly::reduced).
    ///
    /// ```
    /// # use monic::{Basis, Options};
    /// let basis = Basis::new(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Options::default())?;
    /// assert!(basis.contains(&"x^3 - 1".parse()?)?);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn contains(&self, f: &Poly) -> Result<bool> {
        let Some(moved) = self.in_own_ring(f)? else { return Ok(self.reduce(f)?.1.is_zero()) };
        let terms = moved.general();
        match &self.typed {
            Typed::Rational(basis) => basis.contains(&in_typed_ring(&terms, basis.ring())?),
            Typed::Prime(basis) => basis.contains(&in_typed_ring(&terms, basis.ring())?),
            Typed::General(basis) => basis.contains(&in_general_ring(&terms, basis.ring())?),
        }
    }

    /// A polynomial in the generators and over the field of this basis, unless the basis has to move to meet it.
    fn in_own_ring(&self, f: &Poly) -> Result<Option<Poly>> {
        let exact = f.exact()?;
        let ring = exact.ring();
        let numbers = self.field.ground();
        let has_numbers = match ring.ground() {
            Dynamic::Integers(_) => true,
            Dynamic::Rationals(_) => numbers.characteristic().is_zero(),
            ground => ground == numbers,
        };
        let names = self.gens.followed_by(&self.field.all_parameters());
        let has_names = names.includes(&exact.gens) && names.includes(&ring.all_parameters());
        // Over EX, the field that stands in depends on the polynomial too.
        if !has_numbers || !has_names || *self.ring.ground() == Dynamic::EX {
            return Ok(None);
        }
        match exact.recast(&self.gens, &self.field) {
            Err(error) if error.gave_up() => Err(error),
            outcome => Ok(outcome.ok()),
        }
    }

    /// Whether there are finitely many solutions, and at least one.
    pub fn is_zero_dimensional(&self) -> bool {
        with_basis!(&self.typed, basis => basis.is_zero_dimensional())
    }

    /// The dimension of the set of solutions, or `None` if it is empty.
    ///
    /// It searches the leading monomials, in time exponential in the number of generators at worst.
    ///
    /// ```
    /// # use monic::{Basis, Options};
    /// assert_eq!(Basis::new(&["x^2 + y^2 - 1".parse()?], &Options::default())?.dimension()?, Some(1));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        with_basis!(&self.typed, basis => basis.dimension())
    }

    /// The degree: in dimension zero, the number of solutions with multiplicity.
    ///
    /// ```
    /// # use monic::{Basis, Options};
    /// let basis = Basis::new(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Options::default())?;
    /// assert_eq!(basis.degree()?, 3);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn degree(&self) -> Result<Integer> {
        with_basis!(&self.typed, basis => basis.degree())
    }
}

/// Writes the list of the elements.
impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let elements = control::infallible(|| {
            let mut elements = Vec::new();
            self.print_each(&mut |element| elements.push(element.to_string())).map(|()| elements)
        });
        monic_domains::padding::pad(f, format_args!("[{}]", elements.join(", ")))
    }
}

/// Divides the first operand by the others.
fn divide(stage: Stage<'_>, order: &MonomialOrder) -> Result<(Vec<Poly>, Poly)> {
    let ordered = stage.operands().iter().map(|f| in_order(&f.general(), order)).collect::<Result<Vec<_>>>()?;
    let (quotients, rest) = ordered[0].div_rem(&ordered[1..])?;
    let results = std::iter::once(&rest).chain(&quotients).map(|f| Ok(stage[0].with_general(in_lex_order(f)?)));
    let mut results = stage.exit.finish_all(results.collect::<Result<_>>()?)?;
    let rest = results.remove(0);
    Ok((results, rest))
}

impl Poly {
    /// The quotients and the remainder of a division by the first divisor that fits, over the field of fractions.
    ///
    /// It costs O(n log q) for n products of terms and q terms in the quotients. The order must be global.
    ///
    /// ```
    /// # use monic::{MonomialOrder, Poly};
    /// let f: Poly = "x^2*y + 1".parse()?;
    /// let (quotients, rest) = f.reduced(&["x*y - 1".parse()?], &MonomialOrder::Lex)?;
    /// assert_eq!([quotients[0].to_string(), rest.to_string()], ["x", "x + 1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn reduced(&self, divisors: &[Self], order: &MonomialOrder) -> Result<(Vec<Self>, Self)> {
        let operands: Vec<&Self> = std::iter::once(self).chain(divisors).collect();
        divide(Stage::new(&operands)?.over_field()?, order)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn membership_moves_the_polynomial_and_not_the_basis() -> Result<()> {
        for domain in ["ZZ", "QQ", "GF(7)", "ZZ[a]", "QQ<sqrt(2)>", "RR"] {
            let options = Options::builder().names(&["y", "x"]).domain(domain.parse()?).build()?;
            let basis = Basis::new(&Poly::parse_all(&["x^2 - y", "x*y - 1"], &options)?, &options)?;
            assert!(basis.in_own_ring(&"x^3 - 1".parse()?)?.is_some(), "{domain}");
            assert!(basis.in_own_ring(&"z".parse()?)?.is_none(), "{domain}");
        }
        Ok(())
    }
}
