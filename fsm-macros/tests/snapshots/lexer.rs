#[derive(minfsm::Lexer)]
#[fsm(skip = " ")]
enum Token {
    #[token("+")]
    Plus,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
}
