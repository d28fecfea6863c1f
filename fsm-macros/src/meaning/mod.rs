//! All that the macro knows of the user's types, patterns and expressions.
//!
//! A macro cannot resolve names, so spelling is not meaning. Whatever the user wrote is one of:
//!
//! - a *known* value: a literal, or a variant of an enum that this call declares;
//! - a *named* thing, such as `Errno::EAGAIN`, which may be a variant, or a constant that equals
//!   something else. Whoever takes it for more than that emits an item from [`confirm`];
//! - *unknown*, such as a call or a guard, which may do anything.
//!
//! No other module looks inside a `syn::Pat`, `Expr` or `Type` to learn what it means.

pub(crate) mod arguments;
pub(crate) mod code;
pub(crate) mod confirm;
mod constants;
pub(crate) mod domain;
pub(crate) mod durations;
pub(crate) mod expressions;
pub(crate) mod lints;
mod literals;
#[cfg(feature = "system")]
pub(crate) mod messages;
pub(crate) mod outputs;
pub(crate) mod patterns;
pub(crate) mod payload;
pub(crate) mod scalar;
pub(crate) mod types;
pub(crate) mod values;
