minfsm::machine! {
    transducer Escape {
        input char;
        output char;
        start Text;
        Text { '<' => self / "&lt;", other => self / other }
    }
}

fn main() {
    let mut m = Escape::START;
    let _: [&[char]; 2] = [m.step('a'), m.finish()];
}
