//! The features of state-machines, in its dynamic mode. Each module has one machine in both languages.

/// `guards`, `unless`, payloads, several sources, superstates as sources and targets, and callbacks.
mod rows {
    use std::rc::Rc;

    use crate::{Log, assert_alike, words};

    state_machines::state_machine! {
        name: Lift,
        dynamic: true,
        context: Rc<Log>,
        initial: Parked,
        states: [Parked, superstate Moving { state Slow, state Fast }, Broken],
        events {
            go {
                payload: u8,
                guards: [has_load],
                unless: [is_overloaded],
                before: [shut],
                after: [hum],
                transition: { from: Parked, to: Moving }
            }
            hurry { transition: { from: Slow, to: Fast } }
            stop { transition: { from: Moving, to: Parked } }
            snap { transition: { from: [Parked, Fast], to: Broken } }
        }
        callbacks: {
            after_transition [{ name: chime, to: Parked }]
        }
    }

    impl<S> Lift<S> {
        fn has_load(&self, _: &Rc<Log>, load: &u8) -> bool {
            *load > 0
        }
        fn is_overloaded(&self, _: &Rc<Log>, load: &u8) -> bool {
            *load > 8
        }
        fn shut(&self, load: &u8) {
            self.ctx.add(format!("shut on {load}"));
        }
        fn hum(&self, _: &u8) {
            self.ctx.add("hum");
        }
        fn chime(&self) {
            self.ctx.add("chime");
        }
    }

    minfsm::machine! {
        #[fsm(missing = reject)]
        mealy Ours {
            input enum Event { Go(u8), Hurry, Stop, Snap }
            output ();
            context log: Log;
            start Parked;

            #[fsm(entry = log.add("chime"))]
            Parked { Go(load) if load > 0 && load <= 8 => Moving / log.add(format!("shut on {load}")) }
            #[fsm(entry = log.add("hum"))]
            group Moving {
                start Slow;
                _ { Stop => Parked / () }
                Slow { Hurry => Fast / () }
                Fast {}
            }
            Parked | Fast { Snap => Broken / () }
            Broken {}
        }
    }

    #[test]
    fn they_agree() {
        let their_log: Rc<Log> = Rc::default();
        for word in words(
            &[
                Event::Go(0),
                Event::Go(5),
                Event::Go(9),
                Event::Hurry,
                Event::Stop,
                Event::Snap,
            ],
            4,
        ) {
            let (mut ours, mut log, mut theirs) = (
                Ours::START,
                Log::default(),
                DynamicLift::new(their_log.clone()),
            );
            for event in word {
                let expected = theirs.handle(match event {
                    Event::Go(load) => LiftEvent::Go(load),
                    Event::Hurry => LiftEvent::Hurry,
                    Event::Stop => LiftEvent::Stop,
                    Event::Snap => LiftEvent::Snap,
                });
                assert_eq!(ours.step(event, &mut log).is_ok(), expected.is_ok());
                assert_alike(
                    (ours, log.take()),
                    (theirs.current_state(), their_log.take()),
                );
            }
        }
    }
}

/// Async guards, and callbacks before and after whose errors cancel the transition.
mod failures {
    use crate::{assert_alike, block_on, pause, words};

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Fault {
        Before,
        After,
        Rejected,
    }

    impl<I> From<minfsm::Rejected<I>> for Fault {
        fn from(_: minfsm::Rejected<I>) -> Self {
            Self::Rejected
        }
    }

    async fn check(passes: bool, fault: Fault) -> Result<(), Fault> {
        pause().await;
        passes.then_some(()).ok_or(fault)
    }

    state_machines::state_machine! {
        name: Pump,
        dynamic: true,
        async: true,
        error: Fault,
        initial: Still,
        states: [Still, Running],
        events {
            run {
                payload: u8,
                guards: [is_wet],
                before: [prime],
                after: [confirm],
                transition: { from: Still, to: Running }
            }
            rest { transition: { from: Running, to: Still } }
        }
    }

