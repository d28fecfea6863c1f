//! A chart as the input of each macro, and the function that runs it.

use super::chart::{Block, Chart, Code, Features, Outcome, Row, Target, Trigger};

/// The machine `M`, in `machine!` and as a derive.
pub(super) fn machines(chart: &Chart) -> [String; 2] {
    let Features {
        is_moore,
        is_async,
        has_error,
        has_observer,
        rejects,
        ..
    } = chart.features;
    let missing: &str = match (rejects, is_moore) {
        (true, _) => "reject",
        (_, true) => "stay",
        _ => "stay(255)",
    };
    let observer: &str = when(
        has_observer,
        "on_transition = |t| ctx.observe(t.from, t.to, Self::ROWS[t.row])",
    );
    let ([first, second], joint) = (chart.joint.0, rows(chart, &chart.joint.1));
    let machine: String = format!(
        "minfsm::machine! {{ #[derive(Debug)] #[fsm(missing = {missing}, {observer})] {} {} M {{
         input enum I {{ A, B, C, D }} output u8; {} context ctx: World; start S0;
         {} S{first} | S{second} {{ {joint} }} }} }}",
        when(is_async, "async"),
        if is_moore { "moore" } else { "mealy" },
        when(has_error, "error Fault;"),
        body(chart, 0)
    );
    let derive: String = format!(
        "#[derive(Clone, Copy)] enum I {{ A, B, C, D }}
         #[derive(Debug, minfsm::{})]
         #[fsm(input = I, output = u8, context = World, {} {} {} missing = {missing}, {observer})]
         #[on({})] enum M {{ {} }}",
        if is_moore { "Moore" } else { "Mealy" },
        when(is_async, "async,"),
        when(has_error, "error = Fault,"),
        group_options(chart, 0),
        rows(chart, &chart.groups[0].rows),
        (0..chart.states.len())
            .map(|state| variant(chart, state))
            .collect::<String>()
    );
    [machine, derive]
}

/// `run`, which prints a line for each call.
pub(super) fn driver(chart: &Chart, seed: u64) -> String {
    let Features {
        is_async,
        has_error,
        has_timeouts,
        rejects,
        is_entered,
        ..
    } = chart.features;
    let drive = |call: &str, patience: &str| match is_async {
        true => format!("drive({call}, {patience})"),
        false => format!("Some({call})"),
    };
    let result: &str = match (has_error, rejects) {
        (true, _) => "|result| result",
        (_, true) => "|result: Result<u8, _>| result.map_err(Fault::from)",
        _ => "Ok::<u8, Fault>",
    };
    let (wrap, now, poll, view) = match has_timeouts {
        true => (
            ".timed(Default::default(), ctx)",
            "call.now,",
            drive("m.poll(call.now, ctx)", "call.patience"),
            "(m.state(), m.deadline())",
        ),
        false => ("", "", "unreachable!()".to_owned(), "(&m, None::<u8>)"),
    };
    format!(
        r#"pub fn run() {{
            let (ctx, m) = (&mut World::new({seed}), M::S0{});
            {}
            let mut m = m{wrap};
            for call in calls({seed}, {has_timeouts}) {{
                let result = match call.input {{
                    Some(input) => {}.map(Some),
                    None => {poll},
                }};
                println!("{{:?}} {{:?}} {{}}", result.map(|result| result.map({result})), {view}, ctx.report());
            }}
        }}"#,
        when(chart.states[0].has_data, "(Held(0))"),
        when(
            is_entered,
            &format!(
                "let mut m = m; let _ = {};",
                drive("m.enter(ctx)", "usize::MAX")
            )
        ),
        drive(
            &format!("m.step([I::A, I::B, I::C, I::D][input], {now} ctx)"),
            "call.patience"
        ),
    )
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn body(chart: &Chart, group: usize) -> String {
    let mut text: String = format!("_ {{ {} }}\n", rows(chart, &chart.groups[group].rows));
    for (state, block) in within(&chart.states, group) {
        text += &format!(
            "#[fsm({})] S{state}{} {} {{ {} }}\n",
            hooks(block),
            when(block.has_data, "(held: Held)"),
            when(chart.features.is_moore, &format!("/ {state}")),
            rows(chart, &block.rows)
        );
    }
    for (inner, block) in within(&chart.groups, group).filter(|&(inner, _)| inner > 0) {
        let (hooks, start, body) = (hooks(block), start(chart, block), body(chart, inner));
        text += &format!("#[fsm({hooks})] group G{inner} {{ start {start}; {body} }}\n");
    }
    text
}

