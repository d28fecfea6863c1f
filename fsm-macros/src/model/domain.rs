//! The input type as a range of integer keys.

use crate::scalar::Scalar;
use crate::tokens;
use proc_macro2::{Ident, TokenStream};

/// The values of the input type, each with a key. Keys run from 0 to [`Domain::last`].
#[derive(Clone)]
pub(crate) struct Domain {
    pub(crate) values: Values,
    /// Whether the macro knows every value. If not, a key that no row names may stand for none.
    pub(crate) closed: bool,
    /// How many references lie between the input and its value.
    pub(crate) references: usize,
}

#[derive(Clone)]
pub(crate) enum Values {
    /// A variant's key is its index. In an open domain, one more key stands for all others.
    Variants(Vec<Variant>),
    Scalars(Scalar),
}

#[derive(Clone)]
pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// A pattern that matches the variant, whatever its payload.
    pub(crate) pattern: TokenStream,
    pub(crate) payload: bool,
}

impl Domain {
    /// The greatest key.
    pub(crate) fn last(&self) -> u128 {
        match &self.values {
            Values::Variants(variants) => {
                (variants.len() as u128).saturating_sub(u128::from(self.closed))
            }
            Values::Scalars(scalar) => scalar.last(),
        }
    }

    /// The keys from `first` to `last` as a pattern, for a message.
    pub(crate) fn show(&self, first: u128, last: u128) -> String {
        match &self.values {
            Values::Scalars(scalar) => scalar.show_range(first, last),
            Values::Variants(variants) => match variants.get(first as usize) {
                Some(variant) => tokens::name(&variant.name),
                None => "_".to_owned(),
            },
        }
    }

    /// The simplest value from `first` to `last`, for a message.
    pub(crate) fn sample(&self, first: u128, last: u128) -> String {
        let key = match &self.values {
            Values::Scalars(scalar) => scalar.zero().clamp(first, last),
            Values::Variants(_) => first,
        };
        self.show(key, key)
    }
}
