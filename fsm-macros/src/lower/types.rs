//! What the macro can tell about an input or output type from how it is written.

use crate::ast::{Alphabet, Enum, Header};
use crate::scalar::Scalar;
use crate::tokens;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{PathArguments, Type, Variant};

/// The enums that earlier machines of the same call declared.
#[derive(Default)]
pub(crate) struct Scope {
    enums: Vec<Enum>,
}

impl Scope {
    pub(super) fn add(&mut self, header: &Header, enums: &[Enum]) {
        // Under a `#[cfg]`, the name may belong to some other enum.
        if !header.is_conditional() {
            self.enums.extend_from_slice(enums);
        }
    }
}

#[derive(Default)]
pub(super) struct Shape {
    /// The type's own name and its path without generic arguments, if it may be an enum.
    pub(super) path: Option<(String, TokenStream)>,
    /// Its variants, if this call declares it.
    pub(super) variants: Option<Vec<Variant>>,
    pub(super) scalar: Option<Scalar>,
    pub(super) references: usize,
    pub(super) plain: bool,
    /// Whether the path is a whole type by itself, which only rustc can resolve.
    foreign: bool,
}

impl Shape {
    pub(super) fn of(alphabet: Option<&Alphabet>, scope: &Scope) -> Self {
        match alphabet {
            None => Self::default(),
            Some(Alphabet::Declared(declared)) => Self {
                path: Some((
                    tokens::name(&declared.name),
                    declared.name.to_token_stream(),
                )),
                variants: Some(declared.variants.clone()),
                plain: declared.variants.iter().all(|v| is_plain_data(&v.fields)),
                ..Self::default()
            },
            Some(Alphabet::Existing(ty)) => Self::existing(ty, scope),
        }
    }

    fn existing(ty: &Type, scope: &Scope) -> Self {
        let mut shape = Self {
            plain: is_plain(ty),
            ..Self::default()
        };
        let mut ty = peel(ty);
        while let Type::Reference(reference) = ty {
            shape.references += 1;
            ty = peel(&reference.elem);
        }
        if let Some(name) = primitive(ty) {
            shape.scalar = Scalar::named(&name);
        } else if let Type::Path(syn::TypePath {
            qself: None, path, ..
        }) = ty
        {
            shape.foreign = path.segments.iter().all(|s| s.arguments.is_none());
            let mut path = path.clone();
            let mut name = String::new();
            for segment in &mut path.segments {
                segment.arguments = PathArguments::None;
                name = tokens::name(&segment.ident);
            }
            let earlier = scope.enums.iter().find(|e| path.is_ident(&e.name));
            shape.variants = earlier.map(|e| e.variants.clone());
            shape.path = Some((name, path.into_token_stream()));
        }
        shape
    }

    /// `Type::Variant`, shown in errors at the variant alone.
    pub(super) fn qualify(&self, variant: &Ident) -> TokenStream {
        let Some((_, path)) = &self.path else {
            return quote!(#variant);
        };
        let path = tokens::located_at(path, variant.span());
        quote_spanned!(variant.span()=> #path::#variant)
    }

    /// Like `qualify`, for a variant without fields. In `<Type>::Variant` the type keeps its own
    /// span, so that a misspelt type is one error there, and not one at every row.
    pub(super) fn qualify_unit(&self, variant: &Ident) -> TokenStream {
        match &self.path {
            Some((_, path)) if self.foreign => quote_spanned!(variant.span()=> <#path>::#variant),
            _ => self.qualify(variant),
        }
    }

    pub(super) fn is_named(&self, name: &Ident) -> bool {
        let own = self.path.as_ref().map(|(own, _)| own);
        own.is_some_and(|own| *own == tokens::name(name))
    }
}

/// Whether fields hold only integers, `char`, `bool` and `str`, and tuples, arrays and shared
/// borrows of them: types known to be `Clone, Copy, Debug, PartialEq, Eq, Hash`.
pub(crate) fn is_plain_data(fields: &syn::Fields) -> bool {
    fields.iter().all(|field| is_plain(&field.ty))
}

pub(super) fn is_unit(ty: &Type) -> bool {
    matches!(peel(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

fn is_plain(ty: &Type) -> bool {
    /// The standard traits stop at tuples of this length.
    const LONGEST_TUPLE: usize = 12;
    match peel(ty) {
        Type::Array(array) => is_plain(&array.elem),
        Type::Slice(slice) => is_plain(&slice.elem),
        Type::Reference(reference) => reference.mutability.is_none() && is_plain(&reference.elem),
        Type::Tuple(tuple) => {
            tuple.elems.len() <= LONGEST_TUPLE && tuple.elems.iter().all(is_plain)
        }
        other => primitive(other).is_some_and(|name| !name.starts_with('f')),
    }
}

fn primitive(ty: &Type) -> Option<String> {
    let Type::Path(ty) = ty else { return None };
    let mut names = ty.path.segments.iter().rev().map(|s| s.ident.to_string());
    let name = names.next()?;
    let known = Scalar::named(&name).is_some() || matches!(&*name, "f32" | "f64" | "str");
    (known && names.next().is_none_or(|module| module == "primitive")).then_some(name)
}

pub(super) fn peel(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}
