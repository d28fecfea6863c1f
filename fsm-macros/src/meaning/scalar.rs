//! Integers, `char` and `bool` as inputs. Each value has a key: its rank among the type's values.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

const SURROGATES: u128 = 0x800;
const FIRST_SURROGATE: u128 = 0xD800;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scalar {
    Unsigned(u32),
    Signed(u32),
    /// `u8`, written as `b'a'`.
    Byte,
    Char,
    Bool,
}

impl Scalar {
    pub(crate) fn named(name: &str) -> Option<Self> {
        let bits = |digits: &str| match digits {
            "size" => Some(64),
            "8" | "16" | "32" | "64" | "128" => digits.parse().ok(),
            _ => None,
        };
        match name.split_at_checked(1)? {
            ("c", "har") => Some(Self::Char),
            ("b", "ool") => Some(Self::Bool),
            ("u", digits) => bits(digits).map(Self::Unsigned),
            ("i", digits) => bits(digits).map(Self::Signed),
            _ => None,
        }
    }

    /// The key of the greatest value. That of the least is 0.
    pub(crate) fn last(self) -> u128 {
        match self {
            Self::Unsigned(bits) | Self::Signed(bits) => u128::MAX >> (128 - bits),
            Self::Byte => 255,
            Self::Char => u128::from(char::MAX) - SURROGATES,
            Self::Bool => 1,
        }
    }

    /// The key of zero.
    pub(crate) fn zero(self) -> u128 {
        match self {
            Self::Signed(bits) => 1 << (bits - 1),
            _ => 0,
        }
    }

    /// The key of an integer, if the type has it.
    pub(crate) fn integer_key(self, negative: bool, magnitude: u128) -> Option<u128> {
        let key = if negative {
            self.zero().checked_sub(magnitude)
        } else {
            self.zero().checked_add(magnitude)
        };
        key.filter(|&key| key <= self.last())
    }

    /// The key in this type of what has `key` in another, or the nearer end if this type lacks it.
    pub(crate) fn convert(self, from: Self, key: u128) -> u128 {
        match key.checked_sub(from.zero()) {
            Some(magnitude) => self.zero().saturating_add(magnitude).min(self.last()),
            None => self.zero().saturating_sub(from.zero() - key),
        }
    }

    pub(crate) fn is_integer(self) -> bool {
        !matches!(self, Self::Char | Self::Bool)
    }

    pub(crate) fn char_key(c: char) -> u128 {
        let code = u128::from(c);
        if code < FIRST_SURROGATE {
            code
        } else {
            code - SURROGATES
        }
    }

    /// The value as Rust source.
    pub(crate) fn literal(self, key: u128) -> TokenStream {
        match self {
            Self::Char => Literal::character(char_of(key)).into_token_stream(),
            Self::Byte => Literal::byte_character(key as u8).into_token_stream(),
            Self::Bool => (key == 1).into_token_stream(),
            _ => {
                let magnitude = Literal::u128_unsuffixed(key.abs_diff(self.zero()));
                let sign = (key < self.zero()).then(|| quote!(-));
                quote!(#sign #magnitude)
            }
        }
    }

    /// The value for a message.
    pub(crate) fn show(self, key: u128) -> String {
        match self {
            // Messages quote code in backticks.
            Self::Char if char_of(key) == '`' => r"'\x60'".to_owned(),
            Self::Byte if char_of(key) == '`' => "0x60".to_owned(),
            Self::Char => format!("{:?}", char_of(key)),
            Self::Byte if (0x20..0x7F).contains(&key) || matches!(key, 9 | 10 | 13) => {
                format!("b{:?}", char_of(key))
            }
            Self::Byte => format!("0x{key:02X}"),
            Self::Bool => (key == 1).to_string(),
            _ if key < self.zero() => format!("-{}", self.zero() - key),
            _ => (key - self.zero()).to_string(),
        }
    }

    /// The values as a pattern, for a message.
    pub(crate) fn show_range(self, first: u128, last: u128) -> String {
        let wide = self.last() > 255;
        if first == last {
            self.show(first)
        } else if self == Self::Bool {
            "false | true".to_owned()
        } else if wide && last == self.last() {
            format!("{}..", self.show(first))
        } else if wide && first == 0 && self.zero() > 0 {
            format!("..={}", self.show(last))
        } else {
            format!("{}..={}", self.show(first), self.show(last))
        }
    }
}

fn char_of(key: u128) -> char {
    let code = if key < FIRST_SURROGATE {
        key
    } else {
        key + SURROGATES
    };
    char::from_u32(code as u32).unwrap_or(char::MAX)
}
