//! Deep syntax never overflows the compiler's stack, and long syntax is not taken for deep.

use crate::scratch::Scratch;

const REFUSAL: &str = "error: this is nested too deeply";

fn machine(input: &str, output: &str, rows: &str) -> String {
    format!(
        "minfsm::machine! {{ mealy M {{ input {input}; output {output}; start S; S {{ {rows} }} }} }}"
    )
}

fn in_modules(machines: impl IntoIterator<Item = String>) -> String {
    let modules = machines.into_iter().enumerate();
    let modules = modules.map(|(i, machine)| format!("mod m{i} {{ {machine} }}\n"));
    format!(
        "#![allow(warnings)]\n{}fn main() {{}}",
        modules.collect::<String>()
    )
}

/// Each shape, nested or repeated `n` times.
fn shapes(n: usize) -> Vec<String> {
    let nest = |open: &str, core: &str, close: &str| open.repeat(n) + core + &close.repeat(n);
    let (signs, sum) = ("- ".repeat(40), "+a".repeat(40));
    let expressions = [
        nest("(", "a", ")"),
        nest("{", "a", "}"),
        nest("[", "a", "]"),
        nest("group(a, ", "a", ")"),
        nest("!", "a", ""),
        nest("&", "a", ""),
        nest("a+", "a", ""),
        nest("a|", "a", ""),
        nest("a=", "a", ""),
        nest("", "a", ".abs()"),
        nest("", "a", " as i8"),
        nest("|| ", "a", ""),
        nest("|a, b| ", "a", ""),
        nest("return a | ", "a", ""),
        nest("if a < 0 { a } else ", "{ a }", ""),
        nest("for S {} in ", "a", " {}"),
        nest("(", "a", &format!("{sum})")),
        nest(&format!("{signs}|a, b| "), "a", ""),
    ];
    let types = [
        nest("Option<", "()", ">"),
        nest("&'static ", "()", ""),
        nest("fn() -> ", "()", ""),
        nest("(", "()", ",)"),
        nest(&format!("{}Result<(), ", "*const ".repeat(40)), "()", ">"),
    ];
    let patterns = [
        nest("(", "_", ")"),
        nest("&", "_", ""),
        nest("a @ ", "_", ""),
    ];
    let groups: String = (0..n).map(|i| format!("group G{i} {{")).collect();
    let groups = format!(
        "minfsm::machine! {{ mealy M {{ input u8; start S; {groups} S {{ _ => S }} {} }} }}",
        "}".repeat(n)
    );
    let expressions = expressions.map(|e| machine("i8", "i8", &format!("a => S / {e}")));
    let types = types.map(|ty| machine("i8", &ty, "_ => S / loop {}"));
    let patterns = patterns.map(|p| machine("i8", "i8", &format!("{p} => S / 0")));
    [&expressions[..], &types, &patterns, &[groups]].concat()
}

#[test]
fn each_shape_is_refused_far_past_the_limit() {
    let machines = shapes(1100);
    let count = machines.len();
    let errors = Scratch::new("depth-past").errors(&in_modules(machines));
    assert_eq!(errors.len(), count, "{errors:?}");
    assert!(errors.iter().all(|error| error.starts_with(REFUSAL)));
}

#[test]
#[ignore = "slow"]
fn no_shape_overflows_near_the_limit() {
    // Just under the limit, for shapes that cost 42, 5, 4, 2, 1 and a quarter for each level.
    let machines = [5, 48, 60, 120, 240, 960].into_iter().flat_map(shapes);
    let output = Scratch::new("depth-near").cargo(&["check"], &in_modules(machines));
    let errors = String::from_utf8_lossy(&output.stderr);
    // Most shapes are ill-typed. rustc says so only if it lives through the expansion.
    assert!(errors.contains(REFUSAL) && errors.contains("error[E0308]"));
    let last = errors.lines().last().unwrap();
    assert!(last.contains("previous errors"), "{last:.2000}");
    assert!(!errors.contains("panicked"));
}

