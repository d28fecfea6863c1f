//! Every scalar input type at its boundaries, against a `match` on the same patterns.
//!
//! An input is classified by a table of bytes, by comparisons or, past twelve cuts, by a binary
//! search. The cases cover each.

use crate::both::both;

type Port = u16;
type Offset = i8;
type Byte = u8;
type Letter = char;
type Flag = bool;
type Wide = i128;

/// Compares at each of `$values`, or at the ends of the type and on both sides of each of `$near`.
macro_rules! like_match {
    ($name:ident: $ty:ty, near $near:expr; $($rows:tt)*) => {
        like_match!(
            $name: $ty,
            at $near.into_iter().chain([<$ty>::MIN, 0, <$ty>::MAX])
                .flat_map(|n: $ty| [n.saturating_sub(1), n, n.saturating_add(1)]);
            $($rows)*
        );
    };
    ($name:ident: $ty:ty, at $values:expr; $($pattern:pat => $output:literal),*) => {
        both! {
            $name: $ty => u8;
            Only { $($pattern => self / $output),* }
            => {
                for value in $values {
                    let expected = match value { $($pattern => $output),* };
                    assert_eq!(M::START.transition(value).1, expected, "on {value:?}");
                }
            }
        }
    };
}

/// A few cuts and many, for each type.
macro_rules! integers {
    ($($module:ident: $ty:ident),*) => {$(
        mod $module {
            use super::*;
            like_match!(one_cut: $ty, near [100]; ..100 => 0, 100.. => 1);
            like_match!(few_cuts: $ty, near [5, 9, 127]; 0 => 1, 5..=9 => 2, 127 => 3, _ => 0);
            like_match!(many_cuts: $ty, near 0..=127;
                1 => 1, 3..6 => 2, 8 | 10 => 3, 20..=29 => 4, 30 => 5, 64 => 6, 99 => 1, 126.. => 7, _ => 0);
        }
    )*};
}

integers!(of_u8: u8, of_u16: u16, of_u32: u32, of_u64: u64, of_u128: u128, of_usize: usize);
integers!(of_i8: i8, of_i16: i16, of_i32: i32, of_i64: i64, of_i128: i128, of_isize: isize);

like_match!(booleans: bool, at [false, true]; true => 1, false => 2);
like_match!(bytes: u8, at 0..=255;
    b'a'..=b'z' | b'_' => 1, b'0'..=b'9' => 2, b'\n' => 3, 0x80..=0xFE => 4, b'\xFF' => 5, _ => 0);
like_match!(signed_bytes: i8, at -128..=127; -128 => 1, -127..=-1 => 2, 0 => 3, 1..127 => 4, 127 => 5);
like_match!(named_limits: i32, near [-1]; i32::MIN => 1, -1 => 2, 1..i32::MAX => 3, i32::MAX => 4, _ => 0);
like_match!(ends_of_u128: u128, near [1 << 64, 1 << 127];
    0 => 1, 0x1_0000_0000_0000_0000..0x8000_0000_0000_0000_0000_0000_0000_0000 => 2, u128::MAX => 3, _ => 0);
like_match!(ends_of_i128: i128, near [-1];
    -0x8000_0000_0000_0000_0000_0000_0000_0000 => 1, -1 => 2, i128::MAX => 3, _ => 0);
like_match!(ends_of_usize: usize, near [1]; 1 => 1, usize::MAX => 2, _ => 0);
like_match!(ends_of_isize: isize, near [-1]; isize::MIN => 1, -1 => 2, isize::MAX => 3, _ => 0);
like_match!(search_in_i128: i128, near -12..12;
    i128::MIN => 1, -11 | -9 | -7 | -1 => 2, 1 | 3 => 3, i128::MAX => 4, _ => 0);
like_match!(search_in_u128: u128, near 0..14; 1 | 3 | 5 | 7 | 9 | 11 => 1, u128::MAX => 2, _ => 0);
like_match!(search_in_u64: u64, near 0..14; 1 | 3 | 5 | 7 | 9 | 11 => 1, u64::MAX => 2, _ => 0);
like_match!(search_in_usize: usize, near 0..14; 1 | 3 | 5 | 7 | 9 | 11 => 1, usize::MAX => 2, _ => 0);
like_match!(search_in_i16: i16, near -12..12;
    -32768 => 1, -11 | -9 | -7 | -1 => 2, 1 | 3 => 3, 32767 => 4, _ => 0);

fn letters() -> impl Iterator<Item = char> {
    let near_the_gap = '\u{D7F0}'..='\u{E010}';
    ('\0'..='\u{400}')
        .chain(near_the_gap)
        .chain('\u{10FFF0}'..=char::MAX)
}

like_match!(chars_around_the_surrogates: char, at letters(); '\0'..='\u{D7FF}' => 1, '\u{E000}'..=char::MAX => 2);
like_match!(search_in_chars: char, at letters();
    '\0' => 1, 'a'..='z' | 'A'..='Z' | 'é' => 2, '\'' | '\\' => 3, '\u{D7FF}' => 4, '\u{E000}' => 5, '\u{10FFFF}' => 6, _ => 0);

like_match!(alias_of_u16: Port, near [80, 1024]; 0 => 1, 80 => 2, 1024..=65535 => 3, _ => 0);
like_match!(alias_covered_without_a_wildcard: Port, near [1024]; 0..1024 => 1, 1024..=65535 => 2);
like_match!(alias_with_many_cuts: Port, near 0..16; 1 | 3 | 5 | 7 | 9 | 11 | 13 => 1, 65535 => 2, _ => 0);
like_match!(alias_of_i8: Offset, at -128..=127; -128 => 1, -127..0 => 2, 0..=126 => 3, 127 => 4);
like_match!(alias_of_u8: Byte, at 0..=255; b'a'..=b'z' => 1, 0 => 2, 255 => 3, _ => 0);
like_match!(alias_of_i128: Wide, near [-5]; ..-5 => 1, i128::MAX => 2, _ => 0);
like_match!(alias_of_char: Letter, at letters(); 'a'..='z' => 1, '\u{E000}'.. => 2, _ => 0);
like_match!(alias_of_bool: Flag, at [false, true]; false => 1, true => 2);
like_match!(borrowed_bytes: &u8, at b"az09\0\xFF"; b'a'..=b'z' => 1, b'0'..=b'9' => 2, _ => 0);
like_match!(only_a_wildcard: u64, near [1]; _ => 1);
