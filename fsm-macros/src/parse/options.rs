//! `#[fsm(..)]` on a machine, a state or a group.

use super::{recover, rows, written};
use crate::ast::{
    Alphabet, Context, Flags, Group, GroupRef, Hooks, Machine, Missing, Policy, State, StateRef,
    Written,
};
use crate::lists::Listing;
use crate::report::{Place, Report};
use crate::{tokens, wording};
use fsm_core::support::Encoding;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, Meta, Result, Token, parenthesized};

/// The options of one kind of item. Those for a derive stand in for syntax of `machine!`.
pub(crate) struct Menu {
    pub(crate) item: &'static str,
    pub(crate) always: &'static [&'static str],
    pub(crate) derive_only: &'static [&'static str],
}

const MACHINE: Menu = Menu {
    item: "the machine",
    always: &[
        "missing",
        "merge",
        "keep",
        "allow",
        "encoding",
        "optimize",
        "state_limit",
        "crate",
        "on_transition",
    ],
    derive_only: &[
        "input", "output", "error", "context", "async", "generics", "group",
    ],
};
const STATE: Menu = Menu {
    item: "a state",
    always: &["keep", "allow", "entry", "exit"],
    derive_only: &["start", "output", "bind", "group"],
};
const GROUP: Menu = Menu {
    item: "a group",
    always: &["entry", "exit"],
    derive_only: &["on", "start", "group"],
};

/// What `machine!` has for each option of the derive.
const IN_BODY: &[(&str, &str)] = &[
    ("input", "`input Type;` in the body"),
    (
        "output",
        "`output Type;` in the body, or `State / OUTPUT { .. }`",
    ),
    ("error", "`error Type;` in the body"),
    ("async", "`async` before `mealy` or `moore`"),
    ("context", "`context name: Type;` in the body"),
    ("start", "`start State;` in the body"),
    ("generics", "the parameters after the machine's name"),
    ("group", "`group Name { .. }` around the states"),
    ("bind", "the names in the state: `State(name: Type)`"),
    ("on", "the rows in a `_ { .. }` block"),
];

/// What a lexer has for each option of logos.
const FROM_LOGOS: &[(&str, &str)] = &[
    ("extras", "write `context = Type`, and pass one to `lex`"),
    ("utf8", "write `input = [u8]` to read bytes"),
    ("source", "write `input = [u8]` or `input = str`"),
    ("lifetime", "write `input = &'s str`"),
    (
        "type",
        "keep the parameter, with a bound such as `From<&'s str>`",
    ),
];

/// Applies the machine's options, and keeps its other attributes.
pub(super) fn machine(attrs: Vec<Attribute>, machine: &mut Machine, report: &mut Report) {
    written::options(&attrs, &mut machine.groups[0].block);
    let mut reader = Reader::new(&MACHINE, machine.header.declares_enum);
    let (others, whole) = reader.attributes(attrs, report, |key, input, report| {
        match &*key.to_string() {
            "missing" => machine.missing = Some(missing(key, input)?),
            "encoding" => machine.header.encoding = Some(encoding(key, input, report)?),
            "state_limit" => machine.header.state_limit = Some(state_limit(key, input)?),
            "optimize" => machine.header.is_small = is_small(key, input)?,
            "merge" => machine.header.merge = true,
            "crate" => machine.header.krate = Some(value(key, input, "a path")?),
            "input" => machine.input = Some(Alphabet::Existing(value(key, input, "a type")?)),
            "output" => machine.output = Some(Alphabet::Existing(value(key, input, "a type")?)),
            "error" => machine.error = Some(value(key, input, "a type")?),
            "async" => machine.header.asyncness = Some(key.span()),
            "on_transition" => {
                let closure: Expr =
                    value(key, input, "a closure, such as `|t| log(t.from, t.to)`")?;
                machine.header.observer = Some(tokens::expression(&closure));
            }
            "generics" => machine.method_generics = value(key, input, "`<T: Bound>`")?,
            "context" => {
                let name = Ident::new("ctx", key.span());
                let ty = value(key, input, "a type")?;
                machine.context = Some(Context { name, ty });
            }
            "group" => nested_group(input, 0, machine, report)?,
            _ => flag(key, input, &mut machine.header.flags)?,
        }
        Ok(())
    });
    machine.header.attrs = others;
    if !whole {
        report.lose_tokens();
    }
}

