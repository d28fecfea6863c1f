#[derive(Debug, minfsm::Lexer)]
#[fsm(skip = " *")]
enum Token {
    #[token("")]
    Eof,
    #[regex("a[b-", ignore_case)]
    Unclosed,
    #[regex("a(?=b)")]
    Ahead,
    #[regex("(?<!a)b")]
    Behind,
    #[regex("$")]
    End,
    #[regex(r"(?-u)\xFF")]
    NotText,
}

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
