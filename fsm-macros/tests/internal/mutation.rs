//! Damages valid machines at random. Whatever the tokens, a macro must not panic, must emit
//! well-formed Rust, and must emit the same again.

use crate::editor::Host;
use crate::kind::Kind;
use crate::pipeline;
use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const MUTANTS_OF_EACH: u64 = 600;

const MACHINES: &[&str] = &[
    "/** Plain. */ pub mealy M { input enum I { A, B, C } output enum O { X, Y } start S;
        S { A => T / X, B | C => self / Y } T { A => U / Y, _ => S / X } U { A => U / Y, _ => S / X } }
     #[fsm(missing = stay)] mealy N { input I; start P; P { A => Q } Q {} }",
    "#[fsm(merge, missing = sink(Dead / 0))] mealy M { input u8; output i32; start S;
        _ { b'0'..=b'9' => T / 1 } S { 0 | 200.. => S / -1 } #[fsm(keep)] T { ..5 => self / 2 } }",
    "#[fsm(missing = reject, crate = ::a::b)] mealy M<T: Clone> where T: Copy {
        input enum I<'a, T> { A(&'a [u8]), B { n: u32, t: T }, C } output Result<u8, ()>;
        context c: Vec<u8>; start S;
        S { A([x, ..]) if *x > c[0] => T / Ok(f(x)?), B { n: 0, .. } => self / Err(()) }
        T { all @ _ => S / { c.push(1); g(all) } } }",
    "#[derive(Serialize)] #[serde(rename_all = \"snake_case\")] mealy M {
        input char; output (); context log: Log; start S { n: 0 }; _ { _ => self }
        #[fsm(entry = log.a(n), exit = log.b())] S { n: u8 } { 'a' if n < 3 => T(n, 1), 'b' => U }
        #[fsm(entry = log.c())] group G { _ { 'x'..='z' => S { n: 1 } }
            T(a: u8, u8) { 'c' => r#V } group H { U { 'd' => V } #[serde(rename = \"w\")] V {} } } }",
    "#[fsm(encoding = gray, missing = sink(D / Y))] moore M { input enum I { A, B } output enum O { X, Y }
        start S; S / X { A => T } T / Y { A => S, B => U } U / X { A => T } }
     moore N { input u8; output u8; context c: u8; start P; P / 0 { n if n > *c => Q(n), _ => self }
        Q(n: u8) / *n { _ => P } }",
    "#[fsm(missing = sink(Dead), encoding = one_hot)] dfa D { input char; start S; accept S, T;
        S { 'a'..='f' => T } group G { _ { 'x' => S } T { 'b' => self } } }
     nfa N { input char; start P, Q; accept R; P { _ => P, 'a' => Q } Q { epsilon => R, 'b' => P } R {} }
     #[fsm(state_limit = 64)] dfa Both = !D & N | D;",
    "dfa D { input I; start S; accept T; S { A => T, B => S } T { _ => S } }
     nfa N { input I; start P; accept P; P { A | C => P } } dfa Rest = (D - N);",
    "#[fsm(missing = stay, encoding = binary)] transducer T { input u8; output u8; start S;
        S { 1 => R, n @ 4..=9 => self / n } R / b\"r\" { 1 => S / \"ab\", n @ 2..4 => S / [1, n + 1] } }
     #[fsm(missing = reject)] transducer U { input enum I { A, B } output enum O { X, Y } start P;
        P { A => Q } Q / [X] { A => P / [X, Y], B => self / X } }",
    "mealy M { input enum I { A, B(u8) } output enum O { X, Y(u8) } start S;
        S { A => T / X, B(n) if n > 1 => self / Y(n), _ => self / Y(0) } T { _ => S / Y(1) }
        never twice = .. [_ / X] ![_ / Y(..)]* [A / X] | ([A] [A / X])+ [_]?; always_reaches S; }
     mealy N { input I; output O; start P; equivalent M;
        P { A => Q / X, B(n) if n > 1 => self / Y(n), _ => self / Y(0) } Q { _ => P / Y(1) } }",
    "moore M { input u8; output i8; start S; S / 0 { 1..=9 => T, _ => S } T / -1 { _ => S }
        never low = .. [0 | 10.. / ..0]; }
     dfa D { input char; never ab = .. ['a'..='c'] !['b']; } dfa E = D & D { equivalent D; }
     nfa N { input u8; start P; accept Q; P { 1..=9 => Q } Q {} never zero = [0 / true]; }",
    #[cfg(feature = "regex")]
    "#[fsm(missing = reject, on_transition = |t| c.log(t))] pub async mealy M { input enum I { A(bool), B(u8) }
        output (); error E; context c: C; start S; S { A(true) => T(f()?), A(false) => G, after c.d() => self }
        T(n: u8) { if n == 0 => S, B(m) => match c.g(m).await { 0 => self, k if k > n => T(k), _ => if c.h() { G } else { S } } }
        group G { start U; _ { after D => S / c.i().await } U { => V } V {} } S | V { B(_) => self }
        never n = .. [after] ![_]; always_reaches S; }",
    r#"dfa W = regex("[a-c]+"); #[fsm(encoding = gray)] pub dfa N = W - regex("ab|é") & !regex("a{3,}");"#,
    #[cfg(feature = "system")]
    "#[fsm(missing = reject)] mealy M { input enum I { A, B(u8) } output Option<I>; start S;
        S { A => T / Some(I::B(0)) } group G { T { B(_) => U / f() } U { B(_) => self / None } } }
     #[fsm(state_limit = 99, mermaid)] pub system Y { m: M; n: M; channel m -> n [B], capacity = 2, lossy, deferred;
        channel m -> m [B], unordered; end { m: U }; never x = { m: S, n: U }; always_reaches { m: G, n: T | U }; }",
];