/// Applies a state's options, keeps its other attributes, and adds it to the machine.
pub(super) fn state(
    attrs: Vec<Attribute>,
    mut state: State,
    machine: &mut Machine,
    report: &mut Report,
) {
    written::options(&attrs, &mut state.block);
    let mut reader = Reader::new(&STATE, machine.header.declares_enum);
    let (others, whole) = reader.attributes(attrs, report, |key, input, _| {
        match &*key.to_string() {
            "start" => machine.starts.push(StateRef {
                name: state.decl.name.clone(),
                data: rows::data(input)?,
            }),
            "group" => state.group = GroupRef::Named(value(key, input, "the name of a group")?),
            "output" => state.output = Some(value(key, input, "the state's output")?),
            "bind" => state.decl.bindings = bind(key, input, &state)?,
            "entry" | "exit" => hook(key, input, &mut state.decl.hooks)?,
            _ => flag(key, input, &mut state.decl.flags)?,
        }
        Ok(())
    });
    state.decl.attrs = others;
    if !whole {
        report.lose_tokens();
    }
    machine.states.push(state);
}

/// Applies the options of a group of `machine!`, and keeps its other attributes.
pub(super) fn group(attrs: Vec<Attribute>, group: &mut Group, report: &mut Report) {
    written::options(&attrs, &mut group.block);
    let hooks = &mut group.decl.hooks;
    let apply = |key: &Ident, input: ParseStream, _: &mut Report| hook(key, input, hooks);
    group.decl.attrs = Reader::new(&GROUP, true).attributes(attrs, report, apply).0;
}

/// Reads the options of one item, and refuses unknown and repeated ones.
pub(crate) struct Reader {
    menu: &'static Menu,
    declares_enum: bool,
    seen: Vec<String>,
}

impl Reader {
    pub(crate) fn new(menu: &'static Menu, declares_enum: bool) -> Self {
        let seen = Vec::new();
        Self {
            menu,
            declares_enum,
            seen,
        }
    }

    /// Returns the attributes that are not `fsm`, and whether every option was good.
    pub(crate) fn attributes(
        &mut self,
        attrs: Vec<Attribute>,
        report: &mut Report,
        mut apply: impl FnMut(&Ident, ParseStream, &mut Report) -> Result<()>,
    ) -> (Vec<Attribute>, bool) {
        let (ours, others): (Vec<_>, _) = attrs.into_iter().partition(|a| a.path().is_ident("fsm"));
        let mut whole = true;
        for attr in ours {
            let read = match &attr.meta {
                Meta::List(list) => list.parse_args_with(|input: ParseStream| {
                    Ok(self.options(input, report, &mut apply))
                }),
                _ => Err(Error::new_spanned(attr, "expected options: `#[fsm(..)]`")),
            };
            whole &= read.map_err(|error| report.push(error)) == Ok(true);
        }
        (others, whole)
    }

    fn options(
        &mut self,
        input: ParseStream,
        report: &mut Report,
        mut apply: impl FnMut(&Ident, ParseStream, &mut Report) -> Result<()>,
    ) -> bool {
        recover::list(input, report, "option", |input, report| {
            let key = Ident::parse_any(input).map_err(|_| input.error("expected an option"))?;
            self.admit(&key.to_string())
                .map_err(|message| Error::new(key.span(), message))?;
            apply(&key, input, report)
        })
    }

