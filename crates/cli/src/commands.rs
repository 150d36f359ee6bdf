//! The commands that print an answer for people.

use crate::arguments::Request;
use crate::{Failure, input, notes, print_lines, supervision};
use monic::{Control, Error, Result};
use monic_operations::operation::Operation;
use monic_operations::render::Format;
use monic_operations::settings::Settings;
use monic_operations::value::Value;
use monic_operations::{Call, Sort};

#[derive(Default)]
struct Output {
    lines: Vec<String>,
    picture: Option<String>,
    notes: Vec<String>,
}

/// The arguments of each call: one for each expression if the operation takes only one.
fn calls(
    operation: &Operation,
    request: &Request,
    texts: &[String],
    settings: &mut Settings,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<Value>>> {
    if operation.takes_rows() {
        return Ok(vec![input::rows(operation, request, texts, notes)?.into_iter().map(Value::from).collect()]);
    } else if operation.parameters.iter().any(|parameter| matches!(parameter.sort, Sort::Matrix | Sort::Domain)) {
        // These are no lists of expressions, so each text is one argument.
        return Ok(vec![texts.iter().cloned().map(Value::from).collect()]);
    } else if operation.takes_pairs() && texts.iter().any(|text| text.contains('=')) {
        // Here `x = 2` is a pair, and must not become the expression x - 2.
        let lines = texts.iter().flat_map(|text| text.lines()).filter(|line| !line.trim().is_empty());
        return Ok(vec![lines.map(Value::from).collect()]);
    }
    let values = input::expressions(operation, request, texts, settings, notes)?.into_iter().map(Value::from);
    Ok(if operation.arity() == (1..=1) { values.map(|value| vec![value]).collect() } else { vec![values.collect()] })
}

fn answer(operation: &'static Operation, request: &Request, texts: &[String]) -> Result<Output> {
    let mut settings = request.settings.clone();
    let notes = [operation.check_options(&settings)?, operation.misleading_options(&settings)?].concat();
    let mut output = Output { notes, ..Output::default() };
    let calls = calls(operation, request, texts, &mut settings, &mut output.notes)?;
    if calls.len() > 1 && request.plot.is_some() {
        return Err(Error::InvalidOption(format!("`--plot` takes one polynomial, not {}", calls.len())));
    }
    for (index, arguments) in calls.into_iter().enumerate() {
        let call = Call::new(operation, arguments, &settings, Some(request.format))?;
        let outcome = call.with_plot(request.plot.is_some()).run()?;
        // An empty line parts the lists of different inputs.
        if index > 0 && matches!(outcome.value, Value::List(_)) && request.format != Format::Json {
            output.lines.push(String::new());
        }
        output.lines.extend(outcome.value.to_lines(request.format)?);
        output.notes.extend(outcome.notes);
        output.picture = outcome.picture;
    }
    Ok(output)
}

pub fn run(operation: &'static Operation, request: &Request) -> Result<(), Failure> {
    let mut control = Control::new().with_limits(supervision::configure(request)?);
    let texts = input::texts(request)?;
    let timeout = request.settings.timeout()?;
    if let Some(timeout) = timeout {
        control = control.with_timeout(timeout);
    }
    let watchdog = timeout.map(|timeout| supervision::enforce(timeout, request.format));
    let output = supervision::with_progress(&control, || answer(operation, request, &texts))?;
    drop(watchdog);
    if let Some((path, picture)) = request.plot.as_ref().zip(output.picture) {
        std::fs::write(path, picture).map_err(|error| Failure::Io(path.display().to_string(), error))?;
    }
    print_lines(&output.lines)?;
    output.notes.iter().for_each(|note| notes::print(note));
    Ok(())
}
