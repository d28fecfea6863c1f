//! What each option of a channel lets it hold.

minfsm::machine! {
    mealy Source {
        input enum Wish { WantA, WantB }
        output enum Letter { A, B }
        start Ready;
        Ready { WantA => self / A, WantB => self / B }
    }

    mealy Drain {
        input Letter;
        start Ready;
        Ready { _ => self }
    }

    system Single { source: Source; drain: Drain; channel source -> drain [A, B]; }
    system Queue { source: Source; drain: Drain; channel source -> drain [A, B], capacity = 3; }
    system Bag { source: Source; drain: Drain; channel source -> drain [A, B], capacity = 3, unordered; }
    system Split {
        source: Source;
        drain: Drain;
        channel source -> drain [A], capacity = 2;
        channel source -> drain [B], capacity = 4;
    }

    #[fsm(missing = reject)]
    mealy Once {
        input Wish;
        output Letter;
        start First;
        First  { WantA => Second / A }
        Second { WantB => Done / B }
        Done   {}
    }

    #[fsm(missing = reject)]
    mealy Backwards {
        input Letter;
        start First;
        First  { B => Second }
        Second { A => Done }
        Done   {}
    }

    system Overtaken {
        once: Once;
        backwards: Backwards;
        channel once -> backwards [A, B], capacity = 2, unordered, deferred;
        always_reaches { backwards: Done };
    }

    #[fsm(missing = stay)]
    mealy Last {
        input Letter;
        start Neither;
        _ { A => SawA, B => SawB }
        Neither {}
        SawA {}
        SawB {}
    }

    system Sure { once: Once; last: Last; channel once -> last [A, B]; end { last: SawB }; }
    system Unsure { once: Once; last: Last; channel once -> last [A, B], lossy; end { once: Done }; }
}

#[test]
fn a_queue_holds_each_word_up_to_its_capacity() {
    assert_eq!(Single::CONFIGURATIONS, 1 + 2);
    assert_eq!(Queue::CONFIGURATIONS, 1 + 2 + 4 + 8);
}

#[test]
fn an_unordered_channel_holds_each_multiset() {
    assert_eq!(Bag::CONFIGURATIONS, 1 + 2 + 3 + 4);
}

#[test]
fn channels_between_the_same_parts_fill_apart() {
    assert_eq!(Split::CONFIGURATIONS, 3 * 5);
}

#[test]
fn a_deferred_message_waits_to_be_overtaken() {
    // The start, and one more for each send and each receipt.
    assert_eq!(Overtaken::CONFIGURATIONS, 5);
}

#[test]
fn a_lossy_channel_adds_the_runs_with_losses() {
    assert_eq!(Sure::CONFIGURATIONS, 5);
    // `A` is lost, on its way or seen, and `B` is unsent or lost. Or `B` is on its way, and `A` was lost
    // or seen. Or `B` is seen.
    assert_eq!(Unsure::CONFIGURATIONS, 1 + 3 * 2 + 2 + 1);
}
