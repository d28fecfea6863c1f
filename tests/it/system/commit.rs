//! Two-phase commit, where one output goes to several channels and every part comes to an end.

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Coordinator {
        input enum Vote { Begin, Yes, No }
        output enum Order { Prepare, Commit, Abort, Nothing }
        start Idle;

        Idle      { Begin => Asking / Prepare }
        Asking    { Yes => Hopeful / Nothing, No => Doomed / Nothing }
        Hopeful   { Yes => Committed / Commit, No => Aborted / Abort }
        Doomed    { Yes | No => Aborted / Abort }
        Committed {}
        Aborted   {}
    }

    #[fsm(missing = reject)]
    mealy Participant {
        input enum Event { Prepare, Commit, Abort, Agree, Refuse }
        output Option<Vote>;
        start Working;

        Working  { Prepare => Deciding / None }
        Deciding { Agree => Prepared / Some(Vote::Yes), Refuse => Refused / Some(Vote::No) }
        Prepared { Commit => Committed / None, Abort => Aborted / None }
        group Against {
            Refused { Abort => Aborted / None }
            Aborted {}
        }
        Committed {}
    }

    system Transaction {
        coordinator: Coordinator;
        a: Participant;
        b: Participant;
        channel coordinator -> a [Prepare, Commit, Abort];
        channel coordinator -> b [Prepare, Commit, Abort];
        channel a -> coordinator [Yes, No];
        channel b -> coordinator [Yes, No];

        never a_alone = { a: Committed, b: Against | Working | Deciding };
        never b_alone = { b: Committed, a: Against | Working | Deciding };
        always_reaches { coordinator: Committed | Aborted, a: Committed | Aborted, b: Committed | Aborted };
    }
}

#[test]
fn the_count_is_the_sum_over_the_phases() {
    // `Prepare` is on its way, or the participant is deciding, or either vote is on its way.
    let uncounted: usize = 4;
    let no_vote_counted: usize = uncounted * uncounted;
    // Whose vote it is, and which.
    let one_vote_counted: usize = 2 * 2 * uncounted;
    // Each has heard or not.
    let committed: usize = 2 * 2;
    // Each is prepared, has refused or has heard, but they are not both prepared.
    let aborted: usize = 3 * 3 - 1;
    assert_eq!(
        Transaction::CONFIGURATIONS,
        1 + no_vote_counted + one_vote_counted + committed + aborted
    );
}
