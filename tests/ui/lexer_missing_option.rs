#[derive(minfsm::Lexer)]
enum NoContext {
    #[token("a", |lex| *lex.context() += 1)]
    A,
}

#[derive(minfsm::Lexer)]
#[fsm(unmatched = |lex| lex.slice().len())]
enum NoError {
    #[token("a")]
    A,
}

fn main() {
    NoContext::lex_partial("a");
}
