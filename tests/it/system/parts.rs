//! Each kind of machine as a part.

minfsm::machine! {
    #[fsm(missing = reject)]
    moore Light {
        input enum Button { Press }
        output enum Shine { Dark, Lit }
        start Off;
        Off / Dark { Press => On }
        On / Lit   { Press => Off }
    }

    #[fsm(missing = sink(Confused))]
    mealy Eye {
        input Shine;
        start Night;
        Night { Lit => Day }
        Day   { Dark => Night }
    }

    system Watched {
        light: Light;
        eye: Eye;
        channel light -> eye [Dark, Lit], capacity = 3;
        never confused = { eye: Confused };
    }
}

#[test]
fn a_moore_part_sends_the_output_of_the_state_that_it_enters() {
    // The eye would refuse a first `Dark`. Its state and the channel's length settle the rest.
    assert_eq!(Watched::CONFIGURATIONS, 2 * 4);
}

minfsm::machine! {
    #[fsm(merge)]
    mealy Blink {
        input ();
        output bool;
        start A;
        A { _ => B / true }  B { _ => C / false }
        C { _ => D / true }  D { _ => A / false }
    }

    system Lamps { left: Blink; middle: Blink; right: Blink; always_reaches { left: C, right: D }; }
}

#[test]
fn states_count_as_written_though_they_merge() {
    assert_eq!(Blink::STATES.len(), 2);
    assert_eq!(Lamps::CONFIGURATIONS, 4 * 4 * 4);
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Player {
        input enum Key { Power, Play, Pause }
        start Off;
        Off { Power => On }
        group On {
            start Stopped;
            _ { Power => Off }
            Stopped { Play => Loading }
            group Busy {
                Loading { => Playing }
                Playing { Pause => Paused }
                Paused  { Play => Playing }
            }
        }
    }

    mealy Remote {
        input ();
        output Key;
        start Ready;
        Ready { _ => self / Power }
    }

    system Stereo {
        remote: Remote;
        player: Player;
        channel remote -> player [Power];
        always_reaches { player: Busy };
    }
}

#[test]
fn a_part_shares_the_rows_of_its_groups_and_takes_rows_with_no_pattern_at_once() {
    // Each state but `Loading`, with or without a `Power` on its way.
    assert_eq!(Stereo::CONFIGURATIONS, 4 * 2);
}

#[cfg(feature = "dot")]
minfsm::machine! {
    mealy Door = dot("tests/models/door.dot");

    #[fsm(missing = reject)]
    mealy Visitor {
        input enum Sense { Arrive, Creak, Bang }
        output Option<DoorInput>;
        start Away;
        Away    { Arrive => Pulling / Some(DoorInput::Pull) }
        Pulling { Creak => Pushing / Some(DoorInput::Push) }
        Pushing { Bang => Away / None }
    }

    system Porch {
        visitor: Visitor;
        door: Door;
        channel visitor -> door [Pull, Push];
        channel door -> visitor [Creak, Bang];
        never left_open = { visitor: Away, door: Open };
    }
}

#[test]
#[cfg(feature = "dot")]
fn a_part_may_come_from_a_file() {
    // A visit has five, and the first two come again with the door left ajar.
    assert_eq!(Porch::CONFIGURATIONS, 5 + 2);
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Juggler {
        input enum Move { Throw, Ball }
        output Option<Move>;
        start Holding;
        Holding { Throw => Waiting / Some(Move::Ball) }
        Waiting { Ball => Holding / None }
    }

    system Alone { juggler: Juggler; channel juggler -> juggler [Ball]; }
}

#[test]
fn a_part_may_send_to_itself() {
    assert_eq!(Alone::CONFIGURATIONS, 2);
}
