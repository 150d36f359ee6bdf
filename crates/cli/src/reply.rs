//! From one line of JSON to its reply.

use crate::answer::error_json;
use crate::operations::{self, Call, Input, Operation};
use crate::settings::{Settings, as_text};
use monic::expr::Reading;
use monic::{Control, Error, Result};
use serde_json::{Map, Value, json};
use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

fn malformed(message: &str) -> Error {
    Error::parse(0, message)
}

fn texts<'a>(items: &'a [Value], complaint: &str) -> Result<Vec<Cow<'a, str>>> {
    items.iter().map(as_text).collect::<Option<_>>().ok_or_else(|| malformed(complaint))
}

fn read<'a>(
    operation: &Operation,
    arguments: &[Value],
    settings: &'a Settings<'a>,
    notes: &mut Vec<String>,
) -> Result<Call<'a>> {
    const COMPLAINT: &str = "`args` must be the rows of a matrix, each a list of strings";
    let row_texts = |row| texts(Value::as_array(row).ok_or_else(|| malformed(COMPLAINT))?, COMPLAINT);
    let rows = match operation.input {
        Input::Rows => arguments.iter().map(row_texts).collect::<Result<_>>()?,
        _ => vec![texts(arguments, "`args` must be a list of strings")?],
    };
    let all: Vec<&str> = rows.iter().flatten().map(|text| &**text).collect();
    let declared = settings.declared()?;
    let reading = Reading::new(&all, &declared);
    if operation.input != Input::Texts {
        notes.extend(reading.notes());
    }
    if operation.input != Input::Rows {
        return Call::from_texts(operation, &all, &reading, settings);
    }
    let read_row = |row: &Vec<Cow<'_, str>>| {
        monic::domains::control::poll()?;
        row.iter().map(|text| reading.expression(text)).collect()
    };
    Call::from_rows(operation, &rows.iter().map(read_row).collect::<Result<Vec<_>>>()?, settings)
}

/// The reply to a request that succeeds.
fn answer(request: &Value, defaults: &Map<String, Value>, notes: &mut Vec<String>) -> Result<String> {
    let name = request["op"].as_str().ok_or_else(|| malformed("a request is an object with a string `op`"))?;
    let arguments = request["args"].as_array().ok_or_else(|| malformed("`args` must be a list of strings"))?;
    let own_options = match &request["options"] {
        Value::Object(given) => given.clone(),
        Value::Null => Map::new(),
        _ => return Err(Error::InvalidOption("`options` must be an object".into())),
    };
    let operation = operations::for_batch(name, arguments.len())?;
    notes.extend(operation.check_options(&Settings(&own_options))?);
    let mut options = defaults.clone();
    options.extend(own_options);
    let settings = Settings(&options);
    settings.timeout()?.map_or_else(Control::new, |timeout| Control::new().with_timeout(timeout)).run(|| {
        let call = read(operation, arguments, &settings, notes)?;
        let start = Instant::now();
        let result = (operation.run)(&call)?;
        let seconds = start.elapsed().as_secs_f64();
        drop(call);
        let mut reply = request.get("id").map_or("{".into(), |id| format!("{{\"id\":{id},"));
        reply.push_str("\"result\":");
        result.write_json(&mut reply)?;
        reply.push_str(&format!(",\"seconds\":{}}}", json!(seconds)));
        Ok(reply)
    })
}

/// The request on one line.
pub fn parse(line: Vec<u8>) -> Result<Value> {
    serde_json::from_slice(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line))
        .map_err(|error| malformed(&format!("the line is not JSON: {error}")))
}

/// The reply to a request that fails.
pub fn failure(kind: &str, message: &str, id: Option<&Value>) -> String {
    let mut reply = error_json(kind, message);
    if let Some(id) = id {
        reply["id"] = id.clone();
    }
    reply.to_string()
}

/// The reply to a request, whose notes are added to the list. Even a fault in Monic only fails this one.
pub fn reply(
    request: &Result<Value>,
    control: &Control,
    defaults: &Map<String, Value>,
    notes: &mut Vec<String>,
) -> String {
    let work = || control.run(|| answer(request.as_ref().map_err(Error::clone)?, defaults, notes));
    let id = request.as_ref().ok().and_then(|request| request.get("id"));
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(reply)) => reply,
        Ok(Err(error)) => failure(error.kind(), &error.to_string(), id),
        Err(_) => failure("InternalError", "Monic failed on this request; please report it", id),
    }
}
