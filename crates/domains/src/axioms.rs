//! The laws of each ring trait, to test any implementation on sample elements.
//!
//! Each function panics with the name of the first law that fails. The cost is cubic in the number of samples.
//!
//! ```
//! use monic_domains::{PrimeField, axioms};
//!
//! axioms::check_finite_field(&PrimeField::new(5)?, &[0, 1, 2, 3, 4]);
//! # Ok::<(), monic_domains::Error>(())
//! ```

use crate::{EuclideanDomain, Field, FiniteField, GcdDomain, IntegralDomain, Ring};

fn pairs<T>(samples: &[T]) -> impl Iterator<Item = (&T, &T)> {
    samples.iter().flat_map(move |a| samples.iter().map(move |b| (a, b)))
}

fn updated<T: Clone>(value: &T, update: impl FnOnce(&mut T)) -> T {
    let mut value = value.clone();
    update(&mut value);
    value
}

/// Checks the laws of a commutative ring, and that every overridable method agrees with the basic ones.
pub fn check_ring<R: Ring>(r: &R, samples: &[R::Element]) {
    assert!(r.is_zero(&r.zero()) && r.is_one(&r.one()) && !r.is_zero(&r.one()), "0 and 1");
    assert!(r.is_zero(&r.embed(&r.characteristic())), "characteristic");
    assert_eq!(r.embed_i64(-2), r.neg(&r.add(&r.one(), &r.one())), "image of an integer");
    for a in samples {
        assert_eq!(r.add(a, &r.zero()), *a, "additive identity");
        assert_eq!(r.mul(a, &r.one()), *a, "multiplicative identity");
        assert_eq!(r.add(a, &r.neg(a)), r.zero(), "negation");
        assert_eq!(r.is_zero(a), *a == r.zero(), "canonical zero");
        assert_eq!(r.pow(a, 0), r.one(), "zeroth power");
        assert_eq!(r.pow(a, 3), r.product(vec![a.clone(); 3]), "power");
        assert_eq!(r.checked_pow(a, 3), Ok(r.pow(a, 3)), "checked power");
        assert!(r.unit_inverse(a).is_none_or(|inverse| r.is_one(&r.mul(a, &inverse))), "inverse");
        let scaled: Vec<_> = samples.iter().map(|b| r.add(b, &r.mul(b, a))).collect();
        assert_eq!(updated(&samples.to_vec(), |acc| r.add_scaled(acc, samples, a)), scaled, "scaled sum");
    }
    assert_eq!(r.dot(samples, samples), r.sum(samples.iter().map(|a| r.mul(a, a)).collect()), "dot product");
    let squares = updated(&samples.to_vec(), |acc| r.mul_each(acc, samples));
    assert_eq!(r.sum_slice(&squares), r.dot(samples, samples), "products and sum of slices");
    for (a, b) in pairs(samples) {
        let sum = r.add(a, b);
        let product = r.mul(a, b);
        assert_eq!(sum, r.add(b, a), "commutative sum");
        assert_eq!(product, r.mul(b, a), "commutative product");
        assert_eq!(r.sub(&sum, b), *a, "subtraction");
        assert_eq!(r.checked_mul(a, b).as_ref(), Ok(&product), "checked product");
        assert_eq!(updated(a, |x| r.add_assign(x, b)), sum, "sum in place");
        assert_eq!(updated(&sum, |x| r.sub_assign(x, b)), *a, "difference in place");
        assert_eq!(updated(a, |x| r.mul_assign(x, b)), product, "product in place");
        assert!(r.exact_div(a, b).is_none_or(|quotient| r.mul(&quotient, b) == *a), "exact quotient");
        for c in samples {
            assert_eq!(r.add(&sum, c), r.add(a, &r.add(b, c)), "associative sum");
            assert_eq!(r.mul(&product, c), r.mul(a, &r.mul(b, c)), "associative product");
            assert_eq!(r.mul(&sum, c), r.add(&r.mul(a, c), &r.mul(b, c)), "distributive law");
            assert_eq!(updated(c, |x| r.add_mul(x, a, b)), r.add(c, &product), "fused sum");
            assert_eq!(updated(c, |x| r.sub_mul(x, a, b)), r.sub(c, &product), "fused difference");
        }
    }
}

/// [`check_ring`], and that products cancel.
pub fn check_integral_domain<R: IntegralDomain>(r: &R, samples: &[R::Element]) {
    check_ring(r, samples);
    for (a, b) in pairs(samples) {
        assert_eq!(r.exact_div(&r.mul(a, b), b), (!r.is_zero(b)).then(|| a.clone()), "cancellation");
    }
}

/// [`check_integral_domain`], and the laws of gcd, lcm and normal associates.
pub fn check_gcd_domain<R: GcdDomain>(r: &R, samples: &[R::Element]) {
    check_integral_domain(r, samples);
    let normal = |a: &R::Element| r.mul(a, &r.normalizing_unit(a));
    let gcd = |a: &R::Element, b: &R::Element| r.gcd(a, b).expect("gcd");
    for (a, b) in pairs(samples) {
        let g = gcd(a, b);
        assert!(r.unit_inverse(&r.normalizing_unit(a)).is_some(), "normalizing unit");
        assert_eq!(normal(a), normal(&r.neg(a)), "normal associate");
        assert!([a, b].iter().all(|x| r.is_zero(x) || r.exact_div(x, &g).is_some()), "common divisor");
        assert_eq!(normal(&r.mul(&g, &r.lcm(a, b).expect("lcm"))), normal(&r.mul(a, b)), "lcm");
        for c in samples {
            assert_eq!(normal(&gcd(&r.mul(a, c), &r.mul(b, c))), normal(&r.mul(&g, c)), "greatest divisor");
        }
    }
    let folded = samples.iter().fold(r.zero(), |g, a| gcd(&g, a));
    assert_eq!(r.content(samples), Ok(folded), "content");
}

/// [`check_gcd_domain`], division with remainder, and Bézout's identity.
pub fn check_euclidean_domain<R: EuclideanDomain>(r: &R, samples: &[R::Element]) {
    check_gcd_domain(r, samples);
    for (a, b) in pairs(samples) {
        let recombined = r.div_rem(a, b).ok().map(|(quotient, remainder)| r.add(&r.mul(&quotient, b), &remainder));
        assert_eq!(recombined, (!r.is_zero(b)).then(|| a.clone()), "division with remainder");
        let (s, t, g) = r.gcdex(a, b).expect("extended gcd");
        assert_eq!(r.add(&r.mul(&s, a), &r.mul(&t, b)), g, "Bézout's identity");
        assert!([a, b].iter().all(|x| r.is_zero(x) || r.exact_div(x, &g).is_some()), "extended gcd divides");
    }
}

/// [`check_euclidean_domain`], and that exactly the non-zero elements have inverses.
pub fn check_field<R: Field>(r: &R, samples: &[R::Element]) {
    check_euclidean_domain(r, samples);
    samples.iter().for_each(|a| assert_eq!(r.inv(a).is_err(), r.is_zero(a), "inverses"));
}

/// [`check_field`], Fermat's little theorem, and p-th roots.
pub fn check_finite_field<R: FiniteField>(r: &R, samples: &[R::Element]) {
    check_field(r, samples);
    assert_eq!([r.nth_element(0), r.nth_element(1)], [r.zero(), r.one()], "first elements");
    for a in samples {
        assert_eq!(r.pow_integer(a, &r.order()), *a, "Fermat's little theorem");
        assert_eq!(r.pow_integer(&r.pth_root(a), &r.characteristic()), *a, "p-th root");
    }
}
