#[derive(minfsm::Lexer)]
#[fsm(context = u8)]
enum Outer {
    #[token("a")]
    A,
}

#[derive(minfsm::Lexer)]
#[fsm(context = String)]
enum Inner {
    #[token("b")]
    B,
}

fn main() {
    let _ = Outer::lex("ab", &mut 0).nested::<Inner>();
}
