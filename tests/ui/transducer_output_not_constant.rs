fn mask() -> u8 {
    b'*'
}

minfsm::machine! {
    transducer Escape {
        input u8;
        output u8;
        start Text;
        Text { b' ' => self, _ => self / [mask()] }
    }
}

fn main() {
    let mut m = Escape::START;
    let _: [&[u8]; 2] = [m.step(b'a'), m.finish()];
}
