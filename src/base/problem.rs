//! A mistake in the user's words, before it is tied to a place in a script.

use super::Code;

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// What programs tell it by. The wording is for people, and may change.
    pub code: Code,
    pub message: String,
    /// Ways to fix it, the likeliest first.
    pub hints: Vec<String>,
}

impl Problem {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), hints: Vec::new() }
    }

    /// With this hint in place of any others.
    pub fn help(self, hint: impl Into<String>) -> Self {
        Self { hints: vec![hint.into()], ..self }
    }

    /// With one more hint, after the others.
    pub fn also(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    /// With a guess at its true cause as the first hint. A guess may be wrong, so it never replaces the error.
    pub fn with_guess(mut self, guess: Self) -> Self {
        let hint = format!("{}: {}", guess.message, guess.hints.join("; "));
        if guess.message != self.message && !self.hints.contains(&hint) {
            self.hints.retain(|known| !guess.hints.contains(known));
            self.hints.insert(0, hint);
        }
        self
    }

    /// The hints as one line, if there are any.
    pub fn hint_line(&self) -> Option<String> {
        (!self.hints.is_empty()).then(|| self.hints.join("; "))
    }

    /// With where it arose before its message, for places that no span can point at.
    pub fn located(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub fn out_of_range() -> Self {
        Self::new(Code::Overflow, "this result is too large or too small to compute with")
            .help("check the sizes and their units")
    }

    pub fn no_questions(message: &str) -> Self {
        Self::new(Code::NotApplicable, format!("{message}, since the script asks nothing"))
            .help("add a question, as in `find yc, Ix`")
    }

    /// For a result or an output of a section that has no parts.
    pub fn no_parts(message: &str) -> Self {
        Self::new(Code::EmptySection, message).help("add a part first, such as `rect 4 3`")
    }

    pub fn cancelled() -> Self {
        Self::new(Code::Cancelled, "interrupted")
    }
}

/// "1 part", "2 parts".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
