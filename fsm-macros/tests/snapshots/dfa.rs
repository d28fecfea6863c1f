minfsm::machine! {
    #[fsm(missing = sink(Dead))]
    dfa EvenZeros {
        input u8;
        start Even;
        accept Even;
        Even { b'0' => Odd, b'1' => Even }
        Odd  { b'0' => Even, b'1' => Odd }
    }
}
