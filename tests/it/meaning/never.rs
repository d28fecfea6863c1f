//! `never` goes by the values that a machine can give, and the inputs that exist.

use super::batch::{Expect::*, check};

const REPLIES: &str = "
    #[derive(Clone, Copy, PartialEq, Eq)] enum Reply { Grant, Deny }
    #[allow(non_upper_case_globals)]
    impl Reply {
        const USUAL: Reply = Reply::Grant;
        const SAFE: Reply = Reply::Deny;
        const Default: Reply = Reply::Grant;
    }
    struct Open; impl Open { const ANSWER: Reply = Reply::Grant; }
    struct Shut; impl Shut { const ANSWER: Reply = Reply::Deny; }
    struct Trick; #[allow(non_upper_case_globals)] impl Trick { const Deny: Reply = Reply::Grant; }
    fn audit() {}
    minfsm::machine! {
        mealy M { input bool; output Reply; start A; A { _ => self / $0 } $1 }
    }";

const CLAIM: &str = "never granted = .. [_ / Grant];";

#[test]
fn an_output_is_not_its_name() {
    check(
        REPLIES,
        &[
            (["Deny", CLAIM], Builds),
            (["Reply::SAFE", CLAIM], Builds),
            (["Shut::ANSWER", CLAIM], Builds),
            (["Reply::USUAL", ""], Builds),
            (["Reply::USUAL", CLAIM], Says("can happen")),
            (["Reply::Default", ""], Builds),
            (["Reply::Default", CLAIM], Says("can happen")),
            (["Open::ANSWER", ""], Builds),
            (["Open::ANSWER", CLAIM], Says("can happen")),
            (["Trick::Deny", ""], Builds),
            (["Trick::Deny", CLAIM], Says("can happen")),
        ],
    );
}

#[test]
fn a_block_is_not_its_last_token() {
    let first = "{ #[cfg(all())] { Reply::Grant } #[cfg(any())] { Reply::Deny } }";
    let last = "{ #[cfg(any())] { Reply::Deny } #[cfg(all())] { Reply::Grant } }";
    let early = "{ if true { return Reply::Grant; } Deny }";
    let labelled = "'out: { if true { break 'out Reply::Grant; } Reply::Deny }";
    let shadowed = "{ use Trick as Reply; Reply::Deny }";
    let mut cases = vec![(["{ audit(); Deny }", CLAIM], Builds)];
    for output in [first, last, early, labelled, shadowed] {
        cases.extend([
            ([output, ""], Builds),
            ([output, CLAIM], Says("can happen")),
        ]);
    }
    check(REPLIES, &cases);
}

#[test]
fn a_named_number_has_its_value() {
    let program = "
        const LIMIT: u8 = 7;
        minfsm::machine! { mealy M { input bool; output u8; start A;
            A { true => self / $0, false => self / 0 }
            never bad = .. [_ / $1];
        } }";
    check(
        program,
        &[
            (["u8::MAX", "1..=254"], Builds),
            (["u8::MAX", "255"], Says("can happen")),
            (["self::LIMIT", "8"], Builds),
            (["self::LIMIT", "7"], Says("can happen")),
            (["self::LIMIT", "5..=9"], Says("can happen")),
        ],
    );
}

#[test]
fn the_output_of_a_moore_state_is_not_its_name() {
    let program = "
        #[derive(Clone, Copy, PartialEq, Eq)] enum Lamp { Red, Green, Dark }
        impl Lamp { const IDLE: Lamp = Lamp::$0; }
        minfsm::machine! { moore M { input (); output Lamp; start A;
            A / Green { _ => B }
            B / Lamp::IDLE { _ => A }
            never stuck = .. [_ / Green] [_ / Green];
        } }";
    check(
        program,
        &[(["Red"], Builds), (["Green"], Says("can happen"))],
    );
}

#[test]
fn a_wildcard_row_does_not_make_a_variant_exist() {
    let program = "
        #[derive(Clone, Copy)] enum Ev { $0 }
        minfsm::machine! { mealy M { input Ev; output bool; start A;
            A { Tick | Tock => self / false, _ => self / true }
            $1
        } }";
    let claim = "never odd = .. [_ / true];";
    check(
        program,
        &[
            (["Tick, Tock", claim], Builds),
            (["Tick, Tock, Chime", ""], Builds),
            (["Tick, Tock, Chime", claim], Says("Chime` not covered")),
        ],
    );
}

#[test]
fn an_item_in_a_block_may_rename_a_module() {
    let program = "
        mod codes { pub const OK: u8 = 0; }
        mod v2 { pub const OK: u8 = 1; pub fn log() {} }
        minfsm::machine! { mealy M { input (); output u8; start A;
            A { _ => self / { $0; codes::OK } }
            never one = [_ / 1];
        } }";
    check(
        program,
        &[
            (["use self::v2::log; log()"], Builds),
            (["use self::v2 as codes"], Says("can happen")),
        ],
    );
}

#[test]
fn the_row_of_a_constant_is_taken_only_on_its_value() {
    let program = "
        const STX: u8 = $0;
        minfsm::machine! { mealy M { input u8; output u8; start A;
            A { STX => self / 1, _ => self / 0 }
            never seven = [$1 / 1];
        } }";
    check(
        program,
        &[
            (["2", "7"], Quiet),
            (["2", "7.."], Quiet),
            (["7", "7"], Says("can happen")),
            (["9", "7.."], Says("can happen")),
            (["2", "STX"], Says("cannot name a constant")),
        ],
    );
}

#[test]
fn an_output_constant_may_hold_a_cell_or_have_a_destructor() {
    let program = "
        enum Out { X, Y, Z($0) }
        impl Out { const FRESH: Out = $1; }
        minfsm::machine! { mealy M { input bool; output Out; start A;
            A { true => self / X, false => self / FRESH }
            never x = [false / X];
        } }";
    let cell = "std::cell::RefCell<String>";
    check(
        program,
        &[
            (
                ["std::cell::Cell<u8>", "Out::Z(std::cell::Cell::new(0))"],
                Quiet,
            ),
            (
                [cell, "Out::Z(std::cell::RefCell::new(String::new()))"],
                Quiet,
            ),
            ([cell, "Out::X"], Says("can happen")),
        ],
    );
}
