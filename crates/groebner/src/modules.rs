//! Standard bases of submodules, in global, local and mixed orders (Mora, 1982; Greuel and Pfister, 2002).

use crate::GroebnerField;
use crate::exponents::{degree, divides, excess};
use crate::pairs::Pairs;
use crate::strategy::{homogeneous_ring, homogenize_in, rearrange, to_ring};
use crate::table::Table;
use monic_domains::{Result, Ring, control, sorting};
use monic_sparse::{FreeModule, ModuleOrder, MonomialOrder, SparsePoly, SparseVector};

/// A vector, and the combination of the generators that gives it, which is empty unless it is tracked.
#[derive(Clone)]
struct Tracked<R: Ring> {
    vector: SparseVector<R>,
    combination: Vec<SparsePoly<R>>,
}

impl<R: GroebnerField> Tracked<R> {
    fn untracked(vector: &SparseVector<R>) -> Self {
        Self { vector: vector.clone(), combination: Vec::new() }
    }

    /// The vector with all terms raised to one degree by the last variable of `wider`.
    fn homogenized(&self, wider: &FreeModule<R>) -> Result<Self> {
        let ring = wider.ring();
        let top = self.vector.total_degree().unwrap_or(0);
        let filler = ring.variable(ring.variable_count() - 1);
        let raise = |f: &SparsePoly<R>| {
            homogenize_in(f, ring)?.checked_mul(&filler.pow(top - f.total_degree().unwrap_or(top))?)
        };
        let vector = wider.vector(self.vector.components().iter().map(raise).collect::<Result<_>>()?)?;
        Ok(Self {
            vector,
            combination: self.combination.iter().map(|f| homogenize_in(f, ring)).collect::<Result<_>>()?,
        })
    }

    fn dehomogenized(&self, module: &FreeModule<R>) -> Result<Self> {
        let lower =
            |polys: &[SparsePoly<R>]| polys.iter().map(|f| rearrange(f, module.ring(), Some)).collect::<Result<_>>();
        Ok(Self { vector: module.vector(lower(self.vector.components())?)?, combination: lower(&self.combination)? })
    }

    fn times(&self, factor: &SparsePoly<R>) -> Result<Self> {
        let combination = self.combination.iter().map(|f| f.checked_mul(factor)).collect::<Result<_>>()?;
        Ok(Self { vector: self.vector.scale(factor)?, combination })
    }

    fn sub_multiple(&mut self, other: &Self, factor: &SparsePoly<R>) -> Result<()> {
        control::poll()?;
        let multiple = other.times(factor)?;
        self.vector = self.vector.checked_sub(&multiple.vector)?;
        self.combination.iter_mut().zip(multiple.combination).for_each(|(f, g)| *f -= g);
        Ok(())
    }
}

/// A monic vector, with what a reduction needs to know of it.
#[derive(Clone)]
struct Reducer<R: Ring> {
    value: Tracked<R>,
    position: usize,
    lead: Vec<u64>,
    ecart: u64,
}

impl<R: GroebnerField> Reducer<R> {
    /// It is `None` for the zero vector.
    fn new(value: &Tracked<R>) -> Result<Option<Self>> {
        let Some((position, lead)) = value.vector.leading_monomial() else { return Ok(None) };
        let ring = value.vector.module().ring();
        let value = value.times(&ring.constant(ring.base().inv(&value.vector.leading_coefficient())?))?;
        Ok(Some(Self { ecart: value.vector.ecart(), value, position, lead }))
    }

    fn divides(&self, position: usize, monomial: &[u64]) -> bool {
        self.position == position && divides(&self.lead, monomial)
    }

    fn s_vector(&self, other: &Self) -> Result<Tracked<R>> {
        let ring = self.value.vector.module().ring();
        let mut difference = self.value.times(&ring.term(&excess(&other.lead, &self.lead), ring.base().one())?)?;
        difference.sub_multiple(&other.value, &ring.term(&excess(&self.lead, &other.lead), ring.base().one())?)?;
        Ok(difference)
    }
}

/// Reduces the leading term for as long as possible, by the reducer of least écart.
fn reduce_lead<R: GroebnerField>(mut h: Tracked<R>, reducers: &[Reducer<R>]) -> Result<Tracked<R>> {
    let ring = h.vector.module().ring().clone();
    // Reducing by earlier values of `h` multiplies it by a unit, and makes the process end in a local order.
    let mut earlier = Vec::new();
    let is_global = ring.order().is_global();
    while let Some((position, lead)) = h.vector.leading_monomial() {
        let fitting = reducers.iter().chain(&earlier).filter(|g| g.divides(position, &lead));
        let Some(g) = fitting.min_by_key(|g| g.ecart) else { break };
        let kept = if !is_global && g.ecart > h.vector.ecart() { Reducer::new(&h)? } else { None };
        h.sub_multiple(&g.value, &ring.term(&excess(&lead, &g.lead), h.vector.leading_coefficient())?)?;
        earlier.extend(kept);
    }
    Ok(h)
}

