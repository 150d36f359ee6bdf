//! Format widths for values that are written in pieces.

use std::fmt::{self, Alignment, Display, Formatter, Write};

/// Writes the text with the formatter's width, fill and alignment. Unlike [`Formatter::pad`], it never cuts it short.
pub fn pad(f: &mut Formatter<'_>, text: fmt::Arguments<'_>) -> fmt::Result {
    let Some(width) = f.width() else { return f.write_fmt(text) };
    let mut whole = String::new();
    whole.write_fmt(text)?;
    let missing = width.saturating_sub(whole.chars().count());
    let before = match f.align() {
        None | Some(Alignment::Left) => 0,
        Some(Alignment::Center) => missing / 2,
        Some(Alignment::Right) => missing,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(&whole)?;
    (before..missing).try_for_each(|_| f.write_char(fill))
}

/// [`pad`] for what `write` writes. That sees a formatter without any settings.
pub fn pad_with(f: &mut Formatter<'_>, write: &dyn Fn(&mut Formatter<'_>) -> fmt::Result) -> fmt::Result {
    struct Written<'a>(&'a dyn Fn(&mut Formatter<'_>) -> fmt::Result);
    impl Display for Written<'_> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    pad(f, format_args!("{}", Written(write)))
}