    fn admit(&mut self, key: &str) -> std::result::Result<(), String> {
        let offered = |menu: &Menu| {
            let for_derive = if self.declares_enum {
                &[]
            } else {
                menu.derive_only
            };
            [menu.always, for_derive].concat()
        };
        let known = offered(self.menu);
        if known.contains(&key) {
            let repeats = matches!(key, "allow" | "on" | "skip" | "subpattern")
                || key == "group" && !self.is_state();
            if !repeats && self.seen.iter().any(|seen| seen == key) {
                return Err(format!("`{key}` is given twice"));
            }
            self.seen.push(key.to_owned());
            return Ok(());
        }
        if let Some((_, syntax)) = IN_BODY
            .iter()
            .find(|(name, _)| self.declares_enum && *name == key)
        {
            return Err(format!(
                "`{key}` is an option of the derive; in `machine!`, write {syntax}"
            ));
        }
        if let Some((_, advice)) = FROM_LOGOS.iter().find(|(name, _)| *name == key) {
            if known.contains(&"skip") {
                return Err(format!("`{key}` is an option of logos; here, {advice}"));
            }
        }
        if super::proofs::KEYWORDS.contains(&key) {
            return Err(format!(
                "`{key}` is a proof, which goes in the body of a `machine!`"
            ));
        }
        let homes = [&MACHINE, &STATE].into_iter();
        let home = homes.filter(|_| !known.contains(&"skip") && !known.contains(&"mermaid"));
        Err(match home.into_iter().find(|m| offered(m).contains(&key)) {
            Some(home) => format!("`{key}` goes on {}, not on {}", home.item, self.menu.item),
            None => wording::unknown("option", key, &known),
        })
    }

    fn is_state(&self) -> bool {
        self.menu.item == STATE.item
    }
}

/// `= VALUE`
pub(crate) fn value<T: Parse>(key: &Ident, input: ParseStream, what: &str) -> Result<T> {
    let message = || format!("expected `{key} =` and {what}");
    if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
        return Err(Error::new(key.span(), message()));
    }
    let quoted = input.peek(syn::LitStr);
    input.parse().map_err(|error| match quoted {
        true => Error::new(error.span(), message() + ", without quotes"),
        false => error,
    })
}

/// `optimize = size | speed`
pub(crate) fn is_small(key: &Ident, input: ParseStream) -> Result<bool> {
    let goal: Ident = value(key, input, "`size` or `speed`")?;
    if goal != "size" && goal != "speed" {
        let message = wording::unknown("goal", &goal.to_string(), &["size", "speed"]);
        return Err(Error::new(goal.span(), message));
    }
    Ok(goal == "size")
}

/// `state_limit = N`
pub(crate) fn state_limit(key: &Ident, input: ParseStream) -> Result<usize> {
    value::<syn::LitInt>(key, input, "a number of states")?.base10_parse()
}

/// `keep` or `allow(unreachable)`
fn flag(key: &Ident, input: ParseStream, flags: &mut Flags) -> Result<()> {
    if key == "keep" {
        flags.keep = true;
        return Ok(());
    }
    for name in names(key, input, "`allow(unreachable)`")? {
        if name != "unreachable" {
            let message = wording::unknown("warning", &name.to_string(), &["unreachable"]);
            return Err(Error::new(name.span(), message));
        }
        flags.allow_unreachable = true;
    }
    Ok(())
}

/// `(a, b)`
fn names(key: &Ident, input: ParseStream, shape: &str) -> Result<Vec<Ident>> {
    if !input.peek(syn::token::Paren) {
        return Err(Error::new(key.span(), format!("expected {shape}")));
    }
    let content;
    parenthesized!(content in input);
    let names = Punctuated::<Ident, Token![,]>::parse_terminated(&content)?;
    Ok(names.into_iter().list())
}

/// `bind(a, b)`
fn bind(key: &Ident, input: ParseStream, state: &State) -> Result<Vec<Ident>> {
    let names = names(key, input, "`bind(name, ..)`")?;
    let (name, count) = (&state.decl.name, state.decl.fields.len());
    if names.len() != count {
        let message = format!("expected one name for each field of `{name}`, which has {count}");
        return Err(Error::new(key.span(), message));
    }
    Ok(names)
}