/// Reduces every term, in a global order.
fn reduce_fully<R: GroebnerField>(mut h: Tracked<R>, reducers: &[Reducer<R>]) -> Result<Tracked<R>> {
    let rank = h.vector.module().rank();
    let groups: Vec<Vec<_>> =
        (0..rank).map(|position| reducers.iter().filter(|g| g.position == position).collect()).collect();
    let mut is_changing = true;
    while std::mem::take(&mut is_changing) {
        for (position, group) in groups.iter().enumerate() {
            let divisors: Vec<_> = group.iter().map(|g| g.value.vector.components()[position].clone()).collect();
            let (quotients, _) = h.vector.components()[position].div_rem(&divisors)?;
            for (g, quotient) in group.iter().zip(&quotients).filter(|(_, quotient)| !quotient.is_zero()) {
                h.sub_multiple(&g.value, quotient)?;
                is_changing = rank > 1;
            }
        }
    }
    Ok(h)
}

/// A Gröbner basis of homogeneous vectors, by Buchberger's algorithm.
fn complete<R: GroebnerField>(module: &FreeModule<R>, mut inputs: Vec<Tracked<R>>) -> Result<Vec<Reducer<R>>> {
    sorting::sort_by_key(&mut inputs, |input| std::cmp::Reverse(input.vector.total_degree()));
    let mut pairs = Pairs::new(Table::new(&MonomialOrder::GrevLex, module.ring().variable_count())?);
    let mut elements: Vec<Reducer<R>> = Vec::new();
    loop {
        let least = pairs.least_sugar();
        let h = if let Some(input) = inputs.pop_if(|input| least.is_none() || input.vector.total_degree() <= least) {
            input
        } else if let Some(pair) = pairs.take_next() {
            elements[pair.elements[0]].s_vector(&elements[pair.elements[1]])?
        } else {
            return Ok(elements);
        };
        let counters =
            [("degree", least.unwrap_or(0)), ("basis", elements.len() as u64), ("pairs", pairs.len() as u64)];
        control::report("standard basis", &counters)?;
        if let Some(new) = Reducer::new(&reduce_fully(h, &elements)?)? {
            let monomial = pairs.table.intern(&new.lead)?;
            pairs.insert(monomial, (module.rank() > 1).then_some(new.position), 0)?;
            elements.push(new);
        }
    }
}

fn reducers<R: GroebnerField>(module: &FreeModule<R>, vectors: &[SparseVector<R>]) -> Result<Vec<Reducer<R>>> {
    vectors.iter().try_for_each(|v| module.check_contains(v))?;
    vectors.iter().filter_map(|v| Reducer::new(&Tracked::untracked(v)).transpose()).collect()
}

/// The difference of the least monic multiples with equal leading terms; 0 if there are none.
#[doc(alias = "sdm_spoly")]
pub fn s_vector<R: GroebnerField>(f: &SparseVector<R>, g: &SparseVector<R>) -> Result<SparseVector<R>> {
    match &reducers(f.module(), &[f.clone(), g.clone()])?[..] {
        [f, g] if f.position == g.position => Ok(f.s_vector(g)?.vector),
        _ => Ok(f.module().zero()),
    }
}

/// Mora's weak normal form: a vector `h` whose leading term no divisor's divides, with `u·f − h` in their span.
///
/// Here `u` is a polynomial with leading term 1: a unit in a local order, and 1 itself in a global one.
#[doc(alias = "sdm_nf_mora")]
pub fn mora_normal_form<R: GroebnerField>(
    f: &SparseVector<R>,
    divisors: &[SparseVector<R>],
) -> Result<SparseVector<R>> {
    Ok(reduce_lead(Tracked::untracked(f), &reducers(f.module(), divisors)?)?.vector)
}

/// A minimal standard basis of a submodule, or of an ideal if the rank is 1. In a global order it is reduced.
///
/// ```
/// use monic_domains::QQ;
/// use monic_groebner::StandardBasis;
/// use monic_sparse::{FreeModule, ModuleOrder, MonomialOrder, SparsePolyRing};
///
/// // Near the origin, 1 − x is a unit.
/// let ring = SparsePolyRing::new(QQ, &["x"])?.with_order(MonomialOrder::InverseLex)?;
/// let module = FreeModule::new(&ring, 1, ModuleOrder::default());
/// let basis = StandardBasis::new(&module, &[module.vector(vec![ring.parse("x - x^2")?])?])?;
/// assert!(basis.contains(&module.vector(vec![ring.variable(0)])?)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "sdm_groebner")]
pub struct StandardBasis<R: Ring> {
    module: FreeModule<R>,
    vectors: Vec<SparseVector<R>>,
}

