//! Making matrices.

use super::entries::Entries;
use super::storage::Matrix;
use crate::dynamic::{Dynamic, Value};
use crate::poly::{Rounding, Stage};
use crate::reader::constant_polys;
use crate::{Domain, Element, Options, Poly};
use monic_domains::{Error, Rational, Result, Ring};
use monic_expr::Expr;
use std::str::FromStr;

/// Values over one exact ring.
struct Values {
    ring: Dynamic,
    rounding: Option<Rounding>,
    values: Vec<Value>,
}

impl Values {
    fn read(exprs: &[&Expr], options: &Options) -> Result<Self> {
        if let Some(values) = Self::read_numbers(exprs, options) {
            return Ok(values);
        }
        // A 0 beside the values gives an empty list a domain too.
        let exprs: Vec<Expr> = exprs.iter().map(|&expr| expr.clone()).chain([Expr::number(0)]).collect();
        let constants = constant_polys(&exprs, &options.rounding_once())?;
        let mut ring = constants[0].ring();
        if let (Some(order), None, Some((base, parameters))) = (&options.gens, &options.domain, ring.base_and_gens()) {
            let leading = order.select(&|index| parameters.contains(&order.names()[index]));
            ring = base.adjoin(&leading.followed_by(parameters), ring.is_field())?;
        }
        let stage = Stage::in_ring(&constants.iter().collect::<Vec<_>>(), &constants[0].gens, &ring)?;
        let values = stage.operands().iter().map(|constant| constant.leading_coefficient().value).collect();
        Ok(Self { ring: stage[0].ring(), rounding: Rounding::for_ring(&ring), values })
    }

    /// Plain numbers need no reader, which matters for a large matrix.
    fn read_numbers(exprs: &[&Expr], options: &Options) -> Option<Self> {
        let number = |expr: &Expr| match expr {
            Expr::Number(value) => Some(value.clone()),
            Expr::Mul(parts) if matches!(&parts[..], [Expr::Number(_), Expr::Recip(d)] if matches!(**d, Expr::Number(_))) => {
                expr.to_rational().ok()?
            }
            _ => None,
        };
        let numbers: Vec<Rational> = exprs.iter().map(|expr| number(expr)).collect::<Option<_>>()?;
        let are_integers = numbers.iter().all(|number| number.as_integer().is_some());
        let smallest = if are_integers && !options.field { Dynamic::ZZ } else { Dynamic::QQ };
        let ring = options.domain.as_ref().or(options.ground.as_ref()).unwrap_or(&smallest).clone();
        if !ring.is_exact() || options.field && !ring.is_field() {
            return None;
        }
        let values = numbers.iter().map(|number| ring.embed_rational(number).ok()).collect::<Option<_>>()?;
        Some(Self { ring, rounding: None, values })
    }

    fn place(self, (height, width): (usize, usize), places: impl Iterator<Item = (usize, usize)>) -> Result<Matrix> {
        let entries = places.zip(self.values).map(|((row, column), value)| (row, column, value));
        Ok(Matrix { exact: Entries::from_entries(self.ring, height, width, entries)?, rounding: self.rounding })
    }
}

/// The shape of a list of rows with these lengths.
fn shape_of(mut lengths: impl ExactSizeIterator<Item = usize>) -> Result<(usize, usize)> {
    let height = lengths.len();
    let width = lengths.next().unwrap_or(0);
    match lengths.zip(2..).find(|(len, _)| *len != width) {
        Some((len, number)) => {
            Err(Error::Domain(format!("row {number} has length {len}, but the first has length {width}")))
        }
        None => Ok((height, width)),
    }
}

fn all_places((height, width): (usize, usize)) -> impl Iterator<Item = (usize, usize)> {
    (0..height).flat_map(move |row| (0..width).map(move |column| (row, column)))
}

