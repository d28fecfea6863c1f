//! `system`: joins earlier machines of the call by channels, and has `fsm-core` search the whole.

mod ast;
mod emit;
mod explain;
mod parse;
mod resolve;
mod verify;
mod wiring;

use crate::ast::SystemItem;
use crate::earlier::Earlier;
use crate::editor::Host;
use crate::report::Report;
use proc_macro2::TokenStream;

pub(crate) fn expand(
    item: SystemItem,
    earlier: &Earlier,
    mut report: Report,
    host: Host,
) -> TokenStream {
    if earlier.automaton(&item.name).is_some() {
        report.error(
            item.name.span(),
            format!("`{}` is a machine's name already", item.name),
        );
        return report.errors();
    }
    let system: ast::System = parse::system(item, &mut report);
    let resolved: Option<resolve::Resolved> = resolve::resolve(&system, earlier, &mut report);
    let count: Option<usize> =
        resolved.and_then(|it| verify::verify(&system, it, host, &mut report));
    match host {
        Host::Compiler => emit::emit(&system, count, &report),
        Host::Editor => emit::for_editor(&system, count, earlier, &report),
    }
}
