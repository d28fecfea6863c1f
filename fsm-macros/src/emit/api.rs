//! What every part of the emitter knows of a machine, and the heads of the methods that each back
//! end must write.

use super::states::States;
use crate::ast::Header;
use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::code;
use crate::meaning::domain::Domain;
use crate::meaning::types::is_plain_data;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::spec::chart::{Chart, Row};
use crate::spec::signature::Signature;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};
use syn::{GenericParam, Generics};

pub(super) struct Api<'a> {
    pub(super) header: &'a Header,
    pub(super) signature: &'a Signature,
    pub(super) domain: &'a Domain,
    pub(super) chart: &'a Chart,
    /// `None` if the machine has errors.
    pub(super) minimal: Option<&'a Minimal>,
    pub(super) states: States<'a>,
    pub(super) krate: TokenStream,
    pub(super) vis: TokenStream,
    /// The type that a step takes, and the type that it returns.
    pub(super) input: &'a TokenStream,
    pub(super) result: TokenStream,
    /// The body of a method that cannot be written. After an error, rustc reports nothing about it.
    pub(super) unknown: TokenStream,
    pub(super) has_hooks: bool,
    /// See [`Automaton::is_driven`].
    pub(super) is_driven: bool,
    /// For each row, its index in `ROWS`, and the rows in words. Both are empty without `on_transition`.
    pub(super) row_numbers: Vec<usize>,
    pub(super) row_texts: Vec<String>,
    /// `async`, if the machine is.
    pub(super) asyncness: Option<TokenStream>,
    /// Whether the input is declared here, and holds nothing that has a destructor.
    pub(super) has_plain_input: bool,
    /// Whether this is for an editor, which would offer even a private field.
    pub(super) is_outline: bool,
    /// Whether an error has left even the start state unknown.
    lacks_start: bool,
}

/// What a back end writes.
#[derive(Default)]
pub(super) struct Backend {
    /// `step`, `transition` and `feed`; `accepts` and `enter` where the machine has them.
    pub(super) methods: TokenStream,
    /// The items that those need.
    pub(super) helpers: TokenStream,
    /// Bounds that stepping in place needs, each followed by a comma.
    pub(super) bounds: TokenStream,
    /// Whether a step runs code of the user's. `feed` then takes the inputs one by one, as clones.
    pub(super) runs_code: bool,
    /// Whether the helpers include `__step`, `__poll` and `__start_timers`, for the timed wrapper.
    pub(super) has_timers: bool,
    /// Whether the helpers include `__word` and `__step_by_word`, for `run`.
    pub(super) has_cursor: bool,
    /// Methods of `Specification` that are faster than its own.
    pub(super) scans: TokenStream,
}

/// The parameters of a method, its `where` clause, and the arguments that pass them on to another.
pub(super) struct Parameters {
    pub(super) declared: TokenStream,
    pub(super) predicates: TokenStream,
    pub(super) turbofish: TokenStream,
}

