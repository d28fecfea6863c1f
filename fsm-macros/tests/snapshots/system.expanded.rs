#[repr(u8)]
///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"2\"><code>Idle</code> (start)</td><td><code>Call</code></td><td><code>Calling</code></td><td><code>Some&#40;Event&#58;&#58;Ping&#41;</code></td></tr><tr><td><code>Ping</code></td><td><code>Idle</code></td><td><code>Some&#40;Event&#58;&#58;Pong&#41;</code></td></tr><tr><td rowspan=\"2\"><code>Calling</code></td><td><code>Ping</code></td><td><code>Calling</code></td><td><code>Some&#40;Event&#58;&#58;Pong&#41;</code></td></tr><tr><td><code>Pong</code></td><td><code>Idle</code></td><td><code>None</code></td></tr></tbody></table></div>\n\n<p>An input with no row is rejected.</p>\n\n<p>No state was merged or trimmed.</p>"
)]
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
enum Peer {
    Idle,
    Calling,
}
const _: () = {
    impl Peer {
        /// The start state.
        const START: Self = Peer::Idle;
        /// The states that a run can reach, in declaration order.
        const STATES: &'static [Self] = &[Peer::Idle, Peer::Calling];
        /// Takes one transition and returns its output.
        #[inline]
        fn step(
            &mut self,
            __input: Event,
        ) -> ::core::result::Result<Option<Event>, ::minfsm::Rejected<Event>> {
            let __state = *self;
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __next = __next_state(__state, __class);
            *self = __next;
            match __result(__state, __class) {
                __Result::R3 => {
                    ::core::result::Result::Err(
                        ::minfsm::__private::rejected(__NAMES[__state as usize], __input),
                    )
                }
                __accepted => ::core::result::Result::Ok(Self::__output(__accepted)),
            }
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[Event]) {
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
            __Inputs: ::core::iter::IntoIterator<Item = Event>,
        {
            ::minfsm::__private::run(self, __inputs, ())
        }
    }
    impl ::minfsm::Machine for Peer {
        type Input = Event;
        type Output = ::core::result::Result<Option<Event>, ::minfsm::Rejected<Event>>;
        const START: Self = Self::START;
        const STATES: &'static [Self] = Self::STATES;
        #[inline]
        fn step(
            &mut self,
            __input: Event,
        ) -> ::core::result::Result<Option<Event>, ::minfsm::Rejected<Event>> {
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
        fn __advance(
            &mut self,
            __cursor: &mut u64,
            __input: Event,
        ) -> ::core::result::Result<Option<Event>, ::minfsm::Rejected<Event>> {
            self.__step_by_word(__cursor, __input)
        }
    }
    impl ::minfsm::monitor::Restrictive for Peer {}
    impl ::minfsm::monitor::Specification for Peer {
        type __Policy = ::minfsm::__private::Rejecting;
        const __INPUTS: &'static [&'static ::core::primitive::str] = &[
            "Call",
            "Ping",
            "Pong",
            "_",
        ];
        fn __allowed(&self) -> &'static [::core::primitive::u8] {
            match *self {
                Peer::Idle => b"\x03",
                Peer::Calling => b"\x06",
            }
        }
        #[inline]
        fn __feed_checked(&mut self, __inputs: &[Event]) -> ::core::primitive::bool {
            /// The state in the form that a loop steps fastest.
            #[inline(always)]
            const fn __word_of(__state: Peer) -> u64 {
                __state as u64 * 6
            }
            #[inline(always)]
            const fn __state_in(__word: u64) -> Peer {
                const __BY_WORD: &[Peer; 64] = &::minfsm::__private::spread(
                    __STATE_IDS,
                    6,
                );
                __BY_WORD[(__word & 63) as usize]
            }
            #[inline(always)]
            const fn __advance(__word: u64, __class: __Class) -> u64 {
                /// Six bits for each state, which hold six times the next state.
                const __ROWS: &[u64; 4] = &[49926, 49536, 49164, 49932];
                __ROWS[__class as usize] >> (__word & 63)
            }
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
            (__word & 63) as usize / 6 != 2
        }
    }
    impl Peer
    where
        for<'__a> ::minfsm::__private::Drops<
            { ::core::mem::needs_drop::<Event>() },
        >: ::minfsm::__private::ImportMachineTrait,
    {
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        const fn transition(
            self,
            __input: Event,
        ) -> (Self, ::core::result::Result<Option<Event>, ::minfsm::Rejected<Event>>) {
            let __state = self;
            let __class = if __NAMES_OVERLAP {
                Self::__class_in(__state, &__input)
            } else {
                Self::__class(&__input)
            };
            let __next = __next_state(__state, __class);
            (
                __next,
                match __result(__state, __class) {
                    __Result::R3 => {
                        ::core::result::Result::Err(
                            ::minfsm::__private::rejected(
                                __NAMES[__state as usize],
                                __input,
                            ),
                        )
                    }
                    __accepted => {
                        let __kept = ::core::mem::ManuallyDrop::new(__input);
                        ::core::result::Result::Ok(Self::__output(__accepted))
                    }
                },
            )
        }
    }
    use ::core::primitive::{u64, usize};
    const __STATE_IDS: &[Peer] = Peer::STATES;
    /// The inputs that every state treats alike.
    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    enum __Class {
        /// `Call`
        C0,
        /// `Ping`
        C1,
        /// `Pong`
        C2,
        /// `_`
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
        /// `Some(Event::Ping)`
        R0,
        /// `Some(Event::Pong)`
        R1,
        /// `None`
        R2,
        /// `rejected`
        R3,
    }
    impl Peer {
        #[inline]
        const fn __class(__input: &Event) -> __Class {
            match *__input {
                <Event>::Call => __Class::C0,
                <Event>::Ping => __Class::C1,
                <Event>::Pong => __Class::C2,
                _ => __Class::C3,
            }
        }
        #[inline]
        const fn __output(__result: __Result) -> Option<Event> {
            match __result {
                __Result::R0 => Option::Some(Event::Ping),
                __Result::R1 => Option::Some(Event::Pong),
                _ => Option::None,
            }
        }
    }
    #[inline]
    const fn __next_state(__state: Peer, __class: __Class) -> Peer {
        /// Four bits for each state, which hold the next state.
        const __ROWS: &[u64; 4] = &[17, 16, 0, 16];
        match (__ROWS[__class as usize] >> (__state as usize * 4)) & 1 {
            0 => Peer::Idle,
            _ => Peer::Calling,
        }
    }
    const __RESULTS: &[[__Result; 2]; 4] = &[
        [__Result::R0, __Result::R3],
        [__Result::R1, __Result::R1],
        [__Result::R3, __Result::R2],
        [__Result::R3, __Result::R3],
    ];
    #[inline(always)]
    const fn __result(__state: Peer, __class: __Class) -> __Result {
        __RESULTS[__class as usize][__state as usize]
    }
    const __NAMES: &[&::core::primitive::str; 2] = &["Idle", "Calling"];
    const __CLASS_OF: &[usize] = &[0usize, 1usize, 2usize, 3usize];
    const __OVERLAPS: &[::minfsm::__private::Matched; 3usize] = &{
        let __values: [Event; 3usize] = [<Event>::Call, <Event>::Ping, <Event>::Pong];
        let __result = {
            let __keys = [0usize, 1usize, 2usize];
            let mut __matched = ::minfsm::__private::unmatched::<3usize>();
            let mut __at = 0;
            while __at < __keys.len() {
                __matched[__keys[__at]] = [
                    match __values[__at] {
                        <Event>::Call => 0usize,
                        <Event>::Ping => 1usize,
                        <Event>::Pong => 2usize,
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
    impl Peer {
        const fn __class_in(__state: Peer, __input: &Event) -> __Class {
            let __name = ::minfsm::__private::first_tried(
                [
                    match *__input {
                        <Event>::Call => 0usize,
                        <Event>::Ping => 1usize,
                        <Event>::Pong => 2usize,
                        _ => ::core::primitive::usize::MAX,
                    },
                    match *__input {
                        _ => ::core::primitive::usize::MAX,
                    },
                ],
                __OVERLAPS,
                b"\0\0\x01\0\x02\0\x02\0\x01\0\0\0",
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
    const fn __word_of(__state: Peer) -> u64 {
        __state as u64 * 6
    }
    #[inline(always)]
    const fn __state_in(__word: u64) -> Peer {
        const __BY_WORD: &[Peer; 64] = &::minfsm::__private::spread(__STATE_IDS, 6);
        __BY_WORD[(__word & 63) as usize]
    }
    #[inline(always)]
    const fn __advance(__word: u64, __class: __Class) -> u64 {
        /// Six bits for each state, which hold six times the next state.
        const __ROWS: &[u64; 4] = &[390, 384, 0, 384];
        __ROWS[__class as usize] >> (__word & 63)
    }
    impl Peer {
        #[inline]
        fn __word(&self) -> u64 {
            __word_of(*self)
        }
        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(
            &mut self,
            __word: &mut u64,
            __input: Event,
        ) -> ::core::result::Result<Option<Event>, ::minfsm::Rejected<Event>> {
            const __BY_WORD: &[[__Result; 64]; 4] = &::minfsm::__private::spread_each(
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
            match __BY_WORD[__class as usize][(__before & 63) as usize] {
                __Result::R3 => {
                    ::core::result::Result::Err(
                        ::minfsm::__private::rejected(__NAMES[__state as usize], __input),
                    )
                }
                __accepted => ::core::result::Result::Ok(Self::__output(__accepted)),
            }
        }
    }
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                <Event>::Call => {}
                _ => {}
            }
            match __value {
                <Event>::Ping => {}
                _ => {}
            }
            match __value {
                <Event>::Pong => {}
                _ => {}
            }
        }
    };
};
/// Either side may call the other.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n # Parts and channels\n\n <table><thead><tr><th>Part</th><th>Machine</th></tr></thead><tbody><tr><td><code>a</code></td><td><code>Peer</code></td></tr><tr><td><code>b</code></td><td><code>Peer</code></td></tr></tbody></table>\n\n <table><thead><tr><th>From</th><th>To</th><th>Messages</th><th>Capacity</th><th>Options</th></tr></thead><tbody><tr><td><code>a</code></td><td><code>b</code></td><td><code>Ping</code>, <code>Pong</code></td><td>2</td><td></td></tr><tr><td><code>b</code></td><td><code>a</code></td><td><code>Ping</code>, <code>Pong</code></td><td>2</td><td>unordered</td></tr></tbody></table>\n\n <p>Checked in 10 configurations:</p><ul><li>no message is unexpected, and there is no deadlock</li><li>it can always reach <code>&#123; a&#58; Idle, b&#58; Idle &#125;</code></li></ul>\n\n <p>This does not cover channels longer than stated, or guards that never hold.</p>"
)]
pub struct Pair;
impl Pair {
    /// The number of configurations that the check reached.
    pub const CONFIGURATIONS: ::core::primitive::usize = 10usize;
}
const _: () = {
    const _: () = if let ::core::option::Option::Some(__pair) = ::minfsm::__private::clash(
        &{
            let __values: [Event; 3usize] = [
                <Event>::Call,
                <Event>::Ping,
                <Event>::Pong,
            ];
            let __result = {
                let __keys = [0usize, 1usize, 2usize];
                let mut __matched = ::minfsm::__private::unmatched::<3usize>();
                let mut __at = 0;
                while __at < __keys.len() {
                    __matched[__keys[__at]] = [
                        match __values[__at] {
                            <Event>::Call => 0usize,
                            <Event>::Ping => 1usize,
                            <Event>::Pong => 2usize,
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
        &[0usize, 1usize, 2usize],
    ) {
        let __message = ::minfsm::__private::Message::of_clash(
            __pair,
            &["Call", "Ping", "Pong"],
            "but `Peer` has different rows for them, and this proof rests on their being two\nuse one of the names throughout",
        );
        let __text = __message.as_str();
        ::core::panic!("{}", __text);
    };
    const _: fn(Option<Event>) -> ::core::option::Option<Event> = |__value| __value;
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Ping { .. } => {}
                _ => {}
            }
            match __value {
                Event::Pong { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Ping { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Ping { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Pong { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Pong { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = if let ::core::option::Option::Some(__pair) = ::minfsm::__private::clash(
        &{
            let __values: [Event; 3usize] = [
                <Event>::Call,
                <Event>::Ping,
                <Event>::Pong,
            ];
            let __result = {
                let __keys = [0usize, 1usize, 2usize];
                let mut __matched = ::minfsm::__private::unmatched::<3usize>();
                let mut __at = 0;
                while __at < __keys.len() {
                    __matched[__keys[__at]] = [
                        match __values[__at] {
                            <Event>::Call => 0usize,
                            <Event>::Ping => 1usize,
                            <Event>::Pong => 2usize,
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
        &[0usize, 2usize, 3usize],
    ) {
        let __message = ::minfsm::__private::Message::of_clash(
            __pair,
            &["Call", "Ping", "Pong"],
            "but one is a message of this system, which rests on their being two\nuse the message's name throughout",
        );
        let __text = __message.as_str();
        ::core::panic!("{}", __text);
    };
    const _: () = if let ::core::option::Option::Some(__pair) = ::minfsm::__private::clash(
        &{
            let __values: [Event; 3usize] = [
                <Event>::Call,
                <Event>::Ping,
                <Event>::Pong,
            ];
            let __result = {
                let __keys = [0usize, 1usize, 2usize];
                let mut __matched = ::minfsm::__private::unmatched::<3usize>();
                let mut __at = 0;
                while __at < __keys.len() {
                    __matched[__keys[__at]] = [
                        match __values[__at] {
                            <Event>::Call => 0usize,
                            <Event>::Ping => 1usize,
                            <Event>::Pong => 2usize,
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
        &[0usize, 1usize, 2usize],
    ) {
        let __message = ::minfsm::__private::Message::of_clash(
            __pair,
            &["Call", "Ping", "Pong"],
            "but `Peer` has different rows for them, and this proof rests on their being two\nuse one of the names throughout",
        );
        let __text = __message.as_str();
        ::core::panic!("{}", __text);
    };
    const _: fn(Option<Event>) -> ::core::option::Option<Event> = |__value| __value;
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Ping { .. } => {}
                _ => {}
            }
            match __value {
                Event::Pong { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Ping { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Ping { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Pong { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = {
        fn __confirm(__value: Event) {
            match __value {
                Event::Pong { .. } => {}
                _ => {}
            }
        }
    };
    const _: () = if let ::core::option::Option::Some(__pair) = ::minfsm::__private::clash(
        &{
            let __values: [Event; 3usize] = [
                <Event>::Call,
                <Event>::Ping,
                <Event>::Pong,
            ];
            let __result = {
                let __keys = [0usize, 1usize, 2usize];
                let mut __matched = ::minfsm::__private::unmatched::<3usize>();
                let mut __at = 0;
                while __at < __keys.len() {
                    __matched[__keys[__at]] = [
                        match __values[__at] {
                            <Event>::Call => 0usize,
                            <Event>::Ping => 1usize,
                            <Event>::Pong => 2usize,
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
        &[0usize, 2usize, 3usize],
    ) {
        let __message = ::minfsm::__private::Message::of_clash(
            __pair,
            &["Call", "Ping", "Pong"],
            "but one is a message of this system, which rests on their being two\nuse the message's name throughout",
        );
        let __text = __message.as_str();
        ::core::panic!("{}", __text);
    };
};
