//! `monic batch`: one JSON request on each line, and one reply.

use crate::arguments::Request;
use crate::reply::reply;
use crate::{Failure, input, print_lines, supervision};
use monic::Control;
use std::io::{BufRead, Cursor};

pub fn serve(request: &Request) -> Result<(), Failure> {
    let control = Control::new().with_limits(supervision::configure(request)?);
    let (mut source, name) = input::open(request)?;
    let unreadable = |error| Failure::Io(name.clone(), error);
    let start = source.fill_buf().map_err(unreadable)?;
    let is_utf16 = matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'{', 0, ..] | [0, b'{', ..]);
    if is_utf16 {
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map_err(unreadable)?;
        source = Box::new(Cursor::new(monic::expr::decode_text(&bytes)?));
    }
    for line in source.split(b'\n') {
        let line = line.map_err(unreadable)?;
        if !line.trim_ascii().is_empty() {
            print_lines(&[reply(line, &control, &request.options)])?;
        }
    }
    Ok(())
}
