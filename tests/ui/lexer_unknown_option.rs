#[derive(Debug, minfsm::Lexer)]
#[fsm(skipp = " ", input = String)]
enum Token {
    #[token("a", priorty = 1)]
    A,
    #[token("b", ignore_case = true)]
    B,
    #[token('c')]
    C,
    #[fsm(skip = "d")]
    D,
}

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
