#[derive(minfsm::Lexer)]
enum Token {
    #[token("a", before = "bc")]
    Two,
    #[token("b", not_before = "c?")]
    Optional,
    #[token("c", before = "$")]
    Assertion,
    #[token("d", before = "(")]
    Malformed,
}

#[derive(minfsm::Lexer)]
enum Options {
    #[token("a", before = 'b')]
    Character,
    #[token("c", after = "d")]
    Unknown,
}

fn main() {}
