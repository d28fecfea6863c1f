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
enum Retry {
    Open,
    Closed,
}
const _: () = {
    impl Retry {
        /// The start state.
        const START: Self = Retry::Open;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Retry::Open, Retry::Closed];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: Errno) -> Act {
            let __state = *self;
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __next = __next_state(__state, __class);
            *self = __next;
            Self::__output(__result(__state, __class))
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[Errno]) {
            let (mut __word, mut __inputs) = (__word_of(*self), __inputs);
            if !__NAMES_OVERLAP {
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
            }
            while let [__input, __rest @ ..] = __inputs {
                __word = __advance(
                    __word,
                    if __NAMES_OVERLAP {
                        Self::__class_in(__state_in(__word), __input)
                    } else {
                        Self::__class(__input)
                    },
                );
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
            __Inputs: ::core::iter::IntoIterator<Item = Errno>,
        {
            ::minfsm::__private::run(self, __inputs, ())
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
        fn __cursor(&self) -> u64 {
            self.__word()
        }
        #[inline]
        fn __advance(&mut self, __cursor: &mut u64, __input: Errno) -> Act {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Specification for Retry {
        type __Policy = ::minfsm::__private::Total;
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
            let __state = self;
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __next = __next_state(__state, __class);
            (
                __next,
                {
                    let __kept = ::core::mem::ManuallyDrop::new(__input);
                    Self::__output(__result(__state, __class))
                },
            )
        }
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[Retry] = Retry::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `EAGAIN | EWOULDBLOCK`
        C0,
        /// `EINTR`
        C1,
        /// `_`
        C2,
    }
    const __CLASS_IDS: &[__Class] = &[__Class::C0, __Class::C1, __Class::C2];
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `Again`
        R0,
        /// `Close`
        R1,
        /// `Reopen`
        R2,
        /// `Report`
        R3,
    }
    impl Retry {
        #[inline]
        const fn __class(__input: &Errno) -> __Class {
            {
                const __CLASS: &[__Class; 4] = &const {
                    ::minfsm::__private::decode::<
                        __Class,
                        4,
                    >(b"\x02\0\x01\x02", __CLASS_IDS)
                };
                __CLASS[1
                    * (match *__input {
                        <Errno>::EAGAIN => true,
                        _ => false,
                    }) as usize
                    | 1
                        * (match *__input {
                            <Errno>::EWOULDBLOCK => true,
                            _ => false,
                        }) as usize
                    | 2
                        * (match *__input {
                            <Errno>::EINTR => true,
                            _ => false,
                        }) as usize]
            }
        }
        #[inline]
        const fn __output(__result: __Result) -> Act {
            match __result {
                __Result::R0 => <Act>::Again,
                __Result::R1 => <Act>::Close,
                __Result::R2 => <Act>::Reopen,
                _ => <Act>::Report,
            }
        }
    }
    #[inline]
    const fn __next_state(__state: Retry, __class: __Class) -> Retry {
        /// Four bits for each state, which hold the next state.
        const __ROWS: &[u64; 3] = &[16, 1, 17];
        match (__ROWS[__class as usize] >> (__state as usize * 4)) & 1 {
            0 => Retry::Open,
            _ => Retry::Closed,
        }
    }
    const __RESULTS: &[[__Result; 2]; 3] = &[
        [__Result::R0, __Result::R3],
        [__Result::R1, __Result::R2],
        [__Result::R1, __Result::R3],
    ];
    #[inline(always)]
    const fn __result(__state: Retry, __class: __Class) -> __Result {
        __RESULTS[__class as usize][__state as usize]
    }
    const __CLASS_OF: &[usize] = &[0usize, 0usize, 1usize, 2usize];
    const __OVERLAPS: &[::minfsm::__private::Matched; 3usize] = &{
        let __values: [Errno; 3usize] = [
            <Errno>::EAGAIN,
            <Errno>::EWOULDBLOCK,
            <Errno>::EINTR,
        ];
        let __result = {
            let __keys = [0usize, 1usize, 2usize];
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
        let _ = ::core::mem::ManuallyDrop::new(__values);
        __result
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
                __state as usize,
            );
            ::minfsm::__private::nth(
                __CLASS_IDS,
                ::minfsm::__private::nth(__CLASS_OF, __name),
            )
        }
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: Retry) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> Retry {
        const __BY_WORD: &[Retry; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 3] = &[384, 6, 390];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Retry {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(&mut self, __word: &mut u64, __input: Errno) -> Act {
            const __BY_WORD: &[[__Result; 64]; 3] = &::minfsm::__private::spread_each(
                __RESULTS,
                6,
            );
            let (__state, __before) = (*self, *__word);
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __after = __advance(__before, __class);
            let __next = __state_in(__after);
            (*__word, *self) = (__after, __next);
            Self::__output(__BY_WORD[__class as usize][(__before & 63) as usize])
        }
    }
    const _: () = {
        fn __confirm(__value: Act) {
            match __value {
                Act::Close { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Errno) {
            match __value {
                <Errno>::EAGAIN => {}
                _ => {}
            }
            match __value {
                <Errno>::EWOULDBLOCK => {}
                _ => {}
            }
            match __value {
                <Errno>::EINTR => {}
                _ => {}
            }
        }
    };
    const _: () = if let ::core::option::Option::Some(__pair) = ::minfsm::__private::clash(
        &{
            let __values: [Errno; 3usize] = [
                <Errno>::EAGAIN,
                <Errno>::EWOULDBLOCK,
                <Errno>::EINTR,
            ];
            let __result = {
                let __keys = [0usize, 1usize, 2usize];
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
            let _ = ::core::mem::ManuallyDrop::new(__values);
            __result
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
        if !(({
            let __values: [Act; 1usize] = [Act::Again];
            let __result = match __values[0] {
                Act::Close { .. } => true,
                _ => false,
            };
            let _ = ::core::mem::ManuallyDrop::new(__values);
            __result
        }) != true)
        {
            ::core::panic!(
                "{}",
                "`gives_up` can happen; the shortest run that does it:\n  1. Open: EAGAIN => Open / Again\nthis is because `Again` matches `Close`",
            );
        }
    };
};
