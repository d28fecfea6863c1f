//! A system's unit struct and its documentation, for the compiler or for an editor.

use super::ast::{Channel, States, System};
use crate::earlier::Earlier;
use crate::editor;
use crate::emit::view::docs;
use crate::emit::view::html::code;
use crate::lists::Listing;
use crate::meaning::messages::Messages;
use crate::report::Report;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};
use syn::Attribute;

/// `count` is the number of configurations, if the system is proved.
pub(super) fn emit(system: &System, count: Option<usize>, report: &Report) -> TokenStream {
    let (cfg, allow) = (forwarded(system, "cfg"), forwarded(system, "allow"));
    let name: Ident = tokens::generated_name(&system.name);
    let item: TokenStream = item(system, (&name, tokens::generated(&name)), count);
    let (warnings, errors) = (report.warnings(), report.errors());
    let confirmations: &TokenStream = report.confirmations();
    rust! {
        #item
        #cfg #allow
        const _: () = { #warnings #confirmations #errors };
    }
}

/// `ty` is the name as the `impl` has it.
fn item(system: &System, (name, ty): (&Ident, TokenStream), count: Option<usize>) -> TokenStream {
    let (attrs, vis, cfg) = (&system.attrs, &system.vis, forwarded(system, "cfg"));
    let section: Option<Attribute> =
        count.map(|count| docs::section(&blocks(system, count), attrs));
    let count: usize = count.unwrap_or(0);
    rust! {
        #(#attrs)*
        #section
        #vis struct #name;

        #cfg
        impl #ty {
            /// The number of configurations that the check reached.
            #vis const CONFIGURATIONS: ::core::primitive::usize = #count;
        }
    }
}

fn forwarded(system: &System, name: &str) -> TokenStream {
    let attrs = system.attrs.iter().filter(|it| it.path().is_ident(name));
    rust!(#(#attrs)*)
}

fn blocks(system: &System, count: usize) -> Vec<String> {
    let name = |ident: &Ident| code(&tokens::name(ident));
    let parts = system
        .parts
        .iter()
        .map(|it| vec![name(&it.name), name(&it.machine)]);
    let channel = |it: &Channel| {
        let messages: Vec<String> = it.messages.iter().map(name).list();
        let options = [
            (it.is_lossy, "lossy"),
            (it.is_unordered, "unordered"),
            (it.is_deferred, "deferred"),
        ];
        let options: Vec<&str> = options.iter().filter(|it| it.0).map(|it| it.1).list();
        vec![
            name(&it.from),
            name(&it.to),
            messages.join(", "),
            it.capacity.to_string(),
            options.join(", "),
        ]
    };
    let mut claims: Vec<String> =
        vec!["no message is unexpected, and there is no deadlock".to_owned()];
    claims.extend(
        system
            .ends
            .iter()
            .map(|it| format!("it may end in {}", shown(it))),
    );
    claims.extend(
        (system.nevers.iter())
            .map(|(own, it)| format!("{} never happens: {}", name(own), shown(it))),
    );
    claims.extend(
        system
            .goals
            .iter()
            .map(|it| format!("it can always reach {}", shown(it))),
    );
    let plural: &str = if count == 1 { "" } else { "s" };
    let mut blocks: Vec<String> = vec![
        "# Parts and channels".to_owned(),
        table(&["Part", "Machine"], parts),
    ];
    if !system.channels.is_empty() {
        let head = ["From", "To", "Messages", "Capacity", "Options"];
        blocks.push(table(&head, system.channels.iter().map(channel)));
    }
    blocks.push(format!(
        "<p>Checked in {count} configuration{plural}:</p><ul><li>{}</li></ul>",
        claims.join("</li><li>")
    ));
    blocks.push(
        "<p>This does not cover channels longer than stated, or guards that never hold.</p>"
            .to_owned(),
    );
    blocks
}

fn table(head: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let rows = rows.map(|row| format!("<tr><td>{}</td></tr>", row.join("</td><td>")));
    let (head, rows) = (head.join("</th><th>"), rows.collect::<String>());
    format!("<table><thead><tr><th>{head}</th></tr></thead><tbody>{rows}</tbody></table>")
}

fn shown(states: &States) -> String {
    let part = |(part, names): &(Ident, Vec<Ident>)| {
        let names: Vec<String> = names.iter().map(tokens::name).list();
        format!("{}: {}", tokens::name(part), names.join(" | "))
    };
    let parts: Vec<String> = states.parts.iter().map(part).list();
    code(&format!("{{ {} }}", parts.join(", ")))
}

/// The struct, after a mirror in which each part is a variable, and each other name is what it names.
pub(super) fn for_editor(
    system: &System,
    count: Option<usize>,
    earlier: &Earlier,
    report: &Report,
) -> TokenStream {
    let machine_of = |part: &Ident| {
        let found = system.parts.iter().find(|it| it.name == *part)?;
        earlier.automaton(&found.machine)
    };
    let mut paths: Vec<TokenStream> = Vec::new();
    let mut used: Vec<&Ident> = Vec::new();
    for channel in &system.channels {
        used.extend([&channel.from, &channel.to]);
        let sent = machine_of(&channel.from).map(|it| {
            let declarations = |name: &Ident| earlier.declaration(name);
            Messages::carrier(&it.signature.output, declarations)
        });
        let received = machine_of(&channel.to).map(|it| it.type_of_names());
        for owner in sent.iter().chain(&received).filter_map(|ty| ty.owner()) {
            let owner: TokenStream = tokens::detached(owner);
            paths.extend(channel.messages.iter().map(|it| rust!(#owner::#it)));
        }
    }
    for (part, names) in system.all_states().flat_map(|states| &states.parts) {
        used.push(part);
        for (automaton, name) in names
            .iter()
            .filter_map(|name| Some((machine_of(part)?, name)))
        {
            let (header, chart) = (&automaton.header, &automaton.chart);
            let is_group: bool = chart.groups[1..].iter().any(|it| it.decl.name == *name)
                && chart.states.iter().all(|it| it.decl.name != *name);
            let owner = if is_group {
                editor::group_enum(header)
            } else {
                header.name.clone()
            };
            let owner: TokenStream = tokens::detached(&owner);
            paths.push(rust!(#owner::#name));
        }
    }
    let (names, machines): (Vec<_>, Vec<_>) = system
        .parts
        .iter()
        .map(|it| (&it.name, &it.machine))
        .unzip();
    let cfg: TokenStream = forwarded(system, "cfg");
    let mirror: TokenStream = rust! {
        #cfg
        #[allow(warnings, unused, nonstandard_style)]
        const _: () = {
            fn mirror(#(#names: #machines),*) {
                #(let _ = &#used;)*
                #(let _ = #paths;)*
            }
        };
    };
    let names = (&system.name, tokens::detached(&system.name));
    editor::expansion(mirror, item(system, names, count), report)
}
