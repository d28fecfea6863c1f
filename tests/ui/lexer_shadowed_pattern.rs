#![deny(deprecated)]

#[derive(Debug, minfsm::Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 1)]
    Name,
    #[token("0")]
    Zero,
    #[regex("if|0")]
    Keyword,
}

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
