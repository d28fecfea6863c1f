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
enum Pairs {
    Even,
    Odd,
}
const _: () = {
    impl Pairs {
        /// The start state.
        const START: Self = Pairs::Even;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Pairs::Even, Pairs::Odd];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: bool) -> &'static [u8] {
            let __state = *self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = __next;
            Self::__output(__result(__state, __class))
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: bool) -> (Self, &'static [u8]) {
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
        fn feed(&mut self, __inputs: &[bool]) {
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
            __Inputs: ::core::iter::IntoIterator<Item = bool>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
        /// Returns the output that is due if the input ends here.
        #[inline]
        #[must_use]
        const fn finish(&self) -> &'static [u8] {
            match *self {
                Pairs::Even => ::core::convert::identity::<&'static [u8]>(const { &[] }),
                Pairs::Odd => ::core::convert::identity::<&'static [u8]>(const { &[1] }),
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
        fn __cursor(&self) -> u64 {
            self.__word()
        }
        #[inline]
        fn __advance(&mut self, __cursor: &mut u64, __input: bool) -> &'static [u8] {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Specification for Pairs {
        type __Policy = ::minfsm::__private::Total;
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[Pairs] = Pairs::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `false`
        C0,
        /// `true`
        C1,
    }
    const __CLASS_IDS: &[__Class] = &[__Class::C0, __Class::C1];
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `[]`
        R0,
        /// `[0]`
        R1,
        /// `[1, 0]`
        R2,
        /// `[2]`
        R3,
    }
    impl Pairs {
        #[inline]
        const fn __class(__input: &bool) -> __Class {
            {
                const __CLASS: &[__Class; 2] = &const {
                    ::minfsm::__private::decode::<__Class, 2>(b"\0\x01", __CLASS_IDS)
                };
                __CLASS[{
                    let mut __count: usize = 0;
                    __count += (*__input > false) as usize;
                    __count
                }]
            }
        }
        #[inline]
        const fn __output(__result: __Result) -> &'static [u8] {
            match __result {
                __Result::R0 => ::core::convert::identity::<&'static [u8]>(const { &[] }),
                __Result::R1 => {
                    ::core::convert::identity::<&'static [u8]>(const { &[0] })
                }
                __Result::R2 => {
                    ::core::convert::identity::<&'static [u8]>(const { &[1, 0] })
                }
                _ => ::core::convert::identity::<&'static [u8]>(const { &[2] }),
            }
        }
    }
    #[inline]
    const fn __next_state(__state: Pairs, __class: __Class) -> Pairs {
        /// Four bits for each state, which hold the next state.
        const __ROWS: &[u64; 2] = &[0, 1];
        match (__ROWS[__class as usize] >> (__state as usize * 4)) & 1 {
            0 => Pairs::Even,
            _ => Pairs::Odd,
        }
    }
    const __RESULTS: &[[__Result; 2]; 2] = &[
        [__Result::R1, __Result::R2],
        [__Result::R0, __Result::R3],
    ];
    #[inline(always)]
    const fn __result(__state: Pairs, __class: __Class) -> __Result {
        __RESULTS[__class as usize][__state as usize]
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: Pairs) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> Pairs {
        const __BY_WORD: &[Pairs; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 2] = &[0, 6];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Pairs {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(&mut self, __word: &mut u64, __input: bool) -> &'static [u8] {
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
    const _: fn(bool) -> ::core::primitive::bool = |__value| __value;
};
