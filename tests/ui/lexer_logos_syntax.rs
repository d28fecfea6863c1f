#[derive(Debug, minfsm::Lexer)]
#[logos(skip " +")]
enum Token {
    #[token("select", ignore(case))]
    Select,
    #[regex("[0-9]+", callback = |lex| lex.slice().parse())]
    Number(u32),
    #[regex("#.*", logos::skip)]
    Comment,
}

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
