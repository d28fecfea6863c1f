#[derive(minfsm::Lexer)]
#[fsm(partial, skip = "(?m:^) +")]
enum Token {
    #[regex("^#")]
    Shebang,
    #[regex(r"-?(?-u:\b)if")]
    If,
    #[regex(r"else(?-u:\b)")]
    Else,
}

fn main() {}
