//! The constants and methods of a machine. A back end supplies their bodies.

use super::states::States;
use super::{hooks, types};
use crate::automaton::Automaton;
use crate::report::Report;
use crate::tokens::{self, local};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Generics, parse_quote};

/// The bodies that a back end gives to the methods. They see `self`, `__input`, `__inputs` and
/// `__context`, except that `transition` sees [`Api::this`] for `self`.
#[derive(Default)]
pub(super) struct Backend {
    pub(super) items: TokenStream,
    pub(super) step: TokenStream,
    pub(super) transition: TokenStream,
    pub(super) constness: Constness,
    pub(super) feed: TokenStream,
    /// Whether a step runs code of the user's. `feed` then takes the inputs one by one, as clones.
    pub(super) runs_code: bool,
    /// `feed` that also says whether no input was rejected, if that beats stepping.
    pub(super) feed_checked: Option<TokenStream>,
    /// The body of `Specification::__feed_pairs`, if it beats stepping.
    pub(super) feed_pairs: Option<TokenStream>,
    /// For an acceptor.
    pub(super) accepts: TokenStream,
    /// Bounds that stepping in place needs, each followed by a comma.
    pub(super) bounds: TokenStream,
    /// The bodies of `Machine::__cursor` and `Machine::__advance`, if there is a faster form for `run`.
    pub(super) cursor: Option<[TokenStream; 2]>,
}

/// Whether `transition` is a `const fn`.
#[derive(Default, PartialEq)]
pub(super) enum Constness {
    #[default]
    Never,
    Always,
    /// If the input type, which the macro cannot see, has no destructor.
    IfInputIsInert,
}

impl Backend {
    pub(super) fn failed(api: &Api) -> Self {
        let body = api.unknown();
        Self {
            step: body.clone(),
            accepts: body.clone(),
            transition: body,
            constness: Constness::Always,
            ..Self::default()
        }
    }
}

pub(super) struct Api<'a> {
    pub(super) model: &'a Automaton,
    pub(super) states: &'a States<'a>,
    pub(super) krate: TokenStream,
    /// What a step returns.
    pub(super) result: TokenStream,
    /// A `self` that the user's expressions cannot see, as it would tell merged states apart.
    pub(super) this: Ident,
    poison: TokenStream,
    has_lost_tokens: bool,
}

