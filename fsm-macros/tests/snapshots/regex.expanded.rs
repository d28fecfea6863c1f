#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th></tr></thead><tbody><tr><td rowspan=\"3\"><code>S0</code> (start)</td><td><code>0x00..&#61;0x60</code>, <code>b&#39;&#123;&#39;..&#61;0xFF</code></td><td><code>Dead</code></td></tr><tr><td><code>b&#39;i&#39;</code></td><td><code>S2</code></td></tr><tr><td><code>_</code></td><td><code>S1</code></td></tr><tr><td rowspan=\"1\"><code>Dead</code></td><td><code>0x00..&#61;0xFF</code></td><td><code>Dead</code></td></tr><tr><td rowspan=\"2\"><code>S1</code> (accepts)</td><td><code>b&#39;a&#39;..&#61;b&#39;z&#39;</code></td><td><code>S1</code></td></tr><tr><td><code>_</code></td><td><code>Dead</code></td></tr><tr><td rowspan=\"3\"><code>S2</code> (accepts)</td><td><code>0x00..&#61;0x60</code>, <code>b&#39;&#123;&#39;..&#61;0xFF</code></td><td><code>Dead</code></td></tr><tr><td><code>b&#39;f&#39;</code></td><td><code>S3</code></td></tr><tr><td><code>_</code></td><td><code>S1</code></td></tr><tr><td rowspan=\"2\"><code>S3</code></td><td><code>b&#39;a&#39;..&#61;b&#39;z&#39;</code></td><td><code>S1</code></td></tr><tr><td><code>_</code></td><td><code>Dead</code></td></tr></tbody></table></div>\n\n<p><code>_</code> is any other input.</p>\n\n<p>No state was merged or trimmed.</p>"
)]
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum Name {
    S0,
    Dead,
    S1,
    S2,
    S3,
}
const _: () = {
    impl Name {
        /// The start state.
        const START: Self = Name::S0;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[
            Name::S0,
            Name::Dead,
            Name::S1,
            Name::S2,
            Name::S3,
        ];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: ::core::primitive::u8) -> ::core::primitive::bool {
            let __state = *self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = __next;
            __next.is_accepting()
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(
            self,
            __input: ::core::primitive::u8,
        ) -> (Self, ::core::primitive::bool) {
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
        fn feed(&mut self, __inputs: &[::core::primitive::u8]) {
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
        const fn accepts(__inputs: &[::core::primitive::u8]) -> ::core::primitive::bool {
            let (mut __word, mut __inputs) = (__word_of(Name::S0), __inputs);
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
            __Inputs: ::core::iter::IntoIterator<Item = ::core::primitive::u8>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Whether the input so far is accepted.
        #[inline]
        #[must_use]
        const fn is_accepting(&self) -> ::core::primitive::bool {
            match *self {
                Name::S0 | Name::Dead | Name::S3 => false,
                Name::S1 | Name::S2 => true,
            }
        }
        /// Whether the whole input will be accepted, if no further input can change that.
        #[inline]
        #[must_use]
        const fn verdict(&self) -> ::core::option::Option<::core::primitive::bool> {
            match *self {
                Name::S0 | Name::S1 | Name::S2 | Name::S3 => ::core::option::Option::None,
                Name::Dead => ::core::option::Option::Some(false),
            }
        }
    }
    impl ::minfsm::Machine for Name {
        type Input = ::core::primitive::u8;
        type Output = ::core::primitive::bool;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: ::core::primitive::u8) -> ::core::primitive::bool {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[::core::primitive::u8])
        where
            for<'__a> ::core::primitive::u8: ::core::clone::Clone,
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
            __input: ::core::primitive::u8,
        ) -> ::core::primitive::bool {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Restrictive for Name {}
    impl ::minfsm::monitor::Specification for Name {
        type __Policy = ::minfsm::__private::Total;
        const __INPUTS: &'static [&'static ::core::primitive::str] = &[
            "0x00..=0x60",
            "b'a'..=b'e'",
            "b'f'",
            "b'g'..=b'h'",
            "b'i'",
            "b'j'..=b'z'",
            "b'{'..=0xFF",
        ];
        fn __allowed(&self) -> &'static [::core::primitive::u8] {
            match *self {
                Name::S0 | Name::S1 | Name::S2 | Name::S3 => b">",
                Name::Dead => b"\0",
            }
        }
        #[inline]
        fn __is_trapped(&self) -> ::core::primitive::bool {
            match *self {
                Name::S0 | Name::S1 | Name::S2 | Name::S3 => false,
                Name::Dead => true,
            }
        }
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[Name] = Name::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `0x00..=0x60 | b'{'..=0xFF`
        C0,
        /// `b'a'..=b'e' | b'g'..=b'h' | b'j'..=b'z'`
        C1,
        /// `b'f'`
        C2,
        /// `b'i'`
        C3,
    }
    const __CLASS_IDS: &[__Class] = &[
        __Class::C0,
        __Class::C1,
        __Class::C2,
        __Class::C3,
    ];
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `()`
        R0,
    }
    impl Name {
        #[inline]
        const fn __class(__input: &::core::primitive::u8) -> __Class {
            {
                const __CLASS: &[__Class; 256] = &const {
                    ::minfsm::__private::decode::<
                        __Class,
                        256,
                    >(
                        b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\x01\x02\x01\x01\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                        __CLASS_IDS,
                    )
                };
                __CLASS[*__input as ::core::primitive::u8 as usize]
            }
        }
    }
    const __NEXT: &[[Name; 5]; 4] = &[
        [Name::Dead, Name::Dead, Name::Dead, Name::Dead, Name::Dead],
        [Name::S1, Name::Dead, Name::S1, Name::S1, Name::S1],
        [Name::S1, Name::Dead, Name::S1, Name::S3, Name::S1],
        [Name::S2, Name::Dead, Name::S1, Name::S1, Name::S1],
    ];
    #[inline]
    const fn __next_state(__state: Name, __class: __Class) -> Name {
        __NEXT[__class as usize][__state as usize]
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: Name) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> Name {
        const __BY_WORD: &[Name; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 4] = &[102261126, 204521868, 207667596, 204521874];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Name {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(
            &mut self,
            __word: &mut u64,
            __input: ::core::primitive::u8,
        ) -> ::core::primitive::bool {
            let (__state, __before) = (*self, *__word);
            let __class = Self::__class(&__input);
            let __after = __advance(__before, __class);
            let __next = __state_in(__after);
            (*__word, *self) = (__after, __next);
            __next.is_accepting()
        }
    }
    const _: fn(::core::primitive::u8) -> ::core::primitive::u8 = |__value| __value;
};
