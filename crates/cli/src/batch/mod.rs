//! `monic batch`: one JSON request on each line, and one reply.

mod operations;

pub use operations::solve;

use crate::arguments::Request;
use crate::output::error_json;
use crate::settings::{Settings, as_text};
use crate::{Failure, input, print_line, supervision};
use monic::{Control, Error, Result};
use serde_json::{Map, Value, json};
use std::io::{BufRead, Cursor};

fn malformed(message: &str) -> Error {
    Error::parse(0, message)
}

fn answer(request: &Value, defaults: &Map<String, Value>) -> Result<Value> {
    let operation = request["op"].as_str().ok_or_else(|| malformed("a request is an object with a string `op`"))?;
    let arguments = request["args"].as_array().and_then(|items| items.iter().map(as_text).collect::<Option<Vec<_>>>());
    let arguments = arguments.ok_or_else(|| malformed("`args` must be a list of strings"))?;
    let mut options = defaults.clone();
    match &request["options"] {
        Value::Object(given) => options.extend(given.clone()),
        Value::Null => {}
        _ => return Err(Error::InvalidOption("`options` must be an object".into())),
    }
    let settings = Settings(&options);
    settings.timeout()?.map_or_else(Control::new, |timeout| Control::new().with_timeout(timeout)).run(|| {
        let (result, seconds) = operations::perform(operation, &arguments, &settings)?;
        Ok(json!({"result": result.into_json()?, "seconds": seconds}))
    })
}

/// The reply to one line. Even a fault in Monic only fails this request.
fn reply(line: &[u8], control: &Control, defaults: &Map<String, Value>) -> Value {
    let request = serde_json::from_slice::<Value>(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line));
    let work = || {
        control.run(|| {
            answer(request.as_ref().map_err(|error| malformed(&format!("the line is not JSON: {error}")))?, defaults)
        })
    };
    let mut reply = match std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)) {
        Ok(outcome) => outcome.unwrap_or_else(|error| error_json(error.kind(), &error.to_string())),
        Err(_) => error_json("InternalError", "Monic failed on this request; please report it"),
    };
    if let Some(id) = request.as_ref().ok().and_then(|request| request.get("id")) {
        reply["id"] = id.clone();
    }
    reply
}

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
