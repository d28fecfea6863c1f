minfsm::machine! {
    mealy Door = dot("tests/snapshots/door.dot");
}
