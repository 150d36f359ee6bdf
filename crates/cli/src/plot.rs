//! Roots in the complex plane, as SVG.

use monic::Rational;
use monic::rootisolation::ComplexDecimal;

/// The side of the square that holds the plane, and the room around it.
const SIDE: f64 = 520.0;
const LEFT: f64 = 90.0;
const TOP: f64 = 50.0;
const TITLE_CHARACTERS: usize = 60;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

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

pub fn draw(title: &str, roots: &[ComplexDecimal]) -> String {
    let (points, exponent) = scaled(roots);
    // Both axes have one scale, and the origin is always in view.
    let ranges = [0, 1].map(|axis| {
        points.iter().fold([0.0, 0.0], |[low, high]: [f64; 2], point| [low.min(point[axis]), high.max(point[axis])])
    });
    let span = 1.15
        * Some(ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max))
            .filter(|&span| span > 0.0)
            .unwrap_or(2.0);
    let starts = ranges.map(|[low, high]| (low + high - span) / 2.0);
    let (x, y) =
        (|re: f64| LEFT + (re - starts[0]) / span * SIDE, |im: f64| TOP + SIDE - (im - starts[1]) / span * SIDE);
    let decade = 10f64.powf((span / 8.0).log10().floor());
    let step = [1.0, 2.0, 5.0].map(|k| k * decade).into_iter().find(|step| span / step <= 8.0).unwrap_or(10.0 * decade);
    let (right, bottom, decimals) = (LEFT + SIDE, TOP + SIDE, (-step.log10()).ceil().max(0.0) as usize);
    let shown: String =
        title.chars().take(TITLE_CHARACTERS).chain(title.chars().nth(TITLE_CHARACTERS).map(|_| '…')).collect();
    let unit = if exponent == 0 { String::new() } else { format!(" (× 1e{exponent})") };
    let mut parts = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 640" width="640" height="640" font-family="sans-serif" font-size="13" text-anchor="middle">"#.to_string(),
        r#"<rect width="640" height="640" fill="white"/>"#.to_string(),
        format!(r#"<text x="{}" y="30" font-size="15">Roots of {}</text>"#, LEFT + SIDE / 2.0, escaped(&shown)),
        format!(r#"<text x="{}" y="{}">Real part{unit}</text>"#, LEFT + SIDE / 2.0, bottom + 46.0),
        format!(r#"<text transform="translate(24 {}) rotate(-90)">Imaginary part{unit}</text>"#, TOP + SIDE / 2.0),
    ];
    for (axis, start) in starts.into_iter().enumerate() {
        for k in (start / step).ceil() as i64..=((start + span) / step).floor() as i64 {
            let (value, colour) = (k as f64 * step, if k == 0 { "#555" } else { "#e2e2e2" });
            parts.push(if axis == 0 {
                format!(r#"<path d="M{0:.1} {TOP}V{bottom}" stroke="{colour}"/><text x="{0:.1}" y="{1}">{value:.decimals$}</text>"#, x(value), bottom + 20.0)
            } else {
                format!(r#"<path d="M{LEFT} {0:.1}H{right}" stroke="{colour}"/><text x="{1}" y="{0:.1}" dy="4" text-anchor="end">{value:.decimals$}</text>"#, y(value), LEFT - 8.0)
            });
        }
    }
    parts.push(format!(r##"<rect x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}" fill="none" stroke="#555"/>"##));
    let radius = if points.len() > 100 { 2.5 } else { 4.0 };
    for ([re, im], root) in points.iter().zip(roots) {
        parts.push(format!(r##"<circle cx="{:.1}" cy="{:.1}" r="{radius}" fill="#1f5fbf" fill-opacity="0.8"><title>{root}</title></circle>"##, x(*re), y(*im)));
    }
    parts.join("\n") + "\n</svg>\n"
}
