#[derive(minfsm::Lexer)]
enum Ahead {
    #[regex("[a-z]+", before = "[(é]")]
    Call,
    #[regex("[a-z]+", not_before = r"\(")]
    Name,
}

#[derive(minfsm::Lexer)]
enum AtTheEnd {
    #[regex("a$")]
    Last,
    #[regex("a", not_before = "b")]
    Alone,
}

#[derive(minfsm::Lexer)]
enum Behind {
    #[regex("(?m:^)#")]
    Heading,
    #[regex(r"(?-u:\B)#")]
    Hash,
}

#[derive(minfsm::Lexer)]
enum AfterAWord {
    #[regex(r"(?-u:\b)#")]
    Suffix,
    #[regex("#")]
    Hash,
}

fn main() {}
