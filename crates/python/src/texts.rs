//! The texts among the arguments of a method, which are read in the light of each other.

use monic::expr::Reading;
use monic_operations::value::{Object, Value};

/// Visits the values that are no lists, with whether each is the name in a node such as `["symbol", "x"]`.
fn visit<'a>(value: &'a mut Value, is_label: bool, action: &mut impl FnMut(&'a mut Value, bool)) {
    let Value::List(items) = value else { return action(value, is_label) };
    let is_named = matches!(items.first(), Some(Value::Text(head)) if head == "symbol" || head == "call");
    for (index, item) in items.iter_mut().enumerate() {
        visit(item, is_named && index == 1, action);
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Gives the notes on the texts, and parses each text whose meaning depends on the other arguments.
///
/// A text that is only a name declares a variable, as do the objects among the arguments.
pub fn read_together(arguments: &mut Value) -> Vec<String> {
    let mut declared = Vec::new();
    let mut texts = Vec::new();
    let mut objects = Vec::new();
    visit(arguments, false, &mut |value, is_label| match value {
        Value::Text(text) if is_label || is_name(text) => declared.push(text.clone()),
        Value::Text(text) => texts.push(text.as_str()),
        Value::Object(object) => objects.push(&*object),
        _ => {}
    });
    if texts.is_empty() {
        return Vec::new();
    }
    declared.extend(objects.into_iter().flat_map(Object::variables));
    let reading = Reading::new(&texts, &declared);
    let notes = reading.notes();
    if reading.needs_context() {
        // Other texts stay as they are, since they may be a matrix or the name of an order.
        let in_context = |text: &&str| reading.expression(text).ok().filter(|expr| text.parse().as_ref() != Ok(expr));
        let mut parsed = texts.iter().map(in_context).collect::<Vec<_>>().into_iter();
        visit(arguments, false, &mut |value, is_label| {
            if matches!(value, Value::Text(text) if !is_label && !is_name(text))
                && let Some(Some(expr)) = parsed.next()
            {
                *value = expr.into();
            }
        });
    }
    notes
}
