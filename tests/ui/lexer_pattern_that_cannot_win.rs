#![deny(deprecated)]

#[derive(minfsm::Lexer)]
enum Token {
    #[regex("[a-z]+", not_before = "[0-9]", priority = 1)]
    Name,
    #[regex("[a-z]+", before = r"\(")]
    Call,
    #[token("<", before = "=")]
    Less,
    #[token("<=")]
    AtMost,
    #[regex("1^2")]
    Power,
    #[regex("!$", before = "a")]
    Contradiction,
    #[regex("#.*?")]
    Comment,
}

fn main() {}
