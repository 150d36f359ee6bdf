//! One benchmark for each kind of work. Inputs are seeded, and built before the clock starts.

use criterion::Criterion;
use monic::dense::{DenseArithmetic, DensePoly};
use monic::domains::{BigPrimeField, Integer, PrimeField, QQ, SeededRng, ZZ};
use monic::groebner::{GroebnerBasis, GroebnerField};
use monic::sparse::{MonomialOrder, SparseArithmetic, SparsePoly, SparsePolyRing};
use monic::{Options, Poly, Result, euclid, factor, numberfield, rootisolation, special};
use std::time::Duration;

const P62: u64 = (1 << 62) - 57;
const P31: u64 = (1 << 31) - 1;

fn time<T>(criterion: &mut Criterion, name: &str, work: impl Fn() -> Result<T>) {
    criterion.bench_function(name, |bencher| bencher.iter(|| work().expect("the benchmark's input is valid")));
}

fn dense<R: DenseArithmetic>(ring: &R, degree: usize, bits: u64, rng: &mut SeededRng) -> DensePoly<R> {
    DensePoly::new(ring.clone(), (0..degree).map(|_| ring.embed(&rng.integer(bits))).chain([ring.one()]).collect())
}

fn sparse<R: SparseArithmetic>(ring: &SparsePolyRing<R>, rng: &mut SeededRng) -> Result<SparsePoly<R>> {
    let term =
        |_| ((0..ring.variable_count()).map(|_| rng.below(8)).collect::<Vec<_>>(), ring.base().embed(&rng.integer(14)));
    SparsePoly::from_terms(ring, (0..45).map(term).collect::<Vec<_>>())
}

fn univariate(c: &mut Criterion, rng: &mut SeededRng) -> Result<()> {
    let field = PrimeField::new(P62)?;
    for len in [1_000, 10_000, 100_000, 1_000_000] {
        let (f, g) = (dense(&field, len, 64, rng), dense(&field, len, 64, rng));
        time(c, &format!("dense/mul gf62 {len}"), || f.checked_mul(&g));
    }
    for (len, bits) in [(10_000, 16), (10_000, 256), (100, 20_000)] {
        let (f, g) = (dense(&ZZ, len, bits, rng), dense(&ZZ, len, bits, rng));
        time(c, &format!("dense/mul zz {len} x {bits} bits"), || f.checked_mul(&g));
    }
    let (f, g) = (dense(&field, 20_000, 64, rng), dense(&field, 10_000, 64, rng));
    time(c, "dense/div gf62 20000", || f.div_rem(&g));
    time(c, "euclid/gcd gf62 10000", || euclid::univariate::gcd(&f, &g));
    for bits in [16, 4000] {
        let [f, g, h] = [0, 1, 2].map(|_| dense(&ZZ, 100, bits, rng));
        let (a, b) = (&f * &h, &g * &h);
        time(c, &format!("euclid/gcd zz 200 x {bits} bits"), || euclid::univariate::gcd(&a, &b));
    }
    let (f, g) = (dense(&ZZ, 200, 64, rng), dense(&ZZ, 200, 64, rng));
    time(c, "euclid/resultant zz 200", || euclid::univariate::resultant(&f, &g));
    let (binary, word) = (dense(&PrimeField::new(2)?, 4000, 8, rng), dense(&field, 500, 64, rng));
    let big = dense(&BigPrimeField::new((Integer::ONE << 255) - 19)?, 60, 255, rng);
    time(c, "galois/factor gf2 4000", || factor::univariate::factor(&binary));
    time(c, "galois/factor gf62 500", || factor::univariate::factor(&word));
    time(c, "galois/factor gf255 60", || factor::univariate::factor(&big));
    let (product, hard) = (&f * &g, special::swinnerton_dyer_poly(7)?);
    time(c, "factor/zz 2 x 200", || factor::univariate::factor(&product));
    time(c, "factor/swinnerton-dyer 128", || hard.factor_list());
    Ok(())
}

