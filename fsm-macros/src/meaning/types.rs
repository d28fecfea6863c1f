//! What the macro can tell about an input or output type from how it is written.

use super::lints::is_deprecation;
use super::scalar::Scalar;
use crate::ast::{Alphabet, Enum};
use crate::tokens;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use std::rc::Rc;
use syn::{Generics, PathArguments, Type};

/// The input or the output type.
#[derive(Clone, Default)]
pub(crate) struct KnownType {
    /// As the generated methods name it.
    pub(crate) ty: TokenStream,
    /// Whether it is known to be `Copy`, and as visible as the machine.
    pub(crate) is_plain: bool,
    pub(crate) is_unit: bool,
    /// How many references lie around the value. The remaining fields speak of what is within.
    pub(crate) references: usize,
    /// Its declaration, if this call has that.
    pub(crate) declared: Option<Rc<Enum>>,
    /// Its name, if that is a primitive type's.
    pub(super) primitive: Option<String>,
    /// Its name, and its path without generic arguments, if it may be an enum.
    path: Option<(String, TokenStream)>,
    /// Whether that path is a whole type by itself, which only rustc can resolve.
    is_whole_path: bool,
    /// As a constant would name it. `None` if it has type parameters, so that no constant is of it.
    pub(super) constant: Option<TokenStream>,
    /// Names that are known to be constants of the type: an earlier machine's merged states.
    pub(super) constants: Vec<String>,
    pub(super) scope: Rc<Scope>,
}

/// What the user's types and paths may mention, and an item outside the machine's `impl` must supply.
#[derive(Default)]
pub(crate) struct Scope {
    /// The parameters of the machine and of its methods.
    pub(crate) generics: Generics,
    /// What `Self` stands for.
    pub(crate) machine: TokenStream,
    pub(crate) krate: TokenStream,
}

/// What earlier machines of the call say about a type's name.
pub(crate) enum Declaration {
    Enum(Rc<Enum>),
    /// A machine, with the names of its merged states.
    Machine(Vec<String>),
}

impl KnownType {
    /// `ty` is the type with its lifetimes named, and `declarations` looks up a name.
    pub(crate) fn new(
        alphabet: &Alphabet,
        ty: TokenStream,
        scope: Rc<Scope>,
        declarations: impl Fn(&Ident) -> Option<Declaration>,
    ) -> Self {
        let mut known = Self {
            ty,
            scope,
            ..Self::default()
        };
        let written: &Type = match alphabet {
            Alphabet::Existing(written) => written,
            Alphabet::Declared(declared) => {
                known.path = Some((
                    tokens::name(&declared.name),
                    declared.name.to_token_stream(),
                ));
                known.is_plain = declared.variants.iter().all(|v| is_plain_data(&v.fields));
                known.declared = Some(declared.clone());
                known.constant = known.scope.as_constant(&known.ty);
                return known;
            }
        };
        known.is_plain = is_plain(written);
        known.is_unit = matches!(peel(written), Type::Tuple(tuple) if tuple.elems.is_empty());
        let mut within = peel(written);
        while let Type::Reference(reference) = within {
            known.references += 1;
            within = peel(&reference.elem);
        }
        known.constant = known.scope.as_constant(within);
        known.primitive = primitive(within);
        if let (
            Type::Path(syn::TypePath {
                qself: None, path, ..
            }),
            None,
        ) = (within, &known.primitive)
        {
            known.is_whole_path = path.segments.iter().all(|s| s.arguments.is_none());
            let (mut path, mut name) = (path.clone(), String::new());
            for segment in &mut path.segments {
                segment.arguments = PathArguments::None;
                name = tokens::name(&segment.ident);
            }
            match path.get_ident().and_then(declarations) {
                Some(Declaration::Enum(declared)) => known.declared = Some(declared),
                Some(Declaration::Machine(merged)) => known.constants = merged,
                None => {}
            }
            known.path = Some((name, path.into_token_stream()));
        }
        known
    }

    /// A type that has no variants to name: `()`, or one that an error has left unknown.
    pub(crate) fn opaque(ty: TokenStream) -> Self {
        let is_unit = tokens::text(&ty) == "()";
        Self {
            ty,
            is_plain: is_unit,
            is_unit,
            ..Self::default()
        }
    }

    /// The type as an output: what lies within a reference has no say in how it is written.
    pub(super) fn whole(&self) -> Self {
        match self.references {
            0 => self.clone(),
            _ => Self {
                constant: self.scope.as_constant(&self.ty),
                scope: self.scope.clone(),
                ..Self::opaque(self.ty.clone())
            },
        }
    }