impl<'a> Api<'a> {
    pub(super) fn new(model: &'a Automaton, states: &'a States, report: &Report) -> Self {
        let krate = model.header.krate();
        let (input, output) = (&model.signature.input.ty, &model.signature.output.ty);
        let lost_output =
            report.failed() && model.signature.is_silent && !model.chart.outputs.is_empty();
        let result = if report.has_lost_tokens() && report.failed() || lost_output {
            report.poison_type()
        } else if model.signature.rejects {
            quote!(::core::result::Result<#output, #krate::Rejected<#input>>)
        } else {
            output.clone()
        };
        Self {
            model,
            states,
            krate,
            result,
            this: Ident::new("self", Span::mixed_site()),
            poison: report.poison(),
            has_lost_tokens: report.has_lost_tokens(),
        }
    }

    /// The body of a method of a machine that has errors.
    pub(super) fn unknown(&self) -> TokenStream {
        self.poison.clone()
    }

    /// An `impl` of the machine's enum.
    pub(super) fn inherent(&self, items: TokenStream) -> TokenStream {
        let name = &self.model.header.name;
        let (parameters, arguments, clause) = self.model.header.generics.split_for_impl();
        quote!(impl #parameters #name #arguments #clause { #items })
    }

    /// The generic parameters and the `where` clause of a method that sees the input or context.
    pub(super) fn generics(&self, more: Generics, bounds: &TokenStream) -> [TokenStream; 2] {
        let mut generics = self.model.signature.generics.clone();
        generics.params.extend(more.params);
        let (parameters, _, clause) = generics.split_for_impl();
        let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
        [quote!(#parameters), quote!(where #(#predicates,)* #bounds)]
    }

    /// `, __context`, as a parameter and as an argument, if the machine has a context.
    pub(super) fn context(&self) -> [Option<TokenStream>; 2] {
        let (context, name) = (self.model.signature.context.as_ref(), local("context"));
        let parameter = context.map(|(_, ty)| quote!(, #name: &mut #ty));
        [parameter, context.map(|_| quote!(, #name))]
    }

    /// The value of `START`, unless the start state's data is left to the program.
    pub(super) fn start(&self) -> Option<TokenStream> {
        match self.model.chart.starts.first() {
            Some(_) if self.has_lost_tokens && !self.poison.is_empty() => Some(self.poison.clone()),
            Some(start) => self.states.entered(start),
            None => (!self.poison.is_empty()).then(|| self.poison.clone()),
        }
    }

    /// The value of `STATES`, unless states hold data.
    pub(super) fn listed(&self) -> Option<TokenStream> {
        let listed = self
            .states
            .variants
            .iter()
            .filter(|&&s| self.states.is_listed(s));
        let values = listed.map(|&state| self.states.value(state));
        (!self.model.chart.has_data()).then(|| quote!(&[#(#values),*]))
    }

    /// Whether a state has this name, which hides a constant of the same name.
    pub(super) fn is_taken(&self, name: &str) -> bool {
        let mut variants = self.states.variants.iter();
        variants.any(|&state| self.model.chart.states[state].name() == name)
    }

    pub(super) fn methods(&self, backend: &Backend) -> TokenStream {
        let items = [
            self.constants(),
            self.merged_names(),
            self.stepping(backend),
            self.canonical(),
            self.is_in(),
            hooks::enter(self),
        ];
        let mut items: TokenStream = items.into_iter().collect();
        let transition = self.transition(backend);
        if backend.constness != Constness::IfInputIsInert {
            items.extend(transition);
            return self.inherent(items);
        }
        // A `const fn` cannot drop its input. If that would matter, this `impl` does not apply,
        // and the call resolves to `Machine::transition`.
        let (main, krate) = (self.inherent(items), &self.krate);
        let (name, input) = (&self.model.header.name, &self.model.signature.input.ty);
        quote! {
            #main
            impl #name
            where
                for<'__a> #krate::__private::Drops<{ ::core::mem::needs_drop::<#input>() }>:
                    #krate::__private::ImportMachineTrait,
            {
                #transition
            }
        }
    }

    fn constants(&self) -> TokenStream {
        let vis = &self.model.header.vis;
        let start = self.start().filter(|_| !self.is_taken("START")).into_iter();
        let listed = self
            .listed()
            .filter(|_| !self.is_taken("STATES"))
            .into_iter();
        quote! {
            #(
                /// The start state.
                #vis const START: Self = #start;
            )*
            #(
                /// The states that a run can reach, in declaration order.
                #vis const STATES: &'static [Self] = #listed;
            )*
        }
    }

    fn merged_names(&self) -> TokenStream {
        let (header, states) = (&self.model.header, &self.model.chart.states);
        let vis = &header.vis;
        let constant = |(state, first): (usize, usize)| {
            let name = tokens::generated_name(&states[state].decl.name);
            let value = self.states.value(first);
            let note = format!("merged into `{}`", states[first].name());
            let mut docs = states[state].decl.attrs.clone();
            docs.retain(|attr| attr.path().is_ident("doc"));
            types::document(&mut docs, || format!("A state that is {note}."));
            let deprecated = (!header.merge).then(|| quote!(#[deprecated(note = #note)]));
            quote!(#(#docs)* #deprecated #vis const #name: Self = #value;)
        };
        let merged = self.states.merged().filter(|_| header.declares_enum);
        merged.map(constant).collect()
    }

    fn stepping(&self, backend: &Backend) -> TokenStream {
        let Self { krate, result, .. } = self;
        let Backend {
            step, feed, bounds, ..
        } = backend;
        let (vis, ty) = (&self.model.header.vis, &self.model.signature.input.ty);
        let (input, inputs, name) = (local("input"), local("inputs"), local("context"));
        let [context, _] = self.context();
        let [generics, clause] = self.generics(Generics::default(), bounds);
        // The binder defers the bound, so that an input that is not `Clone` only loses `feed`.
        let clones = (backend.runs_code).then(|| quote!(for<'__a> #ty: ::core::clone::Clone,));
        let run_generics = parse_quote!(<'__run, __Inputs>);
        let [run_generics, _] = self.generics(run_generics, bounds);
        let (lent, holder, held) = match &self.model.signature.context {
            Some((_, ty)) => (
                quote!(, #name: &'__run mut #ty),
                quote!(&'__run mut #ty),
                quote!(#name),
            ),
            None => (quote!(), quote!(()), quote!(())),
        };
        quote! {
            /// Takes one transition and returns its output.
            #[inline]
            #vis fn step #generics (&mut self, #input: #ty #context) -> #result #clause {
                #step
            }

            /// Returns an iterator that takes one transition for each output it yields.
            #[inline]
            #vis fn run #run_generics (&'__run mut self, #inputs: __Inputs #lent)
                -> #krate::Run<'__run, Self, __Inputs::IntoIter, #holder>
            #clause
                __Inputs: ::core::iter::IntoIterator<Item = #ty>,
            {
                #krate::__private::run(self, #inputs, #held)
            }

            /// Advances over a slice and drops the outputs.
            #[inline]
            #vis fn feed #generics (&mut self, #inputs: &[#ty] #context) #clause #clones {
                #feed
            }
        }
    }

    fn transition(&self, backend: &Backend) -> TokenStream {
        let Self { result, this, .. } = self;
        let (vis, ty) = (&self.model.header.vis, &self.model.signature.input.ty);
        let (input, [context, _], body) = (local("input"), self.context(), &backend.transition);
        let [generics, clause] = self.generics(Generics::default(), &quote!());
        let constness = (backend.constness != Constness::Never).then(|| quote!(const));
        quote! {
            /// Returns the next state and the output of one transition.
            #[inline]
            #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
            #vis #constness fn transition #generics (#this, #input: #ty #context)
                -> (Self, #result)
            #clause
            {
                #body
            }
        }
    }

    fn canonical(&self) -> TokenStream {
        if self.model.header.declares_enum {
            return TokenStream::new();
        }
        let vis = &self.model.header.vis;
        let constness = (!self.model.chart.has_data()).then(|| quote!(const));
        let arms = self.states.merged().map(|(state, first)| {
            let (state, first) = (self.states.pattern(state), self.states.value(first));
            quote!(#state => #first,)
        });
        quote! {
            /// Returns the first-declared state that nothing tells from this one.
            #[inline]
            #[must_use]
            #vis #constness fn canonical(self) -> Self {
                match self { #(#arms)* _ => self }
            }
        }
    }

    fn is_in(&self) -> TokenStream {
        let model = self.model;
        if model.chart.groups.len() == 1 {
            return TokenStream::new();
        }
        let (vis, ty, group) = (&model.header.vis, types::group_enum(model), local("group"));
        let arms = self.states.variants.iter().filter_map(|&state| {
            let groups = model.chart.ancestors(state).filter(|&group| group != 0);
            let names: Vec<_> = groups
                .map(|group| &model.chart.groups[group].decl.name)
                .collect();
            let state = self.states.pattern(state);
            (!names.is_empty()).then(|| quote!((#state, #(#ty::#names)|*) => true,))
        });
        let doc = format!(
            "Whether the state is in a group of `{}`, at any depth.",
            tokens::name(&ty)
        );
        quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            #vis const fn is_in(&self, #group: #ty) -> ::core::primitive::bool {
                match (self, #group) { #(#arms)* _ => false }
            }
        }
    }
}
