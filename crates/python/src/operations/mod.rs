//! The operations that Python can name. Each only converts its arguments and calls `monic`.

use crate::value::Value;
use monic::Result;

/// A function from a list of arguments.
pub type Operation = fn(Value) -> Result<Value>;

/// Defines `find`, which looks up an operation in a table of typed closures.
macro_rules! operations {
    ($($name:literal => |$($argument:ident: $type:ty),*| $result:expr,)*) => {
        pub fn find(name: &str) -> Option<super::Operation> {
            use $crate::arguments::{Arguments, FromValue};
            match name {
                $($name => Some(|arguments| {
                    let mut arguments = Arguments::from_value(arguments)?;
                    $(let $argument: $type = arguments.take()?;)*
                    Ok($crate::value::Value::from($result))
                }),)*
                _ => None,
            }
        }
    };
}

mod accessors;
mod domains;
mod expressions;
mod matrices;
mod on_terms;
mod polys;
mod roots;
mod stored;
mod systems;

pub use accessors::find as find_accessor;

pub fn find(name: &str) -> Option<Operation> {
    let tables = [
        on_terms::find,
        polys::find,
        expressions::find,
        domains::find,
        matrices::find,
        roots::find,
        systems::find,
        stored::find,
    ];
    tables.into_iter().find_map(|find| find(name))
}
