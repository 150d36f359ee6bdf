//! Each fast algorithm against a plain one, and by its defining property.

mod dense;
mod normal_forms;
mod polynomials;
mod sparse;

use monic_domains::{GcdDomain, Ring, SeededRng};
use monic_matrix::{DenseMatrix, MatrixArithmetic};

type Draw<'a, R> = &'a dyn Fn(&mut SeededRng) -> <R as Ring>::Element;

fn random<R: Ring>(ring: &R, height: usize, width: usize, rng: &mut SeededRng, draw: Draw<'_, R>) -> DenseMatrix<R> {
    DenseMatrix::from_fn(ring.clone(), height, width, |_, _| draw(rng)).unwrap()
}

/// A matrix of at most this rank, in which some columns repeat, so that the pivots have gaps.
fn of_rank<R: MatrixArithmetic>(
    ring: &R,
    [height, width, rank]: [usize; 3],
    rng: &mut SeededRng,
    draw: Draw<'_, R>,
) -> DenseMatrix<R> {
    let product = plain_product(&random(ring, height, rank, rng, draw), &random(ring, rank, width, rng, draw));
    let columns: Vec<usize> = (0..width).map(|j| if rng.below(6) == 0 { j / 2 } else { j }).collect();
    product.submatrix(&Vec::from_iter(0..height), &columns)
}

fn plain_product<R: Ring>(a: &DenseMatrix<R>, b: &DenseMatrix<R>) -> DenseMatrix<R> {
    let columns = b.transpose();
    DenseMatrix::from_fn(a.ring().clone(), a.shape().0, b.shape().1, |i, j| a.ring().dot(a.row(i), columns.row(j)))
        .unwrap()
}

/// The rank, and the determinant if the matrix is square, by the textbook's fraction-free elimination.
fn plain_elimination<R: Ring>(a: &DenseMatrix<R>) -> (usize, R::Element) {
    let ring = a.ring();
    let mut rows: Vec<Vec<R::Element>> = a.rows().map(<[_]>::to_vec).collect();
    let (mut previous, mut sign) = (ring.one(), ring.one());
    for column in 0..a.shape().1 {
        let Some(found) = rows.iter().position(|row| !ring.is_zero(&row[column])) else { continue };
        let pivot = rows.remove(found);
        sign = if found % 2 == 1 { ring.neg(&sign) } else { sign };
        for row in &mut rows {
            let lead = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column) {
                let minor = ring.sub(&ring.mul(entry, &pivot[column]), &ring.mul(&lead, above));
                *entry = ring.exact_div(&minor, &previous).unwrap();
            }
        }
        previous = pivot[column].clone();
    }
    (a.shape().0 - rows.len(), if rows.is_empty() { ring.mul(&sign, &previous) } else { ring.zero() })
}

/// The form is unique, so its shape, its rank and its kernel prove it.
fn check_echelon<R: MatrixArithmetic + GcdDomain>(a: &DenseMatrix<R>) {
    let ring = a.ring();
    let (form, denominator, pivots) = a.rref_with_denominator().unwrap();
    assert!(pivots.is_sorted() && !ring.is_zero(&denominator));
    assert_eq!([pivots.len(), a.rank().unwrap()], [plain_elimination(a).0; 2]);
    for (i, row) in form.rows().enumerate() {
        assert_eq!(row.iter().position(|entry| !ring.is_zero(entry)), pivots.get(i).copied());
        assert!(
            pivots.iter().enumerate().all(|(k, &j)| row[j] == if k == i { denominator.clone() } else { ring.zero() })
        );
    }
    let kernel = a.null_space().unwrap().transpose();
    assert_eq!(kernel.shape().1 + pivots.len(), a.shape().1);
    assert!(plain_product(a, &kernel).is_zero() && plain_product(&form, &kernel).is_zero());
}

fn check_square<R: MatrixArithmetic + GcdDomain>(a: &DenseMatrix<R>) {
    let ring = a.ring();
    let identity = DenseMatrix::identity(ring.clone(), a.shape().0).unwrap();
    let determinant = a.determinant().unwrap();
    assert_eq!(determinant, plain_elimination(a).1);
    match a.inverse_with_denominator() {
        Ok((inverse, denominator)) => assert_eq!(plain_product(a, &inverse), identity.scale(&denominator)),
        Err(error) => assert!(error.kind() == "NotInvertible" && ring.is_zero(&determinant)),
    }
    let characteristic = a.characteristic_polynomial().unwrap();
    assert!(characteristic.is_monic() && characteristic.degree() == Some(a.shape().0));
    let point = ring.embed_i64(12345);
    assert_eq!(characteristic.evaluate(&point), (identity.scale(&point) - a).determinant().unwrap());
    assert_eq!(a * a, plain_product(a, a));
}
