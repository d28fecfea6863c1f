//! The time to build a lexer of 100 keywords and Unicode identifiers, beside logos.

use crate::harness::{Result, race_with};
use crate::scratch::{CHECK, RELEASE, Scratch};

const MINFSM: &str = include_str!(concat!(env!("OUT_DIR"), "/keywords_minfsm.rs"));
const LOGOS: &str = include_str!(concat!(env!("OUT_DIR"), "/keywords_logos.rs"));
const REPETITIONS: usize = 5;

pub fn suite() -> Result {
    let source = source(MINFSM, "WithMinfsm::lex(text).map(|(token, _)| token)");
    let ours = Scratch::new("lexer-minfsm", &Scratch::minfsm(), source)?;
    let source = self::source(LOGOS, "<WithLogos as logos::Logos>::lexer(text)");
    let logos = Scratch::new("lexer-logos", "logos = \"*\"", source)?;
    for (name, mode) in [("check", CHECK), ("release build", RELEASE)] {
        let cold = [ours.cold(mode)?, logos.cold(mode)?];
        let [ours, logos] = race_with(
            &format!("{name} of a 100-keyword lexer, dependencies already built"),
            (1, "build"),
            REPETITIONS,
            [ours.alone("minfsm", mode)?, logos.alone("logos", mode)?],
        )?;
        ours.compare(logos, Some(1.0));
        let [ours, logos] = cold.map(|usage| usage.wall);
        println!("  once with dependencies: minfsm {ours:.1?}, logos {logos:.1?}");
    }
    Ok(())
}

/// Inline code is compiled only where it is used, so the crate uses its lexer.
fn source(lexer: &str, tokens: &str) -> String {
    let body = format!("{tokens}.flatten().map(|token| token as usize).sum()");
    format!("{lexer}\n#[inline(never)]\npub fn sum(text: &str) -> usize {{ {body} }}\n")
}
