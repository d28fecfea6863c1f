//! Keeps `examples/session.rs` and its twin that must not build in step.

const EXAMPLE: &str = include_str!("../../../examples/session.rs");
const TWIN: &str = include_str!("../../ui/system_simultaneous_close.rs");
const MARK: &str = "Without this row, the build fails.";

/// The lines from the first item to the end of the call of `machine!`.
fn protocol(source: &str) -> Vec<&str> {
    let lines: Vec<&str> = source.lines().collect();
    let find = |from: usize, start: &str| {
        let found = lines[from..].iter().position(|it| it.starts_with(start));
        from + found.unwrap()
    };
    lines[find(0, "#[derive")..=find(find(0, "minfsm::machine!"), "}")].to_vec()
}

#[test]
fn the_twin_lacks_only_the_marked_row() {
    let mut example: Vec<&str> = protocol(EXAMPLE);
    let mark: usize = example.iter().position(|it| it.contains(MARK)).unwrap();
    example.drain(mark..=mark + 1);
    assert_eq!(protocol(TWIN), example);
}
