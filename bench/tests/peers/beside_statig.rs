//! statig's features. Each module has one machine in both languages.

/// Nested superstates and the order of their actions, deferring, re-entry, `init` and an external context.
mod hierarchy {
    use statig::prelude::*;

    use crate::{Log, assert_alike, words};

    #[derive(Clone, Copy)]
    pub enum Event {
        Next,
        Again,
        Power,
        Knock,
    }

    struct Radio;

    #[state_machine(initial = "State::seeking()", state(derive(Debug)))]
    impl Radio {
        #[state(
            superstate = "tuner",
            entry_action = "enter_leaf",
            exit_action = "exit_leaf"
        )]
        fn seeking(event: &Event) -> Outcome<State> {
            match event {
                Event::Next => Transition(State::tuned()),
                Event::Again => Transition(State::seeking()),
                _ => Super,
            }
        }

        #[state(superstate = "tuner")]
        fn tuned(context: &mut Log, event: &Event) -> Outcome<State> {
            match event {
                Event::Again => Handled,
                Event::Knock => {
                    context.add("crackle");
                    Super
                }
                _ => Super,
            }
        }

        #[superstate(
            superstate = "on",
            entry_action = "enter_tuner",
            exit_action = "exit_tuner"
        )]
        fn tuner(event: &Event) -> Outcome<State> {
            match event {
                Event::Next => Transition(State::tape()),
                _ => Super,
            }
        }

        #[state(
            superstate = "on",
            entry_action = "enter_leaf",
            exit_action = "exit_leaf"
        )]
        fn tape() -> Outcome<State> {
            Super
        }

        #[superstate(entry_action = "enter_on", exit_action = "exit_on")]
        fn on(context: &mut Log, event: &Event) -> Outcome<State> {
            match event {
                Event::Power => Transition(State::off()),
                Event::Knock => {
                    context.add("thud");
                    Handled
                }
                _ => Super,
            }
        }

        #[state]
        fn off(event: &Event) -> Outcome<State> {
            match event {
                Event::Power => Transition(State::seeking()),
                _ => Super,
            }
        }

        #[action]
        fn enter_leaf(context: &mut Log) {
            context.add("+leaf");
        }
        #[action]
        fn exit_leaf(context: &mut Log) {
            context.add("-leaf");
        }
        #[action]
        fn enter_tuner(context: &mut Log) {
            context.add("+tuner");
        }
        #[action]
        fn exit_tuner(context: &mut Log) {
            context.add("-tuner");
        }
        #[action]
        fn enter_on(context: &mut Log) {
            context.add("+on");
        }
        #[action]
        fn exit_on(context: &mut Log) {
            context.add("-on");
        }
    }

    minfsm::machine! {
        #[fsm(missing = stay(()))]
        mealy Ours {
            input Event;
            output ();
            context log: Log;
            start Seeking;

            Off { Power => On / () }
            #[fsm(entry = log.add("+on"), exit = log.add("-on"))]
            group On {
                start Tuner;
                _ { Power => Off / (), Knock => self / log.add("thud") }
                #[fsm(entry = log.add("+tuner"), exit = log.add("-tuner"))]
                group Tuner {
                    start Seeking;
                    _ { Next => Tape / () }
                    #[fsm(entry = log.add("+leaf"), exit = log.add("-leaf"))]
                    Seeking { Next => Tuned / (), Again => Seeking / () }
                    Tuned { Knock => self / { log.add("crackle"); log.add("thud") } }
                }
                #[fsm(entry = log.add("+leaf"), exit = log.add("-leaf"))]
                Tape {}
            }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(&[Event::Next, Event::Again, Event::Power, Event::Knock], 5) {
            let (mut ours, mut our_log, mut their_log) =
                (Ours::START, Log::default(), Log::default());
            let mut theirs = Radio
                .uninitialized_state_machine()
                .init_with_context(&mut their_log);
            ours.enter(&mut our_log);
            for event in word {
                ours.step(event, &mut our_log);
                theirs.handle_with_context(&event, &mut their_log);
                assert_alike((&ours, &our_log), (theirs.state(), &their_log));
            }
        }
    }

    #[test]
    fn only_enter_runs_the_hooks_of_the_start() {
        let (mut our_log, mut their_log) = (Log::default(), Log::default());
        Radio
            .state_machine()
            .handle_with_context(&Event::Knock, &mut their_log);
        { Ours::START }.step(Event::Knock, &mut our_log);
        assert_eq!(their_log.take(), ["+on", "+tuner", "+leaf", "thud"]);
        assert_eq!(our_log.take(), ["thud"]);
    }
}

