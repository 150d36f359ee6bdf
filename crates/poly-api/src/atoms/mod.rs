//! The atoms of normal forms: which occur, and whether they may be related.

pub(crate) mod dependence;
pub(crate) mod inventory;
