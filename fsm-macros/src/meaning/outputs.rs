//! What is known of an output, and what a proof may conclude from it.

use super::code::{self, Binding};
use super::confirm;
use super::types::KnownType;
use super::values::{Symbol, Test};
use crate::lists::Listing;
use crate::report::Place;
use crate::tokens;
use proc_macro2::TokenStream;
use quote::quote;

/// An output expression. Those of one machine that surely do the same are one.
#[derive(Clone)]
pub(crate) struct Output {
    /// With its variants qualified.
    pub(crate) code: TokenStream,
    /// As written, but for the path before a variant with a payload. It may suit another type.
    pub(super) unqualified: TokenStream,
    /// As written, for messages.
    pub(crate) text: String,
    /// For a transducer's sequence, its elements, which are outputs too.
    pub(crate) symbols: Vec<usize>,
    /// Whether a table can hold it.
    pub(crate) is_constant: bool,
    /// What it may evaluate to, unless that is unknown.
    pub(super) values: Option<Vec<Value>>,
    /// Whether it is its one value and nothing more: it has no payload, statement or branch.
    pub(super) is_exact: bool,
    /// Its place among the values of its type, as far as the macro knows.
    pub(crate) rank: Option<usize>,
}

#[derive(Clone)]
pub(super) enum Value {
    Known(Symbol),
    Named(Named),
}

/// A path that may be a variant, a constant or a function.
#[derive(Clone)]
pub(super) struct Named {
    pub(super) path: TokenStream,
    /// The variant that it is spelt like, if any.
    pub(super) variant: Option<Symbol>,
    /// Whether it has the very path of that variant.
    pub(super) is_own: bool,
    /// Whether rustc can evaluate it while it compiles. If not, it must be that variant.
    pub(super) is_evaluable: bool,
    pub(super) looks_constant: bool,
}

/// The outputs that one side of a step names.
#[derive(Clone, Default)]
pub(crate) struct OutputSet {
    pub(super) tests: Vec<Test>,
    /// The same as Rust.
    pub(super) patterns: Vec<TokenStream>,
}

/// Whether something can happen.
pub(crate) enum Possible {
    No,
    Yes,
    /// Not if names are what they seem, which rustc can confirm.
    Doubtful(Doubt),
}

/// What must be so for a step of a run to be impossible.
#[derive(Default)]
pub(crate) struct Doubt {
    /// Constant conditions, for [`confirm::assert`].
    pub(crate) conditions: Vec<TokenStream>,
    /// Other items from [`confirm`].
    pub(crate) items: TokenStream,
    pub(crate) odds: Odds,
    /// What is the case if it is not so.
    pub(crate) note: String,
}

/// What the spelling suggests of a [`Doubt`], from the best odds to the worst.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Odds {
    #[default]
    Likely,
    Even,
    /// That the input type lacks a value, although a row takes it.
    Absence,
    Unlikely,
}

/// The output of an acceptor's state. Its outputs are `false` and `true`, in that order.
pub(crate) fn acceptance(accepts: bool) -> usize {
    usize::from(accepts)
}

