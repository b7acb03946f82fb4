//! Telling which name was meant.

/// Cyrillic and Greek letters, each with the Latin one that it looks like.
const LOOK_ALIKES: &str = "аaеeоoрpсcуyхxіiјjѕsкkԁdһhԛqԝwЅSЈJАAВBЕEКKМMНHОOРPСCТTХXІIУYοoΑAΒBΕEΗHΙIΚKΜMΝNΟOΡPΤTΧXΥYΖZ";

/// Built-in names in small letters may be written in any case, unless they are a single letter.
pub fn is_called(written: &str, built_in: &str) -> bool {
    written == built_in
        || (built_in.len() > 1 && written.eq_ignore_ascii_case(built_in) && !built_in.contains(char::is_uppercase))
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
    let candidates: Vec<T> = candidates.into_iter().collect();
    look_alike(name, &candidates)
        .or_else(|| nearest(name, &candidates).map(|found| format!("did you mean `{}`?", found.as_ref())))
}

fn latin_letter(letter: char) -> char {
    let mut pairs = LOOK_ALIKES.chars().step_by(2).zip(LOOK_ALIKES.chars().skip(1).step_by(2));
    if letter.is_ascii() { letter } else { pairs.find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1) }
}

/// With each letter that looks like a Latin one replaced by that.
pub fn in_latin(name: &str) -> String {
    name.chars().map(latin_letter).collect()
}

/// Says so if `name` differs from a candidate only by letters that look the same.
pub fn look_alike<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<String> {
    let alphabet = |letter: char| match letter {
        '\u{400}'..='\u{52f}' => "Cyrillic",
        '\u{370}'..='\u{3ff}' => "Greek",
        _ => "Latin",
    };
    let latin = in_latin(name);
    candidates.into_iter().find_map(|twin| {
        let twin = Some(twin.as_ref()).filter(|twin| is_called(&latin, &in_latin(twin)))?;
        let (typed, other) =
            name.chars().zip(twin.chars()).find(|(typed, other)| alphabet(*typed) != alphabet(*other))?;
        Some(format!(
            "its `{typed}` is a {} letter that only looks like the {} `{other}`; did you mean `{twin}`?",
            alphabet(typed),
            alphabet(other)
        ))
    })
}