fn nested_groups(n: usize) -> [String; 2] {
    let hook = |i: usize| format!("entry = ctx.push({i})");
    let blocks: String = (0..n)
        .map(|i| format!("#[fsm({})] group G{i} {{", hook(i)))
        .collect();
    let options: String = (0..n)
        .map(|i| format!(", group(G{i}, {}", hook(i)))
        .collect();
    let row = format!("_ => In / {}1{}", "(".repeat(40), " + 0)".repeat(40));
    [
        format!(
            "minfsm::machine! {{ pub mealy M {{ input u8; output u8; context ctx: Vec<usize>; start Out;
             Out {{ _ => In / 0 }} {blocks} In {{ {row} }} {} }} }}",
            "}".repeat(n)
        ),
        format!(
            "#[derive(minfsm::Mealy)] #[fsm(input = u8, output = u8, context = Vec<usize> {options}{})]
             pub enum M {{ #[fsm(start)] #[on(_ => In / 0)] Out, #[fsm(group = G{})] #[on({row})] In }}",
            ")".repeat(n),
            n - 1
        ),
    ]
}

#[test]
fn groups_nest_to_their_own_limit() {
    let check = |i: usize| {
        format!(
            "let mut log = vec![]; m{i}::M::Out.step(0, &mut log); assert!(log.into_iter().eq(0..64));"
        )
    };
    let main = format!("fn main() {{ {} {} }}", check(0), check(1));
    Scratch::new("depth-groups").run(&in_modules(nested_groups(64)).replace("fn main() {}", &main));
    let refusal = format!("{REFUSAL}: the limit is 64 groups within each other");
    let errors = Scratch::new("depth-groups-past").errors(&in_modules(nested_groups(65)));
    assert_eq!(errors, [&*refusal; 2]);
}

#[test]
fn long_flat_syntax_compiles() {
    let list = |n: usize, between: &str, item: &dyn Fn(usize) -> String| {
        (0..n).map(item).collect::<Vec<_>>().join(between)
    };
    let row = |pattern: String| format!("{pattern} => S / 1, _ => S / 0");
    let block = |code: String| format!("a => S / {{ let mut n = 0; {code} n }}");
    let rows = [
        row(list(500, " | ", &|i| i.to_string())),
        row(list(200, " | ", &|i| {
            format!("-{}..=-{}", 3 * i + 2, 3 * i + 1)
        })),
        row(format!(
            "a if {}",
            list(100, " && ", &|i| format!("a < {i}"))
        )),
        list(300, "", &|i| format!("a if a < {i} => S / {i},")) + "_ => S / 0",
        block(list(1000, "", &|i| format!("n += a << {};", i % 8))),
        block(list(300, "", &|i| format!("if a < {i} {{ n += 1 }}"))),
        block(list(50, " else ", &|i| format!("if a == {i} {{ n += 1 }}"))),
        block(format!(
            "let _: [fn(u8, u8) -> u8; 300] = [{}];",
            "|x, y| x + y,".repeat(300)
        )),
    ];
    let variants = format!(
        "enum E {{ {} }} {}",
        list(200, ",", &|i| format!("V{i}(u8)")),
        machine(
            "E",
            "u8",
            &(list(200, "|", &|i| format!("E::V{i}(n)")) + " => S / n")
        )
    );
    let states = list(10_000, "", &|i| {
        format!(
            "/// A state.\n/// Its number is {i}.\nS{i} {{ _ => S{} }}\n",
            (i + 1) % 10_000
        )
    });
    let states = format!("minfsm::machine! {{ mealy M {{ input u8; start S0; {states} }} }}");
    let machines = rows.iter().map(|rows| machine("i32", "i32", rows));
    Scratch::new("depth-flat").run(&in_modules(machines.chain([variants, states])));
}
