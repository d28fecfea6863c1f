minfsm::machine! {
    dfa Name = regex("[a-z]+") - regex("if");
}
