use std::time::Duration;

minfsm::machine! {
    moore Link {
        input enum Event { Dial(u8), Ping, Drop }
        output u8;
        context busy: bool;
        start Idle;
        _ { _ => self }
        Idle / 0 { Dial(n) => match n { 0 => Refused, _ => Up } }
        Refused / 1 { if *busy => Barred }
        Barred / 2 {}
        group Up {
            start Ready;
            _ { after Duration::from_secs(1) => Lapsed }
            Ready / 3 {}
        }
        Lapsed / 4 {}
        Lost / 5 {}
        Ready | Lapsed { Drop => Lost }

        never by_a_leaf = .. [_ / 1];
        never by_no_pattern = .. [_ / 2];
        never by_a_group = .. [_ / 3];
        never by_a_timeout = .. [after / 4];
        never by_a_joint_row = .. [_ / 4] [Drop / 5];
        never by_what_is_no_input = .. ![Dial(_) | Ping | Drop];
    }
}

fn main() {}
