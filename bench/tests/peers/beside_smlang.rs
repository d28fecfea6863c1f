//! smlang's features. Each module has one machine in both languages.

/// Guard expressions and their order, wildcards, `A | B`, internal transitions, hooks and the callback.
mod rows {
    use crate::{Log, assert_alike, words};

    smlang::statemachine! {
        derive_states: [Debug],
        derive_events: [Clone, Copy],
        transitions: {
            *Locked + Code(u8) [is_right && !is_worn] / count = Open,
            Locked + Code(u8) [is_worn] = Jammed,
            Locked + Code(u8) / count,
            Open | Jammed + Turn = Locked,
            _ + Oil / oil,
        }
    }

    #[derive(Debug, Default, PartialEq)]
    struct Lock {
        wear: u8,
        log: Log,
    }

    impl StateMachineContext for Lock {
        fn is_right(&self, code: &u8) -> Result<bool, ()> {
            Ok(*code == 7)
        }
        fn is_worn(&self, _: &u8) -> Result<bool, ()> {
            Ok(self.wear >= 2)
        }
        fn count(&mut self, _: u8) -> Result<(), ()> {
            self.wear += 1;
            Ok(())
        }
        fn oil(&mut self) -> Result<(), ()> {
            self.wear = 0;
            Ok(())
        }
        fn on_exit_locked(&mut self) {
            self.log.add(format!("exit at {}", self.wear));
        }
        fn on_entry_open(&mut self) {
            self.log.add(format!("entry at {}", self.wear));
        }
        fn transition_callback(&self, from: &States, to: &States) {
            self.log.add(format!("{from:?} to {to:?}"));
        }
    }

    minfsm::machine! {
        #[fsm(missing = reject)]
        #[fsm(on_transition = |t| if t.from != t.to { lock.log.add(format!("{} to {}", t.from, t.to)) })]
        mealy Ours {
            input Events;
            output ();
            context lock: Lock;
            start Locked;

            _ { Oil => self / { lock.wear = 0 } }
            #[fsm(exit = lock.on_exit_locked())]
            Locked {
                Code(code) if code == 7 && lock.wear < 2 => Open / { lock.wear += 1 },
                Code(_) if lock.wear >= 2 => Jammed / (),
                Code(_) => self / { lock.wear += 1 },
            }
            Open | Jammed { Turn => Locked / () }
            #[fsm(entry = lock.on_entry_open())]
            Open {}
            Jammed {}
        }
    }

    #[test]
    fn they_agree() {
        for word in words(
            &[Events::Code(7), Events::Code(0), Events::Turn, Events::Oil],
            5,
        ) {
            let (mut ours, mut lock) = (Ours::START, Lock::default());
            let mut theirs = StateMachine::new(Lock::default());
            for event in word {
                assert_eq!(
                    ours.step(event, &mut lock).is_ok(),
                    theirs.process_event(event).is_ok()
                );
                assert_alike((&ours, &lock), (theirs.state(), theirs.context()));
            }
        }
    }
}

/// Async guards and actions that fail with a custom error, and a start state with data.
mod failures {
    use std::num::ParseIntError;

    use crate::{assert_alike, block_on, pause, words};

