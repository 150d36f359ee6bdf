//! Where a decimal's point and power of ten go.

use monic_domains::Integer;

/// A number with more zeros than this between its point and its digits gets a power of ten.
const LEADING_ZEROS: i64 = 4;
/// So does a literal with more digits than this before its point, if some of them are padding.
const PADDED_DIGITS: i64 = 16;

/// What the digits of a decimal mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digits {
    /// A floating-point value. It always shows a point, and may be padded with zeros: `1200.0`.
    Literal,
    /// Each is significant, so none may be added: `1.2e3`.
    Significant,
}

/// The magnitude of `digits · 10^exponent` with its point, and the power of ten that is left over.
pub fn decimal_parts(digits: &Integer, exponent: i64, meaning: Digits) -> (String, Option<i64>) {
    let mut text = digits.abs().to_string();
    let len = text.len() as i64;
    let before_point = if digits.is_zero() { 1 } else { exponent.saturating_add(len) };
    let most = if meaning == Digits::Literal { PADDED_DIGITS.max(len - 1) } else { len };
    let is_plain = (-LEADING_ZEROS..=most).contains(&before_point);
    let point = if is_plain { before_point } else { 1 };
    if meaning == Digits::Literal {
        text.push_str(&"0".repeat((point + 1 - len).max(0) as usize));
    }
    text.insert_str(0, &"0".repeat((1 - point).max(0) as usize));
    let point = point.max(1) as usize;
    if point < text.len() {
        text.insert(point, '.');
    }
    (text, (!is_plain).then(|| before_point.saturating_sub(1)))
}
