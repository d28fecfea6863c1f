//! Reads the byte string that a generated `model()` holds.
//!
//! A number takes seven bits a byte, lowest first. A list is its length and then its items. A cell
//! is its target plus one, or zero for none, and then a word. In order, there are:
//!
//! - the names of the states, of the inputs and of the outputs, as three lists of lists of bytes;
//! - the start state;
//! - the words, as a list of lists of outputs;
//! - for the guarded inputs, which come last, a list of the inputs that they refine;
//! - for each state: its word; lengths with cells, which cover the unguarded inputs; and a list of
//!   guarded inputs with cells. Any other guarded input acts as the one that it refines.

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;
use fsm_core::{Alphabet, Dfa, Error, InputId, Mealy, Moore, OutputId, StateId, Transducer};

/// A machine of any kind, on its way from generated data to a value of its kind.
pub struct Encoded {
    states: Alphabet,
    inputs: Alphabet,
    outputs: Alphabet,
    start: StateId,
    words: Vec<Vec<OutputId>>,
    state_words: Vec<usize>,
    cells: Vec<Cell>,
}

type Cell = Option<(StateId, u32)>;

impl Encoded {
    /// Reads what the macros wrote.
    pub fn read(data: &[u8]) -> Self {
        let mut data = Reader(data);
        let (states, inputs, outputs) = (data.names(), data.names(), data.names());
        let start = StateId::new(data.number());
        let words = data.list(|data| data.list(|data| OutputId::new(data.number())));
        let refined = data.list(Reader::number);
        let (mut state_words, mut cells) = (Vec::new(), Vec::new());
        for _ in 0..states.len() {
            state_words.push(data.number());
            let row = cells.len();
            while cells.len() < row + inputs.len() - refined.len() {
                let end = cells.len() + data.number();
                cells.resize(end, data.cell());
            }
            for &input in &refined {
                cells.push(cells[row + input]);
            }
            for _ in 0..data.number() {
                let input = data.number();
                cells[row + input] = data.cell();
            }
        }
        Self {
            states,
            inputs,
            outputs,
            start,
            words,
            state_words,
            cells,
        }
    }

    /// The value for a `mealy`.
    pub fn mealy(&self) -> Mealy {
        let (inputs, outputs) = (self.inputs.clone(), self.outputs.clone());
        let step = |state, input| self.step(state, input).map(|(to, word)| (to, word[0]));
        let machine = Mealy::from_fn(self.states.len(), self.start, inputs, outputs, step);
        valid(valid(machine).with_state_names(self.states.clone()))
    }

    /// The value for a `moore`.
    pub fn moore(&self) -> Moore {
        let (inputs, outputs) = (self.inputs.clone(), self.outputs.clone());
        let machine = Moore::from_fn(
            self.states.len(),
            self.start,
            inputs,
            outputs,
            |state| self.word(state)[0],
            |state, input| self.cell(state, input).map(|(to, _)| to),
        );
        valid(valid(machine).with_state_names(self.states.clone()))
    }

    /// The value for a `dfa` or an `nfa`.
    pub fn dfa(&self) -> Dfa {
        let accept = self.outputs.index_of("true");
        let machine = Dfa::from_fn(
            self.states.len(),
            self.start,
            self.inputs.clone(),
            |state| Some(self.word(state)[0].index()) == accept,
            |state, input| self.cell(state, input).map(|(to, _)| to),
        );
        valid(valid(machine).with_state_names(self.states.clone()))
    }

    /// The value for a `transducer`.
    pub fn transducer(&self) -> Transducer {
        let (inputs, outputs) = (self.inputs.clone(), self.outputs.clone());
        let machine = Transducer::from_fn(
            self.states.len(),
            self.start,
            inputs,
            outputs,
            |state| Some(self.word(state).to_vec()),
            |state, input| self.step(state, input).map(|(to, w)| (to, w.to_vec())),
        );
        valid(valid(machine).with_state_names(self.states.clone()))
    }

    fn cell(&self, state: StateId, input: InputId) -> Cell {
        self.cells[state.index() * self.inputs.len() + input.index()]
    }

    fn step(&self, state: StateId, input: InputId) -> Option<(StateId, &[OutputId])> {
        let (to, word) = self.cell(state, input)?;
        Some((to, &self.words[word as usize]))
    }

    fn word(&self, state: StateId) -> &[OutputId] {
        &self.words[self.state_words[state.index()]]
    }
}

fn valid<T>(result: Result<T, Error>) -> T {
    result.expect("a machine that the macro checked has a model")
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, len: usize) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(len);
        taken
    }

    fn number(&mut self) -> usize {
        let len = 1 + self.0.iter().take_while(|&&byte| byte >= 0x80).count();
        let bytes = self.take(len).iter();
        bytes.rfold(0, |number, byte| number << 7 | usize::from(byte & 0x7F))
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn names(&mut self) -> Alphabet {
        valid(Alphabet::new(self.list(|data| {
            let len = data.number();
            String::from_utf8_lossy(data.take(len))
        })))
    }

    fn cell(&mut self) -> Cell {
        let (to, word) = (self.number(), self.number());
        Some((StateId::new(to.checked_sub(1)?), word as u32))
    }
}
