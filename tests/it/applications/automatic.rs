//! Rows with no pattern.

twins! {
    they_follow_each_transition_with_their_hooks: {
        mealy M {
            input u8;
            output u8;
            context ctx: Vec<&'static str>;
            start Idle;
            Idle { n => Check(n) / n }
            #[fsm(entry = ctx.push("check"), exit = ctx.push("checked"))]
            Check(n: u8) { if n == 0 => Idle, => Count(n) }
            #[fsm(entry = ctx.push("count"))]
            Count(n: u8) { _ => self / { n -= 1; n }, if n == 0 => Idle }
        }
    }
    #[derive(Debug, PartialEq)]
    #[fsm(input = u8, output = u8, context = Vec<&'static str>)]
    enum M {
        #[fsm(start)] #[on(n => Check(n) / n)] Idle,
        #[fsm(bind(n), entry = ctx.push("check"), exit = ctx.push("checked"))] #[on(if n == 0 => Idle, => Count(n))] Check(u8),
        #[fsm(bind(n), entry = ctx.push("count"))] #[on(_ => self / { n -= 1; n }, if n == 0 => Idle)] Count(u8),
    }
    => {
        let (mut m, mut log) = (M::START, Vec::new());
        assert_eq!((m.step(0, &mut log), &m), (0, &M::Idle));
        assert_eq!((m.step(2, &mut log), &m), (2, &M::Count(2)));
        assert_eq!(log, ["check", "checked", "check", "checked", "count"]);
        assert_eq!((m.step(9, &mut log), m.step(9, &mut log), &m), (1, 0, &M::Idle));

        let mut made = M::Check(5);
        assert_eq!((made.step(9, &mut log), made), (4, M::Count(4)));
        let mut entered = M::Check(5);
        entered.enter(&mut log);
        assert_eq!(entered, M::Count(5));
    }
}

#[test]
fn a_shared_one_does_not_apply_inside_its_target() {
    minfsm::machine! {
        #[fsm(missing = reject)]
        moore M {
            input enum I { Heat, Next }
            output &'static str;
            context heat: u8;
            start Cool;
            _ { if *heat > 1 => Alarm, Heat => match { *heat += 1; } { () => self } }
            Cool / "cool" {}
            group Alarm { start Loud; Loud / "loud" { Next => Quiet } Quiet / "quiet" {} }
        }
    }
    let (mut m, mut heat) = (M::START, 0);
    let outputs = [I::Heat, I::Next, I::Heat, I::Next, I::Heat].map(|i| m.step(i, &mut heat).ok());
    assert_eq!(
        outputs,
        [
            Some("cool"),
            None,
            Some("loud"),
            Some("quiet"),
            Some("quiet")
        ]
    );
}

#[test]
fn proofs_see_where_a_step_ends() {
    minfsm::machine! {
        moore M {
            input bool;
            output u8;
            start Boot;
            Boot / 0 { => Ready }
            Ready / 1 { true => Passing, false => self }
            Passing / 2 { => Done }
            Done / 3 { _ => Boot }
            never seen = .. [_ / 0 | 2];
            always_reaches Ready;
        }
    }
    let mut m = M::START;
    assert!(m.run([false, true, true]).eq([1, 3, 1]));
}