/// A handler's `_ => Handled` hides its superstate. A state's `_` row does not hide its group.
mod wildcard {
    use statig::prelude::*;

    pub enum Event {
        Stop,
        Other,
    }

    struct Job;

    #[state_machine(initial = "State::busy()")]
    impl Job {
        #[state(superstate = "running")]
        fn busy() -> Outcome<State> {
            Handled
        }

        #[superstate]
        fn running(event: &Event) -> Outcome<State> {
            match event {
                Event::Stop => Transition(State::stopped()),
                Event::Other => Handled,
            }
        }

        #[state]
        fn stopped() -> Outcome<State> {
            Handled
        }
    }

    minfsm::machine! {
        mealy Ours {
            input Event;
            start Busy;

            group Running { _ { Stop => Stopped } Busy { _ => self } }
            Stopped { _ => self }
        }
    }

    #[test]
    fn a_groups_named_row_beats_a_states_wildcard() {
        let (mut ours, mut theirs) = (Ours::START, Job.state_machine());
        for event in [Event::Other, Event::Stop] {
            theirs.handle(&event);
            ours.step(event);
        }
        assert!(matches!(
            (ours, theirs.state()),
            (Ours::Stopped, State::Busy {})
        ));
    }
}

/// History: going back to the state that was interrupted.
mod history {
    use statig::prelude::*;

    use crate::{assert_alike, words};

    #[derive(Clone, Copy)]
    pub enum Event {
        Tick,
        Halt,
        Resume,
    }

    struct Kiln {
        last: State,
    }

    #[state_machine(
        initial = "State::heating()",
        state(derive(Clone, Debug)),
        after_transition = "Self::remember"
    )]
    impl Kiln {
        #[state(superstate = "firing")]
        fn heating(event: &Event) -> Outcome<State> {
            match event {
                Event::Tick => Transition(State::soaking()),
                _ => Super,
            }
        }

        #[state(superstate = "firing")]
        fn soaking(event: &Event) -> Outcome<State> {
            match event {
                Event::Tick => Transition(State::cooling()),
                _ => Super,
            }
        }

        #[state(superstate = "firing")]
        fn cooling(event: &Event) -> Outcome<State> {
            match event {
                Event::Tick => Transition(State::heating()),
                _ => Super,
            }
        }

        #[superstate]
        fn firing(event: &Event) -> Outcome<State> {
            match event {
                Event::Halt => Transition(State::halted()),
                _ => Super,
            }
        }

        #[state]
        fn halted(&mut self, event: &Event) -> Outcome<State> {
            match event {
                Event::Resume => Transition(self.last.clone()),
                _ => Super,
            }
        }
    }

    impl Kiln {
        fn remember(&mut self, from: &State, _: &State, _: &mut ()) {
            self.last = from.clone();
        }
    }

    minfsm::machine! {
        #[fsm(missing = stay)]
        mealy Ours {
            input Event;
            context last: Ours;
            start Heating;

            group Firing {
                _ { Halt => Halted }
                #[fsm(exit = *last = Ours::Heating)] Heating { Tick => Soaking }
                #[fsm(exit = *last = Ours::Soaking)] Soaking { Tick => Cooling }
                #[fsm(exit = *last = Ours::Cooling)] Cooling { Tick => Heating }
            }
            Halted {
                Resume => match *last { Ours::Soaking => Soaking, Ours::Cooling => Cooling, _ => Heating },
            }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(&[Event::Tick, Event::Halt, Event::Resume], 6) {
            let (mut ours, mut last) = (Ours::START, Ours::START);
            let mut theirs = Kiln {
                last: State::heating(),
            }
            .state_machine();
            for event in word {
                ours.step(event, &mut last);
                theirs.handle(&event);
                assert_alike(ours, theirs.state());
            }
        }
    }
}

/// Generic state-local storage, which a superstate and an action share, and a target that code computes.
mod storage {
    use statig::prelude::*;

    use crate::{assert_alike, words};

    #[derive(Clone, Copy)]
    pub enum Event<T> {
        Push(T),
        Seal,
        Pop,
    }

    #[derive(Default)]
    struct Stack<T> {
        popped: Vec<T>,
    }

    #[state_machine(initial = "State::empty()", state(derive(Debug)))]
    impl<T: 'static + Copy> Stack<T> {
        #[state]
        fn empty(event: &Event<T>) -> Outcome<State<T>> {
            match event {
                Event::Push(item) => Transition(State::open(vec![*item])),
                _ => Handled,
            }
        }

