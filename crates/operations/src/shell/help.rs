//! What `help` prints.

use crate::operation::{Audience, Operation};
use crate::settings;
use crate::table::SUBJECTS;

const WIDTH: usize = 100;
const INDENT: usize = 15;

/// The names of the operations by subject, each spelt by `spell`.
pub fn overview(spell: fn(&str) -> String) -> Vec<String> {
    let mut lines = Vec::new();
    for subject in &SUBJECTS {
        let mut line = format!("  {:1$}", subject.title, INDENT - 3);
        for operation in subject.operations.iter().filter(|operation| operation.serves(Audience::People)) {
            let name = spell(operation.name);
            if line.len() + name.len() >= WIDTH {
                lines.push(std::mem::replace(&mut line, " ".repeat(INDENT - 1)));
            }
            line = format!("{line} {name}");
        }
        lines.push(line);
    }
    lines
}

pub(super) fn general() -> Vec<String> {
    let rules = [
        "",
        "Call an operation as in `factor(gcd(f, g), modulus=5)`; `help(factor)` describes one.",
        "`f := x^2 - 1` binds a name, `_` is the last answer, and `G[0]` is the first item of a list.",
    ];
    overview(str::to_string).into_iter().chain(rules.map(String::from)).collect()
}

/// The example of a row, as the shell reads it.
pub fn example(operation: &Operation) -> String {
    let (arguments, options) = operation.example_parts();
    let is_bare_matrix = |argument: &str| argument.contains(';');
    let arguments =
        arguments.into_iter().map(|text| if is_bare_matrix(text) { format!("[{text}]") } else { text.into() });
    let options = options.into_iter().map(|(name, value)| format!("{name}={value}"));
    format!("{}({})", operation.name, arguments.chain(options).collect::<Vec<_>>().join(", "))
}

pub(super) fn about(operation: &Operation) -> Vec<String> {
    let mut lines =
        vec![format!("{}({}): {}", operation.name, operation.parameter_names().join(", "), operation.about)];
    for option in operation.option_names().filter(|name| *name != "timeout").filter_map(settings::find) {
        lines.push(format!("  {:20} {}", format!("{}={}", option.name, option.value.unwrap_or("true")), option.help));
    }
    lines.push(format!("Example: {}", example(operation)));
    lines
}
