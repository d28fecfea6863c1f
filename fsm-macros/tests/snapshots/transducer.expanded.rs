#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Even</code> (start)</td><td><code>false</code></td><td><code>Even</code></td><td><code>&#91;0&#93;</code></td></tr><tr><td><code>true</code></td><td><code>Odd</code></td><td></td></tr><tr><td rowspan=\"2\"><code>Odd</code> / <code>&#91;1&#93;</code></td><td><code>false</code></td><td><code>Even</code></td><td><code>&#91;1, 0&#93;</code></td></tr><tr><td><code>true</code></td><td><code>Even</code></td><td><code>&#91;2&#93;</code></td></tr></tbody></table></div>\n\n<p>No state was merged or trimmed.</p>"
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
enum Pairs {
    Even,
    Odd,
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
    const __STATE_IDS: &[Pairs] = Pairs::STATES;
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
        O3,
    }
    const __OUTPUT_IDS: &[__Output] = &[
        __Output::O0,
        __Output::O1,
        __Output::O2,
        __Output::O3,
    ];
    #[inline]
    const fn __next_state(__state: Pairs, __class: __Class) -> Pairs {
        const __NIBBLES: &[::core::primitive::u64; 2usize] = &[0, 1];
        match (__NIBBLES[__class as ::core::primitive::usize]
            >> (__state as ::core::primitive::usize * 4usize)) & 1u64
        {
            0u64 => Pairs::Even,
            _ => Pairs::Odd,
        }
    }
    const __OUTPUT: &[[__Output; 2usize]; 2usize] = &[
        [__Output::O1, __Output::O2],
        [__Output::O0, __Output::O3],
    ];
    impl Pairs {
        #[inline]
        const fn __class(__input: &bool) -> __Class {
            {
                const __CLASS: &[__Class; 2usize] = &const {
                    ::minfsm::__private::decode::<
                        __Class,
                        2usize,
                    >(b"\0\x01", __CLASS_IDS)
                };
                __CLASS[{
                    let mut __count = 0;
                    __count += (*__input > false) as ::core::primitive::usize;
                    __count
                }]
            }
        }
        #[inline]
        const fn __id(&self) -> Pairs {
            *self
        }
        #[inline]
        const fn __of(__state: Pairs) -> Self {
            __state
        }
        #[inline]
        const fn __output(__output: __Output) -> &'static [u8] {
            match __output {
                __Output::O0 => ::core::convert::identity::<&'static [u8]>(const { &[] }),
                __Output::O1 => {
                    ::core::convert::identity::<&'static [u8]>(const { &[0] })
                }
                __Output::O2 => {
                    ::core::convert::identity::<&'static [u8]>(const { &[1, 0] })
                }
                _ => ::core::convert::identity::<&'static [u8]>(const { &[2] }),
            }
        }
    }
    const __WALK1: &[::core::primitive::u64; 2usize] = &[0, 6];
    impl Pairs {
        /// The start state.
        const START: Self = Self::Even;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Self::Even, Self::Odd];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: bool) -> &'static [u8] {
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
            __Inputs: ::core::iter::IntoIterator<Item = bool>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[bool]) {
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
                const __UNSHIFT: &[Pairs; 64] = &const {
                    ::minfsm::__private::decode::<
                        Pairs,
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
        const fn transition(self, __input: bool) -> (Self, &'static [u8]) {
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
    impl Pairs {
        /// Returns the output that is due if the input ends here.
        #[inline]
        #[must_use]
        const fn finish(&self) -> &'static [u8] {
            match *self {
                Self::Even => ::core::convert::identity::<&'static [u8]>(const { &[] }),
                Self::Odd => ::core::convert::identity::<&'static [u8]>(const { &[1] }),
            }
        }
    }
    impl ::minfsm::Machine for Pairs {
        type Input = bool;
        type Output = &'static [u8];
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: bool) -> &'static [u8] {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[bool])
        where
            for<'__a> bool: ::core::clone::Clone,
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
            __input: bool,
        ) -> &'static [u8] {
            {
                let __input = __input;
                const __SPREAD: &[[__Output; 64]; 2usize] = &[
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02",
                            __OUTPUT_IDS,
                        )
                    },
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03",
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
                    const __UNSHIFT: &[Pairs; 64] = &const {
                        ::minfsm::__private::decode::<
                            Pairs,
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
    impl ::minfsm::monitor::Specification for Pairs {
        type __Policy = ::minfsm::__private::Total;
    }
    const _: fn(bool) -> ::core::primitive::bool = |__value| __value;
};
