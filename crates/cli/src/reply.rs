//! From one line of JSON to its reply.

use crate::answer::error_json;
use crate::operations::{self, Call, Input, Operation};
use crate::settings::{Settings, as_text};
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

fn read<'a>(operation: &Operation, arguments: &[Value], settings: &'a Settings<'a>) -> Result<Call<'a>> {
    if operation.input != Input::Rows {
        let texts = texts(arguments, "`args` must be a list of strings")?;
        return Call::from_texts(operation, &texts.iter().map(|text| &**text).collect::<Vec<_>>(), settings);
    }
    const COMPLAINT: &str = "`args` must be the rows of a matrix, each a list of strings";
    let read_row = |row: &Value| {
        monic::domains::control::poll()?;
        texts(row.as_array().ok_or_else(|| malformed(COMPLAINT))?, COMPLAINT)?.iter().map(|text| text.parse()).collect()
    };
    Call::from_rows(operation, &arguments.iter().map(read_row).collect::<Result<Vec<_>>>()?, settings)
}

/// The reply to a request that succeeds.
fn answer(request: &Value, defaults: &Map<String, Value>) -> Result<String> {
    let name = request["op"].as_str().ok_or_else(|| malformed("a request is an object with a string `op`"))?;
    let arguments = request["args"].as_array().ok_or_else(|| malformed("`args` must be a list of strings"))?;
    let own_options = match &request["options"] {
        Value::Object(given) => given.clone(),
        Value::Null => Map::new(),
        _ => return Err(Error::InvalidOption("`options` must be an object".into())),
    };
    let operation = operations::for_batch(name, arguments.len())?;
    operation.refuse_unused(&Settings(&own_options))?;
    let mut options = defaults.clone();
    options.extend(own_options);
    let settings = Settings(&options);
    settings.timeout()?.map_or_else(Control::new, |timeout| Control::new().with_timeout(timeout)).run(|| {
        let call = read(operation, arguments, &settings)?;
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

/// The reply to a request. Even a fault in Monic only fails this one.
pub fn reply(request: &Result<Value>, control: &Control, defaults: &Map<String, Value>) -> String {
    let work = || control.run(|| answer(request.as_ref().map_err(Error::clone)?, defaults));
    let id = request.as_ref().ok().and_then(|request| request.get("id"));
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(reply)) => reply,
        Ok(Err(error)) => failure(error.kind(), &error.to_string(), id),
        Err(_) => failure("InternalError", "Monic failed on this request; please report it", id),
    }
}
