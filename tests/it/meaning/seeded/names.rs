//! Input and output types, with random second names for their values.

use fastrand::Rng;

/// The variants of `Out`.
pub(super) const OUTPUTS: [&str; 3] = ["Yes", "No", "Wait"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    Enum,
    /// An enum that also has `Data(u8)`.
    Payload,
    /// A struct, whose values have no names but constants.
    Newtype,
    /// An alias of this integer type.
    Integer(&'static str),
}

/// A block lists its rows in this order. So it does not matter to the reference which paths count
/// as conditional patterns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    PayloadTest,
    InModule,
    OnOtherType,
    OnInputType,
    Range,
}

#[derive(Clone)]
pub(super) struct Pattern {
    /// As a row has it.
    pub(super) text: String,
    /// As a `match` has it.
    pub(super) arm: String,
    /// Shared by the spellings of one variant, such as `Up` and `Alias::Up`.
    pub(super) name: String,
    pub(super) form: Form,
    /// What it matches, as indices into `Names::values`.
    pub(super) values: Vec<usize>,
}

impl Pattern {
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.values.iter().any(|value| other.values.contains(value))
    }

    pub(super) fn is_alias_of(&self, other: &Self) -> bool {
        self.form != Form::Range && self.name != other.name && self.overlaps(other)
    }
}

#[derive(Clone)]
pub(super) struct Names {
    pub(super) input: Input,
    /// Declares `In`, `Out` and the constants.
    pub(super) items: String,
    /// An expression for at least one value of each class that patterns can tell apart.
    pub(super) values: Vec<String>,
    pub(super) patterns: Vec<Pattern>,
    /// Each spelling with its variant. The variants themselves come first.
    pub(super) outputs: Vec<(String, usize)>,
}

impl Names {
    /// The types, with one name for each value.
    pub(super) fn new(input: Input) -> Self {
        let mut names = Self {
            input,
            items: format!("{DERIVE} pub enum Out {{ Yes, No, Wait }}\n"),
            values: Vec::new(),
            patterns: Vec::new(),
            outputs: OUTPUTS.map(str::to_owned).into_iter().zip(0..).collect(),
        };
        match input {
            Input::Enum | Input::Payload => names.declare_enum(),
            Input::Newtype => {
                names.items += &format!("{DERIVE} pub struct In(u8);\n");
                names.values = (0..4).map(|n| format!("In({n})")).collect();
            }
            Input::Integer(primitive) => names.declare_integer(primitive),
        }
        names
    }

    fn declare_enum(&mut self) {
        for (index, variant) in ["Up", "Down", "Stop"].into_iter().enumerate() {
            self.values.push(format!("In::{variant}"));
            self.add(variant, Form::OnInputType, vec![index]);
        }
        let mut data = "";
        if self.input == Input::Payload {
            data = "Data(u8)";
            self.values.extend((0..3).map(|n| format!("In::Data({n})")));
            self.add("Data(..)", Form::OnInputType, vec![3, 4, 5]);
        }
        self.items += &format!("{DERIVE} pub enum In {{ Up, Down, Stop, {data} }}\n");
    }

    fn declare_integer(&mut self, primitive: &str) {
        let mut values = vec![0, 9, 10, 99, 100, 199, 200, 255];
        values.extend((primitive != "u8").then_some(256));
        values.extend((primitive == "i16").then_some(-1));
        let closed = [
            (0, 9),
            (0, 99),
            (10, 99),
            (10, 199),
            (100, 255),
            (200, 255),
            (0, 255),
        ];
        let closed = closed.map(|(low, high)| (format!("{low}..={high}"), low..=high));
        let up = [10, 100, 200].map(|low| (format!("{low}.."), low..=i32::MAX));
        let down = [9, 99, 199].map(|high| (format!("..={high}"), i32::MIN..=high));
        for (text, range) in closed.into_iter().chain(up).chain(down) {
            let inside = (0..values.len()).filter(|&index| range.contains(&values[index]));
            self.add(&text, Form::Range, inside.collect());
        }
        self.items += &format!("pub type In = {primitive};\n");
        self.values = values.iter().map(i32::to_string).collect();
    }

    /// Adds constants of the input type, each with a random value. One in a module counts as a
    /// guard, so it needs a machine that `has_guards`.
    pub(super) fn add_input_aliases(&mut self, rng: &mut Rng, has_guards: bool) {
        let constants = [
            ("mod keys", "keys::HOME", Form::InModule),
            ("struct Left; impl Left", "Left::FIRE", Form::OnOtherType),
            ("struct Right; impl Right", "Right::FIRE", Form::OnOtherType),
            ("impl In", "FIRE", Form::OnInputType),
            ("impl In", "USUAL", Form::OnInputType),
            ("impl In", "Twin", Form::OnInputType),
        ];
        for (place, path, form) in constants {
            let is_integer = matches!(self.input, Input::Integer(_));
            let is_needed = self.input == Input::Newtype;
            if is_integer && form == Form::OnInputType || !is_needed && rng.bool() {
                continue;
            }
            if form == Form::InModule && !has_guards {
                continue;
            }
            // The last value stays unnamed, since it may stand for many.
            let value = rng.usize(..self.values.len() - usize::from(self.input != Input::Enum));
            let (name, expression) = (path.rsplit(':').next().unwrap(), &self.values[value]);
            let import = if form == Form::InModule {
                "use super::In;"
            } else {
                ""
            };
            self.items += &format!("{place} {{ {import} pub const {name}: In = {expression}; }}\n");
            self.add(path, form, vec![value]);
        }
        if matches!(self.input, Input::Enum | Input::Payload) {
            self.items += "type Alias = In;\n";
            let variant = self.patterns[rng.usize(..3)].clone();
            let text = format!("Alias::{}", variant.name);
            let arm = text.clone();
            self.patterns.push(Pattern {
                text,
                arm,
                ..variant
            });
        }
    }

    pub(super) fn add_payload_tests(&mut self) {
        if self.input == Input::Payload {
            self.add("Data(0)", Form::PayloadTest, vec![3]);
            self.add("Data(0..=1)", Form::PayloadTest, vec![3, 4]);
        }
    }

    /// Adds constants of the output type, each with a random value.
    pub(super) fn add_output_aliases(&mut self, rng: &mut Rng) {
        let constants = [
            ("impl Out { pub const USUAL: Out = $; }", "Out::USUAL"),
            ("impl Out { pub const Same: Out = $; }", "Out::Same"),
            ("const USUAL: Out = $;", "self::USUAL"),
            (
                "struct Canned; impl Canned { const USUAL: Out = $; }",
                "Canned::USUAL",
            ),
        ];
        for (item, path) in constants {
            let value = rng.usize(..OUTPUTS.len());
            self.items += &(item.replace('$', &format!("Out::{}", OUTPUTS[value])) + "\n");
            self.outputs.push((path.to_owned(), value));
        }
    }

    fn add(&mut self, text: &str, form: Form, values: Vec<usize>) {
        let arm = match form {
            Form::OnInputType | Form::PayloadTest => format!("In::{text}"),
            _ => text.to_owned(),
        };
        let (name, text) = (text.to_owned(), text.to_owned());
        self.patterns.push(Pattern {
            text,
            arm,
            name,
            form,
            values,
        });
    }
}

const DERIVE: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq)]";
