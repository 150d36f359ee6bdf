//! Roots in the complex plane.

use super::canvas::Canvas;
use monic::Rational;
use monic::rootisolation::ComplexDecimal;

/// The points in units of a power of ten that brings the largest near 1, and that power's exponent.
fn scaled(roots: &[ComplexDecimal]) -> (Vec<[f64; 2]>, i64) {
    let parts = || roots.iter().map(|root| [root.re(), root.im()]);
    let places = parts()
        .flatten()
        .filter(|part| !part.significand().is_zero())
        .map(|part| part.exponent() + part.significand().abs().to_string().len() as i64 - 1);
    let exponent = places.max().filter(|exponent| exponent.abs() > 3).unwrap_or(0);
    let unit = Rational::from(10).checked_pow(-exponent).unwrap_or(Rational::ONE);
    (parts().map(|parts| parts.map(|part| (part.to_rational() * &unit).to_f64())).collect(), exponent)
}

pub fn roots(title: &str, roots: &[ComplexDecimal]) -> String {
    let (points, exponent) = scaled(roots);
    let unit = if exponent == 0 { String::new() } else { format!(" (× 1e{exponent})") };
    let mut canvas = Canvas::around(&points, 1.15, 2.0);
    canvas.frame(&format!("Roots of {title}"), [&format!("Real part{unit}"), &format!("Imaginary part{unit}")]);
    for (&point, root) in points.iter().zip(roots) {
        canvas.mark(point, points.len(), &root.to_string(), "#1f5fbf");
    }
    canvas.finish()
}