        #[state(superstate = "filled")]
        fn open(items: &mut Vec<T>, event: &Event<T>) -> Outcome<State<T>> {
            match event {
                Event::Push(item) => {
                    items.push(*item);
                    Handled
                }
                Event::Seal => Transition(State::sealed(std::mem::take(items))),
                Event::Pop => Super,
            }
        }

        #[state(superstate = "filled", entry_action = "keep_two")]
        fn sealed(items: &mut Vec<T>, event: &Event<T>) -> Outcome<State<T>> {
            match event {
                Event::Seal => Transition(State::open(std::mem::take(items))),
                _ => Super,
            }
        }

        #[superstate]
        fn filled(&mut self, items: &mut Vec<T>, event: &Event<T>) -> Outcome<State<T>> {
            if let Event::Pop = event {
                self.popped.extend(items.pop());
            }
            if items.is_empty() {
                Transition(State::empty())
            } else {
                Handled
            }
        }

        #[action]
        fn keep_two(items: &mut Vec<T>) {
            items.truncate(2);
        }
    }

    #[derive(Debug, minfsm::Mealy)]
    #[fsm(input = Event<T>, output = (), context = Vec<T>, missing = stay(()))]
    #[fsm(group(Filled, on(Pop => self / ctx.extend(items.pop()), if items.is_empty() => Empty)))]
    enum Ours<T> {
        #[fsm(start)]
        #[on(Push(item) => Open { items: vec![item] } / ())]
        Empty,
        #[fsm(group = Filled)]
        #[on(Push(item) => self / items.push(item), Seal => Sealed { items } / ())]
        Open { items: Vec<T> },
        #[fsm(group = Filled, entry = items.truncate(2))]
        #[on(Seal => Open { items } / ())]
        Sealed { items: Vec<T> },
    }

    #[test]
    fn they_agree() {
        for word in words(
            &[Event::Push('a'), Event::Push('b'), Event::Seal, Event::Pop],
            5,
        ) {
            let (mut ours, mut popped, mut theirs) =
                (Ours::Empty, Vec::new(), Stack::default().state_machine());
            for event in word {
                ours.step(event, &mut popped);
                theirs.handle(&event);
                assert_alike((&ours, &popped), (theirs.state(), &theirs.inner().popped));
            }
        }
    }
}

/// Async handlers and actions, and a callback on each transition.
mod waiting {
    use statig::prelude::*;

    use crate::{assert_alike, block_on, pause, words};

    #[derive(Clone, Copy)]
    pub enum Event {
        Dial(u8),
        Hangup,
    }

    #[derive(Debug, Default)]
    struct Phone {
        log: Vec<String>,
        moves: Vec<String>,
    }

    impl Phone {
        async fn note(&mut self, line: &str) {
            pause().await;
            self.log.push(line.to_owned());
        }

        async fn answers(&mut self, number: u8) -> bool {
            self.note("ring").await;
            number > 0
        }

        async fn moved(&mut self, from: &State, to: &State, _: &mut ()) {
            self.moves.push(format!("{from:?} to {to:?}"));
        }
    }

    #[state_machine(
        initial = "State::idle()",
        state(derive(Debug)),
        after_transition = "Self::moved"
    )]
    impl Phone {
        #[state]
        async fn idle(&mut self, event: &Event) -> Outcome<State> {
            match event {
                Event::Dial(number) if self.answers(*number).await => Transition(State::talking()),
                _ => Handled,
            }
        }

        #[state(entry_action = "greet", exit_action = "part")]
        async fn talking(event: &Event) -> Outcome<State> {
            match event {
                Event::Hangup => Transition(State::idle()),
                Event::Dial(_) => Handled,
            }
        }

        #[action]
        async fn greet(&mut self) {
            self.note("hello").await;
        }

        #[action]
        async fn part(&mut self) {
            self.note("bye").await;
        }
    }

    minfsm::machine! {
        #[fsm(missing = stay)]
        #[fsm(on_transition = |t| if t.from != t.to { phone.moves.push(format!("{} to {}", t.from, t.to)) })]
        async mealy Ours {
            input Event;
            context phone: Phone;
            start Idle;

            Idle { Dial(number) => if phone.answers(number).await { Talking } else { self } }
            #[fsm(entry = phone.note("hello").await, exit = phone.note("bye").await)]
            Talking { Hangup => Idle }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(&[Event::Dial(0), Event::Dial(1), Event::Hangup], 4) {
            let (mut ours, mut phone, mut theirs) = (
                Ours::START,
                Phone::default(),
                Phone::default().state_machine(),
            );
            for event in word {
                block_on(ours.step(event, &mut phone));
                block_on(theirs.handle(&event));
                assert_alike((&ours, &phone), (theirs.state(), theirs.inner()));
            }
        }
    }
}
