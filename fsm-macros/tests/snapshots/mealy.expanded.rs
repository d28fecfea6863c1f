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
pub enum Verdict {
    ///`Ok`.
    Ok,
    ///`Idle`.
    Idle,
}
const _: () = {
    impl Handshake {
        /// The start state.
        pub const START: Self = Handshake::Init;
        /// The states that a run can reach, in declaration order.
        pub const STATES: &'static [Self] = &[
            Handshake::Init,
            Handshake::SynRcvd,
            Handshake::Est,
        ];
        /// Takes one transition and returns its output.
        #[inline]
        pub fn step(&mut self, __input: Segment) -> Verdict {
            let __state = *self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = __next;
            Self::__output(__result(__state, __class))
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        pub const fn transition(self, __input: Segment) -> (Self, Verdict) {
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
        pub fn feed(&mut self, __inputs: &[Segment]) {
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
        pub fn run<'__run, __Inputs>(
            &'__run mut self,
            __inputs: __Inputs,
        ) -> ::minfsm::Run<'__run, Self, __Inputs::IntoIter, ()>
        where
            __Inputs: ::core::iter::IntoIterator<Item = Segment>,
        {
            ::minfsm::__private::run(self, __inputs, ())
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
        fn __cursor(&self) -> u64 {
            self.__word()
        }
        #[inline]
        fn __advance(&mut self, __cursor: &mut u64, __input: Segment) -> Verdict {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Specification for Handshake {
        type __Policy = ::minfsm::__private::Total;
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[Handshake] = Handshake::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `Syn`
        C0,
        /// `Ack`
        C1,
        /// `Rst | Fin`
        C2,
    }
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `Ok`
        R0,
        /// `Idle`
        R1,
    }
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
        const fn __output(__result: __Result) -> Verdict {
            match __result {
                __Result::R0 => Verdict::Ok,
                _ => Verdict::Idle,
            }
        }
    }
    const __NEXT: &[[Handshake; 3]; 3] = &[
        [Handshake::SynRcvd, Handshake::SynRcvd, Handshake::Est],
        [Handshake::Init, Handshake::Est, Handshake::Est],
        [Handshake::Init, Handshake::Init, Handshake::Init],
    ];
    #[inline]
    const fn __next_state(__state: Handshake, __class: __Class) -> Handshake {
        __NEXT[__class as usize][__state as usize]
    }
    const __RESULTS: &[[__Result; 3]; 3] = &[
        [__Result::R0, __Result::R1, __Result::R1],
        [__Result::R1, __Result::R0, __Result::R1],
        [__Result::R1, __Result::R1, __Result::R0],
    ];
    #[inline(always)]
    const fn __result(__state: Handshake, __class: __Class) -> __Result {
        __RESULTS[__class as usize][__state as usize]
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: Handshake) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> Handshake {
        const __BY_WORD: &[Handshake; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 3] = &[49542, 49920, 0];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Handshake {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(&mut self, __word: &mut u64, __input: Segment) -> Verdict {
            const __BY_WORD: &[[__Result; 64]; 3] = &::minfsm::__private::spread_each(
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
};
