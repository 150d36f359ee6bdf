//! The shape of a Macaulay matrix, without its coefficients.

/// Random combinations stop once a span that is still incomplete would have been missed with this probability, as a
/// negative power of 2. A run has fewer than 2^30 chances to stop early, one for each element of the basis.
const FAILURE_BITS: f64 = 90.0;
/// With fewer terms in an average row, combining or blocking rows only fills them in.
const SPARSE_ROW_LEN: usize = 6;
/// With fewer terms in an average column, rows have too few pivots in common to gain from either.
const SPARSE_COLUMN_LEN: usize = 8;

/// How many random combinations in a row must reduce to zero, with factors drawn from a set of this size.
pub(super) fn zeros_needed(choices: u64) -> usize {
    (FAILURE_BITS / (choices as f64).log2()).ceil() as usize
}

/// A multiple of a polynomial.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row {
    /// Where its columns start in [`Matrix::columns`].
    pub start: usize,
    pub len: usize,
    /// Where its coefficients start in the pool.
    pub offset: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Task {
    /// The reduced echelon form of the remainders of the rows.
    #[default]
    Echelon,
    /// The remainder of each row.
    Remainders,
}

/// Rows to reduce, and pivots to reduce them by.
///
/// The columns with a pivot come first, and then the free ones. Both descend in the monomial order.
#[derive(Default)]
pub(crate) struct Matrix {
    pub task: Task,
    pub width: usize,
    /// Pivot `i` starts in column `i`. It is empty if no row can reach that column.
    pub pivots: Vec<Row>,
    pub rows: Vec<Row>,
    pub columns: Vec<u32>,
    /// All columns by descending monomial, which is the sequence that each row has them in.
    pub sequence: Vec<u32>,
}

impl Matrix {
    #[inline]
    pub fn columns_of(&self, row: Row) -> &[u32] {
        &self.columns[row.start..][..row.len]
    }

    #[inline]
    pub fn terms<'a, E>(&'a self, row: Row, pool: &'a [E]) -> impl Iterator<Item = (usize, &'a E)> {
        self.columns_of(row).iter().zip(&pool[row.offset..]).map(|(&column, value)| (column as usize, value))
    }

    pub fn is_very_sparse(&self) -> bool {
        let height = self.pivots.iter().chain(&self.rows).filter(|row| row.len > 0).count();
        self.columns.len() < (SPARSE_ROW_LEN * height).max(SPARSE_COLUMN_LEN * self.width)
    }

    /// The matrix with only some rows, and only the pivots that they can reach.
    pub fn restricted(&self, rows: &[usize]) -> Self {
        let mut columns = Vec::new();
        let mut is_reached = vec![false; self.width];
        let mut copy = |row: Row, is_reached: &mut [bool]| {
            self.columns_of(row).iter().for_each(|&column| is_reached[column as usize] = true);
            columns.extend_from_slice(self.columns_of(row));
            Row { start: columns.len() - row.len, ..row }
        };
        let rows = rows.iter().map(|&i| copy(self.rows[i], &mut is_reached)).collect();
        let pivots = self
            .pivots
            .iter()
            .enumerate()
            .map(|(i, &row)| if is_reached[i] { copy(row, &mut is_reached) } else { Row::default() });
        Self {
            task: self.task,
            width: self.width,
            pivots: pivots.collect(),
            rows,
            columns,
            sequence: self.sequence.clone(),
        }
    }
}

/// Non-zero values in ascending free columns.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SparseRow<E> {
    pub columns: Vec<u32>,
    pub values: Vec<E>,
}

impl<E> FromIterator<(usize, E)> for SparseRow<E> {
    fn from_iter<I: IntoIterator<Item = (usize, E)>>(terms: I) -> Self {
        let (columns, values) = terms.into_iter().map(|(column, value)| (column as u32, value)).unzip();
        Self { columns, values }
    }
}

pub(crate) struct Solution<E> {
    /// One for each row, or else monic rows in reduced echelon form by ascending first column.
    pub rows: Vec<SparseRow<E>>,
    /// Rows of the matrix that suffice for this result. It is meaningless if the solver was randomised.
    pub useful: Vec<usize>,
}
