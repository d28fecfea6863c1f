minfsm::machine! {
    #[fsm(encoding = gray, optimize = size)]
    moore Pump {
        input bool;
        output u8;
        start Stopped;
        Stopped / 0   { true => Running, false => self }
        Running / 100 { false => Stopped, true => self }
    }
}
