//! Determinants, echelon forms and normal forms.

use super::entries::Entries;
use super::storage::Matrix;
use crate::atoms::inventory::Inventory;
use crate::dynamic::{Closure, Dense, Dynamic, Held, Sparse, Value};
use crate::generators::Generators;
use crate::{Domain, Element, Options, Poly};
use monic_domains::{Error, Integer, Result, Ring};
use monic_expr::Expr;
use monic_matrix::{DenseMatrix, Elimination, MatrixArithmetic};
use monic_numberfield::normal::NormalForm;

/// A determinant goes by sparse elimination if at most one entry in this many is not zero.
const SPARSE_SHARE: usize = 16;
/// Below this size, a sparse matrix of polynomials is better expanded by minors than moved to fractions.
const SPARSE_POLYNOMIAL_SIZE: usize = 128;

/// With more radicals, work without division is faster than building the field that they generate.
const FIELD_RADICALS: usize = 3;

/// The entries over a field in which the matrix has its true rank.
struct Workspace {
    entries: Entries,
    /// The field that stands in for EX.
    closure: Option<Closure>,
}

impl Workspace {
    fn over(matrix: &Matrix, close: fn(&[&Sparse]) -> Result<Closure>) -> Result<Self> {
        if *matrix.ring().ground() != Dynamic::EX {
            return Ok(Self { entries: matrix.exact.over(&matrix.ring().field()?)?, closure: None });
        }
        let expressions = matrix.exact.over(&Dynamic::EX)?;
        let closure = Closure::of_values(expressions.expressions(), close)?;
        let entries = expressions.try_map(closure.field().clone(), &|value| closure.enter_constant(value))?;
        Ok(Self { entries, closure: Some(closure) })
    }

    fn new(matrix: &Matrix) -> Result<Self> {
        let space = Self::over(matrix, Closure::sharpest)?;
        if let Some(closure) = &space.closure {
            let (height, width) = matrix.shape();
            let expressions = matrix.exact.over(&Dynamic::EX)?;
            let rows = || {
                let mut rows = vec![vec![NormalForm::from(0); width]; height];
                expressions
                    .entries()
                    .for_each(|(row, column, value)| rows[row][column] = NormalForm::peel(&value).clone());
                rows
            };
            closure.require_rank(&rows, &|| space.entries.rank())?;
        }
        Ok(space)
    }

    fn leave_value(&self, value: &Value) -> Result<Value> {
        match &self.closure {
            Some(closure) => closure.leave_constant(value),
            None => Ok(value.clone()),
        }
    }

    fn leave(&self, result: Entries) -> Result<Entries> {
        if self.closure.is_none() { Ok(result) } else { result.try_map(Dynamic::EX, &|value| self.leave_value(value)) }
    }
}

impl Matrix {
    fn with_dense(&self, dense: DenseMatrix<Dynamic>) -> Result<Self> {
        Ok(self.with(Entries::from_dense(dense)?))
    }

    /// Whether the entries are algebraic numbers of EX that generate a field of a high degree.
    fn has_many_radicals(&self) -> bool {
        let values = || self.exact.expressions().map(NormalForm::peel);
        *self.ring() == Dynamic::EX
            && values().all(NormalForm::is_algebraic)
            && Inventory::of(values()).numbers().len() > FIELD_RADICALS
    }

    /// Values that are polynomials in the entries. Over EX they are found in a field if there is one that is fit.
    fn invariants(&self, find: &dyn Fn(&Entries) -> Result<Vec<Value>>) -> Result<Vec<Value>> {
        if *self.ring() != Dynamic::EX || self.has_many_radicals() {
            return find(&self.exact);
        }
        // Rewriting the atoms would only lengthen a polynomial in them.
        match Workspace::over(self, |values| Closure::as_written(values)?.without_doubt()) {
            Ok(space) => find(&space.entries)?.iter().map(|value| space.leave_value(value)).collect(),
            Err(error) if error.gave_up() => Err(error),
            // Without division, hidden relations between the entries do no harm.
            Err(_) => find(&self.exact),
        }
    }

    /// The determinant of a square matrix, over any domain.
    ///
    /// The costs are those of [`DenseMatrix::determinant`], or less if the matrix is sparse.
    ///
    /// ```
    /// # use monic::Matrix;
    /// assert_eq!("[[a, b], [c, d]]".parse::<Matrix>()?.det()?.to_string(), "a*d - b*c");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "determinant")]
    pub fn det(&self) -> Result<Element> {
        let size = self.require_square("a determinant")?;
        let found = self.invariants(&|a| {
            let ring = a.ring();
            let is_sparse = a.entry_count().saturating_mul(SPARSE_SHARE) <= size.saturating_mul(size)
                && (ring.parameters().is_none() || size >= SPARSE_POLYNOMIAL_SIZE);
            if !is_sparse || ring.elimination() == Elimination::DivisionFree {
                return Ok(vec![a.dense_determinant()?]);
            }
            let field = ring.field()?;
            let value = a.over(&field)?.sparse_determinant()?;
            Ok(vec![ring.convert(&value, &field)?])
        })?;
        self.show(&found[0])
    }

