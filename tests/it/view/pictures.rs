//! Runs rustdoc, with warnings denied, and reads its pages.

use crate::scratch::{self, Scratch};
use std::fs;

const MINFSM: &str = env!("CARGO_MANIFEST_DIR");

/// Documents `items`, and returns a function from the name of an enum to its page.
fn document(name: &'static str, items: &str) -> impl Fn(&str) -> String + use<> {
    let scratch = Scratch {
        features: if cfg!(feature = "diagram") {
            &["diagram"]
        } else {
            &[]
        },
        tables: "[lib]\npath = 'src/main.rs'",
        ..Scratch::new(name)
    };
    let source = format!("#![deny(warnings)]\n{items}");
    let output = scratch.cargo(&["doc", "--no-deps", "--lib"], &source);
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors:.8000}");
    let folder = scratch::target().join("doc").join(name);
    move |item| fs::read_to_string(folder.join(format!("enum.{item}.html"))).unwrap()
}

/// What a reader sees of the transition table and the notes: a line for each row or paragraph.
fn table(page: &str) -> String {
    let html = &page[page.find("<table>").unwrap()..];
    let html = &html[..html.find("</p></div>").unwrap()];
    let html = html.replace('\n', "").replace("</td><td>", " ; ");
    let html = html
        .replace("</th><th>", " ; ")
        .replace("</tr>", "\n")
        .replace("</p>", "\n");
    let text = regex::Regex::new("<[^>]*>").unwrap().replace_all(&html, "");
    let entity = regex::Regex::new("&#([0-9]+);").unwrap();
    let decode = |code: &regex::Captures| {
        char::from_u32(code[1].parse().unwrap())
            .unwrap()
            .to_string()
    };
    entity.replace_all(&text, decode).into_owned()
}

#[test]
fn pages_have_the_table_and_what_minimization_did() {
    let ring: String = (0..65)
        .map(|i| format!("S{i} {{ _ => S{} }}", (i + 1) % 65))
        .collect();
    let items = r#"
        minfsm::machine! {
            /**
                Indented, and yet no code.
            */
            #[fsm(merge, allow(unreachable), missing = reject)]
            pub mealy Gate {
                input u8; output bool; start A;
                A { n @ 0..=9 if n % 2 == 0 => B / true, 0..=4 | 7 => C / false }
                B { 5 => A / true }
                C { 5 => A / true }
                Lost { 1 => A / false }
            }
            pub mealy Labels = dot("LABELS");
            pub dfa Digits = regex("[0-9]+");
            pub mealy Ring { input (); start S0; RING }
        }
        #[derive(Clone, Copy, minfsm::Moore)]
        #[fsm(input = bool, output = u8)]
        pub enum Pump {
            #[fsm(start, output = 0)] #[on(true => On, false => self)] Off,
            #[fsm(output = 9)] #[on(_ if 1 < 2 => self, true => self, _ => Off)] On,
        }"#;
    let labels = format!("{MINFSM}/tests/it/view/labels.dot").replace('\\', "/");
    let page = document(
        "tables",
        &items.replace("LABELS", &labels).replace("RING", &ring),
    );

    assert!(page("Gate").contains("<p>Indented, and yet no code.</p>"));
    assert_eq!(
        table(&page("Gate")),
        "State ; Input ; Next ; Output\n\
         A (start) ; n @ 0..=9 if n % 2 == 0 ; B ; true\n\
         0..=4, 7 ; B ; false\n\
         B ; 5 ; A ; true\n\
         The first row that matches applies. An input with no row is rejected.\n\
         Merged: C into B.\n\
         Trimmed as unreachable: Lost."
    );
    assert_eq!(
        table(&page("Pump")),
        "State ; Input ; Next\n\
         Off / 0 (start) ; false ; Off\n\
         true ; On\n\
         On / 9 ; false if 1 < 2 ; On\n\
         false ; Off\n\
         true ; On\n\
         The first row that matches applies.\n\
         No state was merged or trimmed."
    );
    let labels = table(&page("Labels"));
    assert!(
        labels.contains("\n[Link] & [x](y) ; A ; <script>\n"),
        "{labels}"
    );
    assert!(labels.contains("\nB ; x | y ; A ; ``` *é*\n"), "{labels}");
    assert!(table(&page("Digits")).contains("(accepts)"));
    assert!(page("Ring").contains("machine of 65 states is too large for a table"));
    assert_eq!(
        page("Labels").contains("State diagram"),
        cfg!(feature = "diagram")
    );
}