const DERIVES: &[&str] = &[
    "#[fsm(input = I, output = O)] #[on(_ => self / Y)] #[repr(u8)]
     pub enum M { #[fsm(start)] #[on(A => T / X, B | C => U / Y)] S = 1, #[on(A => S / X)] T, U }",
    "#[fsm(input = bool, output = u8, merge, missing = sink(D / 0), allow(unreachable))]
     enum M { #[fsm(start)] #[on(true => T / 1)] S, #[on(true => S / 1)] T, #[fsm(keep)] K, D }",
    "#[fsm(generics = <P: Copy>, input = I<'_, P>, output = Option<D>, context = C, missing = reject)]
     enum M<D> where D: Default {
        #[fsm(start { n: 0 }, exit = ctx.f(n))] #[on(A(d) if n < ctx.max => T(d) / None)] S { n: u8 },
        #[fsm(bind(d))] #[on(B { k: 1..=4 } => S { n: 0 } / Some(d), C => self / None)] T(D) }",
    "#[fsm(input = K, missing = stay, group(G, entry = f(), on(A => S), group(H, exit = g())))]
     enum M { #[fsm(start)] #[on(A => T)] S, #[fsm(group = G)] #[on(B => U)] T, #[fsm(group = H)] U }",
];

const MOORE_DERIVES: &[&str] = &[
    "#[fsm(input = I, output = O, encoding = one_hot, missing = sink(D / Y), merge)]
     enum M { #[fsm(start, output = X)] #[on(A => T)] S, #[fsm(output = X)] #[on(A => S)] T, D }",
    "#[fsm(input = u8, output = u8, context = C, missing = stay)]
     enum M { #[fsm(start, output = 0, exit = ctx.f())] #[on(k if k > 1 => T { n: k })] S,
        #[fsm(output = *n)] #[on(0 => S)] T { n: u8 } }",
];

#[cfg(feature = "regex")]
const LEXERS: &[&str] = &[
    r#"#[fsm(skip = " ", error = E)] pub enum T<'s> { #[token("if", ignore_case)] If, End,
        #[regex("[f-i]+", priority = 1)] Name(&'s str), #[regex("1é?", |lex| f(lex))] Pair { a: u8, b: u8 } }"#,
    r##"#[fsm(input = [u8], skip("#", g), state_limit = 64, crate = a)]
        enum T<V> where V: Copy { #[token(b"\xFF")] #[regex(b"a+")] A, #[token("b", Self::f)] B(V) }"##,
];

/// Tokens to insert, besides those of the machine itself.
const STRANGERS: &str = r#"_ self Self crate fn if mut ref r#fn é 'a () {} [] , ; | .. ..= => / # ! ? @ - & < > ::
    0 256 1.5 340282366920938463463374607431768211456 1u7 'x' b'x' "" b"x" true group start input
    output context enum accept never equivalent always_reaches * + epsilon moore dfa nfa transducer regex "(" (x) {x} (cfg(a)) [cfg(a)] [fsm] [on] [fsm(start)] [derive] [serde(rename)]"#;

#[test]
#[ignore = "slow"]
fn mutants_of_machines_expand() {
    survives(MACHINES, pipeline::machine);
}

#[test]
#[ignore = "slow"]
fn mutants_of_derives_expand() {
    survives(DERIVES, |input, host| {
        derive(input, |item| pipeline::derive(item, Kind::Mealy, host))
    });
    survives(MOORE_DERIVES, |input, host| {
        derive(input, |item| pipeline::derive(item, Kind::Moore, host))
    });
}

#[test]
#[cfg(feature = "regex")]
fn mutants_of_lexers_expand() {
    survives(LEXERS, |input, host| {
        derive(input, |item| crate::lexer::expand(item, host))
    });
}

/// rustc calls a derive only on an item that parses.
fn derive(input: TokenStream, expand: impl Fn(TokenStream) -> TokenStream) -> TokenStream {
    match syn::parse2::<syn::DeriveInput>(input.clone()) {
        Ok(_) => expand(input),
        Err(_) => TokenStream::new(),
    }
}

fn survives(sources: &[&str], expand: fn(TokenStream, Host) -> TokenStream) {
    let mut failures = Vec::new();
    for source in sources {
        let valid: TokenStream = source.parse().unwrap();
        let expansion = expand(valid.clone(), Host::Compiler).to_string();
        assert!(
            expansion.contains("fn step") || expansion.contains("fn lex"),
            "{source}"
        );
        assert!(!expansion.contains("compile_error"), "{expansion}");
        syn::parse2::<syn::File>(expand(valid.clone(), Host::Editor)).expect(source);
        let (own, strangers) = (flatten(valid.clone()), flatten(STRANGERS.parse().unwrap()));
        for seed in 0..MUTANTS_OF_EACH {
            let mut rng = Rng::with_seed(seed);
            let mut mutant = valid.clone();
            for _ in 0..rng.usize(1..=2) {
                let pool = if rng.bool() { &own } else { &strangers };
                let mut position = Some(rng.usize(..flatten(mutant.clone()).len().max(1)));
                mutant = mutate(mutant, &mut position, pool, &mut rng);
            }
            let text = mutant.to_string();
            if let Err(fault) = check(&text, expand) {
                failures.push(format!("{fault}: {text}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn check(source: &str, expand: fn(TokenStream, Host) -> TokenStream) -> Result<(), String> {
    // Neighbours may have joined into something that is no token, such as a comment.
    if source.parse::<TokenStream>().is_err() {
        return Ok(());
    }
    let run = |host: Host| {
        std::panic::catch_unwind(|| expand(source.parse().unwrap(), host)).map_err(|_| "panic")
    };
    // An editor is given half-typed code as it is, so that need not parse. A quarter of the mutants
    // will do, since it shares most of the stages.
    if source.len() % 4 == 0 {
        run(Host::Editor)?;
    }
    let expansion = run(Host::Compiler)?;
    if expansion.to_string() != run(Host::Compiler)?.to_string() {
        return Err("two expansions differ".to_owned());
    }
    let parsed = syn::parse2::<syn::File>(expansion);
    parsed.map(drop).map_err(|error| error.to_string())
}

/// Every token at every depth, a group before its contents.
fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut all = Vec::new();
    for token in stream {
        all.push(token.clone());
        if let TokenTree::Group(group) = token {
            all.extend(flatten(group.stream()));
        }
    }
    all
}

/// Makes one edit, at the token that `position` counts down to in the order of [`flatten`].
fn mutate(
    stream: TokenStream,
    position: &mut Option<usize>,
    pool: &[TokenTree],
    rng: &mut Rng,
) -> TokenStream {
    let mut edited = Vec::new();
    let mut tokens = stream.into_iter();
    while let Some(token) = tokens.next() {
        let is_here = *position == Some(0);
        *position = position.and_then(|left| left.checked_sub(1));
        if !is_here {
            edited.push(match token {
                TokenTree::Group(group) => Group::new(
                    group.delimiter(),
                    mutate(group.stream(), position, pool, rng),
                )
                .into(),
                other => other,
            });
            continue;
        }
        let other = rng.choice(pool).unwrap().clone();
        let is_alike =
            |t: &&TokenTree| std::mem::discriminant(*t) == std::mem::discriminant(&token);
        let alike: Vec<&TokenTree> = pool.iter().filter(is_alike).collect();
        match rng.u8(..10) {
            0 => {}
            1 => edited.push(other),
            2 => edited.extend([other, token]),
            3 => edited.extend([token.clone(), token]),
            4 => edited.extend(tokens.next().into_iter().chain([token])),
            5 => break,
            6 => edited.push(Group::new(Delimiter::Parenthesis, token.into()).into()),
            // A token of the same kind often parses, and so reaches the later passes.
            _ => edited.extend(rng.choice(alike).cloned()),
        }
    }
    edited.into_iter().collect()
}
