//! The versioned stored form, as JSON.

use monic::{Domain, Error, Poly, Result};
use std::sync::Arc;

fn checked<T>(result: serde_json::Result<T>) -> Result<T> {
    result.map_err(|error| Error::InvalidOption(error.to_string()))
}

operations! {
    "poly.store" => |f: Arc<Poly>| checked(serde_json::to_string(&*f))?,
    "poly.load" => |json: String| checked::<Poly>(serde_json::from_str(&json))?,
    "domain.store" => |domain: Domain| checked(serde_json::to_string(&domain))?,
    "domain.load" => |json: String| checked::<Domain>(serde_json::from_str(&json))?,
}
