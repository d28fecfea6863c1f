#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Shut</code> (start)</td><td><code>pull</code></td><td><code>Open</code></td><td><code>creak</code></td></tr><tr><td><code>push</code></td><td><code>Shut</code></td><td><code>thud</code></td></tr><tr><td rowspan=\"2\"><code>Open</code></td><td><code>pull</code></td><td><code>Open</code></td><td><code>thud</code></td></tr><tr><td><code>push</code></td><td><code>Shut</code></td><td><code>bang</code></td></tr></tbody></table></div>\n\n<p>No state was merged or trimmed.</p>"
)]
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum Door {
    Shut,
    Open,
}
///Symbols of the machine `Door`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum DoorInput {
    ///The label `pull`.
    Pull,
    ///The label `push`.
    Push,
}
///Symbols of the machine `Door`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum DoorOutput {
    ///The label `creak`.
    Creak,
    ///The label `thud`.
    Thud,
    ///The label `bang`.
    Bang,
}
const _: () = {
    impl Door {
        /// The start state.
        const START: Self = Door::Shut;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Door::Shut, Door::Open];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: DoorInput) -> DoorOutput {
            let __state = *self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = __next;
            Self::__output(__result(__state, __class))
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: DoorInput) -> (Self, DoorOutput) {
            let __state = self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            (
                __next,
                {
                    let __kept = ::core::mem::ManuallyDrop::new(__input);
                    Self::__output(__result(__state, __class))
                },
            )
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[DoorInput]) {
            let (mut __word, mut __inputs) = (__word_of(*self), __inputs);
            while let ::core::option::Option::Some((__chunk, __rest)) = __inputs
                .split_first_chunk::<48>()
            {
                let mut __at = 0;
                while __at <= 47 {
                    __word = __advance(__word, Self::__class(&__chunk[__at]));
                    __at += 1;
                }
                __inputs = __rest;
            }
            while let [__input, __rest @ ..] = __inputs {
                __word = __advance(__word, Self::__class(__input));
                __inputs = __rest;
            }
            *self = __state_in(__word);
        }
        /// Returns an iterator that takes one transition for each output it yields.
        #[inline]
        fn run<'__run, __Inputs>(
            &'__run mut self,
            __inputs: __Inputs,
        ) -> ::minfsm::Run<'__run, Self, __Inputs::IntoIter, ()>
        where
            __Inputs: ::core::iter::IntoIterator<Item = DoorInput>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
    }
    impl ::minfsm::Machine for Door {
        type Input = DoorInput;
        type Output = DoorOutput;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: DoorInput) -> DoorOutput {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[DoorInput])
        where
            for<'__a> DoorInput: ::core::clone::Clone,
        {
            self.feed(__inputs)
        }
        #[inline]
        fn __cursor(&self) -> u64 {
            self.__word()
        }
        #[inline]
        fn __advance(&mut self, __cursor: &mut u64, __input: DoorInput) -> DoorOutput {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Specification for Door {
        type __Policy = ::minfsm::__private::Total;
    }
    impl ::core::fmt::Display for DoorInput {
        fn fmt(
            &self,
            __formatter: &mut ::core::fmt::Formatter<'_>,
        ) -> ::core::fmt::Result {
            const __LABELS: &[&::core::primitive::str] = &["pull", "push"];
            __formatter.pad(__LABELS[*self as ::core::primitive::usize])
        }
    }
    impl ::core::str::FromStr for DoorInput {
        type Err = ::minfsm::UnknownLabel;
        fn from_str(
            __label: &::core::primitive::str,
        ) -> ::core::result::Result<Self, ::minfsm::UnknownLabel> {
            ::minfsm::__private::parse_label(
                __label,
                "DoorInput",
                &[("pull", Self::Pull), ("push", Self::Push)],
            )
        }
    }
    impl ::core::fmt::Display for DoorOutput {
        fn fmt(
            &self,
            __formatter: &mut ::core::fmt::Formatter<'_>,
        ) -> ::core::fmt::Result {
            const __LABELS: &[&::core::primitive::str] = &["creak", "thud", "bang"];
            __formatter.pad(__LABELS[*self as ::core::primitive::usize])
        }
    }
    impl ::core::str::FromStr for DoorOutput {
        type Err = ::minfsm::UnknownLabel;
        fn from_str(
            __label: &::core::primitive::str,
        ) -> ::core::result::Result<Self, ::minfsm::UnknownLabel> {
            ::minfsm::__private::parse_label(
                __label,
                "DoorOutput",
                &[("creak", Self::Creak), ("thud", Self::Thud), ("bang", Self::Bang)],
            )
        }
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[Door] = Door::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `Pull`
        C0,
        /// `Push`
        C1,
    }
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `Creak`
        R0,
        /// `Thud`
        R1,
        /// `Bang`
        R2,
    }
    impl Door {
        #[inline]
        const fn __class(__input: &DoorInput) -> __Class {
            match *__input {
                DoorInput::Pull => __Class::C0,
                DoorInput::Push => __Class::C1,
            }
        }
        #[inline]
        const fn __output(__result: __Result) -> DoorOutput {
            match __result {
                __Result::R0 => DoorOutput::Creak,
                __Result::R1 => DoorOutput::Thud,
                _ => DoorOutput::Bang,
            }
        }
    }
    #[inline]
    const fn __next_state(__state: Door, __class: __Class) -> Door {
        /// Four bits for each state, which hold the next state.
        const __ROWS: &[u64; 2] = &[17, 0];
        match (__ROWS[__class as usize] >> (__state as usize * 4)) & 1 {
            0 => Door::Shut,
            _ => Door::Open,
        }
    }
    const __RESULTS: &[[__Result; 2]; 2] = &[
        [__Result::R0, __Result::R1],
        [__Result::R1, __Result::R2],
    ];
    #[inline(always)]
    const fn __result(__state: Door, __class: __Class) -> __Result {
        __RESULTS[__class as usize][__state as usize]
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: Door) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> Door {
        const __BY_WORD: &[Door; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 2] = &[390, 0];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Door {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(
            &mut self,
            __word: &mut u64,
            __input: DoorInput,
        ) -> DoorOutput {
            const __BY_WORD: &[[__Result; 64]; 2] = &::minfsm::__private::spread_each(
                __RESULTS,
                6,
            );
            let (__state, __before) = (*self, *__word);
            let __class = Self::__class(&__input);
            let __after = __advance(__before, __class);
            let __next = __state_in(__after);
            (*__word, *self) = (__after, __next);
            Self::__output(__BY_WORD[__class as usize][(__before & 63) as usize])
        }
    }
    const _: &[::core::primitive::u8] = ::core::include_bytes!(
        ::core::concat!(
            ::core::env!("CARGO_MANIFEST_DIR"),
            "/",
            "tests/snapshots/door.dot",
        ),
    );
};
