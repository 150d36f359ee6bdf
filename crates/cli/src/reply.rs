//! From one line of JSON to its reply.

use monic::{Control, Error, Result};
use monic_operations::operation::{Audience, Operation};
use monic_operations::render::Format;
use monic_operations::settings::Settings;
use monic_operations::value::Value;
use monic_operations::{Call, Sort, table};
use serde_json::{Value as Json, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

fn malformed(message: &str) -> Error {
    Error::parse(0, message)
}

/// The arguments as values. Only a matrix may be a list.
fn arguments(operation: &Operation, items: Vec<Json>) -> Result<Vec<Value>> {
    fn is_fit(item: &Json, depth: usize) -> bool {
        match item {
            Json::Array(items) => depth > 0 && items.iter().all(|item| is_fit(item, depth - 1)),
            _ => item.is_string() || item.is_number(),
        }
    }
    let (depth, complaint) = match operation.parameters.iter().any(|parameter| parameter.sort == Sort::Matrix) {
        true if operation.takes_rows() => (1, "`args` must be the rows of a matrix, each a list of strings"),
        true => (2, "a matrix in `args` must be a list of rows, each a list of strings"),
        false => (0, "`args` must be a list of strings"),
    };
    items
        .into_iter()
        .map(|item| if is_fit(&item, depth) { Value::from_json(item) } else { Err(malformed(complaint)) })
        .collect()
}

fn own_settings(options: Json) -> Result<Settings> {
    let mut settings = Settings::default();
    match options {
        Json::Object(given) => {
            given.into_iter().try_for_each(|(name, value)| settings.set(&name, Value::from_json(value)?))?
        }
        Json::Null => {}
        _ => return Err(Error::InvalidOption("`options` must be an object".into())),
    }
    Ok(settings)
}

/// The reply to a request that succeeds.
fn answer(mut request: Json, defaults: &Settings, notes: &mut Vec<String>) -> Result<String> {
    let mut take = |field: &str| request.get_mut(field).map_or(Json::Null, Json::take);
    let Json::String(name) = take("op") else { return Err(malformed("a request is an object with a string `op`")) };
    let Json::Array(items) = take("args") else { return Err(malformed("`args` must be a list of strings")) };
    let own = own_settings(take("options"))?;
    let operation = table::choose(&name, items.len(), Audience::Programs)?;
    notes.extend(operation.check_options(&own)?);
    let settings = own.over(defaults);
    settings.timeout()?.map_or_else(Control::new, |timeout| Control::new().with_timeout(timeout)).run(|| {
        let call = Call::new(operation, arguments(operation, items)?, &settings, Some(Format::Json))?;
        let start = Instant::now();
        let outcome = call.run()?;
        let seconds = start.elapsed().as_secs_f64();
        drop(call);
        notes.extend(outcome.notes);
        let mut reply = request.get("id").map_or("{".into(), |id| format!("{{\"id\":{id},"));
        reply.push_str("\"result\":");
        outcome.value.write_json(&mut reply)?;
        reply.push_str(&format!(",\"seconds\":{}}}", json!(seconds)));
        Ok(reply)
    })
}

/// The request on one line.
pub fn parse(line: Vec<u8>) -> Result<Json> {
    serde_json::from_slice(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line))
        .map_err(|error| malformed(&format!("the line is not JSON: {error}")))
}

/// The reply to a request that fails.
pub fn failure(kind: &str, message: &str, id: Option<&Json>) -> String {
    let mut reply = json!({"error": {"kind": kind, "message": message}});
    if let Some(id) = id {
        reply["id"] = id.clone();
    }
    reply.to_string()
}

/// The reply to a request, whose notes are added to the list. Even a fault in Monic only fails this one.
pub fn reply(request: Result<Json>, control: &Control, defaults: &Settings, notes: &mut Vec<String>) -> String {
    let id = request.as_ref().ok().and_then(|request| request.get("id")).cloned();
    let work = || control.run(|| answer(request?, defaults, notes));
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(reply)) => reply,
        Ok(Err(error)) => failure(error.kind(), &error.to_string(), id.as_ref()),
        Err(_) => failure("InternalError", "Monic failed on this request; please report it", id.as_ref()),
    }
}
