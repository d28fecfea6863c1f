const _: () = {
    #[cfg_attr(
        all(doc, not(doctest)),
        doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Locked</code> (start)</td><td><code>Coin</code></td><td><code>Unlocked</code></td><td><code>Unlock</code></td></tr><tr><td><code>Push</code></td><td><code>Locked</code></td><td><code>Alarm</code></td></tr><tr><td rowspan=\"2\"><code>Unlocked</code></td><td><code>Coin</code></td><td><code>Unlocked</code></td><td><code>Refund</code></td></tr><tr><td><code>Push</code></td><td><code>Locked</code></td><td><code>Lock</code></td></tr></tbody></table></div>\n\n<p>No state was merged or trimmed.</p>"
    )]
    impl Turnstile {
        /// The start state.
        const START: Self = Turnstile::Locked;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Turnstile::Locked, Turnstile::Unlocked];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: Event) -> Action {
            let __state = Self::__id(&*self);
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __next = __next_state(__state, __class);
            *self = Self::__of(__next);
            Self::__output(__result(__state, __class))
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[Event]) {
            let (mut __word, mut __inputs) = (__word_of(Self::__id(&*self)), __inputs);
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
            *self = Self::__of(__state_in(__word));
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
        /// Returns the first-declared state that nothing tells from this one.
        #[inline]
        #[must_use]
        const fn canonical(self) -> Self {
            match self {
                _ => self,
            }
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
        fn __cursor(&self) -> u64 {
            self.__word()
        }
        #[inline]
        fn __advance(&mut self, __cursor: &mut u64, __input: Event) -> Action {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Specification for Turnstile {
        type __Policy = ::minfsm::__private::Total;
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
            let __state = Self::__id(&self);
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __next = __next_state(__state, __class);
            (
                Self::__of(__next),
                {
                    let __kept = ::core::mem::ManuallyDrop::new(__input);
                    Self::__output(__result(__state, __class))
                },
            )
        }
    }
    use ::core::primitive::{u64, usize};
    /// The states, as the table holds them.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __State {
        Locked,
        Unlocked,
    }
    const __STATE_IDS: &[__State] = &[__State::Locked, __State::Unlocked];
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `Coin | _`
        C0,
        /// `Push`
        C1,
    }
    const __CLASS_IDS: &[__Class] = &[__Class::C0, __Class::C1];
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `Unlock`
        R0,
        /// `Alarm`
        R1,
        /// `Refund`
        R2,
        /// `Lock`
        R3,
    }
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
                Turnstile::Locked => __State::Locked,
                Turnstile::Unlocked => __State::Unlocked,
            }
        }
        #[inline]
        const fn __of(__state: __State) -> Self {
            match __state {
                __State::Locked => Turnstile::Locked,
                __State::Unlocked => Turnstile::Unlocked,
            }
        }
        #[inline]
        const fn __output(__result: __Result) -> Action {
            match __result {
                __Result::R0 => <Action>::Unlock,
                __Result::R1 => <Action>::Alarm,
                __Result::R2 => <Action>::Refund,
                _ => <Action>::Lock,
            }
        }
    }
    #[inline]
    const fn __next_state(__state: __State, __class: __Class) -> __State {
        /// Four bits for each state, which hold the next state.
        const __ROWS: &[u64; 2] = &[17, 0];
        match (__ROWS[__class as usize] >> (__state as usize * 4)) & 1 {
            0 => __State::Locked,
            _ => __State::Unlocked,
        }
    }
    const __RESULTS: &[[__Result; 2]; 2] = &[
        [__Result::R0, __Result::R2],
        [__Result::R1, __Result::R3],
    ];
    #[inline(always)]
    const fn __result(__state: __State, __class: __Class) -> __Result {
        __RESULTS[__class as usize][__state as usize]
    }
    const __CLASS_OF: &[usize] = &[0usize, 1usize, 0usize];
    const __OVERLAPS: &[::minfsm::__private::Matched; 2usize] = &{
        let __values: [Event; 2usize] = [<Event>::Coin, <Event>::Push];
        let __result = {
            let __keys = [0usize, 1usize];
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
        let _ = ::core::mem::ManuallyDrop::new(__values);
        __result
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
    const fn __word_of(__state: __State) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> __State {
        const __BY_WORD: &[__State; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 2] = &[390, 0];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Turnstile {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(Self::__id(&*self))
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(&mut self, __word: &mut u64, __input: Event) -> Action {
            const __BY_WORD: &[[__Result; 64]; 2] = &::minfsm::__private::spread_each(
                __RESULTS,
                6,
            );
            let (__state, __before) = (Self::__id(&*self), *__word);
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __after = __advance(__before, __class);
            let __next = __state_in(__after);
            (*__word, *self) = (__after, Self::__of(__next));
            Self::__output(__BY_WORD[__class as usize][(__before & 63) as usize])
        }
    }
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                <Event>::Coin => {}
                _ => {}
            }
            match __value {
                <Event>::Push => {}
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
