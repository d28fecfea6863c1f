//! No module of the macros imports itself by way of others.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

fn read(folder: &Path, module: &Module, files: &mut BTreeMap<Module, TokenStream>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let (name, mut inner) = (path.file_stem().unwrap().to_str().unwrap(), module.clone());
        inner.extend((name != "mod" && name != "lib").then(|| name.to_owned()));
        if path.is_dir() {
            read(&path, &inner, files);
        } else {
            files.insert(
                inner,
                std::fs::read_to_string(path).unwrap().parse().unwrap(),
            );
        }
    }
}

/// Every path in the tokens, with those in the braces of a `use` spelt out.
fn paths(stream: TokenStream, prefix: &[String], found: &mut Vec<Vec<String>>) {
    let mut colons = 0;
    for (index, token) in stream.into_iter().enumerate() {
        match &token {
            TokenTree::Punct(punct) if punct.as_char() == ':' => {
                colons += 1;
                continue;
            }
            // `pub(in path)` imports nothing.
            TokenTree::Ident(name) if name == "in" && index == 0 => return,
            TokenTree::Ident(name) => {
                let start = if colons == 2 {
                    found.pop().unwrap_or_default()
                } else {
                    prefix.to_vec()
                };
                found.push([start, vec![name.to_string()]].concat());
            }
            TokenTree::Group(group) => {
                let start = (colons == 2).then(|| found.pop()).flatten();
                paths(group.stream(), &start.unwrap_or_default(), found);
            }
            // So that a path that begins with `::` continues no other.
            _ => found.push(Vec::new()),
        }
        colons = 0;
    }
}

/// For each module, the others whose items it names.
fn imports(files: &BTreeMap<Module, TokenStream>) -> BTreeMap<&Module, BTreeSet<Module>> {
    let of = |(module, source): (_, &TokenStream)| {
        let mut found = Vec::new();
        paths(source.clone(), &[], &mut found);
        let owner = |path: &Vec<String>| {
            let mut at = Module::clone(module);
            for segment in path {
                match &**segment {
                    "crate" => at.clear(),
                    "super" => _ = at.pop(),
                    name if files.contains_key(&[&at[..], &[name.to_owned()]].concat()) => {
                        at.push(name.to_owned())
                    }
                    _ => break,
                }
            }
            at
        };
        let owners = found.iter().filter(|path| path.len() > 1).map(owner);
        (module, owners.filter(|owner| owner != module).collect())
    };
    files.iter().map(of).collect()
}

#[test]
fn modules_import_one_way() {
    let mut files = BTreeMap::new();
    read(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        &Vec::new(),
        &mut files,
    );
    let mut left = imports(&files);
    assert!(left[&vec!["pipeline".to_owned()]].contains(&vec!["emit".to_owned()]));
    // What imports nothing, or is imported by nothing, is on no cycle.
    loop {
        let before = left.clone();
        left.retain(|module, others| {
            others.retain(|other| before.contains_key(other));
            !others.is_empty() && before.values().any(|others| others.contains(*module))
        });
        if left == before {
            break;
        }
    }
    assert!(left.is_empty(), "these import each other: {left:?}");
}
