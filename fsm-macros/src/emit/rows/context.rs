//! Gives the user's code the context under its own name.

use crate::emit::api::Api;
use crate::meaning::code;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};

/// What a function needs before it can [`lend`] the context. A constant of the context's name
/// would turn each binding of that into a comparison, so an item that cannot do so hides it.
pub(super) fn prelude(api: &Api) -> TokenStream {
    let name = api
        .signature
        .context
        .iter()
        .map(|(name, _)| tokens::generated_name(name));
    rust!(#(fn #name() {})*)
}

/// Binds the context by this kind of `borrow`, if `code` may use it and nothing `hides` it.
pub(super) fn lend(
    api: &Api,
    borrow: &TokenStream,
    code: &TokenStream,
    hides: impl Fn(&Ident) -> bool,
) -> Option<TokenStream> {
    let (name, _) = api
        .signature
        .context
        .as_ref()
        .filter(|(name, _)| code::may_use(code, name) && !hides(name))?;
    let touch = (!code::surely_uses(code, name)).then(|| rust!(let _ = &#name;));
    Some(rust!(let #name = #borrow *__context; #touch))
}

/// The start of a function of hooks. They see the context, unless one of its `parameters` hides it.
pub(super) fn for_hooks(api: &Api, parameters: &[Ident]) -> TokenStream {
    let name = api.signature.context.as_ref().map(|(name, _)| name);
    let lent = name
        .filter(|name| !parameters.contains(name))
        .map(|name| (prelude(api), name));
    lent.map_or_else(
        TokenStream::new,
        |(prelude, name)| rust!(#prelude let #name = &mut *__context; let _ = &#name;),
    )
}
