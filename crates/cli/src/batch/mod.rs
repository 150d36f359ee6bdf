//! `monic batch`: one JSON request on each line, and one reply.

mod operations;
mod reply;

pub use operations::solve;

use crate::arguments::Request;
use crate::{Failure, input, print_line, supervision};
use monic::{Control, Result};
use reply::reply;
use std::io::{BufRead, Cursor};

pub fn serve(request: &Request) -> Result<(), Failure> {
    let (control, (mut source, name)) =
        (Control::new().with_limits(supervision::configure(request)?), input::open(request)?);
    let unreadable = |error| Failure::Io(name.clone(), error);
    if matches!(
        source.fill_buf().map_err(unreadable)?,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'{', 0, ..] | [0, b'{', ..]
    ) {
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map_err(unreadable)?;
        source = Box::new(Cursor::new(monic::expr::decode_text(&bytes)?));
    }
    for line in source.split(b'\n') {
        let line = line.map_err(unreadable)?;
        if !line.trim_ascii().is_empty() {
            print_line(&reply(&line, &control, &request.options).to_string())?;
        }
    }
    Ok(())
}
