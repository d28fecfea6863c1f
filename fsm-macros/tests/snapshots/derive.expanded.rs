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
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __State {
        Locked,
        Unlocked,
    }
    const __STATE_IDS: &[__State] = &[__State::Locked, __State::Unlocked];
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
    const fn __next_state(__state: __State, __class: __Class) -> __State {
        const __NIBBLES: &[::core::primitive::u64; 2usize] = &[17, 0];
        match (__NIBBLES[__class as ::core::primitive::usize]
            >> (__state as ::core::primitive::usize * 4usize)) & 1u64
        {
            0u64 => __State::Locked,
            _ => __State::Unlocked,
        }
    }
    const __OUTPUT: &[[__Output; 2usize]; 2usize] = &[
        [__Output::O0, __Output::O2],
        [__Output::O1, __Output::O3],
    ];
    impl Turnstile {
        #[inline]
        const fn __class(__input: &Event) -> __Class {
            match *__input {
                <Event>::Coin => __Class::C0,
                <Event>::Push => __Class::C1,
                _ => __Class::C0,
            }
        }
        #[inline]
        const fn __id(&self) -> __State {
            match *self {
                Self::Locked => __State::Locked,
                Self::Unlocked => __State::Unlocked,
            }
        }
        #[inline]
        const fn __of(__state: __State) -> Self {
            match __state {
                __State::Locked => Self::Locked,
                __State::Unlocked => Self::Unlocked,
            }
        }
        #[inline]
        const fn __output(__output: __Output) -> Action {
            match __output {
                __Output::O0 => <Action>::Unlock,
                __Output::O1 => <Action>::Alarm,
                __Output::O2 => <Action>::Refund,
                _ => <Action>::Lock,
            }
        }
    }
    const __CLASS_OF: &[::core::primitive::usize] = &[0usize, 1usize, 0usize];
    const __OVERLAPS: &[::minfsm::__private::Matched; 2usize] = &{
        let (__keys, __values) = (
            [0usize, 1usize],
            ::core::convert::identity::<&[_]>(const { &[<Event>::Coin, <Event>::Push] }),
        );
        let mut __matched = ::minfsm::__private::unmatched::<2usize>();
        let mut __at = 0;
        while __at < __keys.len() {
            __matched[__keys[__at]] = [
                match __values[__at] {
                    <Event>::Coin => 0usize,
                    <Event>::Push => 1usize,
                    _ => ::core::primitive::usize::MAX,
                },
                match __values[__at] {
                    _ => ::core::primitive::usize::MAX,
                },
            ];
            __at += 1;
        }
        __matched
    };
    const __NAMES_OVERLAP: ::core::primitive::bool = ::minfsm::__private::clash(
            __OVERLAPS,
            __CLASS_OF,
        )
        .is_some();
    impl Turnstile {
        const fn __class_in(__state: __State, __input: &Event) -> __Class {
            let __name = ::minfsm::__private::first_tried(
                [
                    match *__input {
                        <Event>::Coin => 0usize,
                        <Event>::Push => 1usize,
                        _ => ::core::primitive::usize::MAX,
                    },
                    match *__input {
                        _ => ::core::primitive::usize::MAX,
                    },
                ],
                __OVERLAPS,
                b"\0\0\x01\0\0\0\x01\0",
                __state as ::core::primitive::usize,
            );
            ::minfsm::__private::nth(
                __CLASS_IDS,
                ::minfsm::__private::nth(__CLASS_OF, __name),
            )
        }
    }
    const __WALK1: &[::core::primitive::u64; 2usize] = &[390, 0];
    #[cfg_attr(
        all(doc, not(doctest)),
        doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Locked</code> (start)</td><td><code>Coin</code></td><td><code>Unlocked</code></td><td><code>Unlock</code></td></tr><tr><td><code>Push</code></td><td><code>Locked</code></td><td><code>Alarm</code></td></tr><tr><td rowspan=\"2\"><code>Unlocked</code></td><td><code>Coin</code></td><td><code>Unlocked</code></td><td><code>Refund</code></td></tr><tr><td><code>Push</code></td><td><code>Locked</code></td><td><code>Lock</code></td></tr></tbody></table></div>\n\n<p>No state was merged or trimmed.</p>"
    )]
    impl Turnstile {
        /// The start state.
        const START: Self = Self::Locked;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Self::Locked, Self::Unlocked];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: Event) -> Action {
            let __state = self.__id();
            let __class = (if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            });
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
            __Inputs: ::core::iter::IntoIterator<Item = Event>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[Event]) {
            let (mut __word, mut __inputs) = (
                self.__id() as ::core::primitive::u64 * 6usize as ::core::primitive::u64,
                __inputs,
            );
            if !__NAMES_OVERLAP {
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
            }
            while let [__input, __rest @ ..] = __inputs {
                __word = __WALK1[(if __NAMES_OVERLAP {
                    Self::__class_in(
                        {
                            const __UNSHIFT: &[__State; 64] = &const {
                                ::minfsm::__private::decode::<
                                    __State,
                                    64usize,
                                >(
                                    b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                                    __STATE_IDS,
                                )
                            };
                            __UNSHIFT[(__word & 63) as ::core::primitive::usize]
                        },
                        __input,
                    )
                } else {
                    Self::__class(__input)
                }) as ::core::primitive::usize] >> (__word & 63);
                __inputs = __rest;
            }
            *self = Self::__of({
                const __UNSHIFT: &[__State; 64] = &const {
                    ::minfsm::__private::decode::<
                        __State,
                        64usize,
                    >(
                        b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                        __STATE_IDS,
                    )
                };
                __UNSHIFT[(__word & 63) as ::core::primitive::usize]
            });
        }
        /// Returns the first-declared state that nothing tells from this one.
        #[inline]
        #[must_use]
        const fn canonical(self) -> Self {
            match self {
                _ => self,
            }
        }
    }
    impl Turnstile
    where
        for<'__a> ::minfsm::__private::Drops<
            { ::core::mem::needs_drop::<Event>() },
        >: ::minfsm::__private::ImportMachineTrait,
    {
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: Event) -> (Self, Action) {
            let __state = self.__id();
            let __class = (if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            });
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
    impl ::minfsm::Machine for Turnstile {
        type Input = Event;
        type Output = Action;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: Event) -> Action {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[Event])
        where
            for<'__a> Event: ::core::clone::Clone,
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
            __input: Event,
        ) -> Action {
            {
                let __input = __input;
                const __SPREAD: &[[__Output; 64]; 2usize] = &[
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02",
                            __OUTPUT_IDS,
                        )
                    },
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\x01\x01\x01\x01\x01\x01\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03",
                            __OUTPUT_IDS,
                        )
                    },
                ];
                let (__class, __state, __before) = (
                    (if __NAMES_OVERLAP {
                        Self::__class_in(self.__id(), &__input)
                    } else {
                        Self::__class(&__input)
                    }),
                    self.__id(),
                    *__cursor,
                );
                let mut __word = __before;
                __word = __WALK1[__class as ::core::primitive::usize] >> (__word & 63);
                let __next = {
                    const __UNSHIFT: &[__State; 64] = &const {
                        ::minfsm::__private::decode::<
                            __State,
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
    impl ::minfsm::monitor::Specification for Turnstile {
        type __Policy = ::minfsm::__private::Total;
    }
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                <Event>::Coin if true => {}
                <Event>::Push if true => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                <Event>::Coin => {}
                <Event>::Push => {}
                _ if false => {}
                _ if false => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                <Event>::Coin => {}
                <Event>::Push => {}
                _ if false => {}
                _ if false => {}
            }
        }
    };
};