impl<R: Ring> Eq for StandardBasis<R> {}

impl<R: GroebnerField> StandardBasis<R> {
    /// The basis of the span of `generators`, by Buchberger's algorithm after homogenising (Lazard, 1983).
    pub fn new(module: &FreeModule<R>, generators: &[SparseVector<R>]) -> Result<Self> {
        Ok(Self::compute(module, generators.iter().map(Tracked::untracked).collect())?.0)
    }

    /// The basis, and a matrix whose row `i` gives its vector `i` as a combination of the generators.
    pub fn with_transformation(
        module: &FreeModule<R>,
        generators: &[SparseVector<R>],
    ) -> Result<(Self, Vec<Vec<SparsePoly<R>>>)> {
        let tracked = generators
            .iter()
            .enumerate()
            .map(|(i, v)| Tracked { vector: v.clone(), combination: unit_row(module, generators.len(), i) });
        Self::compute(module, tracked.collect())
    }

    fn compute(module: &FreeModule<R>, inputs: Vec<Tracked<R>>) -> Result<(Self, Vec<Vec<SparsePoly<R>>>)> {
        inputs.iter().try_for_each(|input| module.check_contains(&input.vector))?;
        let wider = FreeModule::new(&homogeneous_ring(module.ring())?, module.rank(), module.order());
        let mut elements = Vec::new();
        for element in complete(&wider, inputs.iter().map(|input| input.homogenized(&wider)).collect::<Result<_>>()?)? {
            elements.extend(Reducer::new(&element.value.dehomogenized(module)?)?);
        }
        sorting::sort_by_key(&mut elements, |g| (degree(&g.lead), g.ecart));
        let mut minimal: Vec<Reducer<R>> = Vec::new();
        for g in elements {
            if !minimal.iter().any(|kept| kept.divides(g.position, &g.lead)) {
                minimal.push(g);
            }
        }
        sorting::sort_by(&mut minimal, |f, g| module.compare((f.position, &f.lead), (g.position, &g.lead)));
        if module.ring().order().is_global() {
            for i in 0..minimal.len() {
                minimal[i].value = reduce_fully(minimal[i].value.clone(), &minimal[..i])?;
            }
        }
        let (vectors, matrix) = minimal.into_iter().rev().map(|g| (g.value.vector, g.value.combination)).unzip();
        Ok((Self { module: module.clone(), vectors }, matrix))
    }

    /// The free module.
    pub fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    /// The monic vectors, by descending leading term.
    pub fn vectors(&self) -> &[SparseVector<R>] {
        &self.vectors
    }

    /// The unique reduced form in a global order, and otherwise the [`mora_normal_form`].
    pub fn normal_form(&self, v: &SparseVector<R>) -> Result<SparseVector<R>> {
        self.module.check_contains(v)?;
        let reduce = if self.module.ring().order().is_global() { reduce_fully } else { reduce_lead };
        Ok(reduce(Tracked::untracked(v), &reducers(&self.module, &self.vectors)?)?.vector)
    }

    /// Whether `v` is in the submodule, over the ring in which polynomials with a constant leading term are units.
    pub fn contains(&self, v: &SparseVector<R>) -> Result<bool> {
        Ok(self.normal_form(v)?.is_zero())
    }
}

fn unit_row<R: GroebnerField>(module: &FreeModule<R>, len: usize, index: usize) -> Vec<SparsePoly<R>> {
    (0..len).map(|i| module.ring().embed_i64((i == index).into())).collect()
}

/// Generators of all relations `Σ s[i] · generators[i] = 0`. They generate them in every localisation too.
pub fn syzygies<R: GroebnerField>(
    module: &FreeModule<R>,
    generators: &[SparseVector<R>],
) -> Result<Vec<SparseVector<R>>> {
    generators.iter().try_for_each(|v| module.check_contains(v))?;
    // Append a unit vector to each generator, and eliminate the original positions.
    let rank = module.rank();
    let count = generators.len();
    let ring = module.ring().with_order(MonomialOrder::GrevLex)?;
    let graph = FreeModule::new(&ring, rank + count, ModuleOrder::PositionOverTerm);
    let extend = |(i, v): (usize, &SparseVector<R>)| {
        graph.vector([to_ring(v.components(), &ring)?, unit_row(&graph, count, i)].concat())
    };
    let basis = StandardBasis::new(&graph, &generators.iter().enumerate().map(extend).collect::<Result<Vec<_>>>()?)?;
    let relations = basis.vectors.iter().filter(|v| v.leading_position() >= Some(rank));
    let target = FreeModule::new(module.ring(), count, module.order());
    relations.map(|v| target.vector(to_ring(&v.components()[rank..], module.ring())?)).collect()
}
