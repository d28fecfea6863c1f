minfsm::machine! {}

fn main() {
}
