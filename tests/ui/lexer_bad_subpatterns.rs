#[derive(minfsm::Lexer)]
#[fsm(subpattern digit = "[0-9]")]
enum Unknown {
    #[regex("(?&digits)+")]
    Number,
    #[regex("(?&digit)[a-")]
    Malformed,
}

#[derive(minfsm::Lexer)]
#[fsm(subpattern list = r"\((?&list)*\)")]
enum Recursive {
    #[regex("(?&list)")]
    List,
}

#[derive(minfsm::Lexer)]
#[fsm(subpattern open = "(a")]
enum Malformed {
    #[regex("(?&open)b")]
    Word,
}

#[derive(minfsm::Lexer)]
#[fsm(subpattern letter = "a", subpattern letter = "b")]
enum Twice {
    #[regex("(?&letter)")]
    Letter,
}

fn main() {}
