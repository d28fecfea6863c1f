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
#[allow(private_interfaces)]
enum Pump {
    Stopped,
    Running,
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
    const __STATE_IDS: &[Pump] = Pump::STATES;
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
    }
    const __OUTPUT_IDS: &[__Output] = &[__Output::O0];
    #[inline]
    const fn __next_state(__state: Pump, __class: __Class) -> Pump {
        const __NEXT: &[[Pump; 2usize]; 2usize] = &[
            [Pump::Stopped, Pump::Stopped],
            [Pump::Running, Pump::Running],
        ];
        __NEXT[__class as ::core::primitive::usize][__state as ::core::primitive::usize]
    }
    impl Pump {
        #[inline]
        const fn __class(__input: &bool) -> __Class {
            if !(*__input > false) { __Class::C0 } else { __Class::C1 }
        }
        #[inline]
        const fn __id(&self) -> Pump {
            *self
        }
        #[inline]
        const fn __of(__state: Pump) -> Self {
            __state
        }
    }
    impl Pump {
        /// The start state.
        const START: Self = Self::Stopped;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Self::Stopped, Self::Running];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: bool) -> u8 {
            let __state = self.__id();
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = Self::__of(__next);
            { Self::__of(__next).output() }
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
            let (mut __word, mut __inputs) = (self.__id(), __inputs);
            while let [__input, __rest @ ..] = __inputs {
                __word = __next_state(__word, Self::__class(__input));
                __inputs = __rest;
            }
            *self = Self::__of(__word);
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(self, __input: bool) -> (Self, u8) {
            let __state = self.__id();
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            let __output = {
                ::core::mem::forget(__input);
                Self::__of(__next).output()
            };
            (Self::__of(__next), __output)
        }
    }
    impl Pump {
        /// Returns the output of the current state.
        #[inline]
        #[must_use]
        const fn output(&self) -> u8 {
            match *self {
                Self::Stopped => 0,
                Self::Running => 100,
            }
        }
        /// How many of the low bits of [`to_bits`](Self::to_bits) are in use.
        const BITS: ::core::primitive::u32 = 1u32;
        /// Returns the state's code.
        #[inline]
        #[must_use]
        const fn to_bits(&self) -> ::core::primitive::u8 {
            match *self {
                Self::Stopped => 0,
                Self::Running => 1,
            }
        }
        /// Returns the state that has this code, if any does.
        #[inline]
        #[must_use]
        const fn from_bits(
            __bits: ::core::primitive::u8,
        ) -> ::core::option::Option<Self> {
            match __bits {
                0 => ::core::option::Option::Some(Self::Stopped),
                1 => ::core::option::Option::Some(Self::Running),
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
    const _: fn(bool) -> ::core::primitive::bool = |__value| __value;
};