/// `entry = EXPR` or `exit = EXPR`
fn hook(key: &Ident, input: ParseStream, hooks: &mut Hooks) -> Result<()> {
    let body: Expr = value(key, input, "an expression")?;
    if matches!(body, Expr::Path(_) | Expr::Closure(_) | Expr::Lit(_)) {
        let message = format!("this hook would do nothing: write a call, as in `{key} = f(ctx)`");
        return Err(Error::new_spanned(body, message));
    }
    let slot = if key == "entry" {
        &mut hooks.entry
    } else {
        &mut hooks.exit
    };
    *slot = Some(tokens::expression(&body));
    Ok(())
}

/// `encoding = binary | gray | one_hot`
fn encoding(
    key: &Ident,
    input: ParseStream,
    report: &mut Report,
) -> Result<(Encoding, proc_macro2::Span)> {
    let name: Ident = value(key, input, "`binary`, `gray` or `one_hot`")?;
    let encoding = match &*name.to_string() {
        "binary" => Encoding::Binary,
        "gray" => Encoding::Gray,
        "one_hot" => Encoding::OneHot,
        other => {
            let message = wording::unknown("encoding", other, &["binary", "gray", "one_hot"]);
            report.error(name.span(), message);
            // Any will do to keep the methods, and so their callers quiet.
            Encoding::Binary
        }
    };
    Ok((encoding, name.span()))
}

/// `missing = sink(State / output) | stay(output) | reject`
fn missing(key: &Ident, input: ParseStream) -> Result<Missing> {
    let policies = "`sink(State / output)`, `stay(output)` or `reject`";
    let name: Ident = value(key, input, policies)?;
    let arguments = || {
        let content;
        parenthesized!(content in input);
        Ok(content)
    };
    let has_arguments = input.peek(syn::token::Paren);
    let (policy, output, content) = match &*name.to_string() {
        "reject" => (Policy::Reject, None, None),
        "stay" if !has_arguments => (Policy::Stay, None, None),
        "stay" => {
            let content = arguments()?;
            let output = (!content.is_empty()).then(|| content.parse()).transpose()?;
            (Policy::Stay, output, Some(content))
        }
        "sink" if !has_arguments => {
            return Err(Error::new(name.span(), "expected `sink(State / output)`"));
        }
        "sink" => {
            let content = arguments()?;
            let sink = Policy::Sink(rows::state_ref(&content)?);
            (sink, rows::output(&content)?, Some(content))
        }
        other => {
            let message = wording::unknown("policy", other, &["sink", "stay", "reject"]);
            return Err(Error::new(name.span(), message));
        }
    };
    if let Some(content) = content.filter(|content| !content.is_empty()) {
        return Err(content.error(format!("expected {policies}")));
    }
    let (first, last) = (name.span(), input.cursor().prev_span());
    Ok(Missing {
        place: Place { first, last },
        policy,
        output,
    })
}

/// A derive's `group(Name, on(..), entry = .., exit = .., group(..))`
fn nested_group(
    input: ParseStream,
    parent: usize,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    if !input.peek(syn::token::Paren) {
        return Err(input.error("expected `group(Name, ..)`"));
    }
    let options = Written::Options(written::contents(input));
    let content;
    parenthesized!(content in input);
    let index = machine.groups.len();
    let mut group = Group::new(content.parse()?, Some(parent));
    group.block.written.push(options);
    machine.groups.push(group);
    if !content.is_empty() {
        content.parse::<Token![,]>()?;
    }
    let whole = Reader::new(&GROUP, false).options(&content, report, |key, input, report| {
        match &*key.to_string() {
            "group" => nested_group(input, index, machine, report)?,
            "start" => {
                input
                    .parse::<Option<Token![=]>>()?
                    .ok_or_else(|| Error::new(key.span(), "expected `start =` and a state"))?;
                machine.groups[index].start = Some(rows::state_ref(input)?);
            }
            "on" => {
                let rows = Written::Rows(written::contents(input));
                machine.groups[index].block.written.push(rows);
                let content;
                parenthesized!(content in input);
                rows::rows(&content, &mut machine.groups[index].block, report);
            }
            _ => hook(key, input, &mut machine.groups[index].decl.hooks)?,
        }
        Ok(())
    });
    if !whole {
        report.lose_tokens();
    }
    Ok(())
}