    /// Whether the two are written alike, and so are one type.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let key = |known: &Self| match &known.primitive {
            Some(name) => "&".repeat(known.references) + name,
            None => tokens::text(&known.scope.outside(&known.ty)),
        };
        key(self) == key(other)
    }

    /// The user's tokens, for use outside the `impl` of the machine that has this type.
    pub(crate) fn outside(&self, syntax: &impl ToTokens) -> TokenStream {
        self.scope.outside(syntax)
    }

    /// Whether this call declares some part of the type to be deprecated.
    pub(crate) fn may_be_deprecated(&self) -> bool {
        let of_variant = |variant: &syn::Variant| {
            variant
                .attrs
                .iter()
                .chain(variant.fields.iter().flat_map(|field| &field.attrs))
                .any(is_deprecation)
        };
        !self.constants.is_empty()
            || self.declared.iter().any(|declared| {
                declared.attrs.iter().any(is_deprecation)
                    || declared.variants.iter().any(of_variant)
            })
    }

    /// What goes before a bare variant, if the type may be an enum.
    pub(crate) fn owner(&self) -> Option<&TokenStream> {
        self.path.as_ref().map(|(_, path)| path)
    }

    /// The type as a message names it.
    pub(crate) fn text(&self) -> String {
        let bare = self.primitive.clone().filter(|_| self.references == 0);
        bare.unwrap_or_else(|| tokens::text(&self.ty))
    }

    pub(super) fn scalar(&self) -> Option<Scalar> {
        Scalar::named(self.primitive.as_ref()?)
    }

    /// The fields of a declared enum whose types have a scalar's name, by variant and
    /// [position](super::payload). A `#[cfg]` on one field may move the others.
    pub(super) fn scalar_fields(
        &self,
        key: usize,
    ) -> impl Iterator<Item = (String, &Type, String)> {
        let variant = self
            .declared
            .as_ref()
            .and_then(|declared| declared.variants.get(key));
        let fields = variant
            .map(|variant| &variant.fields)
            .filter(|fields| !tokens::mentions(fields, "cfg"));
        let fields = fields
            .into_iter()
            .flat_map(|fields| fields.members().zip(fields));
        fields.filter_map(|(member, field)| {
            let name = primitive(peel(&field.ty)).filter(|name| Scalar::named(name).is_some())?;
            Some((format!(".{}", tokens::text(&member)), &field.ty, name))
        })
    }

    /// The type at a position of a variant, as [`primitive_fields`](super::confirm::primitive_fields) confirms it.
    pub(crate) fn field_scalar(&self, key: usize, at: &str) -> Option<Scalar> {
        let (.., name) = self
            .scalar_fields(key)
            .find(|(position, ..)| position == at)?;
        Scalar::named(&name)
    }

    /// The enum within any references. A table matches that, so its constants need not be references.
    pub(crate) fn within(&self) -> Self {
        let within = self
            .constant
            .clone()
            .filter(|_| self.may_be_enum() && self.references > 0);
        within.map_or_else(
            || self.clone(),
            |ty| Self {
                ty,
                references: 0,
                ..self.clone()
            },
        )
    }

    pub(super) fn may_be_enum(&self) -> bool {
        self.path.is_some()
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
            Some((_, path)) if self.is_whole_path => {
                quote_spanned!(variant.span()=> <#path>::#variant)
            }
            _ => self.qualify(variant),
        }
    }

    /// Whether this is the type's name. Under another path, that may be some other type.
    pub(super) fn is_named(&self, name: &Ident) -> bool {
        self.path
            .as_ref()
            .is_some_and(|(own, _)| *own == tokens::name(name))
    }

    /// Whether `path` is what [`qualify`](Self::qualify) or `qualify_unit` makes of `name`, and so
    /// names the same.
    pub(super) fn owns(&self, path: &impl ToTokens, name: &Ident) -> bool {
        let own = [self.qualify(name), self.qualify_unit(name)].map(|own| tokens::text(&own));
        self.path.is_some() && own.contains(&tokens::text(path))
    }
}

impl Scope {
    /// The user's tokens, for use where there is no `Self`.
    pub(crate) fn outside(&self, syntax: &impl ToTokens) -> TokenStream {
        if !tokens::mentions(syntax, "Self") {
            return syntax.to_token_stream();
        }
        tokens::rewrite(syntax.to_token_stream(), &|_, token| match &token {
            TokenTree::Ident(word) if word == "Self" => {
                tokens::located_at(&self.machine, word.span())
            }
            _ => token.into(),
        })
    }

    /// A type or a path as a constant would name it, unless it mentions a parameter.
    pub(super) fn as_constant(&self, syntax: &impl ToTokens) -> Option<TokenStream> {
        let syntax = self.outside(syntax);
        let types = self.generics.type_params().map(|param| &param.ident);
        let mut parameters = types.chain(self.generics.const_params().map(|param| &param.ident));
        if parameters.any(|name| tokens::mentions(&syntax, &tokens::name(name))) {
            return None;
        }
        let is_parameter = |name: &Ident| {
            self.generics
                .lifetimes()
                .any(|param| param.lifetime.ident == *name)
        };
        Some(tokens::rewrite(syntax, &|before, token| match &token {
            TokenTree::Ident(name) if tokens::is_punct(before, '\'') && is_parameter(name) => {
                quote!(static)
            }
            _ => token.into(),
        }))
    }
}

/// Whether fields hold only integers, `char`, `bool` and `str`, and tuples, arrays and shared
/// borrows of them: types known to be `Clone, Copy, Debug, PartialEq, Eq, Hash`.
pub(crate) fn is_plain_data(fields: &syn::Fields) -> bool {
    fields.iter().all(|field| is_plain(&field.ty))
}

/// The type, if it is `dyn Trait`, and whether it names its lifetime.
pub(crate) fn trait_object(ty: &Type) -> Option<(&Type, bool)> {
    let Type::TraitObject(object) = peel(ty) else {
        return None;
    };
    let is_lifetime =
        |bound: &syn::TypeParamBound| matches!(bound, syn::TypeParamBound::Lifetime(_));
    Some((peel(ty), object.bounds.iter().any(is_lifetime)))
}

/// The same of one type.
pub(crate) fn is_plain(ty: &Type) -> bool {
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

fn peel(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}
