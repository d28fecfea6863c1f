//! Writes the same lexers in every contender's language, for `src/lexers.rs`.

mod grammars;
mod re2c;

use std::path::Path;
use std::{env, fs, io};

use grammars::Grammar;

pub fn write(out_dir: &Path) -> io::Result<()> {
    let has_re2c = re2c::is_installed();
    let target = env::var("TARGET").expect("cargo sets TARGET");
    println!("cargo::rustc-env=TARGET={target}");
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    if has_re2c {
        println!("cargo::rustc-cfg=re2c");
    }
    for (name, grammar) in [
        ("json", grammars::json()),
        ("rust", grammars::rust()),
        ("letters", grammars::letters()),
    ] {
        let mut source: String = minfsm(&grammar) + &small(&grammar) + &logos(&grammar);
        if has_re2c {
            source += &re2c::function(&grammar, &out_dir.join(format!("{name}.re")))?;
        }
        fs::write(out_dir.join(format!("{name}.rs")), source)?;
    }
    let keywords = grammars::keywords();
    fs::write(out_dir.join("keywords_minfsm.rs"), minfsm(&keywords))?;
    fs::write(out_dir.join("keywords_logos.rs"), logos(&keywords))
}

fn minfsm(grammar: &Grammar) -> String {
    derive(grammar, "WithMinfsm", "")
}

fn small(grammar: &Grammar) -> String {
    derive(grammar, "Small", ", optimize = size")
}

/// `options` go on the enum.
fn derive(grammar: &Grammar, name: &str, options: &str) -> String {
    let (skip, variants) = (grammar.skip, variants(grammar, ""));
    format!(
        "#[derive(minfsm::Lexer)]\n#[fsm(skip = {skip:?}{options})]\npub enum {name} {{\n{variants}}}\n"
    )
}

fn logos(grammar: &Grammar) -> String {
    let (skip, variants) = (grammar.skip, variants(grammar, ", allow_greedy = true"));
    format!(
        "#[derive(logos::Logos)]\n#[logos(skip {skip:?})]\npub enum WithLogos {{\n{variants}}}\n"
    )
}

/// `options` go with each regex.
fn variants(grammar: &Grammar, options: &str) -> String {
    let tokens = grammar.tokens.iter().map(|text| format!("token({text:?})"));
    let regexes = grammar.regexes.iter();
    let patterns = tokens.chain(regexes.map(|regex| format!("regex({regex:?}{options})")));
    let variant = |(kind, pattern)| format!("    #[{pattern}] T{kind},\n");
    patterns.enumerate().map(variant).collect()
}
