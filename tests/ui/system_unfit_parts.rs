minfsm::machine! {
    dfa Any { input u8; start All; accept All; All { _ => self } }
    mealy Bytes { input u8; output u8; start Only; Only { _ => self / 0 } }

    system Unfit {
        any: Any;
        bytes: Bytes;
        late: Late;
        channel bytes -> bytes [Byte];
    }

    system Empty {}

    mealy Late { input (); start Only; Only { _ => self } }
}

fn main() {}