impl Matrix {
    /// The matrix with these rows, over the smallest domain that holds them or the one that the options name.
    ///
    /// Variables become parameters of the domain, in the order of `gens` if that is given.
    ///
    /// It fails if the rows differ in length.
    ///
    /// ```
    /// # use monic::{Matrix, Options};
    /// let a = Matrix::new(&[vec!["1/2".parse()?, "t".parse()?]], &Options::default())?;
    /// assert_eq!(format!("{a:?}"), "[[1/2, t]] over QQ[t]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn new(rows: &[Vec<Expr>], options: &Options) -> Result<Self> {
        let shape = shape_of(rows.iter().map(Vec::len))?;
        let is_wanted = |(_, entry): &((usize, usize), &Expr)| !matches!(entry, Expr::Number(value) if value.is_zero());
        let (places, exprs): (Vec<_>, Vec<_>) = all_places(shape).zip(rows.iter().flatten()).filter(is_wanted).unzip();
        Values::read(&exprs, options)?.place(shape, places.into_iter())
    }

    /// [`Matrix::new`], from text in one of the forms of [`parse_rows`](crate::expr::parse_rows).
    ///
    /// ```
    /// # use monic::{Matrix, Options};
    /// let a = Matrix::parse("1 2; 8 9", &Options::builder().modulus(7).build()?)?;
    /// assert_eq!(a.to_string(), "[[1, 2], [1, 2]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        Self::new(&monic_expr::parse_rows(text)?, options)
    }

    /// The matrix with the entries `(row, column, value)`, and zeros elsewhere. Those in the same place are added.
    ///
    /// ```
    /// # use monic::{Matrix, Options};
    /// let a = Matrix::from_entries(2, 2, &[(0, 1, "5".parse()?)], &Options::default())?;
    /// assert_eq!(a.to_string(), "[[0, 5], [0, 0]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "from_dok")]
    pub fn from_entries(
        height: usize,
        width: usize,
        entries: &[(usize, usize, Expr)],
        options: &Options,
    ) -> Result<Self> {
        let exprs: Vec<&Expr> = entries.iter().map(|entry| &entry.2).collect();
        Values::read(&exprs, options)?.place((height, width), entries.iter().map(|entry| (entry.0, entry.1)))
    }

    /// [`Matrix::from_entries`], from values of an exact ring.
    #[cfg(feature = "serde")]
    pub(crate) fn from_values(
        ring: &Dynamic,
        (height, width): (usize, usize),
        entries: Vec<(usize, usize, Value)>,
    ) -> Result<Self> {
        Ok(Self { exact: Entries::from_entries(ring.clone(), height, width, entries)?, rounding: None })
    }

    /// The matrix with these rows, converted to a domain.
    pub fn from_elements(domain: &Domain, rows: &[Vec<Element>]) -> Result<Self> {
        let shape = shape_of(rows.iter().map(Vec::len))?;
        let ring = domain.0.exact()?;
        let convert = |entry: &Element| ring.convert(&domain.convert_from(entry)?.value, &domain.0);
        let values = rows.iter().flatten().map(convert).collect::<Result<_>>()?;
        Values { ring, rounding: Rounding::for_ring(&domain.0), values }.place(shape, all_places(shape))
    }

    /// The zero matrix.
    pub fn zeros(domain: &Domain, height: usize, width: usize) -> Result<Self> {
        Ok(Self {
            exact: Entries::from_entries(domain.0.exact()?, height, width, [])?,
            rounding: Rounding::for_ring(&domain.0),
        })
    }

    /// The identity matrix.
    ///
    /// ```
    /// # use monic::{Domain, Matrix};
    /// assert_eq!(Matrix::identity(&Domain::ZZ, 2)?.to_string(), "[[1, 0], [0, 1]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "eye")]
    pub fn identity(domain: &Domain, size: usize) -> Result<Self> {
        Ok(Self { exact: Entries::identity(domain.0.exact()?, size)?, rounding: Rounding::for_ring(&domain.0) })
    }

    /// `[A, b]` for the system A·x = b that says the polynomials are 0, where x is the column of their generators.
    ///
    /// It fails if there is no polynomial, or one is not linear.
    ///
    /// ```
    /// use monic::{Matrix, Options, Poly};
    ///
    /// let options = Options::builder().names(&["x", "y"]).build()?;
    /// let [a, b] = Matrix::from_linear_system(&Poly::parse_all(&["a*x + y = 1", "x = y"], &options)?)?;
    /// assert_eq!(a.solve(&b)?.unwrap().to_string(), "[[1/(a + 1)], [1/(a + 1)]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "linear_eq_to_matrix")]
    pub fn from_linear_system(equations: &[Poly]) -> Result<[Self; 2]> {
        if equations.is_empty() {
            return Err(Error::GeneratorsNeeded("at least one equation is needed".into()));
        }
        let stage = Stage::new(&equations.iter().collect::<Vec<_>>())?;
        let ring = stage[0].ring();
        let mut left = Vec::new();
        let mut right = Vec::new();
        for (row, equation) in stage.operands().iter().enumerate() {
            if equation.total_degree() > Some(1) {
                return Err(Error::Polynomial(format!("{} is not linear", equation.to_expr().abbreviated())));
            }
            for (exponents, c) in equation.terms() {
                match exponents.iter().position(|&exponent| exponent > 0) {
                    Some(column) => left.push((row, column, c.value)),
                    None => right.push((row, 0, ring.neg(&c.value))),
                }
            }
        }
        let rounding = stage.exit.rounding.as_ref().map(Rounding::remembering);
        let side = |width, entries| {
            Ok::<_, Error>(Self {
                exact: Entries::from_entries(ring.clone(), equations.len(), width, entries)?,
                rounding: rounding.clone(),
            })
        };
        Ok([side(stage[0].gens().len(), left)?, side(1, right)?])
    }

    /// The same matrix over another domain.
    #[doc(alias = "convert_to")]
    pub fn set_domain(&self, domain: &Domain) -> Result<Self> {
        if domain.is_exact() {
            return Ok(Self { exact: self.exact.over(&domain.0)?, rounding: None });
        }
        let numbers = Dynamic::QQ.unify(self.ring().ground())?;
        let rounded =
            Self { exact: self.exact.over(&domain.0.with_ground(&numbers)?)?, rounding: Rounding::for_ring(&domain.0) };
        // An entry may not be real.
        rounded.entries().map(|_| rounded)
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::default())
    }
}
