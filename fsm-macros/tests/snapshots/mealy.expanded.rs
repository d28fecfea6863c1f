#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Init</code> (start)</td><td><code>Syn</code></td><td><code>SynRcvd</code></td><td><code>Ok</code></td></tr><tr><td><code>Ack</code>, <code>Rst</code>, <code>Fin</code></td><td><code>Init</code></td><td><code>Idle</code></td></tr><tr><td rowspan=\"3\"><code>SynRcvd</code></td><td><code>Syn</code></td><td><code>SynRcvd</code></td><td><code>Idle</code></td></tr><tr><td><code>Ack</code></td><td><code>Est</code></td><td><code>Ok</code></td></tr><tr><td><code>Rst</code>, <code>Fin</code></td><td><code>Init</code></td><td><code>Idle</code></td></tr><tr><td rowspan=\"2\"><code>Est</code></td><td><code>Syn</code>, <code>Ack</code></td><td><code>Est</code></td><td><code>Idle</code></td></tr><tr><td><code>Rst</code>, <code>Fin</code></td><td><code>Init</code></td><td><code>Ok</code></td></tr></tbody></table></div>\n\n<p>No state was merged or trimmed.</p>"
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
pub enum Handshake {
    ///`Init`.
    Init,
    ///`SynRcvd`.
    SynRcvd,
    ///`Est`.
    Est,
}
///Symbols of the machine `Handshake`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
#[allow(private_interfaces)]
pub enum Segment {
    ///`Syn`.
    Syn,
    ///`Ack`.
    Ack,
    ///`Rst`.
    Rst,
    ///`Fin`.
    Fin,
}
///Symbols of the machine `Handshake`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
#[allow(private_interfaces)]
pub enum Verdict {
    ///`Ok`.
    Ok,
    ///`Idle`.
    Idle,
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
    const __STATE_IDS: &[Handshake] = Handshake::STATES;
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __Class {
        C0,
        C1,
        C2,
    }
    const __CLASS_IDS: &[__Class] = &[__Class::C0, __Class::C1, __Class::C2];
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __Output {
        O0,
        O1,
    }
    const __OUTPUT_IDS: &[__Output] = &[__Output::O0, __Output::O1];
    #[inline]
    const fn __next_state(__state: Handshake, __class: __Class) -> Handshake {
        const __NEXT: &[[Handshake; 3usize]; 3usize] = &[
            [Handshake::SynRcvd, Handshake::SynRcvd, Handshake::Est],
            [Handshake::Init, Handshake::Est, Handshake::Est],
            [Handshake::Init, Handshake::Init, Handshake::Init],
        ];
        __NEXT[__class as ::core::primitive::usize][__state as ::core::primitive::usize]
    }
    const __OUTPUT: &[[__Output; 3usize]; 3usize] = &[
        [__Output::O0, __Output::O1, __Output::O1],
        [__Output::O1, __Output::O0, __Output::O1],
        [__Output::O1, __Output::O1, __Output::O0],
    ];
    impl Handshake {
        #[inline]
        const fn __class(__input: &Segment) -> __Class {
            match *__input {
                Segment::Syn => __Class::C0,
                Segment::Ack => __Class::C1,
                Segment::Rst => __Class::C2,
                Segment::Fin => __Class::C2,
            }
        }
        #[inline]
        const fn __id(&self) -> Handshake {
            *self
        }
        #[inline]
        const fn __of(__state: Handshake) -> Self {
            __state
        }
        #[inline]
        const fn __output(__output: __Output) -> Verdict {
            match __output {
                __Output::O0 => Verdict::Ok,
                _ => Verdict::Idle,
            }
        }
    }
    const __WALK1: &[::core::primitive::u64; 3usize] = &[49542, 49920, 0];
    impl Handshake {
        /// The start state.
        pub const START: Self = Self::Init;
        /// The states that a run can reach, in declaration order.
        pub const STATES: &'static [Self] = &[Self::Init, Self::SynRcvd, Self::Est];
        /// Takes one transition and returns its output.
        #[inline]
        pub fn step(&mut self, __input: Segment) -> Verdict {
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
        pub fn run<'__run, __Inputs>(
            &'__run mut self,
            __inputs: __Inputs,
        ) -> ::minfsm::Run<'__run, Self, __Inputs::IntoIter, ()>
        where
            __Inputs: ::core::iter::IntoIterator<Item = Segment>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        pub fn feed(&mut self, __inputs: &[Segment]) {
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
                const __UNSHIFT: &[Handshake; 64] = &const {
                    ::minfsm::__private::decode::<
                        Handshake,
                        64usize,
                    >(
                        b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02",
                        __STATE_IDS,
                    )
                };
                __UNSHIFT[(__word & 63) as ::core::primitive::usize]
            });
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        pub const fn transition(self, __input: Segment) -> (Self, Verdict) {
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
    impl ::minfsm::Machine for Handshake {
        type Input = Segment;
        type Output = Verdict;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: Segment) -> Verdict {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[Segment])
        where
            for<'__a> Segment: ::core::clone::Clone,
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
            __input: Segment,
        ) -> Verdict {
            {
                let __input = __input;
                const __SPREAD: &[[__Output; 64]; 3usize] = &[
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
                            b"\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                            __OUTPUT_IDS,
                        )
                    },
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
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
                    const __UNSHIFT: &[Handshake; 64] = &const {
                        ::minfsm::__private::decode::<
                            Handshake,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02",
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
    impl ::minfsm::monitor::Specification for Handshake {
        type __Policy = ::minfsm::__private::Total;
    }
};
