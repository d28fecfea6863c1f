//! `dot("file")`, as a definition and in `equivalent`.

mod builds;
mod corpus;
mod errors;
mod guesses;
mod machines;

use crate::scratch::Scratch;

/// A crate with a copy of each of the small models.
fn with_models(name: &str) -> Scratch<'_> {
    let scratch = Scratch::new(name);
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/models")).unwrap() {
        let file = file.unwrap();
        let contents = std::fs::read(file.path()).unwrap();
        scratch.write(file.file_name().to_str().unwrap(), contents);
    }
    scratch
}

/// The whole message of each error, without the source that rustc quotes. There may be no warning.
#[track_caller]
fn messages(scratch: &Scratch, main: &str) -> Vec<String> {
    let output = scratch.cargo(&["check", "--message-format=json"], main);
    let mut messages = Vec::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        if let Some(message) = json["message"]["message"].as_str() {
            assert_ne!(json["message"]["level"], "warning", "{message}");
            messages.push(message.to_owned());
        }
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.success(), messages.is_empty(), "{errors}");
    messages
}
