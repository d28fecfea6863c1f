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
#[allow(private_interfaces)]
enum Name {
    S0,
    Dead,
    S1,
    S2,
    S3,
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
    const __STATE_IDS: &[Name] = Name::STATES;
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __Class {
        C0,
        C1,
        C2,
        C3,
    }
    const __CLASS_IDS: &[__Class] = &[
        __Class::C0,
        __Class::C1,
        __Class::C2,
        __Class::C3,
    ];
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    #[allow(non_camel_case_types)]
    enum __Output {
        O0,
    }
    const __OUTPUT_IDS: &[__Output] = &[__Output::O0];
    #[inline]
    const fn __next_state(__state: Name, __class: __Class) -> Name {
        const __NEXT: &[[Name; 5usize]; 4usize] = &[
            [Name::Dead, Name::Dead, Name::Dead, Name::Dead, Name::Dead],
            [Name::S1, Name::Dead, Name::S1, Name::S1, Name::S1],
            [Name::S1, Name::Dead, Name::S1, Name::S3, Name::S1],
            [Name::S2, Name::Dead, Name::S1, Name::S1, Name::S1],
        ];
        __NEXT[__class as ::core::primitive::usize][__state as ::core::primitive::usize]
    }
    impl Name {
        #[inline]
        const fn __class(__input: &::core::primitive::u8) -> __Class {
            {
                const __CLASS: &[__Class; 256usize] = &const {
                    ::minfsm::__private::decode::<
                        __Class,
                        256usize,
                    >(
                        b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\x01\x02\x01\x01\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                        __CLASS_IDS,
                    )
                };
                __CLASS[*__input as ::core::primitive::u8 as ::core::primitive::usize]
            }
        }
        #[inline]
        const fn __id(&self) -> Name {
            *self
        }
        #[inline]
        const fn __of(__state: Name) -> Self {
            __state
        }
    }
    const __WALK1: &[::core::primitive::u64; 4usize] = &[
        102261126, 204521868, 207667596, 204521874,
    ];
    impl Name {
        /// The start state.
        const START: Self = Self::S0;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[
            Self::S0,
            Self::Dead,
            Self::S1,
            Self::S2,
            Self::S3,
        ];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(&mut self, __input: ::core::primitive::u8) -> ::core::primitive::bool {
            let __state = self.__id();
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            *self = Self::__of(__next);
            { Self::__of(__next).is_accepting() }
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
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[::core::primitive::u8]) {
            let (mut __word, mut __inputs) = (
                self.__id() as ::core::primitive::u64 * 6usize as ::core::primitive::u64,
                __inputs,
            );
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
            while let [__input, __rest @ ..] = __inputs {
                __word = __WALK1[Self::__class(__input) as ::core::primitive::usize]
                    >> (__word & 63);
                __inputs = __rest;
            }
            *self = Self::__of({
                const __UNSHIFT: &[Name; 64] = &const {
                    ::minfsm::__private::decode::<
                        Name,
                        64usize,
                    >(
                        b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x03\x03\x03\x03\x03\x03\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04",
                        __STATE_IDS,
                    )
                };
                __UNSHIFT[(__word & 63) as ::core::primitive::usize]
            });
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(
            self,
            __input: ::core::primitive::u8,
        ) -> (Self, ::core::primitive::bool) {
            let __state = self.__id();
            let __class = Self::__class(&__input);
            let __next = __next_state(__state, __class);
            let __output = {
                ::core::mem::forget(__input);
                Self::__of(__next).is_accepting()
            };
            (Self::__of(__next), __output)
        }
    }
    impl Name {
        /// Whether the input so far is accepted.
        #[inline]
        #[must_use]
        const fn is_accepting(&self) -> ::core::primitive::bool {
            match *self {
                Self::S0 | Self::Dead | Self::S3 => false,
                Self::S1 | Self::S2 => true,
            }
        }
        /// Whether the whole input will be accepted, if no further input can change that.
        #[inline]
        #[must_use]
        const fn verdict(&self) -> ::core::option::Option<::core::primitive::bool> {
            match *self {
                Self::S0 | Self::S1 | Self::S2 | Self::S3 => ::core::option::Option::None,
                Self::Dead => ::core::option::Option::Some(false),
            }
        }
        /// Whether `inputs`, as a whole, is accepted.
        #[inline]
        #[must_use]
        const fn accepts(__inputs: &[::core::primitive::u8]) -> ::core::primitive::bool {
            let (mut __word, mut __inputs) = (
                Self::S0.__id() as ::core::primitive::u64
                    * 6usize as ::core::primitive::u64,
                __inputs,
            );
            while let ::core::option::Option::Some((__chunk, __rest)) = __inputs
                .split_first_chunk::<48usize>()
            {
                let mut __at = 0;
                while __at <= 48usize - 1usize {
                    __word = __WALK1[Self::__class(&__chunk[__at + 0usize])
                        as ::core::primitive::usize] >> (__word & 63);
                    __at += 1usize;
                }
                if let ::core::option::Option::Some(__verdict) = Self::__of({
                        const __UNSHIFT: &[Name; 64] = &const {
                            ::minfsm::__private::decode::<
                                Name,
                                64usize,
                            >(
                                b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x03\x03\x03\x03\x03\x03\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04",
                                __STATE_IDS,
                            )
                        };
                        __UNSHIFT[(__word & 63) as ::core::primitive::usize]
                    })
                    .verdict()
                {
                    return __verdict;
                }
                __inputs = __rest;
            }
            while let [__input, __rest @ ..] = __inputs {
                __word = __WALK1[Self::__class(__input) as ::core::primitive::usize]
                    >> (__word & 63);
                __inputs = __rest;
            }
            Self::__of({
                    const __UNSHIFT: &[Name; 64] = &const {
                        ::minfsm::__private::decode::<
                            Name,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x03\x03\x03\x03\x03\x03\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04",
                            __STATE_IDS,
                        )
                    };
                    __UNSHIFT[(__word & 63) as ::core::primitive::usize]
                })
                .is_accepting()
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
        fn __cursor(&self) -> ::core::primitive::u64 {
            self.__id() as ::core::primitive::u64 * 6usize as ::core::primitive::u64
        }
        #[inline]
        fn __advance(
            &mut self,
            __cursor: &mut ::core::primitive::u64,
            __input: ::core::primitive::u8,
        ) -> ::core::primitive::bool {
            {
                let __input = __input;
                let (__class, __state, __before) = (
                    Self::__class(&__input),
                    self.__id(),
                    *__cursor,
                );
                let mut __word = __before;
                __word = __WALK1[__class as ::core::primitive::usize] >> (__word & 63);
                let __next = {
                    const __UNSHIFT: &[Name; 64] = &const {
                        ::minfsm::__private::decode::<
                            Name,
                            64usize,
                        >(
                            b"\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02\x03\x03\x03\x03\x03\x03\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04",
                            __STATE_IDS,
                        )
                    };
                    __UNSHIFT[(__word & 63) as ::core::primitive::usize]
                };
                (*__cursor, *self) = (__word, Self::__of(__next));
                { Self::__of(__next).is_accepting() }
            }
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
                Self::S0 | Self::S1 | Self::S2 | Self::S3 => b">",
                Self::Dead => b"\0",
            }
        }
        #[inline]
        fn __is_trapped(&self) -> ::core::primitive::bool {
            match *self {
                Self::S0 | Self::S1 | Self::S2 | Self::S3 => false,
                Self::Dead => true,
            }
        }
    }
    const _: fn(::core::primitive::u8) -> ::core::primitive::u8 = |__value| __value;
};
