#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Open</code> (start)</td><td><code>EAGAIN</code>, <code>EWOULDBLOCK</code></td><td><code>Open</code></td><td><code>Again</code></td></tr><tr><td><code>_</code></td><td><code>Closed</code></td><td><code>Close</code></td></tr><tr><td rowspan=\"2\"><code>Closed</code></td><td><code>EINTR</code></td><td><code>Open</code></td><td><code>Reopen</code></td></tr><tr><td><code>_</code></td><td><code>Closed</code></td><td><code>Report</code></td></tr></tbody></table></div>\n\n<p><code>_</code> is any other input.</p>\n\n<p>No state was merged or trimmed.</p>"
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
enum Retry {
    Open,
    Closed,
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
    const __STATE_IDS: &[Retry] = Retry::STATES;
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
    const fn __next_state(__state: Retry, __class: __Class) -> Retry {
        const __NIBBLES: &[::core::primitive::u64; 3usize] = &[16, 1, 17];
        match (__NIBBLES[__class as ::core::primitive::usize]
            >> (__state as ::core::primitive::usize * 4usize)) & 1u64
        {
            0u64 => Retry::Open,
            _ => Retry::Closed,
        }
    }
    const __OUTPUT: &[[__Output; 2usize]; 3usize] = &[
        [__Output::O0, __Output::O3],
        [__Output::O1, __Output::O2],
        [__Output::O1, __Output::O3],
    ];
    impl Retry {
        #[inline]
        const fn __class(__input: &Errno) -> __Class {
            {
                const __CLASS: &[__Class; 4usize] = &const {
                    ::minfsm::__private::decode::<
                        __Class,
                        4usize,
                    >(b"\x02\0\x01\x02", __CLASS_IDS)
                };
                __CLASS[1usize
                    * (match *__input {
                        <Errno>::EAGAIN => true,
                        _ => false,
                    }) as ::core::primitive::usize
                    | 1usize
                        * (match *__input {
                            <Errno>::EWOULDBLOCK => true,
                            _ => false,
                        }) as ::core::primitive::usize
                    | 2usize
                        * (match *__input {
                            <Errno>::EINTR => true,
                            _ => false,
                        }) as ::core::primitive::usize]
            }
        }
        #[inline]
        const fn __id(&self) -> Retry {
            *self
        }
        #[inline]
        const fn __of(__state: Retry) -> Self {
            __state
        }
        #[inline]
        const fn __output(__output: __Output) -> Act {
            match __output {
                __Output::O0 => <Act>::Again,
                __Output::O1 => <Act>::Close,
                __Output::O2 => <Act>::Reopen,
                _ => <Act>::Report,
            }
        }
    }
    const __CLASS_OF: &[::core::primitive::usize] = &[0usize, 0usize, 1usize, 2usize];
    const __OVERLAPS: &[::minfsm::__private::Matched; 3usize] = &{
        let (__keys, __values) = (
            [0usize, 1usize, 2usize],
            ::core::convert::identity::<
                &[_],
            >(const { &[<Errno>::EAGAIN, <Errno>::EWOULDBLOCK, <Errno>::EINTR] }),
        );
        let mut __matched = ::minfsm::__private::unmatched::<3usize>();
        let mut __at = 0;
        while __at < __keys.len() {
            __matched[__keys[__at]] = [
                match __values[__at] {
                    <Errno>::EAGAIN => 0usize,
                    <Errno>::EWOULDBLOCK => 1usize,
                    <Errno>::EINTR => 2usize,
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
    impl Retry {
        const fn __class_in(__state: Retry, __input: &Errno) -> __Class {
            let __name = ::minfsm::__private::first_tried(
                [
                    match *__input {
                        <Errno>::EAGAIN => 0usize,
                        <Errno>::EWOULDBLOCK => 1usize,
                        <Errno>::EINTR => 2usize,
                        _ => ::core::primitive::usize::MAX,
                    },
                    match *__input {
                        _ => ::core::primitive::usize::MAX,
                    },
                ],
                __OVERLAPS,
                b"\0\0\x01\0\x02\0\x01\0\x01\0\0\0",
                __state as ::core::primitive::usize,
            );
            ::minfsm::__private::nth(
                __CLASS_IDS,
                ::minfsm::__private::nth(__CLASS_OF, __name),
            )
        }
    }
    const __WALK1: &[::core::primitive::u64; 3usize] = &[384, 6, 390];
    impl Retry {
        /// The start state.
        const START: Self = Self::Open;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Self::Open, Self::Closed];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: Errno) -> Act {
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
            __Inputs: ::core::iter::IntoIterator<Item = Errno>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[Errno]) {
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
                            const __UNSHIFT: &[Retry; 64] = &const {
                                ::minfsm::__private::decode::<
                                    Retry,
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
                const __UNSHIFT: &[Retry; 64] = &const {
                    ::minfsm::__private::decode::<
                        Retry,
                        64usize,
                    >(
                        b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
                        __STATE_IDS,
                    )
                };
                __UNSHIFT[(__word & 63) as ::core::primitive::usize]
            });
        }
    }
    impl Retry
    where
        for<'__a> ::minfsm::__private::Drops<
            { ::core::mem::needs_drop::<Errno>() },
        >: ::minfsm::__private::ImportMachineTrait,
    {
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: Errno) -> (Self, Act) {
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
    impl ::minfsm::Machine for Retry {
        type Input = Errno;
        type Output = Act;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: Errno) -> Act {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[Errno])
        where
            for<'__a> Errno: ::core::clone::Clone,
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
            __input: Errno,
        ) -> Act {
            {
                let __input = __input;
                const __SPREAD: &[[__Output; 64]; 3usize] = &[
                    const {
                        ::minfsm::__private::decode::<
                            __Output,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03",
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
                    const __UNSHIFT: &[Retry; 64] = &const {
                        ::minfsm::__private::decode::<
                            Retry,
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
    impl ::minfsm::monitor::Specification for Retry {
        type __Policy = ::minfsm::__private::Total;
    }
    const _: () = {
        fn __confirm(__value: Act) {
            match __value {
                Act::Close { .. } if true => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Errno) {
            match __value {
                <Errno>::EAGAIN if true => {}
                <Errno>::EWOULDBLOCK if true => {}
                <Errno>::EINTR if true => {}
                _ => {}
            }
        }
    };
    const _: () = if let ::core::option::Option::Some(__pair) = ::minfsm::__private::clash(
        &{
            let (__keys, __values) = (
                [0usize, 1usize, 2usize],
                ::core::convert::identity::<
                    &[_],
                >(const { &[<Errno>::EAGAIN, <Errno>::EWOULDBLOCK, <Errno>::EINTR] }),
            );
            let mut __matched = ::minfsm::__private::unmatched::<3usize>();
            let mut __at = 0;
            while __at < __keys.len() {
                __matched[__keys[__at]] = [
                    match __values[__at] {
                        <Errno>::EAGAIN => 0usize,
                        <Errno>::EWOULDBLOCK => 1usize,
                        <Errno>::EINTR => 2usize,
                        _ => ::core::primitive::usize::MAX,
                    },
                    match __values[__at] {
                        _ => ::core::primitive::usize::MAX,
                    },
                ];
                __at += 1;
            }
            __matched
        },
        &[0usize, 0usize, 4usize],
    ) {
        let __message = ::minfsm::__private::Message::of_clash(
            __pair,
            &["EAGAIN", "EWOULDBLOCK", "EINTR"],
            "but `Retry` has different rows for them, and this proof rests on their being two\nuse one of the names throughout",
        );
        let __text = __message.as_str();
        ::core::panic!("{}", __text);
    };
    const _: () = {
        if !((match ::core::convert::identity::<&[_]>(const { &[Act::Again] })[0] {
            Act::Close { .. } => true,
            _ => false,
        }) != true)
        {
            ::core::panic!(
                "{}",
                "`gives_up` can happen; the shortest run that does it:\n  1. Open: EAGAIN => Open / Again\nthis is because `Again` matches `Close`",
            );
        }
    };
};
