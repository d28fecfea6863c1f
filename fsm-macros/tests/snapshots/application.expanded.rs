///A state machine.
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "\n\n# Transitions\n\n<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th><th>Output</th></tr></thead><tbody><tr><td rowspan=\"1\"><code>Idle</code> (start)</td><td><code>Dial&#40;port&#41; if port &#62; 0</code></td><td><code>Ready</code></td><td><code>0</code></td></tr><tr><td rowspan=\"2\"><code>Ready</code></td><td><code>Data</code></td><td><code>Busy</code></td><td><code>1</code></td></tr><tr><td><code>Hangup</code></td><td><code>Idle</code></td><td><code>log.len&#40;&#41;</code></td></tr><tr><td rowspan=\"2\"><code>Busy</code></td><td><code>Data</code></td><td><code>Busy</code></td><td><code>&#123; last &#61; byte&#59; 2 &#125;</code></td></tr><tr><td><code>Hangup</code></td><td><code>Idle</code></td><td><code>log.len&#40;&#41;</code></td></tr></tbody></table></div>\n\n<p>The first row that matches applies. An input with no row is rejected.</p>\n\n<p>No state was merged or trimmed.</p>"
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
enum Link {
    Idle,
    Ready,
    Busy(u8),
}
///Symbols of the machine `Link`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
#[allow(private_interfaces)]
enum Event {
    Dial(u16),
    Data(u8),
    Hangup,
}
///The groups of states in `Link`.
#[derive(
    ::core::clone::Clone,
    ::core::marker::Copy,
    ::core::fmt::Debug,
    ::core::cmp::PartialEq,
    ::core::cmp::Eq,
    ::core::hash::Hash
)]
#[allow(private_interfaces)]
enum LinkGroup {
    Up,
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
    impl Link {
        /// The start state.
        const START: Self = Self::Idle;
        /// Takes one transition and returns its output.
        #[inline]
        fn step(
            &mut self,
            __input: Event,
            __context: &mut Vec<u8>,
        ) -> ::core::result::Result<usize, ::minfsm::Rejected<Event>> {
            let __state = match *self {
                Self::Idle => Self::Idle,
                Self::Ready => Self::Ready,
                _ => ::core::mem::replace(self, Self::Idle),
            };
            let (__next, __output) = __state.transition(__input, __context);
            *self = __next;
            __output
        }
        /// Returns an iterator that takes one transition for each output it yields.
        #[inline]
        fn run<'__run, __Inputs>(
            &'__run mut self,
            __inputs: __Inputs,
            __context: &'__run mut Vec<u8>,
        ) -> ::minfsm::Run<'__run, Self, __Inputs::IntoIter, &'__run mut Vec<u8>>
        where
            __Inputs: ::core::iter::IntoIterator<Item = Event>,
        {
            ::minfsm::__private::run(self, __inputs, __context)
        }
        /// Advances over a slice and drops the outputs.
        #[inline]
        fn feed(&mut self, __inputs: &[Event], __context: &mut Vec<u8>)
        where
            for<'__a> Event: ::core::clone::Clone,
        {
            for __input in __inputs {
                let _ = self.step(::core::clone::Clone::clone(__input), __context);
            }
        }
        ///Whether the state is in a group of `LinkGroup`, at any depth.
        #[inline]
        #[must_use]
        const fn is_in(&self, __group: LinkGroup) -> ::core::primitive::bool {
            match (self, __group) {
                (Self::Ready, LinkGroup::Up) => true,
                (Self::Busy { .. }, LinkGroup::Up) => true,
                _ => false,
            }
        }
        /// Runs the entry hooks of the current state, from its outermost group inwards. No
        /// transition leads to the start, so call this once to run them there.
        fn enter(&mut self, __context: &mut Vec<u8>) {
            fn log() {}
            let __exit2 = |log: &mut Vec<u8>, last: &mut u8| {
                log.push(*last);
            };
            let __entry4 = |log: &mut Vec<u8>| {
                log.clear();
            };
            match *self {
                Self::Idle => {}
                Self::Ready => {
                    __entry4(&mut *__context);
                }
                Self::Busy { .. } => {
                    __entry4(&mut *__context);
                }
            }
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        fn transition(
            self,
            __input: Event,
            __context: &mut Vec<u8>,
        ) -> (Self, ::core::result::Result<usize, ::minfsm::Rejected<Event>>) {
            let __taken = ::minfsm::__private::once(move || {
                fn log() {}
                let __exit2 = |log: &mut Vec<u8>, last: &mut u8| {
                    log.push(*last);
                };
                let __entry4 = |log: &mut Vec<u8>| {
                    log.clear();
                };
                let log: &Vec<u8> = &*__context;
                ::minfsm::__private::Taken(
                    match self {
                        Self::Idle => {
                            match __input {
                                Event::Dial(port) if port > 0 => {
                                    let log: &mut Vec<u8> = &mut *__context;
                                    let __output: usize = 0;
                                    let mut __next = Self::Ready;
                                    __entry4(&mut *__context);
                                    (__next, ::core::result::Result::Ok(__output))
                                }
                                _ => {
                                    (
                                        Self::Idle,
                                        ::core::result::Result::Err(
                                            ::minfsm::__private::rejected("Idle", __input),
                                        ),
                                    )
                                }
                                _ => loop {}
                            }
                        }
                        Self::Ready => {
                            match __input {
                                Event::Data(byte) => {
                                    let log: &mut Vec<u8> = &mut *__context;
                                    let __output: usize = 1;
                                    let mut __next = Self::Busy(byte);
                                    (__next, ::core::result::Result::Ok(__output))
                                }
                                Event::Hangup => {
                                    let log: &mut Vec<u8> = &mut *__context;
                                    let __output: usize = log.len();
                                    let mut __next = Self::Idle;
                                    (__next, ::core::result::Result::Ok(__output))
                                }
                                _ => {
                                    (
                                        Self::Ready,
                                        ::core::result::Result::Err(
                                            ::minfsm::__private::rejected("Ready", __input),
                                        ),
                                    )
                                }
                                _ => loop {}
                            }
                        }
                        Self::Busy(mut last) => {
                            match __input {
                                Event::Data(byte) => {
                                    let log: &mut Vec<u8> = &mut *__context;
                                    let __output: usize = {
                                        last = byte;
                                        2
                                    };
                                    let mut __next = Self::Busy(last);
                                    (__next, ::core::result::Result::Ok(__output))
                                }
                                Event::Hangup => {
                                    __exit2(&mut *__context, &mut last);
                                    let log: &mut Vec<u8> = &mut *__context;
                                    let __output: usize = log.len();
                                    let mut __next = Self::Idle;
                                    (__next, ::core::result::Result::Ok(__output))
                                }
                                _ => {
                                    (
                                        Self::Busy(last),
                                        ::core::result::Result::Err(
                                            ::minfsm::__private::rejected("Busy", __input),
                                        ),
                                    )
                                }
                                _ => loop {}
                            }
                        }
                    },
                )
            });
            __taken.0
        }
    }
    impl ::minfsm::Step<Event, Vec<u8>> for Link {
        type Output = ::core::result::Result<usize, ::minfsm::Rejected<Event>>;
        #[inline]
        fn step_with(
            &mut self,
            __input: Event,
            __context: &mut Vec<u8>,
        ) -> ::core::result::Result<usize, ::minfsm::Rejected<Event>> {
            self.step(__input, __context)
        }
    }
};
