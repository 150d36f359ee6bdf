//! From one line of JSON to its reply.

use super::operations;
use crate::output::error_json;
use crate::settings::{Settings, as_text};
use monic::{Control, Error, Result};
use serde_json::{Map, Value, json};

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
pub fn reply(line: &[u8], control: &Control, defaults: &Map<String, Value>) -> Value {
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
