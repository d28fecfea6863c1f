//! The body and the options of a `system`.

use super::ast::{Channel, Part, States, System};
use crate::ast::SystemItem;
use crate::lists::Listing;
use crate::parse::options::{self, Menu, Reader};
use crate::parse::recover;
use crate::report::Report;
use crate::wording;
use proc_macro2::Ident;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Result, Token, braced, bracketed, token};

static SYSTEM: Menu = Menu {
    item: "a system",
    always: &["state_limit", "mermaid"],
    derive_only: &[],
};
const KEYWORDS: &[&str] = &["channel", "end", "never", "always_reaches"];
const CHANNEL_OPTIONS: &[&str] = &["capacity", "lossy", "unordered", "deferred"];
const ITEM: &str =
    "expected a part, as in `client: Client;`, or `channel`, `end`, `never` or `always_reaches`";
const CHANNEL: &str = "expected `channel sender -> receiver [Message, ..];`";
const STATES: &str =
    "expected the states of parts, as in `{ client: Idle, server: Idle | Closing }`";

pub(super) fn system(item: SystemItem, report: &mut Report) -> System {
    let mut system = System {
        attrs: Vec::new(),
        vis: item.vis,
        name: item.name,
        state_limit: None,
        draws: false,
        parts: Vec::new(),
        channels: Vec::new(),
        ends: Vec::new(),
        nevers: Vec::new(),
        goals: Vec::new(),
    };
    // A `#[cfg]` covers the whole expansion, so only conditional options are unknowable.
    let (cfgs, mut attrs): (Vec<Attribute>, _) = item
        .attrs
        .into_iter()
        .partition(|it| it.path().is_ident("cfg"));
    recover::refuse_cfg(&mut attrs, "an option", report);
    let apply = |key: &Ident, input: ParseStream, _: &mut Report| {
        match key == "mermaid" {
            true => system.draws = true,
            false => system.state_limit = Some(options::state_limit(key, input)?),
        }
        Ok(())
    };
    let (attrs, _) = Reader::new(&SYSTEM, false).attributes(attrs, report, apply);
    system.attrs = [cfgs, attrs].concat();
    let body = |input: ParseStream| {
        while !input.is_empty() {
            if recover::attempt(input, report, |input, report| {
                line(input, &mut system, report)
            })
            .is_none()
            {
                report.lose_tokens();
                recover::skip_item(input);
                input.parse::<Option<Token![;]>>()?;
            }
        }
        Ok(())
    };
    if let Err(error) = body.parse2(item.body) {
        report.push(error);
    }
    system
}

fn line(input: ParseStream, system: &mut System, report: &mut Report) -> Result<()> {
    let mut attrs: Vec<Attribute> = input.call(Attribute::parse_outer)?;
    recover::refuse_cfg(&mut attrs, "a line of a system", report);
    if let Some(attr) = attrs.iter().find(|it| !it.path().is_ident("doc")) {
        report.push(Error::new_spanned(
            attr,
            "an attribute goes before `system`",
        ));
    }
    let word: Ident = expect(input, ITEM)?;
    if input.parse::<Option<Token![:]>>()?.is_some() {
        let message = "expected the bare name of an earlier machine of this call";
        if input.peek(token::Bracket) {
            return Err(input.error("each part has a line of its own, as in `a: Node; b: Node;`"));
        }
        let machine: Ident = expect(input, message)?;
        if input.peek(Token![::]) || input.peek(Token![<]) {
            return Err(input.error(message));
        }
        system.parts.push(Part {
            name: word,
            machine,
        });
    } else if word == "channel" {
        system.channels.push(channel(input)?);
    } else if word == "end" {
        system.ends.push(states(input)?);
    } else if word == "always_reaches" {
        if input.peek2(Token![=]) {
            return Err(input.error("`always_reaches` has no name: only `never` has"));
        }
        system.goals.push(states(input)?);
    } else if word == "never" {
        let message = "expected `never name = { part: State, .. };`";
        let name: Ident = expect(input, message)?;
        expect::<Token![=]>(input, message)?;
        system.nevers.push((name, states(input)?));
    } else {
        let name: String = word.to_string();
        let message: String = match wording::nearest(&name, KEYWORDS) {
            _ if input.peek(Token![->]) => format!("expected `channel` before `{name}`"),
            _ if CHANNEL_OPTIONS.contains(&&*name) => {
                format!("`{name}` is an option of a channel: put `,` before it, not `;`")
            }
            Some(_) => wording::unknown("line", &name, KEYWORDS),
            None => ITEM.to_owned(),
        };
        return Err(Error::new(word.span(), message));
    }
    if let Some(comma) = input.parse::<Option<Token![,]>>()? {
        report.error(comma.span, "expected `;` after the line, not `,`");
    } else {
        recover::semicolon(input, report);
    }
    Ok(())
}

