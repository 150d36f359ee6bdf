//! `monic batch`: one JSON request on each line, and one reply.
//!
//! If memory runs out, the request in hand gets an error. Only a new program has that memory back, so the process then
//! replaces itself, and tells the new one in its environment where to go on.

use crate::arguments::Request;
use crate::reply::{failure, parse, reply};
use crate::{Failure, exhaustion, input, notes, print_lines, report, supervision};
use monic::{Control, Error};
use monic_operations::render::Format;
use serde_json::Value;
use std::collections::HashSet;
use std::io::{self, BufRead, Cursor, Read};

/// The variable that holds a [`Bookmark`].
const BOOKMARK_VARIABLE: &str = "MONIC_BATCH_BOOKMARK";
/// No more input than this is passed on in the environment. The buffer of standard input is smaller.
const MAX_UNREAD_BYTES: usize = 1 << 14;
/// A program that drives a batch may never read standard error, so the notes must not fill that pipe.
const MOST_NOTES: usize = 10;

/// Where the input goes on after a request.
enum Bookmark {
    /// A file is opened again, and this many of its lines are done.
    Lines(usize),
    /// Standard input stays open, but these bytes have been taken from it already.
    Unread(Vec<u8>),
}

impl Bookmark {
    fn inherited() -> Option<Self> {
        match std::env::var(BOOKMARK_VARIABLE).ok()?.split_once(' ')? {
            ("lines", count) => count.parse().ok().map(Self::Lines),
            ("unread", bytes) => serde_json::from_str(bytes).ok().map(Self::Unread),
            _ => None,
        }
    }

    /// Replaces the process by one that starts here. It returns only if that cannot be done.
    fn resume(&self) {
        let text = match self {
            Self::Lines(count) => format!("lines {count}"),
            Self::Unread(bytes) => format!("unread {}", Value::from(&bytes[..])),
        };
        let Ok(program) = std::env::current_exe() else { return };
        let mut command = std::process::Command::new(program);
        command.args(std::env::args_os().skip(1)).env(BOOKMARK_VARIABLE, text);
        #[cfg(unix)]
        let _ = std::os::unix::process::CommandExt::exec(&mut command);
    }
}

struct Line {
    text: Vec<u8>,
    /// The place after it, if the input can be taken up there.
    bookmark: Option<Bookmark>,
}

/// The input, line by line.
struct Lines {
    source: Box<dyn BufRead>,
    name: String,
    origin: Origin,
    count: usize,
}

#[derive(Clone, Copy)]
enum Origin {
    StandardInput,
    File,
    /// A named pipe, or standard input that was decoded as a whole.
    Unrepeatable,
}

impl Lines {
    fn open(request: &Request) -> Result<Self, Failure> {
        let (source, name) = input::open(request)?;
        let origin = match &request.file {
            Some(path) if path.as_os_str() != "-" && path.is_file() => Origin::File,
            Some(path) if path.as_os_str() != "-" => Origin::Unrepeatable,
            _ => Origin::StandardInput,
        };
        let lines = Self { source, name, origin, count: 0 };
        match Bookmark::inherited() {
            None => lines.decoded(),
            Some(Bookmark::Unread(bytes)) => {
                Ok(Self { source: Box::new(Cursor::new(bytes).chain(lines.source)), ..lines })
            }
            Some(Bookmark::Lines(done)) => {
                let mut lines = lines.decoded()?;
                while lines.count < done && lines.next()?.is_some() {}
                Ok(lines)
            }
        }
    }

    /// The same lines in UTF-8, if they are in UTF-16.
    fn decoded(mut self) -> Result<Self, Failure> {
        if input::decode_utf16(&mut self.source, &self.name)? && matches!(self.origin, Origin::StandardInput) {
            self.origin = Origin::Unrepeatable;
        }
        Ok(self)
    }

    fn next(&mut self) -> Result<Option<Line>, Failure> {
        let mut line = Vec::new();
        self.count += 1;
        loop {
            let buffer = match self.source.fill_buf() {
                Ok([]) if line.is_empty() => return Ok(None),
                Ok(buffer) => buffer,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(Failure::Io(self.name.clone(), error)),
            };
            let mut unread = buffer;
            let taken = unread.read_until(b'\n', &mut line).unwrap_or(0);
            if taken > 0 && line.pop_if(|last| *last == b'\n').is_none() {
                self.source.consume(taken);
                continue;
            }
            let bookmark = match self.origin {
                Origin::File => Some(Bookmark::Lines(self.count)),
                Origin::StandardInput if unread.len() <= MAX_UNREAD_BYTES => Some(Bookmark::Unread(unread.to_vec())),
                Origin::StandardInput | Origin::Unrepeatable => None,
            };
            self.source.consume(taken);
            return Ok(Some(Line { text: line, bookmark }));
        }
    }
}

/// Answers a request for which memory ran out, and goes on with the next if it can.
fn give_up(error: Error, id: Option<&Value>, bookmark: Option<Bookmark>, as_json: bool) {
    if print_lines(&[failure(error.kind(), &error.to_string(), id)]).is_ok()
        && let Some(bookmark) = bookmark
    {
        bookmark.resume();
    }
    report(&Failure::Algebra(Error::LimitExceeded(format!("{error}; any later requests are not answered"))), as_json);
}

pub fn serve(request: &Request) -> Result<(), Failure> {
    let control = Control::new().with_limits(supervision::configure(request)?);
    let as_json = request.format == Format::Json;
    let mut lines = Lines::open(request)?;
    let mut printed_notes = HashSet::new();
    while let Some(Line { text, bookmark }) = lines.next()? {
        if text.trim_ascii().is_empty() {
            continue;
        }
        let parsed = parse(text);
        let id = parsed.as_ref().ok().and_then(|parsed| parsed.get("id")).cloned();
        exhaustion::handle_with(move |error| give_up(error, id.as_ref(), bookmark, as_json));
        let mut new_notes = Vec::new();
        let reply = reply(parsed, &control, &request.settings, &mut new_notes);
        exhaustion::handle_as_failure(as_json);
        print_lines(&[reply])?;
        for note in new_notes {
            if printed_notes.len() < MOST_NOTES && printed_notes.insert(note.clone()) {
                notes::print(&note);
            }
        }
    }
    Ok(())
}
