//! The values of the input type, as a range of integer keys.

use super::scalar::Scalar;
use super::types::KnownType;
use proc_macro2::{Ident, TokenStream};

/// The inputs that the macro tells apart, each with a key. Keys run from 0 to [`Domain::last`].
#[derive(Clone)]
pub(crate) struct Domain {
    pub(crate) values: Values,
    /// Whether the macro knows every value. If not, a key that no row names may stand for none.
    pub(crate) closed: bool,
}

#[derive(Clone)]
pub(crate) enum Values {
    /// A name's key is its index. In an open domain, one more key stands for all other values.
    Names(Vec<Name>),
    /// With the first and the last of the keys that surely are values. An alias of an integer type
    /// has the keys of `i128`, but only zero, the rows' literals and what lies between are sure.
    Scalars(Scalar, (u128, u128)),
}

/// A variant, or a constant that is written like one.
#[derive(Clone)]
pub(crate) struct Name {
    /// The last segment of its path, where it was first written.
    pub(crate) ident: Ident,
    /// That segment; or the whole path, if it is probably a constant of some other owner.
    pub(crate) label: String,
    pub(crate) path: TokenStream,
    pub(crate) has_payload: bool,
    pub(crate) standing: Standing,
}

/// How sure the macro is that a name is a variant, and so differs from the other variants.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standing {
    /// It is declared in this call, or rustc takes nothing else in its place.
    Variant,
    LikelyVariant,
    LikelyConstant,
}

/// The keys that a pattern applies to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// From the first to the last, inclusive.
    Keys(u128, u128),
    /// A pattern that the macro cannot evaluate, such as a constant. It is tried on every key.
    Opaque,
    /// A `_` row.
    Rest,
    /// A row that reads no input: one with no pattern, or an `epsilon` row of an `nfa`.
    Epsilon,
    /// `after DURATION`
    Timeout,
}

impl Domain {
    /// The greatest key.
    pub(crate) fn last(&self) -> u128 {
        match &self.values {
            Values::Names(names) => (names.len() as u128).saturating_sub(u128::from(self.closed)),
            Values::Scalars(scalar, _) => scalar.last(),
        }
    }

    /// The names, of which a scalar type has none.
    pub(crate) fn names(&self) -> &[Name] {
        match &self.values {
            Values::Names(names) => names,
            Values::Scalars(..) => &[],
        }
    }

    pub(crate) fn scalar(&self) -> Option<Scalar> {
        match self.values {
            Values::Names(_) => None,
            Values::Scalars(scalar, _) => Some(scalar),
        }
    }

    /// The key of the name with this label, or else the key of all other values.
    pub(crate) fn key_of(&self, label: &str) -> usize {
        let names = self.names();
        names
            .iter()
            .position(|name| name.label == label)
            .unwrap_or(names.len())
    }

    /// Adds what `other` knows of the same type. Returns its names that have a key here already.
    pub(crate) fn learn<'a>(&mut self, other: &'a Self) -> Vec<(usize, &'a Name)> {
        let keys = other
            .names()
            .iter()
            .map(|name| (self.key_of(&name.label), name));
        let (known, new): (Vec<_>, Vec<_>) = keys.partition(|&(key, _)| key < self.names().len());
        match (&mut self.values, &other.values) {
            (Values::Names(names), Values::Names(_)) => {
                names.extend(new.into_iter().map(|(_, name)| name.clone()))
            }
            (Values::Scalars(_, ours), Values::Scalars(_, theirs))
                if !self.closed && !other.closed =>
            {
                *ours = (ours.0.min(theirs.0), ours.1.max(theirs.1));
            }
            (_, Values::Scalars(scalar, _)) if !self.closed || *scalar == Scalar::Byte => {
                *self = other.clone();
            }
            _ => {}
        }
        known
    }

    /// Whether two names may turn out to match one value.
    pub(crate) fn may_overlap(&self) -> bool {
        let names = self.names();
        names.len() > 1 && names.iter().any(|name| name.standing != Standing::Variant)
    }

    /// Whether some key from `first` to `last` surely is a value.
    pub(crate) fn surely_has(&self, (first, last): (u128, u128)) -> bool {
        match &self.values {
            Values::Names(names) => names.is_empty() || first < names.len() as u128,
            Values::Scalars(_, sure) => first <= sure.1 && sure.0 <= last,
        }
    }

    /// The keys from `first` to `last` as a pattern, for a message.
    pub(crate) fn show(&self, first: u128, last: u128) -> String {
        match &self.values {
            Values::Scalars(scalar, _) => scalar.show_range(first, last),
            Values::Names(names) => names
                .get(first as usize)
                .map_or("_", |name| &name.label)
                .to_owned(),
        }
    }

    /// The key of the simplest value from `first` to `last`.
    pub(crate) fn simplest(&self, (first, last): (u128, u128)) -> u128 {
        self.scalar()
            .map_or(first, |scalar| scalar.zero().clamp(first, last))
    }

    /// That value, for a message.
    pub(crate) fn sample(&self, keys: (u128, u128)) -> String {
        self.show(self.simplest(keys), self.simplest(keys))
    }
}

impl Name {
    /// Whether rustc can evaluate it while it compiles.
    pub(crate) fn is_evaluable(&self, ty: &KnownType) -> bool {
        !self.has_payload && ty.constant.is_some()
    }

    /// Whether it is probably a constant of something else than the input type.
    pub(crate) fn has_other_owner(&self) -> bool {
        self.label.contains(':')
    }

    /// A pattern that matches it, whatever its payload.
    pub(crate) fn pattern(&self) -> TokenStream {
        let (path, fields) = (&self.path, self.has_payload.then(|| quote::quote!({ .. })));
        quote::quote!(#path #fields)
    }
}

impl Reach {
    pub(crate) fn keys(self) -> Option<(u128, u128)> {
        match self {
            Self::Keys(first, last) => Some((first, last)),
            Self::Opaque | Self::Rest | Self::Epsilon | Self::Timeout => None,
        }
    }
}
