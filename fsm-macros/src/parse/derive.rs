//! The front end of the derives.

use super::{depth, fragments, options, rows};
use crate::ast::{Block, Header, Machine, State, Written};
use crate::kind::Kind;
use crate::report::Report;
use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Meta};

/// Parses the item under a derive.
pub(crate) fn derived(input: TokenStream, kind: Kind, report: &mut Report) -> Option<Machine> {
    if !depth::is_shallow(&input, report) {
        return None;
    }
    let input = fragments::share_context(fragments::bracket_subpatterns(input));
    let item: DeriveInput = syn::parse2(input).map_err(|e| report.push(e)).ok()?;
    let mut machine = Machine::new(Header {
        declares_enum: false,
        vis: item.vis,
        generics: item.generics,
        ..Header::new(kind, item.ident)
    });
    let attrs = take_rows(item.attrs, &mut machine.groups[0].block, report);
    options::machine(attrs, &mut machine, report);
    let keyword = match item.data {
        Data::Struct(data) => data.struct_token.span,
        Data::Union(data) => data.union_token.span,
        Data::Enum(data) => {
            for variant in data.variants {
                for attr in variant.fields.iter().flat_map(|field| &field.attrs) {
                    if attr.path().is_ident("on") || attr.path().is_ident("fsm") {
                        let message = "this goes on the variant, not on its field";
                        report.push(Error::new_spanned(attr, message));
                    }
                }
                let mut state = State::new(variant.ident, variant.fields, 0);
                let attrs = take_rows(variant.attrs, &mut state.block, report);
                options::state(attrs, state, &mut machine, report);
            }
            return Some(machine);
        }
    };
    let name = if kind == Kind::Moore {
        "Moore"
    } else {
        "Mealy"
    };
    let message = format!("`{name}` can only be derived on an enum, whose variants are the states");
    report.error(keyword, message);
    report.lose_tokens();
    Some(machine)
}

/// Adds the rows of each `#[on(..)]` to `block`, and returns the other attributes.
fn take_rows(attrs: Vec<Attribute>, block: &mut Block, report: &mut Report) -> Vec<Attribute> {
    let (ours, others): (Vec<_>, _) = attrs.into_iter().partition(|a| a.path().is_ident("on"));
    for attr in ours {
        let parsed = match &attr.meta {
            Meta::List(list) => list.parse_args_with(|input: ParseStream| {
                block.written.push(Written::Rows(list.tokens.clone()));
                rows::rows(input, block, report);
                Ok(())
            }),
            _ => Err(Error::new_spanned(
                attr,
                "expected rows: `#[on(PATTERN => TARGET / OUTPUT)]`",
            )),
        };
        block.lost_rows |= parsed.map_err(|error| report.push(error)).is_err();
    }
    others
}
