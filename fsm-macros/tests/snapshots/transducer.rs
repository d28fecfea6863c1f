minfsm::machine! {
    transducer Pairs {
        input bool;
        output u8;
        start Even;
        Even       { true => Odd, false => self / 0 }
        Odd / [1]  { true => Even / [2], false => Even / [1, 0] }
    }
}
