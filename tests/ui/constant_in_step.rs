const STX: u8 = 2;
const ETX: u8 = 3;

minfsm::machine! {
    mealy Frame {
        input u8;
        output u8;
        start Idle;
        Idle { STX => self / ETX, _ => self / 0 }
        never silent = [STX / 0];
        never ends = [_ / ETX];
    }
}

fn main() {
    let _ = (STX, ETX);
}