impl Parameters {
    pub(super) fn of(generics: &Generics) -> Self {
        // Methods add to the `where` clause, and clippy wants a parameter's bounds in one place.
        let mut generics: Generics = generics.clone();
        let bounded = generics
            .type_params_mut()
            .filter(|param| !param.bounds.is_empty());
        let bounds: Vec<TokenStream> = bounded
            .map(|param| {
                let (name, bounds) = (&param.ident, std::mem::take(&mut param.bounds));
                rust!(#name: #bounds,)
            })
            .list();
        let predicates = generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let names = generics.params.iter().filter_map(|param| match param {
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
            GenericParam::Lifetime(_) => None,
        });
        let (names, declared): (Vec<&Ident>, _) = (names.list(), generics.split_for_impl().0);
        Self {
            declared: rust!(#declared),
            predicates: rust!(where #(#bounds)* #(#predicates,)*),
            turbofish: if names.is_empty() {
                rust!()
            } else {
                rust!(::<#(#names),*>)
            },
        }
    }
}

impl<'a> Api<'a> {
    pub(super) fn new(
        automaton: &'a Automaton,
        minimal: Option<&'a Minimal>,
        report: &Report,
    ) -> Self {
        let Automaton {
            header,
            signature,
            domain,
            chart,
            ..
        } = automaton;
        let (krate, input, output) = (header.krate(), &signature.input.ty, &signature.output.ty);
        let lost_output = signature.is_silent && !chart.outputs.is_empty();
        let result = match report.failed() && (report.has_lost_tokens() || lost_output) {
            true => report.poison_type(),
            false if signature.error.is_some() => {
                let error = &signature.error;
                rust!(::core::result::Result<#output, #error>)
            }
            false if signature.rejects => {
                rust!(::core::result::Result<#output, #krate::Rejected<#input>>)
            }
            false => output.clone(),
        };
        let (row_numbers, row_texts) = header
            .observer
            .as_ref()
            .map(|_| row_numbers(chart))
            .unwrap_or_default();
        Self {
            row_numbers,
            row_texts,
            header,
            signature,
            domain,
            chart,
            minimal,
            states: States::new(automaton, minimal),
            krate,
            vis: tokens::generated(&header.vis),
            input,
            result,
            unknown: if report.failed() {
                report.poison()
            } else {
                rust!(loop {})
            },
            has_hooks: chart.has_hooks(),
            is_driven: automaton.is_driven(),
            asyncness: header.asyncness.map(|_| rust!(async)),
            has_plain_input: signature.enums.iter().any(|declared| {
                declared.name == tokens::text(input)
                    && declared
                        .variants
                        .iter()
                        .all(|variant| is_plain_data(&variant.fields))
            }),
            is_outline: false,
            lacks_start: report.failed() && report.has_lost_tokens() || chart.starts.is_empty(),
        }
    }

    /// The machine's attributes of this name, for the items beside its enum.
    pub(super) fn forwarded(&self, name: &str) -> TokenStream {
        let attrs = self
            .header
            .attrs
            .iter()
            .filter(|attr| attr.path().is_ident(name));
        rust!(#(#attrs)*)
    }

    /// An `impl` of the machine's enum, unless there are no items.
    pub(super) fn inherent(&self, items: TokenStream) -> TokenStream {
        let name = &self.states.name;
        let (parameters, arguments, clause) = self.header.generics.split_for_impl();
        match items.is_empty() {
            true => items,
            false => rust!(impl #parameters #name #arguments #clause { #items }),
        }
    }

    /// Those of a method that sees the input or the context.
    pub(super) fn parameters(&self) -> Parameters {
        Parameters::of(&self.signature.generics)
    }

    /// Those of a method that sees only the context: there is no input to infer the others from.
    pub(super) fn context_parameters(&self) -> Parameters {
        self.parameters_beside(&rust!())
    }

    /// Those of a method that sees the context and these `types`.
    pub(super) fn parameters_beside(&self, types: &TokenStream) -> Parameters {
        let (mut generics, [context, _]) = (self.signature.generics.clone(), self.context());
        let context = rust!(#context #types);
        let names = generics.type_params().map(|param| param.ident.to_string());
        let foreign: Vec<String> = names
            .filter(|name| !tokens::mentions(&context, name))
            .list();
        let is_own =
            |syntax: TokenStream| !foreign.iter().any(|name| tokens::mentions(&syntax, name));
        generics.params = generics
            .params
            .into_iter()
            .filter(|param| is_own(rust!(#param)))
            .collect();
        if let Some(clause) = &mut generics.where_clause {
            clause.predicates = clause
                .predicates
                .iter()
                .filter(|bound| is_own(rust!(#bound)))
                .cloned()
                .collect();
        }
        Parameters::of(&generics)
    }

    /// `, __context`, as a parameter and as an argument, if the machine has a context.
    pub(super) fn context(&self) -> [Option<TokenStream>; 2] {
        let context = self.signature.context.as_ref();
        [
            context.map(|(_, ty)| rust!(, __context: &mut #ty)),
            context.map(|_| rust!(, __context)),
        ]
    }

    /// `.await`, if the machine is `async` and this `code` may wait.
    pub(super) fn wait_for(&self, code: &impl quote::ToTokens) -> Option<TokenStream> {
        self.asyncness
            .as_ref()
            .filter(|_| code::may_wait(code))
            .map(|_| rust!(.await))
    }

    /// Whether a step returns a `Result` around its output.
    pub(super) fn may_fail(&self) -> bool {
        self.signature.rejects || self.signature.error.is_some()
    }

    /// The value of `START`, unless the start state's data is left to the program.
    pub(super) fn start(&self) -> Option<TokenStream> {
        match self.chart.starts.first() {
            Some(start) if !self.lacks_start => self.states.entered(start),
            _ => Some(self.unknown.clone()),
        }
    }

    /// Whether the machine implements `Machine`, and not just `Step`.
    pub(super) fn is_self_contained(&self) -> bool {
        self.signature.context.is_none()
            && self.signature.generics.params.is_empty()
            && !self.chart.has_data()
    }

    /// `fn step(&mut self, __input, __context)`
    pub(super) fn step(&self, bounds: &TokenStream, body: TokenStream) -> TokenStream {
        let asyncness = &self.asyncness;
        let Self {
            vis, input, result, ..
        } = self;
        let [context, _] = self.context();
        let Parameters {
            declared,
            predicates,
            ..
        } = self.parameters();
        rust! {
            /// Takes one transition and returns its output.
            #[inline]
            #vis #asyncness fn step #declared (&mut self, __input: #input #context) -> #result #predicates #bounds { #body }
        }
    }

    /// `fn transition(self, __input, __context)`
    pub(super) fn transition(
        &self,
        is_const: bool,
        bounds: &TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let asyncness = &self.asyncness;
        let Self {
            vis, input, result, ..
        } = self;
        let [context, _] = self.context();
        let Parameters {
            declared,
            predicates,
            ..
        } = self.parameters();
        let constness = is_const.then(|| rust!(const));
        rust! {
            /// Returns the next state and the output of one transition.
            #[inline]
            #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
            #vis #constness #asyncness fn transition #declared (self, __input: #input #context) -> (Self, #result) #predicates #bounds { #body }
        }
    }

    /// `fn feed(&mut self, __inputs, __context)`
    pub(super) fn feed(&self, bounds: &TokenStream, body: TokenStream) -> TokenStream {
        let asyncness = &self.asyncness;
        let (Self { vis, input, .. }, [context, _]) = (self, self.context());
        let Parameters {
            declared,
            predicates,
            ..
        } = self.parameters();
        rust! {
            /// Advances over a slice and drops the outputs.
            #[inline]
            #vis #asyncness fn feed #declared (&mut self, __inputs: &[#input] #context) #predicates #bounds { #body }
        }
    }

    /// `fn accepts(__inputs)`, if the machine is an acceptor.
    pub(super) fn accepts(&self, body: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        let (Self { vis, input, .. }, body) = (self, self.header.kind.is_acceptor().then(body)?);
        let Parameters {
            declared,
            predicates,
            ..
        } = self.parameters();
        Some(rust! {
            /// Whether `inputs`, as a whole, is accepted.
            #[inline]
            #[must_use]
            #vis const fn accepts #declared (__inputs: &[#input]) -> ::core::primitive::bool #predicates { #body }
        })
    }

    /// `fn enter(&mut self, __context)`, if the machine has hooks or rows with no pattern.
    pub(super) fn enter(
        &self,
        bounds: &TokenStream,
        body: impl FnOnce() -> TokenStream,
    ) -> Option<TokenStream> {
        let asyncness = &self.asyncness;
        let (vis, [context, _], body) = (
            &self.vis,
            self.context(),
            (self.has_hooks || self.chart.has_automatic_rows()).then(body)?,
        );
        let Parameters {
            declared,
            predicates,
            ..
        } = self.context_parameters();
        let more = self
            .chart
            .has_automatic_rows()
            .then(|| rust!(#[doc = " It then takes the rows with no pattern that apply."]));
        Some(rust! {
            /// Runs the entry hooks of the current state, from its outermost group inwards. No
            /// transition leads to the start, so call this once to run them there.
            #more
            #vis #asyncness fn enter #declared (&mut self #context) #predicates #bounds { #body }
        })
    }

    /// The back end of a machine whose steps are not known.
    pub(super) fn without_bodies(&self) -> Backend {
        let (unknown, none) = (|| self.unknown.clone(), rust!());
        let methods = [
            self.step(&none, unknown()),
            self.transition(self.asyncness.is_none(), &none, unknown()),
            self.feed(&none, unknown()),
        ];
        let methods = methods
            .into_iter()
            .chain(self.accepts(unknown))
            .chain(self.enter(&none, unknown));
        Backend {
            methods: methods.collect(),
            ..Backend::default()
        }
    }
}

/// The index in `ROWS` of each row of the chart, and the rows that `ROWS` lists.
fn row_numbers(chart: &Chart) -> (Vec<usize>, Vec<String>) {
    let mut texts: Vec<String> = Vec::new();
    let mut number = |row: &Row| {
        // The `missing` option comes last, and has a second row if it has a sink.
        let text = match (row.text(), chart.sink) {
            ("", Some(sink)) => format!("missing = sink({})", chart.states[sink.state].name()),
            ("", None) => "missing = stay".to_owned(),
            (text, _) => text.to_owned(),
        };
        let is_listed = row.rejects() || row.text().is_empty() && texts.last() == Some(&text);
        texts.extend((!is_listed).then_some(text));
        texts.len().saturating_sub(1)
    };
    (chart.rows.iter().map(&mut number).list(), texts)
}
