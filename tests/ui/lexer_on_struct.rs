#[derive(Debug, minfsm::Lexer)]
struct Token;

fn main() {
    for (token, range) in Token::lex("a") {
        println!("{token:?} at {range:?}");
    }
}
