//! `after`, in virtual time.

use std::time::Duration;

const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

twins! {
    timers_start_on_entry_and_fall_due_in_order: {
        mealy M {
            input u8;
            output u8;
            context ctx: u64;
            start Idle;
            Idle { n => Wait(n) / 0 }
            group Up {
                _ { after ms(100) => Idle / 1 }
                Wait(n: u8) { 0 => self / 0, _ => Wait(n) / 0, after ms(u64::from(n)) => Busy / n }
                #[fsm(entry = *ctx += 10)]
                Busy { _ => self / 0, after ms(*ctx) => self / 2 }
            }
        }
    }
    #[derive(Debug, PartialEq)]
    #[fsm(input = u8, output = u8, context = u64, group(Up, on(after ms(100) => Idle / 1)))]
    enum M {
        #[fsm(start)] #[on(n => Wait(n) / 0)] Idle,
        #[fsm(group = Up, bind(n))] #[on(0 => self / 0, _ => Wait(n) / 0, after ms(u64::from(n)) => Busy / n)] Wait(u8),
        #[fsm(group = Up, entry = *ctx += 10)] #[on(_ => self / 0, after ms(*ctx) => self / 2)] Busy,
    }
    => {
        let ctx = &mut 0;
        let mut m = M::START.timed(ms(0), ctx);
        assert_eq!((m.deadline(), m.poll(ms(1000), ctx)), (None, None));
        m.step(30, ms(1000), ctx);
        m.step(0, ms(1010), ctx);
        assert_eq!(m.deadline(), Some(ms(1030)), "`self` starts no timer");
        m.step(1, ms(1020), ctx);
        assert_eq!((m.deadline(), m.poll(ms(1049), ctx)), (Some(ms(1050)), None));

        assert_eq!((m.poll(ms(5000), ctx), m.deadline()), (Some(30), Some(ms(1060))));
        assert_eq!((m.poll(ms(5000), ctx), m.deadline()), (Some(2), Some(ms(1100))));
        assert_eq!((m.poll(ms(5000), ctx), m.deadline(), m.state()), (Some(1), None, &M::Idle));

        m.step(100, ms(0), ctx);
        assert_eq!([m.poll(ms(100), ctx), m.poll(ms(100), ctx)], [Some(100), Some(1)], "the innermost wins a tie");
        assert_eq!(M::Idle.transition(5, ctx), (M::Wait(5), 0));
    }
}

#[test]
fn a_machine_may_monitor_deadlines() {
    minfsm::machine! {
        #[fsm(missing = sink(Late))]
        mealy Prompt {
            input enum Message { Request, Answer }
            start Idle;
            Idle { Request => Asked }
            Asked { Answer => Idle, after ms(200) => Late }
            never idles_out = [after];
            never both = .. [Answer] [after];
            always_reaches Late;
        }
    }
    let verdict = |trace: &[(u64, Message)]| {
        let mut monitor = Prompt::START.timed(ms(0));
        for &(at, message) in trace {
            while monitor.poll(ms(at)).is_some() {}
            monitor.step(message, ms(at));
        }
        *monitor.clone().state()
    };
    assert_eq!(
        verdict(&[(50, Message::Request), (249, Message::Answer)]),
        Prompt::Idle
    );
    assert_eq!(
        verdict(&[(50, Message::Request), (251, Message::Answer)]),
        Prompt::Late
    );
}

#[test]
fn a_timer_is_spent_even_if_its_row_fails() {
    minfsm::machine! {
        mealy M { input (); output u8; error (); start A; A { _ => self / 0, after Duration::MAX => self / 1, after ms(1) => A / Err(())? } }
    }
    let mut m = M::START.timed(ms(5));
    assert_eq!([m.poll(ms(9)), m.poll(ms(9))], [Some(Err(())), None]);
    assert_eq!(
        format!("{m:?}"),
        format!("MTimed {{ state: A, deadline: Some({:?}) }}", Duration::MAX)
    );
}

#[test]
fn the_arguments_of_a_target_are_read_in_order() {
    minfsm::machine! {
        mealy M {
            input ();
            start Idle;
            Idle { _ => Pair(1, 0) }
            Pair(a: u8, b: u8) { _ => Pair(a, { a += 1; a }), after ms(1) => Idle }
        }
    }
    assert_eq!(M::Pair(1, 0).transition(()).0, M::Pair(1, 2));
}

#[test]
fn a_machine_that_was_never_entered_still_times_out() {
    minfsm::machine! {
        mealy M {
            input ();
            output u8;
            start Boot;
            group Early { _ { after ms(1) => Idle / 1 } Boot { => Waiting } Idle { _ => self / 0 } }
            Waiting { _ => self / 0, after ms(10) => Idle / 2 }
            never early = [after / 1];
        }
    }
    let mut m = M::START.timed(ms(5));
    assert_eq!(m.deadline(), Some(ms(5)));
    assert_eq!((m.poll(ms(9)), m.deadline()), (None, Some(ms(15))));
    assert_eq!(m.poll(ms(15)), Some(2));
}

#[test]
fn a_timeout_that_may_come_first_is_a_way_back() {
    minfsm::machine! {
        #[fsm(missing = stay)]
        mealy M {
            input ();
            start Slow;
            group Up {
                _ { after Duration::from_secs(1) => Down }
                Slow { after Duration::from_millis(1000) => Done, after Duration::from_secs(1) => Slow }
            }
            Down { _ => Slow }
            Done { after ms(1) => Down }
            always_reaches Done;
        }
    }
    let mut m = M::START.timed(ms(0));
    assert_eq!((m.poll(ms(1000)), m.state()), (Some(()), &M::Done));
}
