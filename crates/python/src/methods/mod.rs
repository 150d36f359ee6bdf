//! What only Python can name: the handling of its objects, pickles, and the fast paths for SymPy's terms.
//!
//! The mathematics that users ask for is in the table of `monic_operations`.

use monic::Result;
use monic_operations::value::Value;

/// A function from a list of arguments.
pub type Method = fn(Value) -> Result<Value>;

/// Defines `find`, which looks up a method in a table of typed closures.
macro_rules! methods {
    ($($name:literal => |$($argument:ident: $type:ty),*| $result:expr,)*) => {
        pub fn find(name: &str) -> Option<super::Method> {
            use monic_operations::conversion::{Arguments, FromValue};
            match name {
                $($name => Some(|arguments| {
                    let mut arguments = Arguments::from_value(arguments)?;
                    $(let $argument: $type = arguments.take()?;)*
                    Ok(monic_operations::value::Value::from($result))
                }),)*
                _ => None,
            }
        }
    };
}

mod accessors;
mod constructors;
mod domains;
mod on_terms;
mod parts;
mod stored;

pub use accessors::find as find_accessor;

pub fn find(name: &str) -> Option<Method> {
    [on_terms::find, parts::find, constructors::find, domains::find, stored::find]
        .into_iter()
        .find_map(|find| find(name))
}
