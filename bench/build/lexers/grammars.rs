//! The token sets that every lexer generator is given.

/// A lexer. No two of its regexes match the same text, so none needs a priority.
pub struct Grammar {
    pub skip: &'static str,
    pub tokens: Vec<&'static str>,
    pub regexes: Vec<&'static str>,
}

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for
    if impl in let loop match mod move mut pub ref return self Self static struct super trait true
    type unsafe use where while";

const MORE_KEYWORDS: &str = "abstract alter and assert begin between become box by case catch class
    column commit create default defer delete distinct do drop end except exists export final
    finally from function goto group having import index insert interface join lambda limit macro
    module namespace new not null or order override package private protected public raise select
    switch table throw try typeof union virtual yield";

const OPERATORS: &str = "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > <
    >= <= @ . .. ... ..= , ; : :: -> => # $ ? ~ { } [ ] ( )";

const IDENTIFIER: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";
const SPACE: &str = r"[ \t\r\n]+";

pub fn json() -> Grammar {
    Grammar {
        skip: SPACE,
        tokens: words(&["{ } [ ] : , true false null"]),
        regexes: vec![
            r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
            r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        ],
    }
}

pub fn rust() -> Grammar {
    Grammar {
        skip: SPACE,
        tokens: words(&[KEYWORDS, OPERATORS]),
        regexes: vec![
            IDENTIFIER,
            r"'[a-zA-Z_][a-zA-Z_0-9]*",
            r"([0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)([iu](8|16|32|64|128|size))?",
            r"[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)(f32|f64)?",
            r"b?'([^'\\\n]|\\[^\n]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]+\})'",
            r#"b?"([^"\\]|\\(?s:.))*""#,
            r###"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#|##"([^"]|("#?)*"(#[^"#]|[^"#]))*("#?)*"##)"###,
            r"//[^\n]*",
            r"/\*([^*]|\*+[^*/])*\*+/",
        ],
    }
}

/// The smallest grammar that reads far ahead: in a run of `a`, each is a token unless a `b` follows.
pub fn letters() -> Grammar {
    Grammar {
        skip: SPACE,
        tokens: vec!["a"],
        regexes: vec!["a*b"],
    }
}

/// A hundred keywords, and Unicode identifiers.
pub fn keywords() -> Grammar {
    let tokens = words(&[KEYWORDS, MORE_KEYWORDS]);
    assert_eq!(tokens.len(), 100);
    Grammar {
        skip: SPACE,
        tokens,
        regexes: vec![IDENTIFIER],
    }
}

fn words(lists: &[&'static str]) -> Vec<&'static str> {
    let words = lists.iter().flat_map(|list| list.split_whitespace());
    words.collect()
}
