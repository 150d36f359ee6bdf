//! Solving systems over QQ through a rational univariate representation (Rouillier, 1999).

use crate::Poly;
use crate::basis::rational_system;
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, QQ, Rational, RationalField, Result, Ring, control};
use monic_euclid::univariate::square_free_part;
use monic_expr::Expr;
use monic_groebner::GroebnerBasis;
use monic_rootisolation::ball::Ball;
use monic_rootisolation::{ComplexInterval, complex_roots};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

type Dense = DensePoly<RationalField>;
type Sparse = SparsePoly<RationalField>;
/// The ends of the real part, then of the imaginary part.
type Rectangle = [[Rational; 2]; 2];

/// The complex solutions of a system.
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
        /// The solutions.
        points: Vec<Solution>,
    },
    /// Infinitely many.
    #[non_exhaustive]
    Infinite {
        /// The dimension of the set of solutions.
        dimension: usize,
    },
}

/// A box that holds one solution, and meets no other solution's box.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Solution {
    is_complex: bool,
    sides: Vec<Rectangle>,
}

impl Solution {
    /// Whether every coordinate is real. This is exact.
    pub fn is_real(&self) -> bool {
        !self.is_complex
    }

    /// For each unknown, the ends of its real part and of its imaginary part. A rational coordinate is a point.
    pub fn coordinates(&self) -> &[[[Rational; 2]; 2]] {
        &self.sides
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        self.sides.iter().flatten().zip(other.sides.iter().flatten()).any(|(a, b)| a[1] < b[0] || b[1] < a[0])
    }
}

/// The lex basis of the ideal with a new, last, variable equal to `form`.
fn eliminate(system: &[Sparse], form: &Sparse) -> Result<Vec<Sparse>> {
    let count = form.ring().variable_count();
    let ring = SparsePolyRing::anonymous(QQ, count + 1);
    let widen = |f: &Sparse| Sparse::from_terms(&ring, f.terms().map(|(row, c)| ([row, vec![0]].concat(), c.clone())));
    let mut generators = system.iter().map(widen).collect::<Result<Vec<_>>>()?;
    generators.push(ring.variable(count) - widen(form)?);
    Ok(GroebnerBasis::new(&ring, &generators)?.into_polys())
}

/// A square-free polynomial with one root for each solution, and each coordinate as a polynomial in that root.
fn parametrize(ring: &SparsePolyRing<RationalField>, mut system: Vec<Sparse>) -> Result<(Dense, Vec<Dense>)> {
    let count = ring.variable_count();
    let eliminant = |basis: &[Sparse]| square_free_part(&basis[basis.len() - 1].to_dense(count)?);
    for attempt in 0i64.. {
        control::poll()?;
        if attempt == 3 {
            // A multiple solution can defeat every linear form, so move to the radical (Seidenberg, 1974).
            for i in 0..count {
                system.push(Sparse::from_dense(ring, i, &eliminant(&eliminate(&system, &ring.variable(i))?)?)?);
            }
        }
        // All but finitely many of these forms separate the solutions.
        let form = (0..count).fold(ring.zero(), |form, i| form.scale(&attempt.into()) + ring.variable(i));
        let basis = eliminate(&system, &form)?;
        if basis.len() == count + 1 && (0..count).all(|i| basis[i].degree(i) == Some(1)) {
            let coordinates = (0..count).map(|i| (basis[i].ring().variable(i) - &basis[i]).to_dense(count));
            return Ok((eliminant(&basis)?, coordinates.collect::<Result<_>>()?));
        }
    }
    Err(Error::LimitExceeded("no linear form separates the solutions".into()))
}

/// The coordinates on the roots of one irreducible factor `f`, each as `numerator / f′`, which keeps them small.
struct Component {
    derivative: Dense,
    numerators: Vec<Dense>,
    rational: Vec<Option<Rational>>,
}

impl Component {
    fn new(f: &Dense, coordinates: &[Dense]) -> Result<Self> {
        let (derivative, reduced) = (f.derivative(), coordinates.iter().map(|g| g.rem(f)).collect::<Result<Vec<_>>>()?);
        let numerators = reduced.iter().map(|g| (g * &derivative).rem(f)).collect::<Result<_>>()?;
        Ok(Self {
            rational: reduced.iter().map(|g| g.is_constant().then(|| g.coefficient(0))).collect(),
            derivative,
            numerators,
        })
    }

    fn enclose(&self, root: &mut ComplexInterval, precision: u64) -> Result<Option<Solution>> {
        let point = root.enclosure(precision)?;
        let value = |f: &Dense| {
            let (denominator, f) = f.clear_denominators();
            Ok::<_, Error>(
                point
                    .substitute_in(f.coefficients(), precision)?
                    .mul(&Ball::rational(&Rational::new(1, denominator)?, precision), precision),
            )
        };
        let Some(scale) = value(&self.derivative)?.recip(precision) else { return Ok(None) };
        let side = |(numerator, exact): (&Dense, &Option<Rational>)| {
            let [re, im] = match exact {
                Some(exact) => [[exact.clone(), exact.clone()], Default::default()],
                None => value(numerator)?.mul(&scale, precision).sides(),
            };
            Ok([re, if root.is_real() { Default::default() } else { im }])
        };
        Ok(Some(Solution {
            is_complex: !root.is_real(),
            sides: self.numerators.iter().zip(&self.rational).map(side).collect::<Result<_>>()?,
        }))
    }
}

/// All complex solutions of polynomial equations over QQ, in certified boxes no wider than `width`.
///
/// ```
/// use monic::{Rational, Solutions};
///
/// let system = ["x^2 + y^2 - 5".parse()?, "x*y - 2".parse()?];
/// let Solutions::Finite { points, .. } = monic::solve(&system, &Rational::new(1, 1000)?)? else { unreachable!() };
/// assert_eq!((points.len(), points[3].coordinates()[0][0][0].to_string()), (4, "2".into()));
/// # Ok::<(), monic::Error>(())
/// ```
pub fn solve(equations: &[Poly], width: &Rational) -> Result<Solutions> {
    if !width.is_positive() {
        return Err(Error::InvalidOption(format!("a width must be positive, not {width}")));
    }
    let (ring, system, gens) = rational_system(equations, &MonomialOrder::GrevLex)?;
    match GroebnerBasis::new(&ring, &system)?.dimension()? {
        None => return Ok(Solutions::None),
        Some(0) => {}
        Some(dimension) => return Ok(Solutions::Infinite { dimension }),
    }
    let (eliminant, coordinates) = parametrize(&ring, system)?;
    let mut parts = Vec::new();
    for (factor, _) in monic_factor::univariate::factor(&eliminant)?.factors {
        parts.push((Component::new(&factor, &coordinates)?, complex_roots(&factor)?));
    }
    let mut precision = 64 + Integer::max(width.recip()?.ceil(), Integer::ONE).bit_length();
    loop {
        control::limits().check_integer_bits(precision)?;
        let enclosures = parts
            .iter_mut()
            .flat_map(|(part, roots)| roots.iter_mut().map(|root| part.enclose(root, precision)).collect::<Vec<_>>());
        if let Some(mut points) = enclosures.collect::<Result<Option<Vec<_>>>>()?
            && points.iter().flat_map(|point| point.sides.iter().flatten()).all(|[low, high]| high - low <= *width)
            && (0..points.len()).all(|i| points[..i].iter().all(|other| other.is_disjoint(&points[i])))
        {
            points.sort();
            return Ok(Solutions::Finite { gens: gens.exprs().to_vec(), points });
        }
        precision *= 2;
    }
}
