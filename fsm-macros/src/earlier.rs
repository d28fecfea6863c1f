//! What a machine can use of those before it in the same call.

use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::types::Declaration;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::spec::Spec;
use crate::wording;
use proc_macro2::Ident;

#[derive(Default)]
pub(crate) struct Earlier {
    machines: Vec<Compiled>,
}

pub(crate) struct Compiled {
    pub(crate) name: Ident,
    /// `None` if its file could not be read.
    pub(crate) automaton: Option<Automaton>,
    /// Likewise.
    pub(crate) spec: Option<Spec>,
    /// Or else its first error.
    pub(crate) minimal: Result<Minimal, Option<syn::Error>>,
}

impl Earlier {
    pub(crate) fn push(&mut self, machine: Compiled) {
        self.machines.push(machine);
    }

    /// The machine of this name, whether or not it has errors.
    pub(crate) fn automaton(&self, name: &Ident) -> Option<&Automaton> {
        self.machines[self.position(name)?].automaton.as_ref()
    }

    /// The number of the machine of this name, or else an error that says why it cannot be used.
    pub(crate) fn find(&self, name: &Ident, report: &mut Report) -> Option<usize> {
        let Some(number) = self.position(name) else {
            let names: Vec<String> = self.machines.iter().map(|m| m.name.to_string()).list();
            let unknown = wording::unknown("machine", &name.to_string(), &names);
            report.error(
                name.span(),
                format!("{unknown}\nit must come earlier in the same `machine!` call"),
            );
            return None;
        };
        match &self.machines[number].minimal {
            _ if self
                .automaton(name)
                .is_some_and(|found| found.header.is_conditional()) =>
            {
                let message =
                    format!("`{name}` is under a `#[cfg]`, whose value the macro does not know");
                report.error(name.span(), message);
            }
            Ok(_) => return Some(number),
            // This machine must fail too. rustc prints identical errors once.
            Err(Some(error)) => report.push(error.clone()),
            Err(None) => report.error(name.span(), format!("`{name}` has errors")),
        }
        None
    }

    /// The machine whose number [`find`](Self::find) gave.
    pub(crate) fn minimal(&self, number: usize) -> Option<&Minimal> {
        self.machines[number].minimal.as_ref().ok()
    }

    pub(crate) fn spec(&self, number: usize) -> Option<&Spec> {
        self.machines[number].spec.as_ref()
    }

    /// What the call has declared under this name. Under a `#[cfg]`, the name may mean something else.
    pub(crate) fn declaration(&self, name: &Ident) -> Option<Declaration> {
        self.machines.iter().find_map(|machine| {
            let automaton = machine
                .automaton
                .as_ref()
                .filter(|a| !a.header.is_conditional())?;
            if let (true, Ok(minimal)) = (machine.name == *name, &machine.minimal) {
                let merged = minimal
                    .merged()
                    .map(|(state, _)| automaton.chart.states[state].name());
                return Some(Declaration::Machine(merged.list()));
            }
            let declared = automaton
                .signature
                .enums
                .iter()
                .find(|declared| declared.name == *name);
            declared.cloned().map(Declaration::Enum)
        })
    }

    fn position(&self, name: &Ident) -> Option<usize> {
        self.machines
            .iter()
            .rposition(|machine| machine.name == *name)
    }
}
