//! The kinds of machine, and all that differs between them.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Mealy,
    Moore,
    Dfa,
    Nfa,
    Transducer,
}

/// What a step returns. Once a machine is built, nothing else depends on its kind.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Answer {
    /// The output of the row that was taken.
    OfRow,
    /// The output of the state that was entered.
    OfState,
    /// Whether the state that was entered accepts.
    Acceptance,
    /// The row's sequence of outputs. Each state has one more, for the end of the input.
    Sequence,
}

impl Kind {
    pub(crate) const ALL: [Self; 5] = [
        Self::Mealy,
        Self::Moore,
        Self::Dfa,
        Self::Nfa,
        Self::Transducer,
    ];

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Mealy => "mealy",
            Self::Moore => "moore",
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Transducer => "transducer",
        }
    }

    pub(crate) fn answer(self) -> Answer {
        match self {
            Self::Mealy => Answer::OfRow,
            Self::Moore => Answer::OfState,
            Self::Dfa | Self::Nfa => Answer::Acceptance,
            Self::Transducer => Answer::Sequence,
        }
    }

    pub(crate) fn is_acceptor(self) -> bool {
        self.answer() == Answer::Acceptance
    }

    /// Whether a step's result belongs to the state that it enters.
    pub(crate) fn reads_state(self) -> bool {
        matches!(self.answer(), Answer::OfState | Answer::Acceptance)
    }

    /// Whether it may have guards, a context, data and hooks. The other kinds are always tables.
    pub(crate) fn runs_code(self) -> bool {
        matches!(self, Self::Mealy | Self::Moore)
    }
}

/// With its article, for a message.
impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let article = if *self == Self::Nfa { "an" } else { "a" };
        let noun = if self.runs_code() { " machine" } else { "" };
        write!(f, "{article} `{}`{noun}", self.keyword())
    }
}
