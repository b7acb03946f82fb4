//! A mistake in the user's words, before it is tied to a place in a script.

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// With where it arose before its message, for places that no span can point at.
    pub fn located(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub fn out_of_range() -> Self {
        Self::new("this result is too large or too small to compute with").help("check the sizes and their units")
    }

    pub fn interrupted() -> Self {
        Self::new("interrupted")
    }
}

/// "1 part", "2 parts".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