#[cfg(feature = "diagram")]
fn svg(page: &str) -> Option<&str> {
    let start = page.find("<svg xmlns")?;
    Some(&page[start..start + page[start..].find("</svg>")? + "</svg>".len()])
}

#[cfg(feature = "diagram")]
#[test]
fn the_readme_shows_its_own_machine() {
    let readme = include_str!("../../../README.md");
    let machine = &readme[readme.find("minfsm::machine!").unwrap()..];
    let page = document("readme", &machine[..machine.find("\n}").unwrap() + 2])("Handshake");
    assert_stored(&page, "handshake.svg");
}

#[cfg(feature = "diagram")]
#[test]
fn the_manual_shows_groups_as_both_macros_draw_them() {
    let items: &str = "
        minfsm::machine! {
            pub mealy Player {
                input enum Key { Power, Play, Pause, Stop }
                start Off;
                _ { _ => self }
                Off { Power => Stopped }
                group On {
                    _ { Power => Off }
                    Stopped { Play => Playing }
                    group Busy {
                        _ { Stop => Stopped }
                        Playing { Power | Pause => Paused }
                        Paused { Play => Playing }
                    }
                }
            }
        }
        #[derive(Clone, Copy, minfsm::Mealy)]
        #[fsm(input = Key, group(On, on(Power => Off), group(Busy, on(Stop => Stopped))))]
        #[on(_ => self)]
        pub enum Walker {
            #[fsm(start)] #[on(Power => Stopped)] Off,
            #[fsm(group = On)] #[on(Play => Playing)] Stopped,
            #[fsm(group = Busy)] #[on(Power | Pause => Paused)] Playing,
            #[fsm(group = Busy)] #[on(Play => Playing)] Paused,
        }";
    let page = document("groups", items);
    let (written, derived): (String, String) = (page("Player"), page("Walker"));
    assert_stored(&written, "player.svg");
    assert!(written.contains("An arrow from a box applies to each state in it"));
    assert_eq!(svg(&derived.replace("Walker", "Player")), svg(&written));
}

/// Compares a page's picture with a file of the manual, which `PICTURES=overwrite` rewrites.
#[cfg(feature = "diagram")]
fn assert_stored(page: &str, file: &str) {
    // An image cannot see the page's colours, so it brings its own.
    let colours = "style=\"color:#1f2328;background:#fff;border-radius:8px\"";
    let style = regex::Regex::new("style=\"[^\"]*\"").unwrap();
    let picture = style
        .replace(svg(page).unwrap(), colours)
        .replace("><", ">\n<")
        + "\n";
    let path = format!("{MINFSM}/docs/{file}");
    if std::env::var("PICTURES").is_ok_and(|value| value == "overwrite") {
        fs::write(&path, &picture).unwrap();
    }
    let stored = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert_eq!(stored, picture, "`PICTURES=overwrite` renews the picture");
}

#[cfg(feature = "diagram")]
#[test]
fn every_machine_within_the_limits_is_drawn_whole() {
    let mut rng = fastrand::Rng::with_seed(5);
    let (mut items, mut sizes) = (String::new(), Vec::new());
    for i in 0..51 {
        let (states, inputs) = (1 + i % 17, 1 + i / 17);
        let (mut blocks, mut arrows) = (String::new(), 0);
        for state in 0..states {
            let mut targets: Vec<usize> = (0..inputs).map(|_| rng.usize(..states)).collect();
            let row = |(input, to)| format!("{input} => S{to},");
            let rows: String = targets.iter().enumerate().map(row).collect();
            blocks += &format!("S{state} {{ {rows} }}");
            targets.sort_unstable();
            targets.dedup();
            arrows += targets.len();
        }
        items += &format!(
            "minfsm::machine! {{ #[fsm(keep, missing = reject)]
                pub mealy M{i} {{ input u8; start S0; {blocks} }} }}\n"
        );
        sizes.push((states, arrows));
    }
    let page = document("drawn", &items);
    for (i, (states, arrows)) in sizes.into_iter().enumerate() {
        let page = page(&format!("M{i}"));
        if states > 16 {
            assert!(page.contains("A diagram is drawn for up to 16 states"));
            continue;
        }
        let svg = svg(&page).unwrap_or_else(|| panic!("M{i} has no picture"));
        assert_eq!(svg.matches("<rect").count(), states, "M{i}");
        // One more arrow marks the start.
        assert_eq!(svg.matches("<path fill=\"none\"").count(), arrows + 1);
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "M{i}");
    }
}
