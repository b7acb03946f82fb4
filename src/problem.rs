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

    pub fn interrupted() -> Self {
        Self::new("interrupted")
    }
}

/// The candidate that `name` most likely misspells.
pub fn nearest<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let folded = name.to_lowercase();
    let length = name.chars().count();
    let allowed = if length == 1 { 0 } else { length.div_ceil(4).min(3) };
    candidates
        .into_iter()
        .filter_map(|candidate| {
            let other = candidate.as_ref().to_lowercase();
            let distance = strsim::osa_distance(&folded, &other);
            let shares_start =
                length >= 3 && other.len() >= 3 && (other.starts_with(&folded) || folded.starts_with(&other));
            let rank = (distance, strsim::osa_distance(name, candidate.as_ref()));
            (distance <= allowed || shares_start).then_some((rank, candidate))
        })
        .min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref())))
        .map(|(_, candidate)| candidate)
}

pub fn did_you_mean<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<String> {
    nearest(name, candidates).map(|found| format!("did you mean `{}`?", found.as_ref()))
}

/// "1 part", "2 parts".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
