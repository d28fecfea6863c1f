#[derive(Debug, minfsm::Lexer)]
enum Token<'s> {
    #[regex("[0-9]+")]
    Number(u32),
    #[regex("[a-z]=[a-z]")]
    Pair(char, char),
    #[regex(b"[A-Z]+")]
    Name(&'s str),
}

fn main() {
    for (token, range) in Token::lex(b"a") {
        println!("{token:?} at {range:?}");
    }
}
