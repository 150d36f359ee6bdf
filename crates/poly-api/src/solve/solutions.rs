//! The answer to a system.

use super::{Component, Solution};
use monic_expr::Expr;
use std::fmt;

/// The solutions of a system: the complex ones, or those in a finite field.
///
/// With parameters, it holds wherever none of the expressions in [`non_zero`](Self::non_zero) vanishes, and its
/// values are defined.
///
/// ```
/// use monic::{Equations, Solutions};
///
/// assert_eq!(Equations::parse(&["x^2 = 2", "y = x"])?.solve()?.points().len(), 2);
/// assert!(matches!(Equations::parse(&["x = 1", "x = 2"])?.solve()?, Solutions::None));
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solutions {
    /// The equations contradict each other.
    None,
    /// Every solution once: the real ones first, each kind ordered by its boxes.
    #[non_exhaustive]
    Finite {
        /// The unknowns, in the order of the coordinates.
        gens: Vec<Expr>,
        /// The solutions. There may be none if only the real ones were asked for.
        points: Vec<Solution>,
        /// The expressions in the parameters that are assumed not to vanish.
        non_zero: Vec<Expr>,
    },
    /// Infinitely many.
    #[non_exhaustive]
    Infinite {
        /// The dimension of the set of solutions.
        dimension: usize,
        /// The irreducible components by descending dimension, if they were asked for.
        components: Vec<Component>,
        /// The expressions in the parameters that are assumed not to vanish.
        non_zero: Vec<Expr>,
    },
    /// None, except perhaps at special values of the parameters.
    #[non_exhaustive]
    GenericallyNone {
        /// The expressions in the parameters that are assumed not to vanish.
        non_zero: Vec<Expr>,
    },
}

impl Solutions {
    /// The answer with these points, which are all there are.
    pub(super) fn of_points(gens: &[Expr], points: Vec<Solution>, non_zero: Vec<Expr>) -> Self {
        match (points.is_empty(), non_zero.is_empty()) {
            (true, true) => Self::None,
            (true, false) => Self::GenericallyNone { non_zero },
            (false, _) => Self::Finite { gens: gens.to_vec(), points, non_zero },
        }
    }

    /// The solutions if they are finitely many, and otherwise none.
    pub fn points(&self) -> &[Solution] {
        if let Self::Finite { points, .. } = self { points } else { &[] }
    }

    /// The expressions in the parameters that are assumed not to vanish.
    pub fn non_zero(&self) -> &[Expr] {
        match self {
            Self::None => &[],
            Self::Finite { non_zero, .. } | Self::Infinite { non_zero, .. } | Self::GenericallyNone { non_zero } => {
                non_zero
            }
        }
    }
}

/// Writes a line for each solution or component, and one for the assumptions.
impl fmt::Display for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None | Self::GenericallyNone { .. } => f.write_str("no solutions")?,
            Self::Finite { points, .. } if points.is_empty() => f.write_str("no real solutions")?,
            Self::Finite { points, .. } => {
                for (index, point) in points.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { "\n" })?;
                    point.fmt(f)?;
                }
            }
            Self::Infinite { dimension, components, .. } => {
                write!(f, "infinitely many complex solutions: they form a set of dimension {dimension}")?;
                components.iter().try_for_each(|component| write!(f, "\n{component}"))?;
            }
        }
        for (index, expr) in self.non_zero().iter().enumerate() {
            write!(f, "{} {expr} != 0", if index == 0 { "\nassuming" } else { "," })?;
        }
        Ok(())
    }
}
