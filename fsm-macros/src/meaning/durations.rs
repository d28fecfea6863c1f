//! The length that a duration seems to have. Nothing confirms it, so it may only refuse a claim.

use crate::tokens;
use proc_macro2::TokenStream;
use syn::{Expr, ExprLit, Lit};

/// The nanoseconds in `Duration::from_secs(LITERAL)`, or in its like for another unit.
pub(crate) fn apparent_nanos(code: &TokenStream) -> Option<u128> {
    let expr: Expr = syn::parse2(code.clone()).ok()?;
    let Expr::Call(call) = tokens::ungrouped(&expr) else {
        return None;
    };
    let (
        Expr::Path(function),
        Expr::Lit(ExprLit {
            lit: Lit::Int(count),
            ..
        }),
    ) = (
        tokens::ungrouped(&call.func),
        tokens::ungrouped(call.args.first()?),
    )
    else {
        return None;
    };
    let unit: u128 = match &*function.path.segments.last()?.ident.to_string() {
        "from_nanos" => 1,
        "from_micros" => 1_000,
        "from_millis" => 1_000_000,
        "from_secs" => 1_000_000_000,
        "from_mins" => 60_000_000_000,
        "from_hours" => 3_600_000_000_000,
        _ => return None,
    };
    count.base10_parse::<u128>().ok()?.checked_mul(unit)
}
