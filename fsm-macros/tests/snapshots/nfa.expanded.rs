#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>S0</code> (start)</td><td><code>&#39;a&#39;</code></td><td><code>S1</code></td></tr><tr><td><code>_</code></td><td><code>S0</code></td></tr><tr><td rowspan=\"3\"><code>S1</code></td><td><code>&#39;a&#39;</code></td><td><code>S1</code></td></tr><tr><td><code>&#39;b&#39;</code></td><td><code>S2</code></td></tr><tr><td><code>_</code></td><td><code>S0</code></td></tr><tr><td rowspan=\"2\"><code>S2</code> (accepts)</td><td><code>&#39;a&#39;</code></td><td><code>S1</code></td></tr><tr><td><code>_</code></td><td><code>S0</code></td></tr></tbody></table></div>\n\n<p><code>_</code> is any other input.</p>\n\n<p>No state was merged or trimmed.</p>"
)]
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum EndsInAb {
    S0,
    S1,
    S2,
}
const _: () = {
    impl EndsInAb {
        /// The start state.
        const START: Self = EndsInAb::S0;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[EndsInAb::S0, EndsInAb::S1, EndsInAb::S2];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: char) -> ::core::primitive::bool {
            let __state = *self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = __next;
            __next.is_accepting()
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: char) -> (Self, ::core::primitive::bool) {
            let __state = self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            (
                __next,
                {
                    let __kept = ::core::mem::ManuallyDrop::new(__input);
                    __next.is_accepting()
                },
            )
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[char]) {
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
        /// Whether `inputs`, as a whole, is accepted.
        #[inline]
        #[must_use]
        const fn accepts(__inputs: &[char]) -> ::core::primitive::bool {
            let (mut __word, mut __inputs) = (__word_of(EndsInAb::S0), __inputs);
            while let ::core::option::Option::Some((__chunk, __rest)) = __inputs
                .split_first_chunk::<48>()
            {
                let mut __at = 0;
                while __at <= 47 {
                    __word = __advance(__word, Self::__class(&__chunk[__at]));
                    __at += 1;
                }
                if let ::core::option::Option::Some(__verdict) = __state_in(__word)
                    .verdict()
                {
                    return __verdict;
                }
                __inputs = __rest;
            }
            while let [__input, __rest @ ..] = __inputs {
                __word = __advance(__word, Self::__class(__input));
                __inputs = __rest;
            }
            __state_in(__word).is_accepting()
        }
        /// Returns an iterator that takes one transition for each output it yields.
        #[inline]
        fn run<'__run, __Inputs>(
            &'__run mut self,
            __inputs: __Inputs,
        ) -> ::minfsm::Run<'__run, Self, __Inputs::IntoIter, ()>
        where
            __Inputs: ::core::iter::IntoIterator<Item = char>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Whether the input so far is accepted.
        #[inline]
        #[must_use]
        const fn is_accepting(&self) -> ::core::primitive::bool {
            match *self {
                EndsInAb::S0 | EndsInAb::S1 => false,
                EndsInAb::S2 => true,
            }
        }
        /// Whether the whole input will be accepted, if no further input can change that.
        #[inline]
        #[must_use]
        const fn verdict(&self) -> ::core::option::Option<::core::primitive::bool> {
            match *self {
                EndsInAb::S0 | EndsInAb::S1 | EndsInAb::S2 => {
                    ::core::option::Option::None
                }
            }
        }
    }
    impl ::minfsm::Machine for EndsInAb {
        type Input = char;
        type Output = ::core::primitive::bool;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: char) -> ::core::primitive::bool {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[char])
        where
            for<'__a> char: ::core::clone::Clone,
        {
            self.feed(__inputs)
        }
        #[inline]
        fn __cursor(&self) -> u64 {
            self.__word()
        }
        #[inline]
        fn __advance(
            &mut self,
            __cursor: &mut u64,
            __input: char,
        ) -> ::core::primitive::bool {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Restrictive for EndsInAb {}
    impl ::minfsm::monitor::Specification for EndsInAb {
        type __Policy = ::minfsm::__private::Total;
        const __INPUTS: &'static [&'static ::core::primitive::str] = &[
            "'\\0'..='\\x60'",
            "'a'",
            "'b'",
            "'c'..",
        ];
        fn __allowed(&self) -> &'static [::core::primitive::u8] {
            match *self {
                EndsInAb::S0 | EndsInAb::S1 | EndsInAb::S2 => b"\x0F",
            }
        }
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[EndsInAb] = EndsInAb::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `'\0'..='\x60' | 'c'..`
        C0,
        /// `'a'`
        C1,
        /// `'b'`
        C2,
    }
    const __CLASS_IDS: &[__Class] = &[__Class::C0, __Class::C1, __Class::C2];
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `()`
        R0,
    }
    impl EndsInAb {
        #[inline]
        const fn __class(__input: &char) -> __Class {
            {
                const __CLASS: &[__Class; 4] = &const {
                    ::minfsm::__private::decode::<
                        __Class,
                        4,
                    >(b"\0\x01\x02\0", __CLASS_IDS)
                };
                __CLASS[{
                    let mut __count: usize = 0;
                    __count += (*__input > '`') as usize;
                    __count += (*__input > 'a') as usize;
                    __count += (*__input > 'b') as usize;
                    __count
                }]
            }
        }
    }
    const __NEXT: &[[EndsInAb; 3]; 3] = &[
        [EndsInAb::S0, EndsInAb::S0, EndsInAb::S0],
        [EndsInAb::S1, EndsInAb::S1, EndsInAb::S1],
        [EndsInAb::S0, EndsInAb::S2, EndsInAb::S0],
    ];
    #[inline]
    const fn __next_state(__state: EndsInAb, __class: __Class) -> EndsInAb {
        __NEXT[__class as usize][__state as usize]
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: EndsInAb) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> EndsInAb {
        const __BY_WORD: &[EndsInAb; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 3] = &[0, 24966, 768];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl EndsInAb {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(
            &mut self,
            __word: &mut u64,
            __input: char,
        ) -> ::core::primitive::bool {
            let (__state, __before) = (*self, *__word);
            let __class = Self::__class(&__input);
            let __after = __advance(__before, __class);
            let __next = __state_in(__after);
            (*__word, *self) = (__after, __next);
            __next.is_accepting()
        }
    }
    const _: fn(char) -> ::core::primitive::char = |__value| __value;
};
