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

/// Binds the context by this kind of `borrow`, if `code` may use it. One of the `variables` in scope
/// may have its name. That is bound anew, and hides the context unless it comes from another macro.
pub(super) fn lend<'a>(
    api: &Api,
    borrow: &TokenStream,
    code: &TokenStream,
    variables: impl Iterator<Item = &'a Ident>,
) -> Option<TokenStream> {
    let context = api.signature.context.as_ref();
    let (name, _) = context.filter(|(name, _)| code::may_use(code, name))?;
    let lent = rust!(let #name = #borrow *__context;);
    Some(
        match variables.filter(|variable| *variable == name).last() {
            Some(namesake) => rust! {
                let __namesake = #namesake;
                #lent let _ = &#name;
                let mut #namesake = __namesake; let _ = &mut #namesake;
            },
            None if code::surely_uses(code, name) => lent,
            None => rust!(#lent let _ = &#name;),
        },
    )
}

/// The start of a function whose arms are the hooks of states.
pub(super) fn for_hooks(api: &Api) -> TokenStream {
    let prelude = prelude(api);
    let name = api.signature.context.iter().map(|(name, _)| name);
    rust!(#prelude #(let #name = &mut *__context; let _ = &#name;)*)
}
