//! Which of a lexer's lifetimes is the input's.

use minfsm::Lexer;

#[test]
fn the_input_has_a_lifetime_that_the_enum_lacks() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(input = &'s [u8], context = &'t str)]
    enum T<'t> {
        #[regex("a+", |lex| { let len = lex.slice().len(); lex.context().get(..len) })]
        Prefix(&'t str),
    }
    let table = String::from("xyz");
    let token = T::lex(&Vec::from("aa"), &mut &*table).next();
    assert_eq!(token, Some((Ok(T::Prefix("xy")), 0..2)));
}

#[test]
fn the_option_names_any_of_the_enums() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(input = &'s str, context = &'t str)]
    enum T<'t, 's> {
        #[token("a", |lex| (*lex.context(), lex.slice()))]
        Both(&'t str, &'s str),
    }
    let (table, input) = (String::from("t"), String::from("a"));
    let kept = T::lex(&input.clone(), &mut &*table)
        .next()
        .unwrap()
        .0
        .map(|T::Both(t, _)| t);
    assert_eq!(kept, Ok("t"));
    let kept = T::lex(&input, &mut &*table.clone())
        .next()
        .unwrap()
        .0
        .map(|T::Both(_, s)| s);
    assert_eq!(kept, Ok("a"));
}

#[test]
fn a_field_that_gets_the_slice_names_it() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(context = &'t str)]
    enum T<'t, 's> {
        #[token("?", |lex| *lex.context())]
        Entry(&'t str),
        #[regex("[a-z]+")]
        Name(&'s str),
    }
    let table = String::from("t");
    let kept = match T::lex(&String::from("?"), &mut &*table).next() {
        Some((Ok(T::Entry(entry)), _)) => entry,
        other => panic!("{other:?}"),
    };
    assert_eq!(kept, "t");
    assert_eq!(T::lex("a", &mut "").next(), Some((Ok(T::Name("a")), 0..1)));
}

#[test]
fn otherwise_it_is_the_enums_first() {
    #[derive(Debug, PartialEq, Lexer)]
    enum T<'s, 'other> {
        #[regex("@[a-z]+", |lex| &lex.slice()[1..])]
        Name(&'s str),
        #[token("?", |_| "constant")]
        Other(&'other str),
    }
    let input = String::from("@a?");
    let all: Vec<T<'_, 'static>> = T::lex(&input).map(|(token, _)| token.unwrap()).collect();
    assert_eq!(all, [T::Name("a"), T::Other("constant")]);
}

#[test]
fn or_else_the_first_that_the_context_names() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(context = Vec<&'s str>, skip = " ")]
    enum T {
        #[regex("[a-z]+", |lex| { let word = lex.slice(); lex.context().push(word) })]
        Word,
    }
    let (input, mut words) = (String::from("a bc"), Vec::new());
    assert_eq!(T::lex(&input, &mut words).count(), 2);
    assert_eq!(words, ["a", "bc"]);
}

#[test]
fn tokens_outlive_the_borrow_of_the_context() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(context = usize)]
    enum T<'s> {
        #[regex("[a-z]")]
        Letter(&'s str),
    }
    let mut count = 0;
    let [a, b] = ["a", "b"].map(|input| T::lex(input, &mut count).next().unwrap().0);
    assert_eq!((a, b, count), (Ok(T::Letter("a")), Ok(T::Letter("b")), 0));
}
