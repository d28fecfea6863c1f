//! The back end of plain machines: a table over input classes.

use super::api::{Api, Backend, Constness};
use super::classify;
use super::ids::{Form, Ids};
use crate::check::Plan;
use crate::model::{Target, Values};
use crate::tokens::local;
use fsm_core::{Alphabet, Mealy, OutputId, StateId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics};

/// The bits of a state in a packed row: enough to hold a shift of the row itself.
const PACKED_BITS: usize = 6;
const PACKED_STATES: usize = 64 / PACKED_BITS;

pub(super) fn backend(api: &Api, plan: &Plan) -> Backend {
    let table = Table::new(api, plan);
    let (this, input, inputs) = (&api.this, local("input"), local("inputs"));
    let (state, class, next, output) = (
        local("state"),
        local("class"),
        local("next"),
        local("output"),
    );
    let (usize, generics) = (quote!(::core::primitive::usize), turbofish(api));
    let classify = quote!(let #class = Self::__class #generics(&#input) as #usize;);
    let lookup = table
        .states
        .cell(quote!(__NEXT[#class]), quote!(#state as #usize), &api.krate);
    let constness = constness(api);
    let result = table.result(api, &quote!());
    let forgetful = table.result(api, &quote!(::core::mem::forget(#input);));
    let pure = if constness == Constness::Never {
        &result
    } else {
        &forgetful
    };

    let mut backend = Backend {
        items: table.items(api, plan),
        step: quote! {
            #classify
            let #state = self.__id();
            *self = Self::__of(#lookup);
            #result
        },
        transition: quote! {
            #classify
            let #state = #this.__id();
            let #output = #pure;
            (Self::__of(#lookup), #output)
        },
        feed: quote! {
            let mut #state = self.__id();
            for #input in #inputs {
                let #class = Self::__class #generics(#input) as #usize;
                #state = #lookup;
            }
            *self = Self::__of(#state);
        },
        constness,
        ..Backend::default()
    };
    if table.states.len <= PACKED_STATES {
        let (cursor, bits) = (local("cursor"), Literal::usize_unsuffixed(PACKED_BITS));
        let start = quote!(self.__id() as ::core::primitive::u64 * #bits);
        let shift = |by: TokenStream| quote!(__PACKED[#class] >> (#by & 63));
        let unpack = |word: TokenStream| quote!(__UNPACK[(#word & 63) as #usize]);
        let (fed, fed_state) = (shift(quote!(#cursor)), unpack(quote!(#cursor)));
        let (advanced, next_state) = (shift(quote!(*#cursor)), unpack(quote!(#next)));
        backend.items.extend(table.packed(api));
        backend.feed = quote! {
            let mut #cursor = #start;
            for #input in #inputs {
                let #class = Self::__class #generics(#input) as #usize;
                #cursor = #fed;
            }
            *self = Self::__of(#fed_state);
        };
        let advance = quote! {
            #classify
            let (#state, #next) = (self.__id(), #advanced);
            (*#cursor, *self) = (#next, Self::__of(#next_state));
            #result
        };
        backend.cursor = Some([start, advance]);
    }
    backend
}

/// A `const fn` must not drop its input, so the macro has to know that doing so does nothing.
fn constness(api: &Api) -> Constness {
    let (model, signature) = (api.model, &api.model.signature);
    let Values::Variants(variants) = &model.domain.values else {
        return Constness::Always;
    };
    let is_generic =
        !(signature.generics.params.is_empty() && model.header.generics.params.is_empty());
    match variants.iter().any(|variant| variant.payload) {
        _ if signature.input.plain || model.domain.references > 0 => Constness::Always,
        // An enum declared elsewhere may implement `Drop` even if no variant holds anything.
        false if model.domain.closed => Constness::Always,
        false if !is_generic => Constness::IfInputIsInert,
        _ => Constness::Never,
    }
}

/// Passes a method's type parameters on to a helper.
fn turbofish(api: &Api) -> TokenStream {
    let params = api.model.signature.generics.params.iter();
    let names = params.filter_map(|param| match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    });
    let names: Vec<&Ident> = names.collect();
    match names.is_empty() {
        true => quote!(),
        false => quote!(::<#(#names),*>),
    }
}

struct Table {
    states: Ids,
    classes: Ids,
    /// One for each of `outputs`, then one for a rejection if there is any.
    results: Ids,
    /// For each atom, its class.
    class_of: Vec<usize>,
    /// For each class and state, an index into `states` and one into `results`.
    next: Vec<Vec<usize>>,
    result: Vec<Vec<usize>>,
    /// The outputs in use, as the model numbers them.
    outputs: Vec<Option<usize>>,
}

impl Table {
    fn new(api: &Api, plan: &Plan) -> Self {
        let (model, variants) = (api.model, &api.states.variants);
        let mut position = vec![0; model.states.len()];
        for (index, &state) in variants.iter().enumerate() {
            position[state] = index;
        }
        // A result is an output of the model, no output, or a rejection.
        let (silence, rejection) = (model.outputs.len(), model.outputs.len() + 1);
        let result_of = |case: usize| match model.row_of(case) {
            row if matches!(row.target, Target::Reject) => rejection,
            row => row.output.unwrap_or(silence),
        };
        let results: Vec<usize> = (0..model.cases.len()).map(result_of).collect();
        // A void atom never occurs, so it may act like any other.
        let spare = plan.void.iter().position(|&void| !void).unwrap_or(0);
        let cell = |state: usize, atom: usize| {
            let (state, atom) = (variants[state], if plan.void[atom] { spare } else { atom });
            match plan.cells.chain(state, atom).next() {
                Some(case) => (position[api.states.next(state, case)], results[case]),
                None => (0, 0),
            }
        };
        let classes = Mealy::from_fn(
            variants.len(),
            StateId::new(0),
            Alphabet::numbered(plan.atoms.len()),
            Alphabet::numbered(rejection + 1),
            |state, atom| {
                let (next, result) = cell(state.index(), atom.index());
                Some((StateId::new(next), OutputId::new(result)))
            },
        )
        .map(|mealy| mealy.input_classes());
        let class_of: Vec<usize> = (0..plan.atoms.len())
            .map(|atom| {
                classes
                    .as_ref()
                    .map_or(atom, |classes| classes.class_of(atom))
            })
            .collect();

        let (mut next, mut result): (Vec<Vec<usize>>, Vec<Vec<usize>>) = (Vec::new(), Vec::new());
        for (atom, &class) in class_of.iter().enumerate() {
            if class == next.len() {
                let (targets, results) = (0..variants.len()).map(|s| cell(s, atom)).unzip();
                next.push(targets);
                result.push(results);
            }
        }
        let mut number = vec![None; rejection + 1];
        result.iter().flatten().for_each(|&r| number[r] = Some(0));
        let used: Vec<usize> = (0..=rejection).filter(|&r| number[r].is_some()).collect();
        used.iter()
            .enumerate()
            .for_each(|(i, &r)| number[r] = Some(i));
        (result.iter_mut().flatten()).for_each(|r| *r = number[*r].unwrap_or(0));

        let form = Form::of(next.len() * variants.len());
        let names = variants.iter().map(|&s| model.states[s].decl.name.clone());
        let mut states = Ids::new("__State", names.collect(), form);
        if model.header.owned {
            let name = &model.header.name;
            (states.name, states.is_private) = (name.clone(), false);
            states.listed = (!api.is_taken("STATES")).then(|| quote!(#name::STATES));
        }
        let numbered =
            |prefix: &str, len: usize| (0..len).map(|i| format_ident!("{prefix}{i}")).collect();
        let outputs = used.iter().filter(|&&r| r != rejection);
        Self {
            states,
            classes: Ids::new("__Class", numbered("C", next.len()), Form::Decoded),
            results: Ids::new("__Output", numbered("O", used.len()), form),
            outputs: outputs.map(|&r| (r != silence).then_some(r)).collect(),
            class_of,
            next,
            result,
        }
    }

    fn items(&self, api: &Api, plan: &Plan) -> TokenStream {
        let (model, krate) = (api.model, &api.krate);
        let declarations = [&self.states, &self.classes, &self.results].map(Ids::declare);
        let next = self.states.table("__NEXT", &self.next, krate);
        let results =
            (self.results.len > 1).then(|| self.results.table("__OUTPUT", &self.result, krate));
        let (input, ty) = (local("input"), &model.signature.input.ty);
        let class = classify::class_of(
            &model.domain,
            &plan.atoms,
            &self.class_of,
            &self.classes,
            krate,
        );
        let [generics, clause] = api.generics(Generics::default(), &quote!());
        let (conversions, output) = (self.conversions(api), self.output(api));
        let helpers = api.inherent(quote! {
            #[inline]
            const fn __class #generics (#input: &#ty) -> __Class #clause { #class }
            #conversions
            #output
        });
        let names = (self.results.len > self.outputs.len()).then(|| {
            let names = api.states.variants.iter().map(|&s| model.states[s].name());
            let len = self.states.len;
            quote!(const __NAMES: &[&::core::primitive::str; #len] = &[#(#names),*];)
        });
        quote!(#(#declarations)* #next #results #names #helpers)
    }

    /// Between the enum and the table's states. A derive's enum may not be `Copy`, or may have
    /// discriminants of its own, so its table holds a private twin.
    fn conversions(&self, api: &Api) -> TokenStream {
        let (ty, state) = (&self.states.name, local("state"));
        let (mut id, mut of) = (quote!(*self), quote!(#state));
        if self.states.is_private {
            let values: Vec<_> = api
                .states
                .variants
                .iter()
                .map(|&s| api.states.value(s))
                .collect();
            let ids: Vec<_> = (0..values.len()).map(|i| self.states.value(i)).collect();
            id = quote!(match *self { #(#values => #ids,)* });
            of = quote!(match #state { #(#ids => #values,)* });
        }
        quote! {
            #[inline]
            const fn __id(&self) -> #ty { #id }
            #[inline]
            const fn __of(#state: #ty) -> Self { #of }
        }
    }

    fn output(&self, api: &Api) -> Option<TokenStream> {
        let (model, output) = (api.model, local("output"));
        let code =
            |output: &Option<usize>| output.map_or(quote!(()), |o| model.outputs[o].code.clone());
        let (last, others) = self.outputs.split_last()?;
        let (last, values) = (code(last), others.iter().map(code));
        let ids = (0..others.len()).map(|i| self.results.value(i));
        let [generics, clause] = api.generics(Generics::default(), &quote!());
        let ty = &model.signature.output.ty;
        Some(quote! {
            #[inline]
            const fn __output #generics (#output: __Output) -> #ty #clause {
                match #output { #(#ids => #values,)* _ => #last }
            }
        })
    }

    /// What a step from `__state` on `__class` returns. `dispose` runs unless `__input` is in it.
    fn result(&self, api: &Api, dispose: &TokenStream) -> TokenStream {
        let (state, class, input, id) =
            (local("state"), local("class"), local("input"), local("id"));
        let (krate, generics) = (&api.krate, turbofish(api));
        let state = quote!(#state as ::core::primitive::usize);
        let cell = match self.results.len {
            1 => self.results.value(0),
            _ => self
                .results
                .cell(quote!(__OUTPUT[#class]), state.clone(), krate),
        };
        if !api.model.signature.rejects {
            return quote!({ #dispose Self::__output #generics(#cell) });
        }
        let result = quote!(::core::result::Result);
        let rejected = (self.results.len > self.outputs.len()).then(|| {
            let id = self.results.value(self.outputs.len());
            quote!(#id => #result::Err(#krate::__private::rejected(__NAMES[#state], #input)),)
        });
        let accepted = (!self.outputs.is_empty())
            .then(|| quote!(#id => { #dispose #result::Ok(Self::__output #generics(#id)) }));
        quote!(match #cell { #rejected #accepted })
    }

    /// Each class's row as one word, in which the bits at a state's shift hold the next shift.
    fn packed(&self, api: &Api) -> TokenStream {
        let pack = |row: &Vec<usize>| {
            let fields = row.iter().enumerate();
            let word: u64 = fields
                .map(|(s, &next)| ((next * PACKED_BITS) as u64) << (s * PACKED_BITS))
                .sum();
            Literal::u64_unsuffixed(word)
        };
        let (words, len, ty) = (
            self.next.iter().map(pack),
            self.next.len(),
            &self.states.name,
        );
        let states: Vec<usize> = (0..64)
            .map(|shift| (shift / PACKED_BITS).min(self.states.len - 1))
            .collect();
        let states = self.states.encoded(&states, &api.krate);
        quote! {
            const __PACKED: &[::core::primitive::u64; #len] = &[#(#words),*];
            const __UNPACK: &[#ty; 64] = &#states;
        }
    }
}
