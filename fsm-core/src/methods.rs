//! The methods that kinds of machine share, so that their names and meanings agree.
//!
//! They are inherent methods and not a trait's, which a user would have to import. A macro's
//! `$field` is the field that holds the parts, if the type does not hold them itself.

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

/// For a machine with a `table`, one `start` and a method `quotient`.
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

        /// Drops the unreachable states. The others keep their names and their order.
        ///
        /// The time is linear in the size of the machine: O(k n), and any sequences of outputs.
        #[must_use]
        pub fn trim(&self) -> (Self, $crate::StateMap) {
            let reached = $crate::algo::search::reach(&self$(.$field)?.table, &[self.start()]);
            self.quotient($crate::algo::trim::trim(&reached))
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

/// All of those and more, for a machine that gives one output at a time: Mealy or Moore.
///
/// It has a `frame`, a method `compare`, and the field `$labels` with a row of outputs for each state.
macro_rules! single_output {
    ($labels:ident) => {
        $crate::methods::framed!();

        /// The equivalent machine of this kind with the fewest states, by Hopcroft's algorithm.
        /// O(k n log n).
        ///
        /// A missing transition counts as behaviour: it is kept, and never merged with a defined one.
        ///
        /// The states are in canonical order, that of their [access words](Self::access_words), so
        /// equivalent machines over equal alphabets give the same table. If the states have names, each
        /// takes that of the lowest reachable state that it stands for.
        #[must_use]
        pub fn minimize(&self) -> (Self, $crate::StateMap) {
            self.minimize_with($crate::Algorithm::Hopcroft)
        }

        /// The same result as [`minimize`](Self::minimize), by the given algorithm.
        #[must_use]
        pub fn minimize_with(&self, algorithm: $crate::Algorithm) -> (Self, $crate::StateMap) {
            self.quotient(self.frame.minimal(&[&self.$labels], algorithm))
        }

        /// Groups the states, reachable or not, that no word tells apart. O(k n log n).
        ///
        /// `colors` has any number for each state. A colour is observed like an output: states of
        /// different colours never share a class, and nor do states that one word leads to such states.
        ///
        /// # Errors
        /// [`Error::LengthMismatch`] unless there is one colour for each state.
        pub fn partition(&self, colors: &[u32]) -> Result<$crate::Partition, Error> {
            self.frame.partition(colors, &self.$labels)
        }

        /// The shortest word on which the machines differ, or `None` if they are equivalent.
        ///
        /// Symbols are matched by name, and the output alphabets need not be the same. A transition
        /// that only one machine has is a difference. Of several shortest words, this gives the one
        /// with the lowest inputs first. Takes almost linear time in the sizes of the two tables.
        ///
        /// The word is empty only for Moore machines whose starts have different outputs.
        /// [`Counterexample`](crate::Counterexample) has an example.
        ///
        /// # Errors
        /// [`Error::AlphabetMismatch`] if one machine has an input that the other's alphabet lacks.
        pub fn counterexample(
            &self,
            other: &Self,
        ) -> Result<Option<$crate::Counterexample>, Error> {
            self.compare(self.frame.start, other, other.frame.start)
        }

        /// The shortest word that tells two states apart, or `None` if they are equivalent.
        ///
        /// It is chosen as by [`counterexample`](Self::counterexample).
        ///
        /// # Errors
        /// [`Error::UnknownState`] if a state is out of range.
        pub fn separate(
            &self,
            left: StateId,
            right: StateId,
        ) -> Result<Option<$crate::Counterexample>, Error> {
            self.frame.check_state(left)?;
            self.frame.check_state(right)?;
            self.compare(left, self, right)
        }

        fn quotient(&self, quotient: $crate::algo::quotient::Quotient) -> (Self, $crate::StateMap) {
            let machine: Self = Self {
                frame: self.frame.quotient(&quotient),
                $labels: quotient.labels(&self.$labels),
            };
            (machine, quotient.into_map())
        }
    };
}

/// For a builder with `states` and `inputs`.
macro_rules! declarations {
    ($($field:ident)?) => {
        /// Declares states.
        pub fn states(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
            self$(.$field)?.states.declare(names);
            self
        }

        /// Declares inputs.
        pub fn inputs(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
            self$(.$field)?.inputs.declare(names);
            self
        }
    };
}

pub(crate) use {declarations, deterministic, framed, names, single_output};
