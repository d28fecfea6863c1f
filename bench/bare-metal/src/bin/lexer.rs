//! A lexer of command lines, with keywords, Unicode classes and a callback.

#![no_std]
#![no_main]

macro_rules! lexer {
    ($goal:ident) => {
        use core::hint::black_box;

        #[derive(PartialEq, minfsm::Lexer)]
        #[fsm(optimize = $goal, skip = " +")]
        enum Word<'s> {
            #[token("set", ignore_case)]
            Set,
            #[token("=")]
            Equals,
            #[regex("[a-zà-ÿ]+")]
            Name(&'s str),
            #[regex("\"[^\"]*\"")]
            Text(&'s str),
            #[regex("[0-9]+", |lex| lex.slice().len())]
            Digits(usize),
        }

        pub fn check() -> bool {
            let expected = [
                (Some(Word::Set), 0..3),
                (Some(Word::Name("café")), 4..9),
                (Some(Word::Equals), 10..11),
                (Some(Word::Digits(10)), 12..22),
                (None, 23..26),
                (Some(Word::Name("settle")), 26..32),
                (Some(Word::Text("\"5 € each\"")), 33..45),
            ];
            let line = black_box("SET café = 1234567890 €settle \"5 € each\"");
            let words = Word::lex(line).map(|(word, range)| (word.ok(), range));
            words.eq(expected)
        }
    };
}

board::with_goal!(lexer);
