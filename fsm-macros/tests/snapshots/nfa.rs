minfsm::machine! {
    nfa EndsInAb {
        input char;
        start Any;
        accept Done;
        Any  { _ => Any, 'a' => A }
        A    { 'b' => Done }
        Done {}
    }
}
