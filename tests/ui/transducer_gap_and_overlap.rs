minfsm::machine! {
    transducer Escape {
        input u8;
        output u8;
        start Text;
        Text { b'<' => self / b"&lt;", b' '..=b'~' => self / b"?" }
    }
}

fn main() {
    let mut m = Escape::START;
    let _: [&[u8]; 2] = [m.step(b'a'), m.finish()];
}
