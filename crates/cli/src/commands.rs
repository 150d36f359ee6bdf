//! The commands that print an answer for people.

use crate::answer::{Answer, Format};
use crate::arguments::Request;
use crate::operations::{Call, Input, Operation};
use crate::settings::Settings;
use crate::{Failure, input, notes, print_lines, supervision};
use monic::{Control, Error, Expr, Result};

#[derive(Default)]
struct Output {
    lines: Vec<String>,
    picture: Option<String>,
    notes: Vec<String>,
}

/// The arguments of each call: one for each expression if the operation takes only one.
fn calls(operation: &Operation, exprs: Vec<Expr>) -> Result<Vec<Vec<Expr>>> {
    if operation.arguments == (1..=1) {
        return Ok(exprs.into_iter().map(|expr| vec![expr]).collect());
    } else if operation.arguments.contains(&exprs.len()) {
        return Ok(vec![exprs]);
    }
    let wanted = match *operation.arguments.start() {
        1 => "one or two arguments".into(),
        2 => "two polynomials".into(),
        count => format!("{count} arguments"),
    };
    Err(Error::InvalidOption(format!("`{}` takes {wanted}, not {}", operation.name, exprs.len())))
}

fn answer(operation: &Operation, request: &Request, texts: &[String]) -> Result<Output> {
    let given = Settings(&request.options);
    let notes = [operation.check_options(&given)?, operation.misleading_options(&given)?].concat();
    let mut output = Output { notes, ..Output::default() };
    if operation.input == Input::Rows {
        let call = Call::from_rows(operation, &input::rows(request, texts, &mut output.notes)?, &given)?;
        output.lines = (operation.run)(&call)?.into_lines(request.format)?;
        return Ok(output);
    }
    let mut options = request.options.clone();
    let calls = calls(operation, input::expressions(request, texts, &mut options, &mut output.notes)?)?;
    if calls.len() > 1 && request.plot.is_some() {
        return Err(Error::InvalidOption(format!("`--plot` takes one polynomial, not {}", calls.len())));
    }
    let settings = Settings(&options);
    for (index, arguments) in calls.into_iter().enumerate() {
        let call = Call::from_exprs(operation, arguments, &settings)?;
        let answer = (operation.run)(&Call { format: request.format, wants_plot: request.plot.is_some(), ..call })?;
        // An empty line parts the lists of different inputs.
        if index > 0 && matches!(answer, Answer::List(_)) && request.format != Format::Json {
            output.lines.push(String::new());
        }
        if let Answer::Plotted(_, picture) = &answer {
            output.picture = Some(picture.clone());
        }
        output.lines.extend(answer.into_lines(request.format)?);
    }
    Ok(output)
}

pub fn run(operation: &Operation, request: &Request) -> Result<(), Failure> {
    let mut control = Control::new().with_limits(supervision::configure(request)?);
    let texts = input::texts(request)?;
    let timeout = Settings(&request.options).timeout()?;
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