/// Those two outputs.
pub(crate) fn verdicts() -> Vec<Output> {
    [false, true]
        .map(|accepts| Output::constant(quote!(#accepts)))
        .into()
}

impl Output {
    /// A constant that the macro made.
    pub(crate) fn constant(code: TokenStream) -> Self {
        let expr: Option<syn::Expr> = syn::parse2(code.clone()).ok();
        let symbol = expr.as_ref().and_then(Symbol::of_literal);
        Self {
            text: tokens::text(&code),
            unqualified: code.clone(),
            code,
            symbols: Vec::new(),
            is_constant: true,
            is_exact: symbol.is_some(),
            rank: symbol
                .as_ref()
                .and_then(|symbol| symbol.number()?.try_into().ok()),
            values: symbol.map(|symbol| vec![Value::Known(symbol)]),
        }
    }

    /// A static slice of type `ty`, whose elements are among `outputs`.
    pub(crate) fn sequence(symbols: Vec<usize>, outputs: &[Self], ty: &TokenStream) -> Self {
        let elements = symbols.iter().map(|&symbol| &outputs[symbol]);
        let texts: Vec<&str> = elements.clone().map(|element| &*element.text).list();
        let codes = elements.map(|element| &element.code);
        Self {
            // With a cast, rustc would take the first element's type for the right one.
            code: quote!(::core::convert::identity::<#ty>(const { &[#(#codes),*] })),
            text: format!("[{}]", texts.join(", ")),
            symbols,
            ..Self::constant(TokenStream::new())
        }
    }

    /// Equal for outputs of one machine that surely do the same. Literals compare by value, and
    /// `X` is like `Type::X`.
    pub(crate) fn likeness(&self) -> Option<String> {
        match self.exact() {
            Some(
                Value::Known(symbol)
                | Value::Named(Named {
                    variant: Some(symbol),
                    is_own: true,
                    ..
                }),
            ) => Some(format!("= {symbol:?}")),
            _ => code::likeness(&self.code),
        }
    }

    /// The literal or the variant that it is written as, if it is no more than that.
    pub(crate) fn spelling(&self) -> Option<&Symbol> {
        match self.exact()? {
            Value::Known(symbol) => Some(symbol),
            Value::Named(named) => named.variant.as_ref(),
        }
    }

    /// Whether the macro cannot tell which one value it has.
    pub(crate) fn is_computed(&self) -> bool {
        self.values.as_ref().is_none_or(|values| values.len() > 1)
    }

    /// The strings that it may be, if it surely is one of them.
    pub(crate) fn strings(&self) -> Option<Vec<&str>> {
        let values = self.values.as_ref()?.iter();
        let strings = values.map(|value| match value {
            Value::Known(Symbol::Text(text)) => Some(&**text),
            _ => None,
        });
        strings.collect()
    }

    /// Whether it can be in the set or, if `inside` is false, outside it.
    pub(crate) fn may_be(&self, inside: bool, set: &OutputSet, ty: &KnownType) -> Possible {
        let Some(values) = &self.values else {
            return Possible::Yes;
        };
        let is_in = |symbol: &Symbol| Test::any_passes(&set.tests, symbol);
        let (mut doubt, ty) = (None::<Doubt>, ty.whole());
        for value in values {
            let named = match value {
                Value::Known(symbol) if is_in(symbol) == inside => return Possible::Yes,
                Value::Known(_) => continue,
                Value::Named(named) => named,
            };
            let seems_in = named.variant.as_ref().is_some_and(is_in);
            // rustc confirms that the names in the set are variants.
            let (is_listed, seems_so) = (named.is_own && seems_in, seems_in == inside);
            if seems_so && (is_listed || !named.is_evaluable) {
                return Possible::Yes;
            } else if !is_listed {
                let doubt = doubt.get_or_insert_default();
                doubt.odds = doubt.odds.max(named.odds(!seems_so));
                let relation = if inside { "matches" } else { "does not match" };
                let set_text = set.text();
                doubt.note = format!("`{}` {relation} `{set_text}`", self.text);
                if named.is_evaluable {
                    let matches = confirm::matches(&ty, &named.path, &set.patterns);
                    doubt.conditions.push(quote!((#matches) != #inside));
                } else {
                    doubt.items.extend(named.confirm_variant(&ty));
                }
            }
        }
        doubt.map_or(Possible::No, Possible::Doubtful)
    }

    /// Whether outputs of two machines can differ, in value or in effect. Each comes with its type
    /// and the variables that it sees.
    pub(crate) fn may_differ(sides: [(&Self, &KnownType, &[Binding]); 2]) -> Possible {
        let [(a, ours, _), (b, theirs, _)] = sides;
        let are_alike = |code: fn(&Self) -> &TokenStream| {
            let [x, y] =
                sides.map(|(output, _, bindings)| code::likeness_across(code(output), bindings));
            x.is_some() && x == y
        };
        let is_one_type = ours.is_same(theirs);
        if is_one_type && are_alike(|output| &output.code) {
            return Possible::No;
        }
        let are_spelt_alike = match (a.spelling(), b.spelling()) {
            (Some(x), Some(y)) => x == y || x.number().is_some() && x.number() == y.number(),
            _ => are_alike(|output| &output.unqualified),
        };
        let note = format!("`{}` is not `{}`", a.text, b.text);
        let mut doubt = Doubt {
            note,
            ..Doubt::default()
        };
        let evaluable = [(a, ours, b), (b, theirs, a)]
            .into_iter()
            .find_map(|(one, ty, other)| match (one.exact()?, other.exact()?) {
                (Value::Named(named), _) if named.is_evaluable && is_one_type => {
                    Some((named, ty, other))
                }
                _ => None,
            });
        if let Some((named, ty, other)) = evaluable {
            doubt.odds = named.odds(are_spelt_alike);
            if let Some(Value::Named(other)) = other.exact() {
                doubt.odds = doubt.odds.min(other.odds(are_spelt_alike));
            }
            let other_ty = if std::ptr::eq(ty, ours) { theirs } else { ours };
            let pattern = other_ty.scope.outside(&other.pattern());
            doubt
                .conditions
                .push(confirm::matches(&ty.whole(), &named.path, [pattern]));
        } else if are_spelt_alike {
            // Across two types, only literals and variants mean the same: `!0` does not.
            let mut needs_one_type = false;
            for (output, ty, _) in sides {
                needs_one_type |= output.values.is_none();
                for value in output.values.iter().flatten() {
                    match value {
                        Value::Known(_) => {}
                        Value::Named(Named { variant: None, .. }) => needs_one_type = true,
                        Value::Named(named) => {
                            doubt.items.extend(named.confirm_variant(&ty.whole()))
                        }
                    }
                }
            }
            if needs_one_type && !is_one_type {
                let types = [ours, theirs].map(KnownType::whole);
                if types.iter().all(|ty| ty.primitive.is_some())
                    || types.iter().any(|ty| ty.constant.is_none())
                {
                    return Possible::Yes;
                }
                doubt.items = confirm::same_type(types.each_ref(), Place::of(&a.code).first);
            }
        } else {
            return Possible::Yes;
        }
        match doubt.conditions.is_empty() && doubt.items.is_empty() {
            true => Possible::No,
            false => Possible::Doubtful(doubt),
        }
    }

    fn exact(&self) -> Option<&Value> {
        self.values.as_ref()?.first().filter(|_| self.is_exact)
    }

    /// An exact output as a pattern.
    fn pattern(&self) -> TokenStream {
        let expr: Option<syn::Expr> = syn::parse2(self.code.clone()).ok();
        let bare = expr.as_ref().map(bare);
        match self.exact() {
            // A name alone would bind, if it were no constant.
            Some(Value::Named(Named { path, .. })) if path.clone().into_iter().count() == 1 => {
                quote!(#path::<>)
            }
            _ => quote!(#bare),
        }
    }
}

impl Named {
    /// The odds of a doubt about it, which agrees with its spelling or does not.
    fn odds(&self, agrees: bool) -> Odds {
        match agrees {
            _ if self.looks_constant => Odds::Even,
            true => Odds::Likely,
            false => Odds::Unlikely,
        }
    }

    pub(super) fn confirm_variant(&self, ty: &KnownType) -> TokenStream {
        let path = &self.path;
        confirm::fit(ty, [quote!(#path { .. })])
    }
}

impl OutputSet {
    fn text(&self) -> String {
        let show = |(test, pattern): (&Test, &TokenStream)| match test {
            Test::Is(Symbol::Variant(name)) => name.clone(),
            _ => tokens::text(pattern),
        };
        let shown: Vec<String> = self.tests.iter().zip(&self.patterns).map(show).list();
        shown.join(" | ")
    }
}

/// An expression without brackets that add nothing.
pub(super) fn bare(mut expr: &syn::Expr) -> &syn::Expr {
    use syn::{Expr, Stmt};
    loop {
        expr = match expr {
            Expr::Group(group) => &group.expr,
            Expr::Paren(paren) => &paren.expr,
            Expr::Block(block) if block.label.is_none() => match &block.block.stmts[..] {
                [Stmt::Expr(value, None)] => value,
                _ => return expr,
            },
            _ => return expr,
        };
    }
}
