//! The matrix type, and access to its entries.

use super::entries::Entries;
use crate::dynamic::{Dynamic, Value};
use crate::{Domain, Element, Rounding};
use monic_domains::padding::pad;
use monic_domains::{Error, Result, control};
use monic_expr::Expr;
use std::fmt;

/// A matrix over a [`Domain`]. It stores only its non-zero entries, and picks dense or sparse algorithms itself.
///
/// Operations unify their operands' domains, and those that divide give results over the field of fractions. Over RR
/// and CC it holds exact values, and rounds only what it shows. Operators panic where the `checked_` methods fail.
///
/// ```
/// use monic::Matrix;
///
/// let a: Matrix = "[[k, 2], [3, k + 1]]".parse()?;
/// assert_eq!(a.det()?.to_string(), "k**2 + k - 6");
/// let x = a.solve(&"[[2], [3]]".parse()?)?.unwrap();
/// assert_eq!(format!("{x:?}"), "[[2/(k + 3)], [3/(k + 3)]] over ZZ(k)");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, PartialEq)]
#[doc(alias = "DomainMatrix")]
pub struct Matrix {
    pub(super) exact: Entries,
    /// Over RR and CC, how numbers are shown. It always remembers exact values.
    pub(super) rounding: Option<Rounding>,
}

impl Eq for Matrix {}

impl Matrix {
    /// Other entries, with the same rounding.
    pub(super) fn with(&self, exact: Entries) -> Self {
        Self { exact, rounding: self.rounding.clone() }
    }

    /// The matrix of the exact values, and their rounding.
    #[doc(hidden)]
    pub fn unrounded(&self) -> (Self, Option<Rounding>) {
        (self.clone().with_rounding(None), self.rounding.clone())
    }

    /// The same exact values, shown with another rounding.
    #[doc(hidden)]
    #[must_use]
    pub fn with_rounding(self, rounding: Option<Rounding>) -> Self {
        Self { rounding: rounding.as_ref().map(Rounding::remembering), ..self }
    }

    pub(super) fn ring(&self) -> &Dynamic {
        self.exact.ring()
    }

    /// A value of this matrix's exact ring, as the caller sees it.
    pub(super) fn show(&self, value: &Value) -> Result<Element> {
        match &self.rounding {
            Some(rounding) => rounding.round_value(value, self.ring()),
            None => Ok(self.ring().element(value.clone())),
        }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        self.exact.shape()
    }

    /// The domain of the entries.
    pub fn domain(&self) -> Domain {
        Domain(match &self.rounding {
            Some(rounding) => control::infallible(|| rounding.shown_ring(self.ring())),
            None => self.ring().clone(),
        })
    }

    /// Whether all entries are 0.
    pub fn is_zero(&self) -> bool {
        self.exact.entry_count() == 0
    }

    /// An entry. Rows and columns count from 0.
    pub fn get(&self, row: usize, column: usize) -> Result<Element> {
        let (height, width) = self.shape();
        let outside = || Error::Domain(format!("a {height} by {width} matrix has no entry ({row}, {column})"));
        self.show(&self.exact.get(row, column).ok_or_else(outside)?)
    }

    /// The non-zero entries as `(row, column, value)`, row by row.
    #[doc(alias = "to_dok")]
    pub fn entries(&self) -> Result<Vec<(usize, usize, Element)>> {
        self.exact.entries().map(|(row, column, value)| Ok((row, column, self.show(&value)?))).collect()
    }

    /// All entries, unless that would pass the limits.
    #[doc(alias = "to_list")]
    pub fn to_rows(&self) -> Result<Vec<Vec<Element>>> {
        self.exact.to_dense()?.rows().map(|row| row.iter().map(|value| self.show(value)).collect()).collect()
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.with(self.exact.transpose())
    }

    /// The entries in these rows and columns, in the order given.
    #[doc(alias = "extract")]
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        let ring = self.ring();
        // Products with matrices of ones pick the rows and columns out, and keep a sparse matrix sparse.
        let picker = |indices: &[usize], count: usize| {
            if let Some(index) = indices.iter().find(|&&index| index >= count) {
                return Err(Error::Domain(format!("there is no row or column {index} among {count}, counting from 0")));
            }
            let ones = indices.iter().enumerate().map(|(place, &index)| (place, index, monic_domains::Ring::one(ring)));
            Entries::from_entries(ring.clone(), indices.len(), count, ones)
        };
        let (height, width) = self.shape();
        Ok(self
            .with(picker(rows, height)?.checked_mul(&self.exact)?.checked_mul(&picker(columns, width)?.transpose())?))
    }

    fn written(&self, write: fn(&Expr) -> String, separator: &str) -> Result<Vec<String>> {
        let write_row =
            |row: &Vec<Element>| row.iter().map(|entry| write(&entry.to_expr())).collect::<Vec<_>>().join(separator);
        Ok(self.to_rows()?.iter().map(write_row).collect())
    }

    /// The matrix as a LaTeX `pmatrix`.
    pub fn to_latex(&self) -> Result<String> {
        Ok(format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", self.written(Expr::to_latex, " & ")?.join(" \\\\ ")))
    }
}

/// Writes the list of rows, as in `[[1, 2], [3, 4]]`.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = control::infallible(|| self.written(Expr::to_string, ", "));
        pad(f, format_args!("[{}]", rows.iter().map(|row| format!("[{row}]")).collect::<Vec<_>>().join(", ")))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.domain())
    }
}
