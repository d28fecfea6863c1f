//! Items that compile only if what the macro assumed is so. They cost nothing at run time.
//!
//! Each stands alone, outside the machine's `impl`. Patterns given here must bind nothing.

use super::domain::{Domain, Name, Standing};
use super::scalar::Scalar;
use super::types::KnownType;
use crate::lists::Listing;
use crate::tokens;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// A function that is never called, in whose `body` `value` is of the type.
fn with_value(ty: &KnownType, value: &Ident, body: TokenStream) -> TokenStream {
    let (generics, _, clause) = ty.scope.generics.split_for_impl();
    let written = &ty.ty;
    ty.scope.outside(&quote! {
        const _: () = {
            fn __confirm #generics (#value: #written) #clause { #body }
        };
    })
}

fn unnamed_constant(statements: TokenStream) -> TokenStream {
    match statements.is_empty() {
        true => statements,
        false => quote!(const _: () = { #statements };),
    }
}

fn value_at(span: Span) -> Ident {
    Ident::new("__value", span)
}

/// Each pattern is one of the type, and names something that exists.
pub(crate) fn fit<P: ToTokens>(
    ty: &KnownType,
    patterns: impl IntoIterator<Item = P>,
) -> TokenStream {
    let value = value_at(Span::call_site());
    // Lints would compare the patterns of one `match`, although they come from different states.
    let matches: TokenStream = patterns
        .into_iter()
        .map(|pattern| quote!(match #value { #pattern => {} _ => {} }))
        .collect();
    match matches.is_empty() {
        true => matches,
        false => with_value(ty, &value, matches),
    }
}

/// Each of the names is a variant, and no constant.
pub(crate) fn variants<'a>(
    ty: &KnownType,
    names: impl IntoIterator<Item = &'a Name>,
) -> TokenStream {
    let pattern = |Name { path, ident, .. }: &Name| {
        let own = ty.owns(path, ident).then(|| ty.qualify(ident));
        let path = own.as_ref().unwrap_or(path);
        quote_spanned!(ident.span()=> #path { .. })
    };
    let unsure = names
        .into_iter()
        .filter(|name| name.standing != Standing::Variant);
    fit(ty, unsure.map(pattern))
}

/// The patterns match every value of the type. If not, rustc lists the others at `span`.
pub(crate) fn cover<P: ToTokens>(
    ty: &KnownType,
    patterns: impl IntoIterator<Item = P>,
    span: Span,
) -> TokenStream {
    let (value, patterns) = (value_at(span), patterns.into_iter());
    let patterns = patterns.map(|pattern| tokens::hushed(&pattern));
    // rustc offers to write an arm into the user's machine, unless the last two differ in hygiene.
    let padding =
        [Span::call_site(), Span::mixed_site()].map(|span| quote_spanned!(span=> _ if false => {}));
    with_value(
        ty,
        &value,
        quote!(match #value { #(#patterns => {})* #(#padding)* }),
    )
}

/// One of the constant `conditions` holds, or else some value matches `pattern` and none of the
/// `stronger` ones. If not, the error gives `reason`.
pub(crate) fn reachable(
    ty: &KnownType,
    conditions: &[TokenStream],
    (stronger, pattern): (&[TokenStream], &TokenStream),
    span: Span,
    reason: &str,
) -> TokenStream {
    let (value, stronger) = (value_at(span), stronger.iter().map(tokens::generated));
    // In brackets of the user's, the lint speaks even if the pattern is the macro's.
    let pattern = tokens::generated(pattern);
    let arm = quote_spanned!(span=> #[deny(unreachable_patterns, reason = #reason)] (#pattern, true) => {});
    let body = quote! {
        const __IS_NEEDED: ::core::primitive::bool = #(!(#conditions) &&)* true;
        match (#value, true) { #((#stronger, __IS_NEEDED) => {})* #arm _ => {} }
    };
    with_value(ty, &value, body)
}

/// No constant or variant of any of these names is in scope, so in a pattern they match anything.
pub(crate) fn variables<'a>(names: impl IntoIterator<Item = &'a Ident>) -> TokenStream {
    let mut seen = std::collections::HashSet::<&Ident>::new();
    let names = names
        .into_iter()
        .filter(|&name| seen.insert(name))
        .map(tokens::generated_name);
    unnamed_constant(
        names
            .map(|name| quote!(match () { #name @ () => {} }))
            .collect(),
    )
}

/// A type that has a primitive's name is that primitive.
pub(crate) fn primitive(ty: &KnownType) -> TokenStream {
    let (Some(name), Some(written), Some(_)) = (&ty.primitive, &ty.constant, ty.scalar()) else {
        return TokenStream::new();
    };
    is_primitive(written, name)
}

/// Likewise for the fields of a declared enum.
pub(crate) fn primitive_fields(ty: &KnownType) -> TokenStream {
    let count = ty
        .declared
        .as_ref()
        .map_or(0, |declared| declared.variants.len());
    let mut seen = std::collections::HashSet::<String>::new();
    let fields = (0..count).flat_map(|key| ty.scalar_fields(key));
    let fields = fields.filter(|(_, written, _)| seen.insert(tokens::text(written)));
    fields
        .map(|(_, written, name)| is_primitive(written, &name))
        .collect()
}

fn is_primitive(written: &impl ToTokens, name: &str) -> TokenStream {
    let name = format_ident!("{name}");
    quote!(const _: fn(#written) -> ::core::primitive::#name = |__value| __value;)
}

/// The two are one type, but for references. If not, the error is at `span`.
pub(crate) fn same_type(types: [&KnownType; 2], span: Span) -> TokenStream {
    let [Some(a), Some(b)] = types.map(|ty| ty.constant.as_ref()) else {
        return TokenStream::new();
    };
    let value = value_at(span);
    quote!(const _: fn(#a) -> #b = |#value| #value;)
}

/// The file has not changed since it was read: cargo watches the files that a crate includes.
pub(crate) fn unchanged(path: &syn::LitStr) -> TokenStream {
    let full = match std::path::Path::new(&path.value()).is_absolute() {
        true => quote!(#path),
        false => quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #path)),
    };
    quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#full);
    )
}

/// Each constant condition holds. The first that does not is an error at `span`, with its message.
pub(crate) fn assert(
    span: Span,
    conditions: impl IntoIterator<Item = (TokenStream, String)>,
) -> TokenStream {
    let check = |(condition, message): (TokenStream, String)| {
        let failure = fail(span, message.to_token_stream());
        quote!(if !(#condition) { #failure })
    };
    unnamed_constant(conditions.into_iter().map(check).collect())
}

fn fail(span: Span, message: TokenStream) -> TokenStream {
    let message = tokens::located_at(&message, span);
    quote_spanned!(span=> ::core::panic!("{}", #message);)
}

/// The value of `body`, which sees the constants as the array `__values`. They are neither dropped
/// nor promoted, so the type may have a destructor or hold a `Cell`.
fn with_constants(ty: &KnownType, paths: &[&TokenStream], body: TokenStream) -> TokenStream {
    let is_own = |path: &&TokenStream| matches!((*path).clone().into_iter().last(), Some(TokenTree::Ident(name)) if ty.owns(path, &name));
    // Unless a path shows it to be their type, it may be an alias of a reference to that, which a
    // pattern sees through. So does a coercion, which still tells `Poll::Pending` its argument.
    let named = ty.constant.clone().filter(|_| paths.iter().any(is_own));
    let whole = ty
        .scope
        .as_constant(&ty.ty)
        .filter(|_| named.is_none() && ty.may_be_enum());
    let coercion = whole.map(|whole| {
        quote! {
            if let ::core::option::Option::Some(__whole) = ::core::option::Option::None::<&#whole> {
                let _ = [&__values[0], __whole];
            }
        }
    });
    let (element, count) = (named.unwrap_or_else(|| quote!(_)), paths.len());
    ty.scope.outside(&quote!({
        let __values: [#element; #count] = [#(#paths),*];
        #coercion
        let __result = #body;
        let _ = ::core::mem::ManuallyDrop::new(__values);
        __result
    }))
}

/// The condition that the constant `path` matches one of the patterns.
pub(crate) fn matches<P: ToTokens>(
    ty: &KnownType,
    path: &TokenStream,
    patterns: impl IntoIterator<Item = P>,
) -> TokenStream {
    let patterns = patterns.into_iter().map(|pattern| tokens::hushed(&pattern));
    with_constants(
        ty,
        &[path],
        quote!(match __values[0] { #(#patterns => true,)* _ => false }),
    )
}

/// The condition that, for one of the constants, the first pattern that matches it is a wanted one.
pub(crate) fn any_takes(
    ty: &KnownType,
    paths: &[&TokenStream],
    arms: &[(TokenStream, bool)],
) -> TokenStream {
    let count: usize = paths.len();
    let (patterns, wanted): (Vec<_>, Vec<bool>) = arms
        .iter()
        .map(|(pattern, wanted)| (tokens::hushed(pattern), *wanted))
        .unzip();
    let body = quote!({
        let mut __at = 0;
        while __at < #count && !match __values[__at] { #(#patterns => #wanted,)* _ => false } {
            __at += 1;
        }
        __at < #count
    });
    with_constants(ty, paths, body)
}

/// For an integer type that may be `usize` or `isize`: each end, and the pattern of all from there
/// on. rustc's lint takes those types to go on past their ends.
pub(crate) fn ends(ty: &KnownType, scalar: Scalar) -> Vec<(TokenStream, TokenStream)> {
    let may_go_on = ty
        .primitive
        .as_ref()
        .is_none_or(|name| name.ends_with("size"));
    match ty
        .constant
        .as_ref()
        .filter(|_| may_go_on && scalar.is_integer() && ty.references == 0)
    {
        Some(ty) => vec![
            (quote!(<#ty>::MAX), quote!(<#ty>::MAX..)),
            (quote!(<#ty>::MIN), quote!(..=<#ty>::MIN)),
        ],
        None => Vec::new(),
    }
}

/// Two paths with one last segment are one input.
pub(crate) fn same_name(ty: &KnownType, name: &Name, other: &Name) -> TokenStream {
    let [ours, theirs] = [name, other].map(|name| {
        let text = tokens::text(&name.path);
        // The macro itself writes `<Type>::Name`.
        match text.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
            Some((ty, rest)) if !ty.contains('<') => format!("{}{}", ty.trim(), rest.trim()),
            _ => text,
        }
    });
    if ours == theirs {
        return TokenStream::new();
    } else if name.has_payload != other.has_payload {
        // A constant would be only one of the variant's values.
        return variants(ty, [name, other]);
    } else if name.has_payload || ty.constant.is_none() {
        return fit(ty, [name.pattern()]);
    }
    let message = format!(
        "`{ours}` and `{theirs}` are different values, but are written like one variant\n\
         give the constant a name in capitals and another owner, or write the variant that it stands for"
    );
    assert(
        name.ident.span(),
        [(matches(ty, &name.path, [other.pattern()]), message)],
    )
}

/// The condition that an integer type has the value with this key.
pub(crate) fn exists(ty: &KnownType, scalar: Scalar, key: u128) -> TokenStream {
    let ty = &ty.constant;
    let magnitude = Literal::u128_unsuffixed(key.abs_diff(scalar.zero()));
    match key < scalar.zero() {
        true => quote!((<#ty>::MIN as ::core::primitive::i128).unsigned_abs() >= #magnitude),
        false => quote!(<#ty>::MAX as ::core::primitive::u128 >= #magnitude),
    }
}

/// The `minfsm::__private::Matched` of the input in `place`: which names match it.
pub(crate) fn matched(ty: &KnownType, names: &[Name], place: &TokenStream) -> TokenStream {
    let [constant, variant] = [false, true].map(|has_payload| {
        let of_form = names
            .iter()
            .enumerate()
            .filter(|(_, name)| name.has_payload == has_payload);
        let arms = of_form.map(|(key, name)| {
            let pattern = tokens::hushed(&name.pattern());
            quote!(#pattern => #key,)
        });
        quote!(match #place { #(#arms)* _ => ::core::primitive::usize::MAX })
    });
    ty.scope.outside(&quote!([#constant, #variant]))
}

/// A constant array with, for each name, [the names that match it](matched).
pub(crate) fn overlaps(ty: &KnownType, names: &[Name]) -> TokenStream {
    let bare = names
        .iter()
        .enumerate()
        .filter(|(_, name)| !name.has_payload);
    let paths: Vec<&TokenStream> = bare.clone().map(|(_, name)| &name.path).list();
    let (keys, count) = (bare.map(|(key, _)| key), names.len());
    let (krate, matched) = (&ty.scope.krate, matched(ty, names, &quote!(__values[__at])));
    let body = quote!({
        let __keys = [#(#keys),*];
        let mut __matched = #krate::__private::unmatched::<#count>();
        let mut __at = 0;
        while __at < __keys.len() {
            __matched[__keys[__at]] = #matched;
            __at += 1;
        }
        __matched
    });
    with_constants(ty, &paths, body)
}

/// No two names of different `classes` match one value. A name of no class may match any.
/// If two do, the error names them and goes on with `consequence`.
pub(crate) fn apart(
    ty: &KnownType,
    domain: &Domain,
    classes: &[Option<usize>],
    span: Span,
    consequence: &str,
) -> TokenStream {
    let classed = domain.names().iter().zip(classes);
    let (names, classes): (Vec<Name>, Vec<usize>) = classed
        .filter_map(|(name, &class)| Some((name.clone(), class?)))
        .unzip();
    let is_sure = |name: &Name| name.standing == Standing::Variant;
    if names.iter().all(is_sure) || classes.iter().all(|&class| class == classes[0]) {
        return TokenStream::new();
    }
    let (krate, overlaps) = (&ty.scope.krate, overlaps(ty, &names));
    let labels = names.iter().map(|name| &name.label);
    let text = Ident::new("__text", Span::call_site());
    let failure = fail(span, quote!(#text));
    quote! {
        const _: () = if let ::core::option::Option::Some(__pair) = #krate::__private::clash(&#overlaps, &[#(#classes),*]) {
            let __message = #krate::__private::Message::of_clash(__pair, &[#(#labels),*], #consequence);
            let #text = __message.as_str();
            #failure
        };
    }
}
