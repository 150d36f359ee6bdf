//! The families of rings that are treated alike.
//!
//! Each family lists its members and then all other rings, so the compiler asks where a new ring belongs.

/// Runs a body with the typed ring if it is in a family, and otherwise what follows `else`.
///
/// It is written as `dispatch!(dynamic, family, ring => body, else other)`.
macro_rules! dispatch {
    // Every ring.
    ($dynamic:expr, all, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime BigPrime Residues Extension BigExtension GaussianIntegers GaussianRationals
             Algebraic Reals Complexes Expressions Polynomials Fractions Root])
    };
    // The rings that have gcds.
    ($dynamic:expr, without_zero_divisors, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime BigPrime Extension BigExtension GaussianIntegers GaussianRationals Algebraic
             Reals Complexes Expressions Polynomials Fractions Root]
            but not [Residues])
    };
    // The Euclidean domains of numbers that are no fields.
    ($dynamic:expr, with_remainders, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers GaussianIntegers]
            but not [Rationals Prime BigPrime Residues Extension BigExtension GaussianRationals Algebraic Reals
                     Complexes Expressions Polynomials Fractions Root])
    };
    // K[a] and K(a).
    ($dynamic:expr, with_parameters, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Polynomials Fractions]
            but not [Integers Rationals Prime BigPrime Residues Extension BigExtension GaussianIntegers
                     GaussianRationals Algebraic Reals Complexes Expressions Root])
    };
    // The finite fields.
    ($dynamic:expr, finite_fields, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Prime BigPrime Extension BigExtension]
            but not [Integers Rationals Residues GaussianIntegers GaussianRationals Algebraic Reals Complexes
                     Expressions Polynomials Fractions Root])
    };
    // The fields GF(p^n).
    ($dynamic:expr, extension_fields, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Extension BigExtension]
            but not [Integers Rationals Prime BigPrime Residues GaussianIntegers GaussianRationals Algebraic Reals
                     Complexes Expressions Polynomials Fractions Root])
    };
    // The rings for which polynomials and matrices have their own storage.
    ($dynamic:expr, stored_typed, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime]
            but not [BigPrime Residues Extension BigExtension GaussianIntegers GaussianRationals Algebraic Reals
                     Complexes Expressions Polynomials Fractions Root])
    };
    // This family and those below it are fast paths. These rings reduce a whole dot product only once.
    ($dynamic:expr, own_dot, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Rationals Extension BigExtension]
            but not [Integers Prime BigPrime Residues GaussianIntegers GaussianRationals Algebraic Reals Complexes
                     Expressions Polynomials Fractions Root])
    };
    // These have their own dense product.
    ($dynamic:expr, own_product, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime BigPrime Residues Extension BigExtension GaussianIntegers GaussianRationals
             Algebraic]
            but not [Reals Complexes Expressions Polynomials Fractions Root])
    };
    // These know the length from which that product is fast.
    ($dynamic:expr, own_product_cutoff, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime BigPrime Residues Extension BigExtension Algebraic]
            but not [GaussianIntegers GaussianRationals Reals Complexes Expressions Polynomials Fractions Root])
    };
    // These have their own gcd and factoring. Those with parameters move them among the variables.
    ($dynamic:expr, own_factoring, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime Algebraic Polynomials Fractions]
            but not [BigPrime Residues Extension BigExtension GaussianIntegers GaussianRationals Reals Complexes
                     Expressions Root])
    };
    // These have their own dense resultant.
    ($dynamic:expr, own_resultant, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime BigPrime Algebraic]
            but not [Residues Extension BigExtension GaussianIntegers GaussianRationals Reals Complexes Expressions
                     Polynomials Fractions Root])
    };
    // These have their own extended gcd.
    ($dynamic:expr, own_gcdex, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Rationals Prime BigPrime]
            but not [Integers Residues Extension BigExtension GaussianIntegers GaussianRationals Algebraic Reals
                     Complexes Expressions Polynomials Fractions Root])
    };
    // These have their own linear algebra.
    ($dynamic:expr, own_elimination, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Integers Rationals Prime GaussianRationals Algebraic Polynomials Fractions]
            but not [BigPrime Residues Extension BigExtension GaussianIntegers Reals Complexes Expressions Root])
    };
    // These have their own way to a Gröbner basis.
    ($dynamic:expr, own_bases, $($arms:tt)*) => {
        match_rings!($dynamic, ($($arms)*),
            [Algebraic GaussianRationals Extension]
            but not [Integers Rationals Prime BigPrime Residues BigExtension GaussianIntegers Reals Complexes
                     Expressions Polynomials Fractions Root])
    };
}

macro_rules! match_rings {
    ($dynamic:expr, ($ring:ident => $body:expr $(, else $other:expr)?), [$($member:ident)*] $(but not [$($outsider:ident)*])?) => {
        match $dynamic {
            $(Dynamic::$member($ring) => {
                let $ring = $crate::dynamic::Unshare::unshare($ring);
                $body
            })*
            $($(Dynamic::$outsider(_))|* => $other,)?
        }
    };
}