    smlang::statemachine! {
        custom_error: true,
        derive_states: [Debug],
        derive_events: [Clone, Copy],
        transitions: {
            *Saving(u8) + Pay(&'a str) / async add = Saving(u8),
            Saving(u8) + Buy(&'a str) [async affords] = Spent,
            Spent + Pay(&'a str) / async open = Saving(u8),
        }
    }

    async fn parse(text: &str) -> Result<u8, ParseIntError> {
        pause().await;
        text.parse()
    }

    struct Bank;

    impl StateMachineContext for Bank {
        type Error = ParseIntError;

        async fn affords(&self, sum: &u8, price: &str) -> Result<bool, ParseIntError> {
            Ok(*sum >= parse(price).await?)
        }
        async fn add(&mut self, sum: &u8, amount: &str) -> Result<u8, ParseIntError> {
            Ok(sum + parse(amount).await?)
        }
        async fn open(&mut self, amount: &str) -> Result<u8, ParseIntError> {
            parse(amount).await
        }
    }

    #[derive(Debug, PartialEq)]
    enum Fault {
        Number(ParseIntError),
        Rejected,
    }

    impl From<ParseIntError> for Fault {
        fn from(error: ParseIntError) -> Self {
            Self::Number(error)
        }
    }

    impl<I> From<minfsm::Rejected<I>> for Fault {
        fn from(_: minfsm::Rejected<I>) -> Self {
            Self::Rejected
        }
    }

    minfsm::machine! {
        #[derive(Clone, Copy, Debug)]
        #[fsm(missing = reject)]
        async mealy Ours {
            input Events<'_>;
            error Fault;
            start Saving(1);

            Saving(sum: u8) {
                Pay(amount) => Saving(sum + parse(amount).await?),
                Buy(price) if sum >= parse(price).await? => Spent,
            }
            Spent { Pay(amount) => Saving(parse(amount).await?) }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(
            &[
                Events::Pay("2"),
                Events::Pay("x"),
                Events::Buy("3"),
                Events::Buy(""),
            ],
            4,
        ) {
            let (mut ours, mut theirs) = (Ours::START, StateMachine::new(Bank, 1));
            for event in word {
                let expected = match block_on(theirs.process_event(event)) {
                    Ok(_) => Ok(()),
                    Err(Error::GuardFailed(error) | Error::ActionFailed(error)) => {
                        Err(Fault::Number(error))
                    }
                    Err(Error::InvalidEvent | Error::TransitionsFailed) => Err(Fault::Rejected),
                };
                assert_eq!(block_on(ours.step(event)), expected);
                assert_alike(ours, theirs.state());
            }
        }
    }
}

/// The one difference when an action fails: smlang has run the exit hook by then.
mod failure_and_exit {
    smlang::statemachine! { transitions: { *Here + Go / fail = There } }

    struct Exits(u8);

    impl StateMachineContext for Exits {
        fn fail(&mut self) -> Result<(), ()> {
            Err(())
        }
        fn on_exit_here(&mut self) {
            self.0 += 1;
        }
    }

    minfsm::machine! {
        mealy Ours {
            input Events;
            output ();
            error ();
            context exits: Exits;
            start Here;

            #[fsm(exit = exits.on_exit_here())]
            Here { Go => There / exits.fail()? }
            There { Go => self / () }
        }
    }

    #[test]
    fn only_smlang_runs_the_hook() {
        let (mut ours, mut exits, mut theirs) =
            (Ours::START, Exits(0), StateMachine::new(Exits(0)));
        assert!(
            ours.step(Events::Go, &mut exits).is_err() && theirs.process_event(Events::Go).is_err()
        );
        assert!(ours == Ours::Here && *theirs.state() == States::Here);
        assert_eq!((exits.0, theirs.context().0), (0, 1));
    }
}

/// States that borrow from events, events that lend mutably, and a temporary context that a guard changes.
mod borrows {
    use crate::{assert_alike, words};

    smlang::statemachine! {
        temporary_context: &mut u8,
        derive_states: [Debug],
        transitions: {
            *Empty + Put(&'a str) [is_word] / hold = Holding(&'a str),
            Holding(&'a str) + Take(&'b mut String) / give = Empty,
        }
    }

    struct Shelf;

    impl StateMachineContext for Shelf {
        fn is_word(&self, tries: &mut u8, text: &str) -> Result<bool, ()> {
            *tries += 1;
            Ok(!text.is_empty())
        }
        fn hold<'a>(&mut self, _: &mut u8, text: &'a str) -> Result<&'a str, ()> {
            Ok(text)
        }
        fn give(&mut self, _: &mut u8, text: &str, into: &mut String) -> Result<(), ()> {
            into.push_str(text);
            Ok(())
        }
    }

    #[derive(Debug, minfsm::Mealy)]
    #[fsm(input = Events<'a, '_>, output = (), context = u8, missing = stay(()))]
    enum Ours<'a> {
        #[fsm(start)]
        #[on(Put(text) => if Shelf.is_word(ctx, text) == Ok(true) { Holding(text) / () } else { self / () })]
        Empty,
        #[fsm(bind(text))]
        #[on(Take(into) => Empty / into.push_str(text))]
        Holding(&'a str),
    }

    fn event<'a, 'b>(text: Option<&'a str>, into: &'b mut String) -> Events<'a, 'b> {
        text.map_or(Events::Take(into), Events::Put)
    }

    #[test]
    fn they_agree() {
        let owned = String::from("word");
        for word in words(&[Some(owned.as_str()), Some(""), None], 4) {
            let (mut ours, mut theirs) = (Ours::Empty, StateMachine::new(Shelf));
            let [mut our, mut their] = [(0, String::new()), (0, String::new())];
            for text in word {
                ours.step(event(text, &mut our.1), &mut our.0);
                let _ = theirs.process_event(&mut their.0, event(text, &mut their.1));
                assert_alike((&ours, &our), (theirs.state(), &their));
            }
        }
    }
}

/// A chain of states, each of which moves on at once. smlang's caller feeds the events back.
mod chain {
    use crate::{Log, assert_alike};

    smlang::statemachine! {
        name: Boot,
        derive_states: [Debug],
        transitions: { *Off + Power = Testing, Testing + Next = Loading, Loading + Next = Ready }
    }

    impl BootStateMachineContext for Log {
        fn transition_callback(&self, from: &BootStates, to: &BootStates) {
            self.add(format!("{from:?} to {to:?}"));
        }
    }

    minfsm::machine! {
        #[fsm(missing = reject, on_transition = |t| log.add(format!("{} to {}", t.from, t.to)))]
        mealy Ours {
            input BootEvents;
            context log: Log;
            start Off;

            Off { Power => Testing }
            Testing { => Loading }
            Loading { => Ready }
            Ready {}
        }
    }

    #[test]
    fn one_step_does_what_the_loop_does() {
        let (mut ours, mut log, mut theirs) = (
            Ours::START,
            Log::default(),
            BootStateMachine::new(Log::default()),
        );
        assert!(ours.step(BootEvents::Power, &mut log).is_ok());
        let mut event = BootEvents::Power;
        while theirs.process_event(event).is_ok() {
            event = BootEvents::Next;
        }
        assert_alike((ours, &log), (theirs.state(), theirs.context()));
        assert_eq!(log.take().len(), 3);
    }
}
