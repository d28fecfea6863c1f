#[derive(Debug, minfsm::Lexer)]
enum Token {
    #[regex("[a-z][a-z0-9]*")]
    Name,
    #[regex("[0-9a-f]{2,}h")]
    Hex,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
