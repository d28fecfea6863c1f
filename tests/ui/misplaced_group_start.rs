minfsm::machine! {
    mealy Link {
        input u8;
        start Idle;
        Idle { 0 => Up, _ => Down(1) }
        group Up { start Idle; Ready { _ => Idle } }
        group Down { start Off(0); Off(n: u8) { _ => Ready } }
    }
}

fn main() {}
