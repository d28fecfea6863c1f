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
enum LinkGroup {
    Up,
}
const _: () = {
    impl Link {
        /// The start state.
        const START: Self = Link::Idle;
        /// Takes one transition and returns its output.
        #[inline]
        fn step(
            &mut self,
            __input: Event,
            __context: &mut Vec<u8>,
        ) -> ::core::result::Result<usize, ::minfsm::Rejected<Event>> {
            Self::__own_rows(self, __input, __context).1
        }
        /// Returns the next state and the output of one transition.
        #[inline]
        #[must_use = "`transition` returns the next state; `step` changes the machine in place"]
        fn transition(
            self,
            __input: Event,
            __context: &mut Vec<u8>,
        ) -> (Self, ::core::result::Result<usize, ::minfsm::Rejected<Event>>) {
            let mut __next = self;
            let __output = Self::step(&mut __next, __input, __context);
            (__next, __output)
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
        /// Runs the entry hooks of the current state, from its outermost group inwards. No
        /// transition leads to the start, so call this once to run them there.
        fn enter(&mut self, __context: &mut Vec<u8>) {
            Self::__enter_groups(0, Self::__group(self), __context);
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
        ///Whether the state is in a group of `LinkGroup`, at any depth.
        #[inline]
        #[must_use]
        const fn is_in(&self, __group: LinkGroup) -> ::core::primitive::bool {
            const __LAST_WITHIN: &[::core::primitive::usize] = &[1];
            let (__own, __before) = (
                Self::__group(self),
                __group as ::core::primitive::usize,
            );
            __before < __own && __own <= __LAST_WITHIN[__before]
        }
        #[inline]
        const fn __group(__state: &Self) -> ::core::primitive::usize {
            match *__state {
                Link::Idle => 0,
                Link::Ready | Link::Busy { .. } => 1,
            }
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
    use ::minfsm::__private::Taken as __Taken;
    impl Link {
        #[inline(always)]
        fn __own_rows(
            __state: &mut Self,
            __input: Event,
            __context: &mut Vec<u8>,
        ) -> __Taken<(), ::core::result::Result<usize, ::minfsm::Rejected<Event>>> {
            fn log() {}
            let __place = __state;
            let __state = match *__place {
                Link::Idle => Link::Idle,
                Link::Ready => Link::Ready,
                _ => ::core::mem::replace(__place, Link::Idle),
            };
            match __state {
                Link::Idle => {
                    match __input {
                        Event::Dial(port) if port > 0 => {
                            let __output: usize = 0;
                            let mut __next = Link::Ready;
                            Self::__enter_groups(0, 1, __context);
                            *__place = __next;
                            __Taken((), ::core::result::Result::Ok(__output))
                        }
                        _ => Self::__missing(__state, __input, __context, __place),
                    }
                }
                Link::Ready => {
                    match __input {
                        Event::Data(byte) => {
                            let __output: usize = 1;
                            *__place = Link::Busy(byte);
                            __Taken((), ::core::result::Result::Ok(__output))
                        }
                        _ => Self::__named_rows_1(__state, __input, __context, __place),
                    }
                }
                Link::Busy(mut last) => {
                    let _ = &mut last;
                    match __input {
                        Event::Data(byte) => {
                            let _ = &byte;
                            let __output: usize = {
                                last = byte;
                                2
                            };
                            *__place = Link::Busy(last);
                            __Taken((), ::core::result::Result::Ok(__output))
                        }
                        _ => {
                            Self::__named_rows_1(
                                Link::Busy(last),
                                __input,
                                __context,
                                __place,
                            )
                        }
                    }
                }
            }
        }
        ///Rows of `Link`.
        #[inline(always)]
        fn __missing(
            __state: Self,
            __input: Event,
            __context: &mut Vec<u8>,
            __place: &mut Self,
        ) -> __Taken<(), ::core::result::Result<usize, ::minfsm::Rejected<Event>>> {
            fn log() {}
            let mut __state = __state;
            {
                let __rejected = ::minfsm::__private::rejected(
                    Self::__name(&__state),
                    __input,
                );
                *__place = __state;
                __Taken((), ::core::result::Result::Err(__rejected))
            }
        }
        ///Rows of `Up`.
        #[inline(always)]
        fn __named_rows_1(
            __state: Self,
            __input: Event,
            __context: &mut Vec<u8>,
            __place: &mut Self,
        ) -> __Taken<(), ::core::result::Result<usize, ::minfsm::Rejected<Event>>> {
            fn log() {}
            let __from = Self::__group(&__state);
            let mut __state = __state;
            match __input {
                Event::Hangup => {
                    Self::__exit_hook(&mut __state, __context);
                    let log = &mut *__context;
                    let _ = &log;
                    let __output: usize = if true {
                        log.len()
                    } else {
                        ::minfsm::__private::never()
                    };
                    *__place = Link::Idle;
                    __Taken((), ::core::result::Result::Ok(__output))
                }
                _ => Self::__missing(__state, __input, __context, __place),
            }
        }
        #[inline]
        const fn __name(__state: &Self) -> &'static ::core::primitive::str {
            match *__state {
                Link::Idle => "Idle",
                Link::Ready => "Ready",
                Link::Busy { .. } => "Busy",
            }
        }
        #[inline(always)]
        fn __enter_groups(
            __from: ::core::primitive::usize,
            __to: ::core::primitive::usize,
            __context: &mut Vec<u8>,
        ) {
            fn log() {}
            match __to {
                1..=1 => {
                    match __from {
                        1..=1 => {}
                        _ => {
                            let log = &mut *__context;
                            log.clear();
                        }
                    }
                }
                _ => {}
            }
        }
        #[inline(always)]
        fn __exit_hook_of_2(last: &mut u8, __context: &mut Vec<u8>) {
            fn log() {}
            let _ = &last;
            let log = &mut *__context;
            log.push(*last);
        }
        #[inline(always)]
        fn __exit_hook(__state: &mut Self, __context: &mut Vec<u8>) -> () {
            fn log() {}
            let log = &mut *__context;
            let _ = &log;
            match *__state {
                Link::Busy(ref mut last) => {
                    Self::__exit_hook_of_2(last, __context);
                }
                _ => {}
            }
        }
    }
};
