//! Hooks and groups.

use crate::allocation::allocations;
use crate::both::both;
use std::cell::Cell;

type Log = Vec<&'static str>;

twins! {
    hooks_run_in_the_documented_order: {
        #[fsm(missing = reject)]
        mealy M {
            input char; output (); context ctx: Log; start A;
            #[fsm(entry = ctx.push("+Outer"), exit = ctx.push("-Outer"))]
            group Outer {
                _ { 'c' => C({ ctx.push("data"); 1 }) / ctx.push("out") }
                #[fsm(entry = ctx.push("+Inner"), exit = ctx.push("-Inner"))]
                group Inner {
                    #[fsm(entry = ctx.push("+A"), exit = ctx.push("-A"))]
                    A { 's' => self / ctx.push("out"), 'a' => A / (), 'b' => B / () }
                }
                B { 'a' => A / () }
            }
            #[fsm(entry = { *n += 1; ctx.push("+C") }, exit = *n *= 10)]
            C(n: u8) { 'c' => C(n) / (), 'a' if n > 2 => A / () }
        }
    }
    #[fsm(input = char, output = (), context = Log, missing = reject)]
    #[fsm(group(Outer, entry = ctx.push("+Outer"), exit = ctx.push("-Outer"),
        on('c' => C({ ctx.push("data"); 1 }) / ctx.push("out")),
        group(Inner, entry = ctx.push("+Inner"), exit = ctx.push("-Inner"))))]
    enum M {
        #[fsm(start, group = Inner, entry = ctx.push("+A"), exit = ctx.push("-A"))]
        #[on('s' => self / ctx.push("out"), 'a' => A / (), 'b' => B / ())]
        A,
        #[fsm(group = Outer)] #[on('a' => A / ())]
        B,
        #[fsm(bind(n), entry = { *n += 1; ctx.push("+C") }, exit = *n *= 10)]
        #[on('c' => C(n) / (), 'a' if n > 2 => A / ())]
        C(u8),
    }
    => {
        let (mut m, mut log) = (M::START, Log::with_capacity(16));
        m.enter(&mut log);
        assert_eq!(log, ["+Outer", "+Inner", "+A"]);
        for (input, expected, groups) in [
            ('s', "out", [true, true]),
            ('?', "", [true, true]),
            ('a', "-A +A", [true, true]),
            ('b', "-A -Inner", [true, false]),
            ('a', "+Inner +A", [true, true]),
            ('c', "-A -Inner -Outer out data +C", [false, false]),
            ('a', "", [false, false]),
            ('c', "+C", [false, false]),
            ('a', "+Outer +Inner +A", [true, true]),
        ] {
            log.clear();
            assert_eq!(allocations(|| m.step(input, &mut log)), 0);
            assert_eq!(log.join(" "), expected);
            assert_eq!([m.is_in(MGroup::Outer), m.is_in(MGroup::Inner)], groups);
        }
        let mut m = M::C(1);
        m.enter(&mut log);
        m.feed(&['c'], &mut log);
        assert!(matches!(m, M::C(21)));
    }
}

thread_local! {
    static ENTRIES: Cell<u8> = const { Cell::new(0) };
}

both! {
    a_hook_needs_no_context_and_runs_after_an_error: bool => Option<u8>;
    A { fine @ _ => B / Some(fine.then_some(1)? + 1) }
    #[fsm(entry = ENTRIES.set(ENTRIES.get() + 1))]
    B { _ => A / None }
    => {
        let mut m = M::START;
        assert_eq!((m.step(false), ENTRIES.get()), (None, 1));
        m.enter();
        m.feed(&[true, true]);
        assert_eq!(ENTRIES.get(), 3);
    }
}

twins! {
    groups_alone_keep_a_machine_plain: {
        mealy M {
            input u8; output u8; start A;
            _ { 0..=3 => self / 3, _ => self / 7 }
            group Outer {
                _ { 0..=2 => self / 2, _ => B / 6 }
                group Inner { _ { 0..=1 => self / 1 } A { 0 => self / 0 } }
            }
            B { 0 => A / 9 }
        }
    }
    #[fsm(input = u8, output = u8)]
    #[fsm(group(Outer, on(0..=2 => self / 2, _ => B / 6), group(Inner, on(0..=1 => self / 1))))]
    #[on(0..=3 => self / 3, _ => self / 7)]
    enum M { #[fsm(start, group = Inner)] #[on(0 => self / 0)] A, #[on(0 => A / 9)] B }
    => {
        const AFTER: (M, u8) = M::START.transition(4);
        const { assert!(M::START.is_in(MGroup::Outer) && !AFTER.0.is_in(MGroup::Outer)) };
        let mut m = M::START;
        assert!(m.run([0, 1, 2, 3, 4, 4, 1, 0]).eq([0, 1, 2, 3, 6, 7, 3, 9]));
    }
}