    impl<C, S> Pump<C, S> {
        async fn is_wet(&self, _: &C, level: &u8) -> bool {
            *level > 0
        }
        async fn prime(&self, level: &u8) -> Result<(), Fault> {
            check(*level > 1, Fault::Before).await
        }
        async fn confirm(&self, level: &u8) -> Result<(), Fault> {
            check(*level > 2, Fault::After).await
        }
    }

    minfsm::machine! {
        #[fsm(missing = reject)]
        async mealy Ours {
            input enum Event { Run(u8), Rest }
            output ();
            error Fault;
            start Still;

            Still {
                Run(level) if level > 0 => Running / {
                    check(level > 1, Fault::Before).await?;
                    check(level > 2, Fault::After).await?
                },
            }
            Running { Rest => Still / () }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(
            &[
                Event::Run(0),
                Event::Run(1),
                Event::Run(2),
                Event::Run(3),
                Event::Rest,
            ],
            3,
        ) {
            let (mut ours, mut theirs) = (Ours::START, DynamicPump::new(()));
            for event in word {
                let expected = block_on(theirs.handle(match event {
                    Event::Run(level) => PumpEvent::Run(level),
                    Event::Rest => PumpEvent::Rest,
                }));
                let expected = expected.map_err(|error| match error {
                    state_machines::DynamicError::CallbackFailed { source, .. } => source,
                    _ => Fault::Rejected,
                });
                assert_eq!(block_on(ours.step(event)), expected);
                assert_alike(ours, theirs.current_state());
            }
        }
    }
}

/// Data in states that the caller changes, resuming in a state, and asking which events would be taken.
mod data {
    use crate::words;

    state_machines::state_machine! {
        name: Meter,
        dynamic: true,
        initial: Off,
        states: [Off, Counting(u32)],
        events {
            begin { transition: { from: Off, to: Counting } }
            end { transition: { from: Counting, to: Off } }
        }
    }

    minfsm::machine! {
        #[derive(Clone)]
        #[fsm(missing = reject)]
        mealy Ours {
            input enum Event { Begin, End }
            start Off;

            Off { Begin => Counting(0) }
            Counting(u32) { End => Off }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(&[Some(Event::Begin), Some(Event::End), None], 4) {
            let mut ours = Ours::Counting(5);
            let mut theirs = DynamicMeter::new_init_state((), MeterState::Counting);
            theirs.set_counting_data(5).unwrap();
            for event in word {
                if let Some(event) = event {
                    let is_taken = theirs.handle(match event {
                        Event::Begin => MeterEvent::Begin,
                        Event::End => MeterEvent::End,
                    });
                    assert_eq!(ours.step(event).is_ok(), is_taken.is_ok());
                    if is_taken.is_ok() && event == Event::Begin {
                        theirs.set_counting_data(0).unwrap();
                    }
                } else if let Ours::Counting(count) = &mut ours {
                    *count += 1;
                    *theirs.counting_data_mut().unwrap() += 1;
                }
                let count = match &ours {
                    Ours::Counting(count) => Some(count),
                    Ours::Off => None,
                };
                assert_eq!(count, theirs.counting_data());
                assert_eq!(count.is_none(), theirs.current_state() == MeterState::Off);

                let events = [("begin", Event::Begin), ("end", Event::End)].into_iter();
                let available = events.filter(|&(_, event)| ours.clone().step(event).is_ok());
                assert!(
                    available
                        .map(|(name, _)| name)
                        .eq(theirs.get_available_events().iter().map(MeterEvent::name))
                );
            }
        }
    }
}

/// A callback around a transition, which may abort it.
mod around {
    use std::rc::Rc;

    use state_machines::core::{AroundOutcome, AroundStage, TransitionError};

    use crate::{Log, assert_alike};

