//! Faults as text, and runs as sequence diagrams.

use fsm_core::system::{Channel, Fault, Part, States, System};

use super::classics::pipeline;
use super::spec::{Machine, Spec};

fn texts(spec: &Spec) -> Vec<String> {
    let outcome = spec.system().check(10_000);
    outcome.faults().iter().map(Fault::to_string).collect()
}

/// A greeting, whose answer may be lost.
fn greeting() -> Spec {
    let mut spec = Spec::default();
    spec.parts.push(Machine::parse(
        "Idle Open Calling Hello; Calling Welcome Online",
    ));
    spec.parts.push(Machine::parse("Idle Hello Online Welcome"));
    spec.link(0, 1, "Hello", 1);
    spec.link(1, 0, "Welcome", 1);
    spec.links[1].is_lossy = true;
    spec
}

#[test]
fn each_fault_shows_its_run_and_where_that_ends() {
    let mut spec: Spec = greeting();
    spec.nevers.push(spec.when([(0, "Idle")]));
    spec.goals
        .push(spec.when([(0, "Idle Online"), (1, "Online")]));
    let run = "the shortest run that does it:
  1. p0: Open => Calling / Hello
  2. p1: Hello => Online / Welcome, which is lost
the parts are then in { p0: Calling, p1: Online }, and the channels are empty";
    let never = "`never0` can happen, before any move
the parts are then in { p0: Idle, p1: Idle }, and the channels are empty";
    let expected: [String; 3] = [
        never.into(),
        format!("deadlock: no part can move; {run}"),
        format!("`{{ p0: Idle | Online, p1: Online }}` can get out of reach; {run}"),
    ];
    assert_eq!(texts(&spec), expected);
}

#[test]
fn a_broadcast_says_where_it_is_lost() {
    let mut spec = Spec::default();
    spec.parts
        .push(Machine::parse("Idle Go Done Ping; Done Go Done Ping"));
    spec.parts
        .resize(3, Machine::parse("Up Wake Up; Gone Ping Gone"));
    spec.link(0, 1, "Ping", 1);
    spec.link(0, 2, "Ping", 0);
    spec.links[1].is_lossy = true;
    let expected = "\
unexpected message: `p1` in state `Up` refuses `Ping`; the shortest run that does it:
  1. p0: Go => Done / Ping, lost on p0 -> p2
the parts are then in { p0: Done, p1: Up, p2: Up }
`p0 -> p1` holds [Ping], and is full";
    assert_eq!(texts(&spec), [expected]);
}

#[test]
fn the_middle_of_a_long_run_is_left_out() {
    let mut spec: Spec = pipeline(&[100]);
    spec.parts = vec![Machine::parse("Up Go Up Zero; Gone Go Gone One"); 2];
    spec.parts[1] = Machine::parse("Up Wake Up; Gone Zero Gone; Gone One Gone");
    spec.links[0].is_deferred = true;
    let text: String = texts(&spec).remove(0);
    assert!(
        text.contains("\n  20. p0: Go => Up / Zero\n  (60 more steps)\n  81. p0"),
        "{text}"
    );
    assert!(text.contains("Zero, (60 more), Zero"), "{text}");
    assert_eq!(text.lines().count(), 44);
}

#[test]
fn a_diagram_tells_received_lost_and_waiting_messages_apart() {
    let mut spec: Spec = greeting();
    spec.nevers.push(spec.when([(0, "Calling")]));
    let outcome = spec.system().check(100);
    let head = "sequenceDiagram
    participant p0 as p0
    participant p1 as p1
    Note over p0: 1. Open → Calling / Hello
";
    let lost = "    p0->>p1: Hello
    Note over p1: 2. Hello → Online / Welcome
    p1-xp0: Welcome
";
    let diagrams: Vec<String> = outcome
        .faults()
        .iter()
        .map(|it| it.run.to_mermaid())
        .collect();
    assert_eq!(
        diagrams,
        [
            format!("{head}    p0--)p1: Hello\n"),
            format!("{head}{lost}")
        ]
    );
}

#[test]
fn a_diagram_escapes_what_mermaid_would_read_as_syntax() {
    let part = Part::new("S").transition("S", "a;b", "", Some("%%\n#"));
    let builder = System::builder().part("wrap:<x>", &part.refusing("S", "%%\n#"));
    let builder = builder.channel(Channel::new("wrap:<x>", "wrap:<x>", ["%%\n#"]));
    let system = builder.end(States::default()).build().unwrap();
    let expected = "sequenceDiagram
    participant p0 as wrap#58;#60;x#62;
    Note over p0: 1. a#59;b → #32; / #37;#37;#10;#35;
    p0--)p0: #37;#37;#10;#35;
";
    assert_eq!(system.check(10).faults()[0].run.to_mermaid(), expected);
}