    /// The coefficients of the characteristic polynomial, from degree 0 up.
    fn characteristic(&self) -> Result<Vec<Value>> {
        self.require_square("a characteristic polynomial")?;
        self.invariants(&Entries::characteristic)
    }

    /// The coefficients of det(t·I − A), highest first.
    ///
    /// It takes O(n³) operations in a finite field or for each prime, and otherwise O(n⁴). The matrix must be square.
    ///
    /// ```
    /// # use monic::{Element, Matrix};
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.charpoly()?, [1, -5, -2].map(Element::from));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn charpoly(&self) -> Result<Vec<Element>> {
        self.characteristic()?.iter().rev().map(|value| self.show(value)).collect()
    }

    /// det(t·I − A) as a polynomial in the variable of this name, which must not occur in the entries.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.charpoly_in("t")?.to_string(), "t**2 - 5*t - 2");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn charpoly_in(&self, name: &str) -> Result<Poly> {
        let variable = Expr::symbol(name);
        let gens = Generators::new(std::slice::from_ref(&variable))?;
        Options::check_disjoint(&gens, self.ring())?;
        let occurs = |value: &Value| self.ring().element(value.clone()).to_expr().free_symbols().contains(name);
        if *self.ring().ground() == Dynamic::EX && self.exact.entries().any(|(_, _, value)| occurs(&value)) {
            return Err(Error::Generators(format!("the generator {name} is already in the entries")));
        }
        let f = Poly::from_general(&gens, Sparse::from(&Dense::new(self.ring().clone(), self.characteristic()?)));
        match &self.rounding {
            Some(rounding) => rounding.round(f),
            None => Ok(f),
        }
    }

    /// The matrix whose product with this square one is the determinant times the identity.
    ///
    /// It costs O(n³) operations for a regular matrix over an integral domain, and otherwise O(n⁴).
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.adjugate()?.to_string(), "[[4, -2], [-3, 1]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn adjugate(&self) -> Result<Self> {
        self.with_dense(self.exact.to_dense()?.adjugate()?)
    }

    /// The rank. With parameters, it is the rank for all their values but some special ones.
    ///
    /// It costs no more than [`Matrix::rref`], and fails where that does.
    ///
    /// ```
    /// # use monic::Matrix;
    /// assert_eq!("[[1, t], [t, t^2]]".parse::<Matrix>()?.rank()?, 1);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn rank(&self) -> Result<usize> {
        Workspace::new(self)?.entries.rank()
    }

    /// The reduced row echelon form, and its pivot columns.
    ///
    /// It takes O(n³) operations in the field of fractions for at most n rows and columns. It fails if the domain has
    /// zero divisors.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let (form, pivots) = "[[2, 4, 1], [4, 8, 2]]".parse::<Matrix>()?.rref()?;
    /// assert_eq!((form.to_string(), pivots), ("[[1, 2, 1/2], [0, 0, 0]]".into(), vec![0]));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn rref(&self) -> Result<(Self, Vec<usize>)> {
        let space = Workspace::new(self)?;
        let (form, pivots) = space.entries.rref()?;
        Ok((self.with(space.leave(form)?), pivots))
    }

    /// Rows that are a basis of the vectors v with A·v = 0.
    ///
    /// There is one for each column without a pivot. It has 1 there, and 0 in the other such columns.
    ///
    /// It costs one [echelon form](Matrix::rref).
    ///
    /// ```
    /// # use monic::Matrix;
    /// assert_eq!("[[1, 2, 3]]".parse::<Matrix>()?.nullspace()?.to_string(), "[[-2, 1, 0], [-3, 0, 1]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "null_space", alias = "kernel")]
    pub fn nullspace(&self) -> Result<Self> {
        let space = Workspace::new(self)?;
        Ok(self.with(space.leave(space.entries.null_space()?)?))
    }

    /// An X with A·X = B, or `None` if there is none. Unknowns that are free are 0; [`Matrix::nullspace`] gives the
    /// other solutions.
    ///
    /// It costs the [echelon form](Matrix::rref) of A beside B, and fails if their heights differ.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.solve(&"[[5], [11]]".parse()?)?.unwrap().to_string(), "[[1], [2]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "lu_solve", alias = "linsolve")]
    pub fn solve(&self, right: &Self) -> Result<Option<Self>> {
        let (height, width) = self.shape();
        let (own_height, sides) = right.shape();
        if height != own_height {
            return Err(Error::Domain(format!(
                "the system has {height} equations, but its right side has {own_height}"
            )));
        }
        let both = self.hstack(right)?;
        let space = Workspace::new(&both)?;
        let part = |start: usize, len: usize| {
            let inside = space.entries.entries().filter(|(_, column, _)| (start..start + len).contains(column));
            let moved = inside.map(|(row, column, value)| (row, column - start, value.into_owned()));
            Entries::from_entries(space.entries.ring().clone(), height, len, moved)
        };
        let solution = part(0, width)?.solve(&part(width, sides)?)?;
        solution.map(|solution| Ok(both.with(space.leave(solution)?))).transpose()
    }

    /// The inverse, over the field of fractions. It fails with [`Error::NotInvertible`] if there is none.
    ///
    /// Modulo a composite number, the determinant must be a unit.
    ///
    /// It costs O(n³) operations, or a determinant and an [adjugate](Matrix::adjugate) with zero divisors or many
    /// radicals.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.inverse()?.to_string(), "[[-2, 1], [3/2, -1/2]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "inv")]
    pub fn inverse(&self) -> Result<Self> {
        self.require_square("an inverse")?;
        let ring = self.ring();
        if !ring.is_domain() || self.has_many_radicals() {
            let determinant = self.det()?;
            let no_unit = || Error::NotInvertible(format!("the determinant {determinant} has no inverse in {ring}"));
            return self.adjugate()?.scale(&ring.element(ring.unit_inverse(&determinant.value).ok_or_else(no_unit)?));
        }
        let space = Workspace::new(self)?;
        Ok(self.with(space.leave(space.entries.inverse()?)?))
    }

    fn over_euclidean_domain(&self, form: &str) -> Result<DenseMatrix<Dynamic>> {
        let domain = self.domain();
        if domain.is_pid() && *self.ring().ground() != Dynamic::EX {
            return self.exact.to_dense();
        }
        let advice = match (domain.base(), &domain.gens()[..]) {
            (Some(Domain::ZZ), [variable]) => format!(": name the domain QQ[{variable}]"),
            _ => String::new(),
        };
        Err(Error::Domain(format!("a {form} form needs ZZ, ZZ_I, a field or K[x] over one, not {domain}{advice}")))
    }

    /// The Hermite normal form by rows, as in [`DenseMatrix::hermite_form`].
    ///
    /// It usually costs O(n³) operations on entries the size of a minor. Like the Smith form, it fails unless the
    /// domain is ZZ, ZZ_I, a field, or the polynomials in one variable over a field.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.hermite_form()?.to_string(), "[[1, 0], [0, 2]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "hermite_normal_form")]
    pub fn hermite_form(&self) -> Result<Self> {
        self.with_dense(self.over_euclidean_domain("Hermite")?.hermite_form()?)
    }

    /// `[H, U]`, where H = U·A is the Hermite form and U is invertible over the domain.
    ///
    /// It costs the Hermite form of A beside the identity.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// let [form, transform] = a.hermite_decomposition()?;
    /// assert_eq!(transform.checked_mul(&a)?, form);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn hermite_decomposition(&self) -> Result<[Self; 2]> {
        let (form, transform) = self.over_euclidean_domain("Hermite")?.hermite_decomposition()?;
        Ok([self.with_dense(form)?, self.with_dense(transform)?])
    }

    /// The Smith normal form.
    ///
    /// It takes [Hermite forms](Matrix::hermite_form) of the rows and the columns in turn, until one is diagonal.
    ///
    /// ```
    /// # use monic::Matrix;
    /// assert_eq!("[[2, 0], [0, 3]]".parse::<Matrix>()?.smith_form()?.to_string(), "[[1, 0], [0, 6]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "smith_normal_form")]
    pub fn smith_form(&self) -> Result<Self> {
        self.with_dense(self.over_euclidean_domain("Smith")?.smith_form()?)
    }

    /// The non-zero diagonal of the Smith form: normalised, and each dividing the next.
    ///
    /// ```
    /// # use monic::{Element, Matrix};
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// assert_eq!(a.invariant_factors()?, [1, 2].map(Element::from));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn invariant_factors(&self) -> Result<Vec<Element>> {
        self.over_euclidean_domain("Smith")?.invariant_factors()?.iter().map(|value| self.show(value)).collect()
    }

    /// A reduced basis, with δ = 3/4, of the lattice that the rows span. They must be independent, and integers.
    ///
    /// For n rows with entries of b bits, it makes O(n²·(b + log n)) swaps, most of them in floating point.
    ///
    /// ```
    /// # use monic::Matrix;
    /// assert_eq!("[[1, 0], [1000, 1]]".parse::<Matrix>()?.lll()?.to_string(), "[[1, 0], [0, 1]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn lll(&self) -> Result<Self> {
        let dense = self.exact.over(&Dynamic::ZZ)?.to_dense()?;
        let mut rows: Vec<Vec<Integer>> =
            dense.rows().map(|row| row.iter().map(Integer::peel).cloned().collect()).collect();
        monic_factor::lll_reduce(&mut rows)?;
        let (height, width) = self.shape();
        let reduced =
            DenseMatrix::new(Dynamic::ZZ, height, width, rows.into_iter().flatten().map(Held::wrap).collect())?;
        Ok(Self { exact: Entries::from_dense(reduced)?, rounding: None })
    }
}
