minfsm::machine! {
    dfa Locking {
        input enum Event { Lock, Unlock }
        never double_lock = .. [Lock] [Lock];
    }
}
