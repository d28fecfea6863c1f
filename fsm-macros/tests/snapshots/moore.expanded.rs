#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Stopped</code> / <code>0</code> (start)</td><td><code>false</code></td><td><code>Stopped</code></td></tr><tr><td><code>true</code></td><td><code>Running</code></td></tr><tr><td rowspan=\"2\"><code>Running</code> / <code>100</code></td><td><code>false</code></td><td><code>Stopped</code></td></tr><tr><td><code>true</code></td><td><code>Running</code></td></tr></tbody></table></div>\n\n<p>No state was merged or trimmed.</p>"
)]
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum Pump {
    Stopped,
    Running,
}
const _: () = {
    impl Pump {
        /// The start state.
        const START: Self = Pump::Stopped;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Pump::Stopped, Pump::Running];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: bool) -> u8 {
            let __state = *self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = __next;
            __next.output()
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: bool) -> (Self, u8) {
            let __state = self;
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            (
                __next,
                {
                    let __kept = ::core::mem::ManuallyDrop::new(__input);
                    __next.output()
                },
            )
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[bool]) {
            let (mut __word, mut __inputs) = (__word_of(*self), __inputs);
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
        /// Returns the output of the current state.
        #[inline]
        #[must_use]
        const fn output(&self) -> u8 {
            match *self {
                Pump::Stopped => 0,
                Pump::Running => 100,
            }
        }
        /// How many of the low bits of [`to_bits`](Self::to_bits) are in use.
        const BITS: ::core::primitive::u32 = 1u32;
        /// Returns the state's code.
        #[inline]
        #[must_use]
        const fn to_bits(&self) -> ::core::primitive::u8 {
            match *self {
                Pump::Stopped => 0,
                Pump::Running => 1,
            }
        }
        /// Returns the state that has this code, if any does.
        #[inline]
        #[must_use]
        const fn from_bits(
            __bits: ::core::primitive::u8,
        ) -> ::core::option::Option<Self> {
            match __bits {
                0 => ::core::option::Option::Some(Pump::Stopped),
                1 => ::core::option::Option::Some(Pump::Running),
                _ => ::core::option::Option::None,
            }
        }
    }
    impl ::minfsm::Machine for Pump {
        type Input = bool;
        type Output = u8;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(&mut self, __input: bool) -> u8 {
            self.step(__input)
        }
        #[inline]
        fn feed(&mut self, __inputs: &[bool])
        where
            for<'__a> bool: ::core::clone::Clone,
        {
            self.feed(__inputs)
        }
    }
    impl ::minfsm::monitor::Specification for Pump {
        type __Policy = ::minfsm::__private::Total;
    }
    use ::core::primitive::{u64, usize};
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `false`
        C0,
        /// `true`
        C1,
    }
    /// What a step can give.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Result {
        /// `()`
        R0,
    }
    impl Pump {
        #[inline]
        const fn __class(__input: &bool) -> __Class {
            if !(*__input > false) { __Class::C0 } else { __Class::C1 }
        }
    }
    const __NEXT: &[[Pump; 2]; 2] = &[
        [Pump::Stopped, Pump::Stopped],
        [Pump::Running, Pump::Running],
    ];
    #[inline]
    const fn __next_state(__state: Pump, __class: __Class) -> Pump {
        __NEXT[__class as usize][__state as usize]
    }
    /// The state in the form that a loop steps fastest.
    #[inline(always)]
    const fn __word_of(__state: Pump) -> Pump {
        __state
    }
    #[inline(always)]
    const fn __state_in(__word: Pump) -> Pump {
        __word
    }
    #[inline(always)]
    const fn __advance(__word: Pump, __class: __Class) -> Pump {
        __next_state(__word, __class)
    }
    const _: fn(bool) -> ::core::primitive::bool = |__value| __value;
};
