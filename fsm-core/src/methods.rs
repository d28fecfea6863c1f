//! The methods that kinds of machine share, so that their names and meanings agree.
//!
//! They are inherent methods and not a trait's, which a user would have to import. A macro's
//! argument is the field that holds the parts, if the machine does not hold them itself.

/// For a machine with `states` and `inputs`.
macro_rules! names {
    ($($field:ident)?) => {
        /// Names the states, in order.
        ///
        /// # Errors
        /// [`Error::LengthMismatch`] unless there is one name for each state.
        pub fn with_state_names(mut self, names: Alphabet) -> Result<Self, Error> {
            self$(.$field)?.states = self$(.$field)?.states.renamed(names)?;
            Ok(self)
        }

        /// The number of states, reachable or not.
        pub fn state_count(&self) -> usize {
            self$(.$field)?.states.len()
        }

        /// The names of the states, which are their numbers if they were given none.
        pub fn states(&self) -> &Alphabet {
            &self$(.$field)?.states
        }

        /// The input alphabet.
        pub fn inputs(&self) -> &Alphabet {
            &self$(.$field)?.inputs
        }

        /// The state called `name`, or [`Error::UnknownState`].
        pub fn state(&self, name: &str) -> Result<StateId, Error> {
            StateId::named(self.states(), name)
        }

        /// The input called `name`, or [`Error::UnknownInput`].
        pub fn input(&self, name: &str) -> Result<InputId, Error> {
            InputId::named(self.inputs(), name)
        }
    };
}

/// For a machine with a `table` and one `start`.
macro_rules! deterministic {
    ($($field:ident)?) => {
        /// The state in which a run begins.
        pub fn start(&self) -> StateId {
            self$(.$field)?.start
        }

        /// Whether every state has a transition on every input.
        pub fn is_total(&self) -> bool {
            self$(.$field)?.table.is_total()
        }

        /// The shortest words that lead from the start to each state. O(k n).
        pub fn access_words(&self) -> $crate::AccessWords {
            $crate::AccessWords::new(&self$(.$field)?.table, self.start())
        }
    };
}

/// All of those and the outputs, for a machine with a `frame`.
macro_rules! framed {
    () => {
        $crate::methods::names!(frame);
        $crate::methods::deterministic!(frame);

        /// The output alphabet.
        pub fn outputs(&self) -> &Alphabet {
            &self.frame.outputs
        }

        /// The output called `name`, or [`Error::UnknownOutput`].
        pub fn output(&self, name: &str) -> Result<OutputId, Error> {
            OutputId::named(&self.frame.outputs, name)
        }
    };
}

pub(crate) use {deterministic, framed, names};