fn expect<T: Parse>(input: ParseStream, message: &str) -> Result<T> {
    input
        .parse()
        .map_err(|error| Error::new(error.span(), message))
}

/// What follows `channel`.
fn channel(input: ParseStream) -> Result<Channel> {
    let from: Ident = expect(input, CHANNEL)?;
    if input.peek(Token![<-]) {
        let message = "a channel goes one way, as `sender -> receiver`; replies need another";
        return Err(input.error(message));
    }
    expect::<Token![->]>(input, CHANNEL)?;
    let to: Ident = expect(input, CHANNEL)?;
    if !input.peek(token::Bracket) {
        return Err(input.error(CHANNEL));
    }
    let list;
    let brackets = bracketed!(list in input);
    let messages = Punctuated::<Ident, Token![,]>::parse_terminated(&list).map_err(|error| {
        let message: &str = match list.peek(syn::Ident) || list.peek(Token![|]) {
            true => "expected `,` between messages",
            false => "a message is the bare name of a variant, with no path or payload",
        };
        Error::new(error.span(), message)
    })?;
    if messages.is_empty() {
        return Err(Error::new(
            brackets.span.join(),
            "a channel lists the messages that it carries",
        ));
    }
    let mut channel = Channel {
        from,
        to,
        messages: messages.into_iter().list(),
        capacity: 1,
        is_lossy: false,
        is_unordered: false,
        is_deferred: false,
    };
    let mut seen: Vec<String> = Vec::new();
    while !ends_in_comma(input)
        && input.parse::<Option<Token![,]>>()?.is_some()
        && !input.peek(Token![;])
    {
        let key: Ident = expect(input, "expected an option of the channel, or `;`")?;
        let name: String = key.to_string();
        match &*name {
            _ if seen.contains(&name) => {
                return Err(Error::new(key.span(), format!("`{name}` is given twice")));
            }
            "capacity" => channel.capacity = capacity(&key, input)?,
            "lossy" => channel.is_lossy = true,
            "unordered" => channel.is_unordered = true,
            "deferred" => channel.is_deferred = true,
            _ => {
                return Err(Error::new(
                    key.span(),
                    wording::unknown("option", &name, CHANNEL_OPTIONS),
                ));
            }
        }
        if input.peek(Token![=]) {
            return Err(input.error(format!("`{name}` takes no value")));
        }
        seen.push(name);
    }
    if input
        .cursor()
        .ident()
        .is_some_and(|(word, _)| CHANNEL_OPTIONS.iter().any(|it| word == it))
    {
        return Err(input.error("expected `,` before this option"));
    }
    Ok(channel)
}

/// Whether a comma stands for the `;` of a line.
fn ends_in_comma(input: ParseStream) -> bool {
    let ahead = input.fork();
    let is_keyword = |word: Ident| KEYWORDS.iter().any(|it| word == it);
    ahead.parse::<Token![,]>().is_ok() && (ahead.is_empty() || ahead.parse().is_ok_and(is_keyword))
}

fn capacity(key: &Ident, input: ParseStream) -> Result<usize> {
    if input.peek(Token![=]) && input.peek2(syn::Ident) {
        let message = "`capacity` is a literal number: the macro cannot read a constant";
        return Err(Error::new(key.span(), message));
    }
    let number: syn::LitInt = options::value(key, input, "a number of messages")?;
    match number.base10_parse()? {
        0 => Err(Error::new(
            number.span(),
            "a channel holds at least one message: there is no rendezvous",
        )),
        capacity => Ok(capacity),
    }
}

fn states(input: ParseStream) -> Result<States> {
    if !input.peek(token::Brace) {
        return Err(input.error(STATES));
    }
    let content;
    let braces = braced!(content in input);
    let mut parts: Vec<(Ident, Vec<Ident>)> = Vec::new();
    while !content.is_empty() {
        let part: Ident = expect(&content, STATES)?;
        expect::<Token![:]>(&content, STATES)?;
        if content.peek(Token![_]) {
            return Err(content.error("a part that may be anywhere is left out"));
        }
        let mut names: Vec<Ident> = vec![expect(&content, STATES)?];
        while content.parse::<Option<Token![|]>>()?.is_some() {
            names.push(expect(&content, STATES)?);
        }
        parts.push((part, names));
        if !content.is_empty() {
            let message: &str = match content.peek(Token![;]) || content.peek(syn::Ident) {
                true => "expected `,` between parts",
                false => "expected `|` or `,`: a state is named with no path or data",
            };
            expect::<Token![,]>(&content, message)?;
        }
    }
    Ok(States {
        place: braces.span.join().into(),
        parts,
    })
}