    type Ledger = (bool, Rc<Log>);

    state_machines::state_machine! {
        name: Deal,
        dynamic: true,
        context: Ledger,
        initial: Draft,
        states: [Draft, Signed],
        events {
            sign { around: [transact], before: [write], transition: { from: Draft, to: Signed } }
        }
    }

    impl<S> Deal<S> {
        fn transact(&self, stage: AroundStage) -> AroundOutcome<Draft> {
            match (stage, &self.ctx) {
                (AroundStage::Before, (false, _)) => {
                    return AroundOutcome::Abort(TransitionError::guard_failed(
                        Draft, "sign", "transact",
                    ));
                }
                (AroundStage::Before, (true, log)) => log.add("begin"),
                (AroundStage::AfterSuccess, (_, log)) => log.add("commit"),
            }
            AroundOutcome::Proceed
        }
        fn write(&self) {
            self.ctx.1.add("write");
        }
    }

    fn begin((is_open, log): &Ledger) -> Result<(), ()> {
        is_open.then(|| log.add("begin")).ok_or(())
    }

    minfsm::machine! {
        mealy Ours {
            input enum Event { Sign }
            output ();
            error ();
            context ledger: Ledger;
            start Draft;

            Draft { Sign => Signed / { begin(ledger)?; ledger.1.add("write") } }
            #[fsm(entry = ledger.1.add("commit"))]
            Signed { Sign => self / () }
        }
    }

    #[test]
    fn they_agree() {
        let log: Rc<Log> = Rc::default();
        for is_open in [false, true] {
            let (mut ours, mut theirs) = (Ours::START, DynamicDeal::new((is_open, log.clone())));
            let our = (
                ours.step(Event::Sign, &mut (is_open, log.clone())).is_ok(),
                log.take(),
            );
            assert_eq!(our, (theirs.handle(DealEvent::Sign).is_ok(), log.take()));
            assert_eq!(our.0, is_open);
            assert_alike(ours, theirs.current_state());
        }
    }
}

/// Data that lives as long as a superstate. Here each state of the group has the field.
mod group_data {
    use crate::words;

    state_machines::state_machine! {
        name: Trip,
        dynamic: true,
        initial: Home,
        states: [Home, superstate Away(u32) { state Walking, state Resting }],
        events {
            turn {
                transition: { from: Home, to: Away }
                transition: { from: Walking, to: Resting }
                transition: { from: Resting, to: Walking }
            }
            quit { transition: { from: Away, to: Home } }
        }
    }

    minfsm::machine! {
        #[fsm(missing = stay(()))]
        mealy Ours {
            input enum Event { Turn, Quit, Spend }
            output ();
            start Home;

            Home { Turn => Away / () }
            group Away {
                start Walking(0);
                _ { Quit => Home / (), Spend => self / { cost += 1 } }
                Walking(cost: u32) { Turn => Resting(cost) / () }
                Resting(cost: u32) { Turn => Walking(cost) / () }
            }
        }
    }

    #[test]
    fn they_agree() {
        for word in words(&[Event::Turn, Event::Quit, Event::Spend], 5) {
            let (mut ours, mut theirs) = (Ours::START, DynamicTrip::new(()));
            for event in word {
                ours.step(event);
                match event {
                    Event::Turn => theirs.handle(TripEvent::Turn).unwrap(),
                    Event::Quit => drop(theirs.handle(TripEvent::Quit)),
                    Event::Spend => theirs
                        .away_data_mut()
                        .into_iter()
                        .for_each(|cost| *cost += 1),
                }
                let expected = match &ours {
                    Ours::Home => (TripState::Home, None),
                    Ours::Walking(cost) => (TripState::Walking, Some(cost)),
                    Ours::Resting(cost) => (TripState::Resting, Some(cost)),
                };
                assert_eq!((theirs.current_state(), theirs.away_data()), expected);
            }
        }
    }
}