fn multivariate(c: &mut Criterion, rng: &mut SeededRng) -> Result<()> {
    let ring = SparsePolyRing::new(ZZ, &["x", "y", "z", "t", "u"])?;
    let (f, g) = (ring.parse("(1 + x + y + z + t)^15")?, ring.parse("(1 + x + y + z + t)^15 + 1")?);
    time(c, "sparse/mul fateman 15", || f.checked_mul(&g));
    let (f, g) = (ring.parse("(1 + x + y + 2z^2 + 3t^3 + 5u^5)^6")?, ring.parse("(1 + u + t + 2z^2 + 3y^3 + 5x^5)^6")?);
    let product = &f * &g;
    time(c, "sparse/mul pearce 6", || f.checked_mul(&g));
    time(c, "sparse/exquo pearce 6", || product.exact_div(&g));
    let (f, g, h) = (sparse(&ring, rng)?, sparse(&ring, rng)?, sparse(&ring, rng)?);
    let (a, b, trinomial) = (&f * &h, &g * &h, ring.parse("((x + y + z)^15 + 1)*((x + y + z)^15 + 2)")?);
    time(c, "euclid/gcd sparse 5 variables", || euclid::multivariate::gcd(&a, &b));
    time(c, "factor/sparse 5 variables", || factor::multivariate::factor(&a));
    time(c, "factor/trinomial 15", || factor::multivariate::factor(&trinomial));
    Ok(())
}

fn cyclic<R: GroebnerField>(c: &mut Criterion, name: &str, field: R, n: usize) -> Result<()> {
    let ring = SparsePolyRing::anonymous(field, n).with_order(MonomialOrder::GrevLex)?;
    let run = |start: usize, len: usize| {
        (start..start + len).fold(ring.constant(ring.base().one()), |f, i| f * ring.variable(i % n))
    };
    let sums = (1..n).map(|len| (1..n).fold(run(0, len), |sum, start| sum + run(start, len)));
    let system: Vec<_> = sums.chain([run(0, n) - run(0, 0)]).collect();
    time(c, name, || GroebnerBasis::new(&ring, &system));
    Ok(())
}

fn numbers(c: &mut Criterion, rng: &mut SeededRng) -> Result<()> {
    let (chebyshev, random) = (special::chebyshevt_poly(200)?.to_rational_dense()?, dense(&ZZ, 200, 32, rng));
    time(c, "roots/real chebyshev 200", || rootisolation::real_roots(&chebyshev));
    time(c, "roots/complex 200 x 30 digits", || rootisolation::nroots(&random, 30));
    let sum = "√2 + √3 + √5 + √7 + √11 + √13 + √17".parse()?;
    time(c, "numberfield/minpoly 7 square roots", || numberfield::minpoly(&sum));
    let f = special::swinnerton_dyer_poly(4)?;
    let f = f.set_domain(&monic::Domain::QQ.extend("a", &f.to_rational_dense()?.to_expr("a"))?)?;
    time(c, "numberfield/factor swinnerton-dyer 16", || f.factor_list());
    Ok(())
}

fn api(c: &mut Criterion) -> Result<()> {
    let (typed, dynamic) = (DensePoly::parse(ZZ, "x", "x^10 - 1")?, Poly::parse("x^10 - 1", &Options::default())?);
    time(c, "api/factor x^10 - 1 typed", || factor::univariate::factor(&typed));
    time(c, "api/factor x^10 - 1 Poly", || dynamic.factor_list());
    for (name, text) in [("full", "x^3 + 2x^2 + 3x + 1"), ("gaps", "x^1000 + x^31 + 1")] {
        let (dense, sparse) = (DensePoly::parse(ZZ, "x", text)?, SparsePolyRing::new(ZZ, &["x"])?.parse(text)?);
        time(c, &format!("api/pow 100 {name} dense"), || dense.pow(100));
        time(c, &format!("api/pow 100 {name} sparse"), || sparse.pow(100));
    }
    Ok(())
}

fn main() -> Result<()> {
    let quick = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    let (c, rng) = (&mut quick.nresamples(2000).configure_from_args(), &mut SeededRng::new(1));
    univariate(c, rng)?;
    multivariate(c, rng)?;
    cyclic(c, "groebner/cyclic-7 gf31", PrimeField::new(P31)?, 7)?;
    cyclic(c, "groebner/cyclic-6 qq", QQ, 6)?;
    numbers(c, rng)?;
    api(c)
}
