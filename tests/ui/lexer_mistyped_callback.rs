#[derive(Debug, minfsm::Lexer)]
#[fsm(error = std::num::ParseIntError)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Number(u32),
    #[regex("[0-9]+f", |lex| lex.slice().parse::<f32>())]
    Float(f32),
    #[regex("[a-z]+", length)]
    Name(usize),
    #[regex("[0-9]+s")]
    Time(std::time::Duration),
}

fn length(text: &str) -> usize {
    text.len()
}

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
