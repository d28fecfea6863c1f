//! `model()`: the machine as a value of `fsm-core`. The data is in the form that `minfsm`'s
//! `encoded.rs` describes and reads.

use super::names::{Cell, View};
use crate::emit::api::Api;
use crate::kind::Answer;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::tokens::rust;
use proc_macro2::{Literal, TokenStream};
use std::collections::{BTreeMap, HashMap};

pub(in crate::emit) fn method(api: &Api) -> TokenStream {
    if api.states.is_taken("model") {
        return TokenStream::new();
    }
    let (krate, vis) = (&api.krate, &api.vis);
    let (ty, decode) = match api.header.kind.answer() {
        Answer::OfRow => (rust!(Mealy), rust!(mealy)),
        Answer::OfState => (rust!(Moore), rust!(moore)),
        Answer::Acceptance => (rust!(Dfa), rust!(dfa)),
        Answer::Sequence => (rust!(Transducer), rust!(transducer)),
    };
    let body = api.minimal.map_or_else(
        || api.unknown.clone(),
        |minimal| {
            let data = Literal::byte_string(&encode(&View::new(minimal, &api.states)));
            rust!(#krate::__private::Encoded::read(#data).#decode())
        },
    );
    let method = api.inherent(rust! {
        /// Builds this machine as a value, to analyze, export or test an implementation against.
        #[must_use]
        #vis fn model() -> #krate::analysis::#ty { #body }
    });
    // A build dependency can turn the feature on for this crate and not for the target's `minfsm`.
    rust!(#krate::__if_analysis! { #method })
}

fn encode(view: &View) -> Vec<u8> {
    let mut inputs = Names::default();
    for &atom in &view.atoms {
        inputs.add_distinct(view.input_name(atom, atom));
    }
    let mut words = Words::new(view);
    let (mut guards, mut bases, mut rows) = (HashMap::new(), Bytes::default(), Bytes::default());
    let unprompted = view
        .states
        .iter()
        .flat_map(|&state| view.minimal.cells().unprompted(state));
    let mut unprompted: BTreeMap<usize, Option<usize>> =
        unprompted.map(|&case| (case, None)).collect();
    for state in 0..view.states.len() {
        let has_output = view.automaton.header.kind.answer() != Answer::OfRow;
        rows.number(match has_output {
            true => words.of(view.state_output(state)),
            false => 0,
        });
        let cells: Vec<Cell> = (view.atoms.iter().map(|&a| view.unguarded(state, a))).list();
        for run in cells.chunk_by(|a, b| a == b) {
            rows.number(run.len());
            words.write(run[0], &mut rows);
        }
        let mut own = Vec::new();
        for (base, &atom) in view.atoms.iter().enumerate() {
            for case in view.guarded(state, atom) {
                let key = view.automaton.chart.cases[case]
                    .condition
                    .as_ref()
                    .map(|c| c.key.as_ref().ok_or(case));
                let input = *guards.entry((atom, key)).or_insert_with(|| {
                    bases.number(base);
                    inputs.add_distinct(guarded_name(view, atom, case))
                });
                own.push((input, view.cell(state, case)));
            }
        }
        // A move without an input has an input of its own, which other states refuse.
        for (case, input) in &mut unprompted {
            let input = *input.get_or_insert_with(|| {
                bases.number(0);
                inputs.add_distinct(view.automaton.show_unprompted(*case))
            });
            guards.insert((0, Some(Err(*case))), input);
            let applies = view
                .minimal
                .cells()
                .unprompted(view.states[state])
                .contains(case);
            own.push((
                input,
                if applies {
                    view.cell(state, *case)
                } else {
                    Cell::REJECTED
                },
            ));
        }
        // Of two cases with one condition, the first is taken.
        crate::lists::sort_by_key(&mut own, |&(input, _)| input);
        own.dedup_by_key(|&mut (input, _)| input);
        rows.number(own.len());
        for (input, cell) in own {
            rows.number(input);
            words.write(cell, &mut rows);
        }
    }

    let mut bytes = Bytes::default();
    let states: Vec<String> = (0..view.states.len()).map(|s| view.state_name(s)).list();
    for names in [&states, &inputs.list, &words.symbols.list] {
        bytes.number(names.len());
        for name in names {
            bytes.number(name.len());
            bytes.0.extend(name.bytes());
        }
    }
    bytes.number(view.start);
    bytes.number(words.count);
    bytes.0.extend(words.bytes.0);
    bytes.number(guards.len());
    [bytes.0, bases.0, rows.0].concat()
}

/// The condition as written, with the atom's name too unless the pattern is just that atom.
fn guarded_name(view: &View, atom: usize, case: usize) -> String {
    match view.automaton.chart.cases[case].reach {
        Reach::Keys(first, last) if (first, last) == view.minimal.automaton().atoms.keys(atom) => {
            view.condition(case).to_owned()
        }
        _ => view.condition_on(&view.input_name(atom, atom), case),
    }
}

#[derive(Default)]
struct Bytes(Vec<u8>);

impl Bytes {
    fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }
}

#[derive(Default)]
struct Names {
    list: Vec<String>,
    index: HashMap<String, usize>,
}

impl Names {
    fn intern(&mut self, name: String) -> usize {
        *self.index.entry(name).or_insert_with_key(|name| {
            self.list.push(name.clone());
            self.list.len() - 1
        })
    }

    /// Adds a symbol, with primes after its name if that is taken.
    fn add_distinct(&mut self, mut name: String) -> usize {
        while self.index.contains_key(&name) {
            name.push('\'');
        }
        self.intern(name)
    }
}

/// The outputs in use, each as a sequence of symbols. Only a transducer's are not of length one.
struct Words<'a> {
    view: &'a View<'a>,
    symbols: Names,
    /// The word of each of the model's outputs, and last that of no output.
    known: Vec<Option<usize>>,
    count: usize,
    bytes: Bytes,
}

impl<'a> Words<'a> {
    fn new(view: &'a View<'a>) -> Self {
        Self {
            view,
            symbols: Names::default(),
            known: vec![None; view.automaton.chart.outputs.len() + 1],
            count: 0,
            bytes: Bytes::default(),
        }
    }

    fn write(&mut self, cell: Cell, row: &mut Bytes) {
        row.number(cell.to.map_or(0, |to| to + 1));
        let has_output = cell.to.is_some() && !self.view.automaton.header.kind.reads_state();
        row.number(if has_output { self.of(cell.output) } else { 0 });
    }

    fn of(&mut self, output: Option<usize>) -> usize {
        let (view, outputs) = (self.view, &self.view.automaton.chart.outputs);
        *self.known[output.unwrap_or(outputs.len())].get_or_insert_with(|| {
            let names = match (view.automaton.header.kind.answer(), output) {
                (Answer::Sequence, None) => Vec::new(),
                (Answer::Sequence, Some(word)) => {
                    let symbols = outputs[word].symbols.iter();
                    symbols.map(|&symbol| view.output_name(symbol)).list()
                }
                (_, None) => vec!["()".to_owned()],
                (_, Some(output)) => vec![view.output_name(output)],
            };
            self.bytes.number(names.len());
            for name in names {
                self.bytes.number(self.symbols.intern(name));
            }
            self.count += 1;
            self.count - 1
        })
    }
}