fn group_options(chart: &Chart, group: usize) -> String {
    let option = |(inner, block): (usize, &Block)| {
        let (start, rows) = (start(chart, block), rows(chart, &block.rows));
        format!(
            "group(G{inner}, start = {start}, on({rows}), {} {}),",
            hooks(block),
            group_options(chart, inner)
        )
    };
    within(&chart.groups, group)
        .filter(|&(inner, _)| inner > 0)
        .map(option)
        .collect()
}

fn variant(chart: &Chart, state: usize) -> String {
    let block: &Block = &chart.states[state];
    format!(
        "#[fsm({} {} {} {} {})] #[on({})] S{state}{},\n",
        when(state == 0, "start,"),
        when(block.parent > 0, &format!("group = G{},", block.parent)),
        when(block.has_data, "bind(held),"),
        when(chart.features.is_moore, &format!("output = {state},")),
        hooks(block),
        rows(chart, chart.rows(Target::State(state))),
        when(block.has_data, "(Held)")
    )
}

fn within(blocks: &[Block], group: usize) -> impl Iterator<Item = (usize, &Block)> {
    blocks
        .iter()
        .enumerate()
        .filter(move |(_, block)| block.parent == group)
}

fn start(chart: &Chart, group: &Block) -> String {
    let start: Target = group.start.unwrap();
    start.name() + when(chart.block(start).has_data, "(Held(250))")
}

fn hooks(block: &Block) -> String {
    let hook = |(name, hook): (&str, Option<Code>)| {
        let text: String = code(hook?)
            .replace("see", "change")
            .replace("&held", "held");
        Some(format!("{name} = {text},"))
    };
    [("entry", block.entry), ("exit", block.exit)]
        .into_iter()
        .filter_map(hook)
        .collect()
}

fn rows<'a>(chart: &Chart, rows: impl IntoIterator<Item = &'a Row>) -> String {
    let row = |row: &Row| {
        let trigger: String = match row.trigger {
            Trigger::Input(input) => ["A", "B", "C", "D"][input].to_owned(),
            Trigger::Wildcard => "_".to_owned(),
            Trigger::Automatic => String::new(),
            Trigger::After(delay) => format!("after delay({})", code(delay)),
        };
        let guard = row.guard.map(|guard| format!("if {} < 120", code(guard)));
        format!(
            "{trigger} {} => {},",
            guard.unwrap_or_default(),
            outcome(chart, &row.outcome)
        )
    };
    rows.into_iter().map(row).collect()
}

fn outcome(chart: &Chart, choice: &Outcome) -> String {
    let both = |ways: &[Outcome; 2]| ways.each_ref().map(|way| outcome(chart, way));
    match choice {
        Outcome::If(test, ways) => {
            let [then, otherwise] = both(ways);
            format!(
                "if {} < 120 {{ {then} }} else {{ {otherwise} }}",
                code(*test)
            )
        }
        Outcome::Match(test, ways) => {
            let [then, otherwise] = both(ways);
            format!(
                "match {} {{ n if n < 120 => {then}, _ => {otherwise} }}",
                code(*test)
            )
        }
        Outcome::Leaf(leaf) => {
            let data: String = leaf.data.map_or("(held)".to_owned(), |data| {
                format!("(Held({}))", code(data))
            });
            let target = leaf
                .target
                .map(|target| target.name() + when(chart.block(target).has_data, &data));
            let output = leaf.output.map(|output| format!(" / {}", code(output)));
            target.unwrap_or("self".to_owned()) + &output.unwrap_or_default()
        }
    }
}

fn code(
    Code {
        number,
        sees_data,
        waits,
        may_fail,
    }: Code,
) -> String {
    let mut text: String = match sees_data {
        true => format!("ctx.see({number}, &held)"),
        false => format!("ctx.run({number})"),
    };
    if waits {
        text = format!("later({text}).await");
    }
    if may_fail {
        format!("check({text})?")
    } else {
        text
    }
}
