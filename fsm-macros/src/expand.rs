//! The pipeline: parse, lower, compose, check, prove, emit.

use crate::ast::{self, Definition, Kind, Missing, Policy, Proof};
use crate::compose::{self, Compiled};
use crate::lower::Scope;
use crate::model::Model;
use crate::report::{Place, Report};
use crate::{check, emit, import, lower, parse, prove};
use proc_macro2::TokenStream;

/// Expands `machine!`.
pub(crate) fn machine(input: TokenStream) -> TokenStream {
    let mut stray = Report::default();
    let mut call = Call::default();
    let machines = parse::machines(input, &mut stray).into_iter();
    let mut expansion: TokenStream = machines
        .map(|(m, report)| call.compile(m, report))
        .collect();
    expansion.extend(stray.errors());
    expansion
}

/// Expands a derive.
pub(crate) fn derive(input: TokenStream, kind: Kind) -> TokenStream {
    let mut report = Report::default();
    match parse::derived(input, kind, &mut report) {
        Some(machine) => Call::default().compile(machine, report),
        None => report.errors(),
    }
}

/// What a machine can use of those before it in the same call.
#[derive(Default)]
struct Call {
    scope: Scope,
    earlier: Vec<Compiled>,
}

impl Call {
    fn compile(&mut self, mut machine: ast::Machine, mut report: Report) -> TokenStream {
        let is_comparison = |proof: &Proof| matches!(proof, Proof::Equivalent(..));
        let comparisons: Vec<Proof>;
        (comparisons, machine.proofs) = machine.proofs.into_iter().partition(is_comparison);
        let (mut model, outcome) = self.analyze(machine, &mut report);
        if let Some(plan) = &outcome.plan {
            check::warn_of_states(&model, plan, &mut report);
            prove::properties(&model, plan, &mut report);
            for proof in comparisons {
                if let Proof::Equivalent(place, other) = proof {
                    let files = self.compare((&model, plan), place, other, &mut report);
                    model.files.extend(files);
                }
            }
        } else {
            prove::names(&model, &mut report);
        }
        let expansion = emit::emit(&model, &outcome, &report);
        let plan = outcome.plan;
        self.earlier.push(Compiled {
            model,
            plan,
            first_error: report.first_error(),
        });
        expansion
    }

    /// Takes a machine as far as its plan.
    fn analyze(
        &mut self,
        mut machine: ast::Machine,
        report: &mut Report,
    ) -> (Model, check::Outcome) {
        let (definition, edges) = match machine.definition.take() {
            Some(Definition::File(file)) => (None, import::import(&file, &mut machine, report)),
            other => (other, Vec::new()),
        };
        let mut model = lower::lower(machine, &mut self.scope, report);
        compose::add_edges(&mut model, &edges);
        compose::determinize(&mut model, definition.as_ref(), &self.earlier, report);
        model.computed |= !edges.is_empty();
        let mut outcome = check::check(&model, report);
        let is_transducer = model.header.kind == Kind::Transducer;
        if let Some(plan) = outcome.plan.take_if(|_| is_transducer) {
            if compose::push_outputs(&mut model, &plan, report) {
                outcome.plan = check::check(&model, report).plan;
            }
        }
        (model, outcome)
    }

    /// Proves `equivalent OTHER;`, and returns the files that this read.
    fn compare(
        &mut self,
        ours: (&Model, &check::Plan),
        place: Place,
        other: Definition,
        report: &mut Report,
    ) -> Vec<syn::LitStr> {
        let name = match &other {
            Definition::Machine(name) => {
                if let Some(theirs) = compose::earlier(name, &self.earlier, report) {
                    prove::equivalent(ours, theirs, &name.to_string(), place, report);
                }
                return Vec::new();
            }
            Definition::File(file) => file.path.value(),
            _ => "the expression".to_owned(),
        };
        // The other side is a machine of its own that is never emitted. It may be partial.
        let is_file = matches!(other, Definition::File(_));
        let kind = match ours.0.header.kind {
            kind if is_file && !kind.is_acceptor() => kind,
            _ => Kind::Nfa,
        };
        let ident = proc_macro2::Ident::new("__Other", place.first);
        let mut machine = ast::Machine::new(
            true,
            kind,
            syn::Visibility::Inherited,
            ident,
            Default::default(),
        );
        machine.header.state_limit = ours.0.header.state_limit;
        machine.missing = (kind != Kind::Nfa).then_some(Missing {
            place,
            policy: Policy::Reject,
            output: None,
        });
        (machine.definition, machine.is_defined) = (Some(other), !is_file);
        let mut own = Report::default();
        let (model, outcome) = self.analyze(machine, &mut own);
        report.absorb(own);
        if let Some(plan) = &outcome.plan {
            prove::equivalent(ours, (&model, plan), &name, place, report);
        }
        model.files
    }
}
