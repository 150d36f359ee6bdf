#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod conversion;
#[doc(hidden)]
pub mod operation;
#[doc(hidden)]
pub mod render;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod shell;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod trees;
#[doc(hidden)]
pub mod value;

#[doc(hidden)]
#[macro_use]
mod argument;
#[doc(hidden)]
mod call;
mod plot;
mod reading;
mod rows;
mod selection;

#[doc(hidden)]
pub use {
    argument::{Count, Parameter, Sort},
    call::{Call, Outcome},
};
