//! Integers as primitives, bytes, and digits in other bases.

use super::Integer;
use crate::{Error, Result};
use std::fmt;

impl Integer {
    fn to_u128(&self) -> Option<u128> {
        let limbs = self.limbs();
        let fits = !self.is_negative() && limbs.len() <= 2;
        fits.then(|| limbs.iter().rev().fold(0, |high, &low| high << 64 | u128::from(low)))
    }

    /// The natural number with these bytes, least significant first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        let limb = |chunk: &[u8]| chunk.iter().rev().fold(0, |high, &low| high << 8 | u64::from(low));
        Self::from_limbs(false, &bytes.chunks(8).map(limb).collect::<Vec<_>>())
    }

    /// The natural number with these bytes, most significant first.
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_le_bytes(&bytes.iter().rev().copied().collect::<Vec<_>>())
    }

    /// The bytes of the absolute value, least significant first, without leading zeros. There are none for 0.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.limbs().iter().flat_map(|limb| limb.to_le_bytes()).take(self.bit_length().div_ceil(8) as usize).collect()
    }

    /// The bytes of the absolute value, most significant first, without leading zeros. There are none for 0.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        self.to_le_bytes().into_iter().rev().collect()
    }

    /// Reads digits in a base from 2 to 36, with an optional sign. In base 16, 8 or 2 they may follow `0x`, `0o` or `0b`.
    ///
    /// ```
    /// use monic_domains::Integer;
    ///
    /// let n = Integer::from_str_radix("-0xDEADBEEF00000000ff", 16)?;
    /// assert_eq!(format!("{n:#x}"), "-0xdeadbeef00000000ff");
    /// assert_eq!(u8::try_from(-n % 256), Ok(255));
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        let prefixes: &[&str] = match radix {
            2 => &["0b", "0B"],
            8 => &["0o", "0O"],
            16 => &["0x", "0X"],
            3..=36 => &[],
            _ => return Err(Error::InvalidOption(format!("a base must be from 2 to 36, not {radix}"))),
        };
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let digits = prefixes.iter().find_map(|prefix| unsigned.strip_prefix(prefix)).unwrap_or(unsigned);
        if let Some(fault) = digits.find(|c: char| !c.is_digit(radix)).or(digits.is_empty().then_some(0)) {
            let position = text.len() - digits.len() + fault;
            return Err(Error::parse(position, format!("expected a digit in base {radix} at column {}", position + 1)));
        }
        let magnitude = Self::from_digits(digits, radix);
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }

    /// The digits are valid. Halving them keeps the cost quasi-linear.
    fn from_digits(digits: &str, radix: u32) -> Self {
        /// This many digits fit a `u128` in every base.
        const LEAF_DIGITS: usize = 24;
        if digits.len() <= LEAF_DIGITS {
            return u128::from_str_radix(digits, radix).map_or(Self::ZERO, Self::from);
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        Self::from_digits(high, radix) * Self::from(radix).pow(low.len() as u32) + Self::from_digits(low, radix)
    }

    /// Writes a sign and the digits of the absolute value, each of which stands for this many bits.
    fn write_bits(&self, f: &mut fmt::Formatter<'_>, bits: u64, prefix: &str, alphabet: &[u8; 16]) -> fmt::Result {
        let value =
            |place: u64| (0..bits).map(|bit| usize::from(self.magnitude_bit(place * bits + bit)) << bit).sum::<usize>();
        let places = 0..self.bit_length().div_ceil(bits).max(1);
        let digits: String = places.rev().map(|place| char::from(alphabet[value(place)])).collect();
        f.pad_integral(!self.is_negative(), prefix, &digits)
    }
}

macro_rules! formats {
    ($($trait:ident: $bits:literal, $prefix:literal, $alphabet:literal;)*) => {$(
        impl fmt::$trait for Integer {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.write_bits(f, $bits, $prefix, $alphabet)
            }
        }
    )*};
}
formats! {
    LowerHex: 4, "0x", b"0123456789abcdef";
    UpperHex: 4, "0x", b"0123456789ABCDEF";
    Octal: 3, "0o", b"0123456789abcdef";
    Binary: 1, "0b", b"0123456789abcdef";
}

macro_rules! to_primitives {
    ($widest:ident: $($target:ty),*) => {$(
        impl TryFrom<&Integer> for $target {
            type Error = Error;
            fn try_from(n: &Integer) -> Result<Self> {
                n.$widest().and_then(|wide| Self::try_from(wide).ok()).ok_or_else(|| {
                    let sign = if n.is_negative() { "negative " } else { "" };
                    Error::CoercionFailed(format!("this {sign}integer of {} bits does not fit {}", n.bit_length(), stringify!($target)))
                })
            }
        }
        impl TryFrom<Integer> for $target {
            type Error = Error;
            fn try_from(n: Integer) -> Result<Self> {
                Self::try_from(&n)
            }
        }
    )*};
}
to_primitives!(to_i128: i8, i16, i32, i64, i128, isize);
to_primitives!(to_u128: u8, u16, u32, u64, u128, usize);
