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
#[allow(private_interfaces)]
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
#[allow(private_interfaces)]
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
#[allow(private_interfaces)]
enum DoorOutput {
    ///The label `creak`.
    Creak,
    ///The label `thud`.
    Thud,
    ///The label `bang`.
    Bang,
}
#[allow(
    deprecated,
    irrefutable_let_patterns,
    long_running_const_eval,
    non_upper_case_globals,
    private_bounds,
    private_interfaces,
    unreachable_code,
    unreachable_patterns,
    unused_assignments,
    unused_comparisons,
    unused_mut,
    unused_parens,
    unused_variables,
    clippy::all,
    clippy::nursery,
    clippy::pedantic,
    clippy::restriction,
)]
const _: () = {
    const __STATE_IDS: &[Door] = Door::STATES;
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __Class {
        C0,
        C1,
    }
    const __CLASS_IDS: &[__Class] = &[__Class::C0, __Class::C1];
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __Output {
        O0,
        O1,
        O2,
    }
    const __OUTPUT_IDS: &[__Output] = &[__Output::O0, __Output::O1, __Output::O2];
    #[inline]
    const fn __next_state(__state: Door, __class: __Class) -> Door {
        const __NIBBLES: &[::core::primitive::u64; 2usize] = &[17, 0];
        match (__NIBBLES[__class as ::core::primitive::usize]
            >> (__state as ::core::primitive::usize * 4usize)) & 1u64
        {
            0u64 => Door::Shut,
            _ => Door::Open,
        }
    }
    const __OUTPUT: &[[__Output; 2usize]; 2usize] = &[
        [__Output::O0, __Output::O1],
        [__Output::O1, __Output::O2],
    ];
    impl Door {
        #[inline]
        const fn __class(__input: &DoorInput) -> __Class {
            match *__input {
                DoorInput::Pull => __Class::C0,
                DoorInput::Push => __Class::C1,
            }
        }
        #[inline]
        const fn __id(&self) -> Door {
            *self
        }
        #[inline]
        const fn __of(__state: Door) -> Self {
            __state
        }
        #[inline]
        const fn __output(__output: __Output) -> DoorOutput {
            match __output {
                __Output::O0 => DoorOutput::Creak,
                __Output::O1 => DoorOutput::Thud,
                _ => DoorOutput::Bang,
            }
        }
    }
    const __WALK1: &[::core::primitive::u64; 2usize] = &[390, 0];
    impl Door {
        /// The start state.
        const START: Self = Self::Shut;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Self::Shut, Self::Open];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: DoorInput) -> DoorOutput {
            let __state = self.__id();
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = Self::__of(__next);
            {
                Self::__output(
                    __OUTPUT[__class
                        as ::core::primitive::usize][__state as ::core::primitive::usize],
                )
            }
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
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[DoorInput]) {
            let (mut __word, mut __inputs) = (
                self.__id() as ::core::primitive::u64 * 6usize as ::core::primitive::u64,
                __inputs,
            );
            while let ::core::option::Option::Some((__chunk, __rest)) = __inputs
                .split_first_chunk::<48usize>()
            {
                let mut __at = 0;
                while __at <= 48usize - 1usize {
                    __word = __WALK1[Self::__class(&__chunk[__at + 0usize])
                        as ::core::primitive::usize] >> (__word & 63);
                    __at += 1usize;
                }
                __inputs = __rest;
            }
            while let [__input, __rest @ ..] = __inputs {
                __word = __WALK1[Self::__class(__input) as ::core::primitive::usize]
                    >> (__word & 63);
                __inputs = __rest;
            }
            *self = Self::__of({
                const __UNSHIFT: &[Door; 64] = &const {
                    ::minfsm::__private::decode::<
                        Door,
                        64usize,
                    >(
                        b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                        __STATE_IDS,
                    )
                };
                __UNSHIFT[(__word & 63) as ::core::primitive::usize]
            });
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: DoorInput) -> (Self, DoorOutput) {
            let __state = self.__id();
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            let __output = {
                ::core::mem::forget(__input);
                Self::__output(
                    __OUTPUT[__class
                        as ::core::primitive::usize][__state as ::core::primitive::usize],
                )
            };
            (Self::__of(__next), __output)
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
        fn __cursor(&self) -> ::core::primitive::u64 {
            self.__id() as ::core::primitive::u64 * 6usize as ::core::primitive::u64
        }
        #[inline]
        fn __advance(
            &mut self,
            __cursor: &mut ::core::primitive::u64,
            __input: DoorInput,
        ) -> DoorOutput {
            {
                let __input = __input;
                const __SPREAD: &[[__Output; 64]; 2usize] = &[
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                            __OUTPUT_IDS,
                        )
                    },
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02",
                            __OUTPUT_IDS,
                        )
                    },
                ];
                let (__class, __state, __before) = (
                    Self::__class(&__input),
                    self.__id(),
                    *__cursor,
                );
                let mut __word = __before;
                __word = __WALK1[__class as ::core::primitive::usize] >> (__word & 63);
                let __next = {
                    const __UNSHIFT: &[Door; 64] = &const {
                        ::minfsm::__private::decode::<
                            Door,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                            __STATE_IDS,
                        )
                    };
                    __UNSHIFT[(__word & 63) as ::core::primitive::usize]
                };
                (*__cursor, *self) = (__word, Self::__of(__next));
                {
                    Self::__output(
                        __SPREAD[__class
                            as ::core::primitive::usize][(__before & 63)
                            as ::core::primitive::usize],
                    )
                }
            }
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
    const _: &[::core::primitive::u8] = ::core::include_bytes!(
        ::core::concat!(
            ::core::env!("CARGO_MANIFEST_DIR"),
            "/",
            "tests/snapshots/door.dot",
        ),
    );
};
