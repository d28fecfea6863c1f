//! The machines that the stored files were exported from. Neither they nor the files may change.

use fsm_core::{Alphabet, Dfa, InputId, Mealy, Moore, Nfa, OutputId, StateId};

/// The names of one machine of each kind. Its symbols are both its inputs and its outputs.
pub(crate) struct Sample {
    /// The start of its files' names.
    pub(crate) stem: &'static str,
    pub(crate) states: [&'static str; 4],
    symbols: &'static [&'static str],
}

pub(crate) const PLAIN: Sample = Sample {
    stem: "plain",
    states: ["Idle", "start", "init", "7"],
    symbols: &["Coin", "0", "007", "Kick"],
};

/// Its states are ids in quotes, and its symbols look like lists and empty words.
pub(crate) const QUOTED: Sample = Sample {
    stem: "quoted",
    states: ["Wide open", "node", "say \"a/b|{c}\"", ""],
    symbols: &["a,b", "a, c", "λ", "eps", "<eps>", "ε", "x | y", "a/b"],
};

/// Its states cannot be ids, so they were numbered.
pub(crate) const ESCAPED: Sample = Sample {
    stem: "escaped",
    states: ["__start0", "a\\b", "two\nlines", "&amp;"],
    symbols: &[
        "",
        " ",
        " a ",
        "\"",
        "\\",
        "\\n",
        "\n",
        "\t\0",
        "/",
        "|",
        "{a|b}",
        "<br/>",
        "&",
        "&#47;",
        "&epsilon;",
        "->",
        "//",
        "é😀",
        "\u{A0}",
        "\\N",
        "un\"used/",
    ],
};

impl Sample {
    const START: usize = 1;

    fn symbols(&self) -> Alphabet {
        Alphabet::new(self.symbols.iter().copied()).unwrap()
    }

    fn names(&self) -> Alphabet {
        Alphabet::new(self.states).unwrap()
    }

    /// Half of the transitions are missing, and the last input has none.
    fn next(&self, state: StateId, input: InputId) -> Option<StateId> {
        let (state, input) = (state.index(), input.index());
        let present = (state + input) % 2 == 0 && input + 1 < self.symbols.len();
        present.then(|| StateId::new((state + input / 2 + 1) % 4))
    }

    fn output(&self, number: usize) -> OutputId {
        OutputId::new(number % self.symbols.len())
    }

    pub(crate) fn mealy(&self) -> Mealy {
        let step = |state: StateId, input: InputId| {
            let output = self.output(state.index() + input.index() * 5);
            Some((self.next(state, input)?, output))
        };
        let start = StateId::new(Self::START);
        let machine = Mealy::from_fn(4, start, self.symbols(), self.symbols(), step);
        machine.unwrap().with_state_names(self.names()).unwrap()
    }

    pub(crate) fn moore(&self) -> Moore {
        let output = |state: StateId| self.output(state.index() * 5);
        let next = |state, input| self.next(state, input);
        let start = StateId::new(Self::START);
        let machine = Moore::from_fn(4, start, self.symbols(), self.symbols(), output, next);
        machine.unwrap().with_state_names(self.names()).unwrap()
    }

    pub(crate) fn dfa(&self) -> Dfa {
        let accepts = |state: StateId| state.index() == 2;
        let next = |state, input| self.next(state, input);
        let machine = Dfa::from_fn(4, StateId::new(Self::START), self.symbols(), accepts, next);
        machine.unwrap().with_state_names(self.names()).unwrap()
    }

    /// It has two starts, an epsilon transition and a choice.
    pub(crate) fn nfa(&self) -> Nfa {
        let [a, b, c, d] = [0, 1, 2, 3].map(StateId::new);
        let mut nfa = Nfa::new(4, self.symbols()).unwrap();
        for from in [a, b, c, d] {
            for input in (0..self.symbols.len()).map(InputId::new) {
                if let Some(to) = self.next(from, input) {
                    nfa.add_transition(from, Some(input), to).unwrap();
                }
            }
        }
        nfa.add_transition(a, Some(InputId::new(0)), d).unwrap();
        nfa.add_transition(d, None, c).unwrap();
        nfa.add_start(a).unwrap();
        nfa.add_start(b).unwrap();
        nfa.add_accepting(c).unwrap();
        nfa.with_state_names(self.names()).unwrap()
    }
}
