//! Profile names as people write them.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::family::Origin;
use super::{FAMILIES, Family, Profile};
use crate::base::spelling::{did_you_mean, in_latin, look_alike};
use crate::base::{Code, Problem};

/// Pipe20STD is both a US name and the metric name of a far smaller pipe; this prefix picks the latter.
const METRIC: &str = "METRIC";
const PREFIXES: [(&str, &[Origin]); 13] = [
    (METRIC, &[Origin::Aisc]),
    ("HOTFINISHED", &[Origin::Hot]),
    ("HOT", &[Origin::Hot]),
    ("COLDFORMED", &[Origin::Cold]),
    ("COLD", &[Origin::Cold]),
    ("CF", &[Origin::Cold]),
    ("GOST", &[Origin::Gost]),
    ("ГОСТ", &[Origin::Gost]),
    ("AISC", &[Origin::Aisc]),
    ("EN", &[Origin::En, Origin::Hot, Origin::Cold]),
    ("DIN", &[Origin::En]),
    ("BS", &[Origin::Uk]),
    ("UK", &[Origin::Uk]),
];

const SYNONYMS: [(&str, &str); 11] = [
    ("UNP", "UPN"),
    ("U", "UPN"),
    ("C", "UPN"),
    ("INP", "IPN"),
    ("I", "IPN"),
    ("IPB", "HEB"),
    ("UKB", "UB"),
    ("UKC", "UC"),
    ("UKPFC", "PFC"),
    ("U", "C"),
    ("∟", "L"),
];

/// Czech names for GOST profiles, by the height in millimetres where GOST counts centimetres:
/// their letters, GOST's letters, and the heights that the series has.
const CZECH_SERIES: [(&str, &str, RangeInclusive<f64>); 2] = [("IE", "I", 100.0..=360.0), ("UE", "C", 50.0..=300.0)];

/// A name in pieces: `GOST I 20a` has the letters I, the size 20 and the suffix A.
#[derive(Debug, PartialEq)]
struct Designation {
    origins: Option<&'static [Origin]>,
    is_metric: bool,
    letters: String,
    sizes: Vec<f64>,
    suffix: String,
    /// Whether it is a Czech name with a size that the Czech series lacks, even if GOST has it.
    is_beyond_series: bool,
}

impl Designation {
    fn parse(text: &str) -> Self {
        let text: String = (text.to_uppercase().chars())
            .map(|c| match c {
                '×' | '*' | 'Х' => 'X',
                'А' => 'A',
                ',' => '.',
                '−' | '–' | '_' => '-',
                _ if c.is_whitespace() => ' ',
                _ => c,
            })
            .collect();
        let first_digit = text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len());
        let past_digits = text.rfind(|c: char| c.is_ascii_digit()).map_or(text.len(), |last| last + 1);
        let word = |text: &str| text.replace([' ', '-'], "");
        let (mut letters, mut suffix) = (word(&text[..first_digit]), word(&text[past_digits..]));
        // "203x133x25 UB" and "HE 200 B"
        if letters.is_empty() || letters == "HE" {
            letters.push_str(&std::mem::take(&mut suffix));
        }
        let prefix = PREFIXES
            .iter()
            .find(|(prefix, _)| letters.starts_with(prefix) && !SYNONYMS.iter().any(|synonym| synonym.0 == letters));
        if let Some((prefix, _)) = prefix {
            letters.drain(..prefix.len());
        }
        if letters == "HE" {
            letters.push_str(&std::mem::take(&mut suffix));
        }
        let sizes = text[first_digit..past_digits].split('X').filter(|_| first_digit < past_digits);
        let mut sizes: Vec<f64> = sizes.map(|size| parse_size(size.trim_matches([' ', '-'])).unwrap_or(-1.0)).collect();
        // "L 80x6" has equal legs, and "SHS 100x5" equal sides.
        if sizes.len() == 2 && matches!(letters.as_str(), "L" | "SHS") {
            sizes.insert(0, sizes[0]);
        }
        let name = Self {
            origins: prefix.map(|prefix| prefix.1),
            is_metric: prefix.is_some_and(|prefix| prefix.0 == METRIC),
            letters,
            sizes,
            suffix,
            is_beyond_series: false,
        };
        name.in_gost_terms().unwrap_or(name)
    }

    fn in_gost_terms(&self) -> Option<Self> {
        let (_, letters, heights) = CZECH_SERIES.iter().find(|series| series.0 == self.letters)?;
        Some(Self {
            origins: Some(&[Origin::Gost]),
            is_metric: false,
            letters: (*letters).to_owned(),
            sizes: self.sizes.iter().map(|height| height / 10.0).collect(),
            suffix: self.suffix.clone(),
            is_beyond_series: !self.suffix.is_empty() || !self.sizes.iter().all(|height| heights.contains(height)),
        })
    }

    fn fits(&self, family: &Family) -> bool {
        let is_called = self.letters == family.letters || SYNONYMS.contains(&(self.letters.as_str(), family.letters));
        is_called && self.origins.is_none_or(|origins| origins.contains(&family.origin))
    }

    /// How far another name's sizes are from these, by ratio; the first size counts most.
    fn distance(&self, other: &Self) -> f64 {
        // The weights only rank suggestions: a missing size costs about as much as a size that is 65% off, and the
        // suffix breaks ties.
        let apart = self
            .sizes
            .iter()
            .zip(&other.sizes)
            .zip([3.0, 1.0, 1.0])
            .map(|((a, b), weight)| weight * (a.max(1e-3) / b).ln().abs());
        apart.sum::<f64>()
            + 0.5 * self.sizes.len().abs_diff(other.sizes.len()) as f64
            + if self.suffix == other.suffix { 0.0 } else { 0.01 }
    }

    /// Metric AISC names end in a mass that people cut or round to whole kilograms.
    fn shortens(&self, other: &Self) -> bool {
        matches!((&self.sizes[..], &other.sizes[..]), ([depth, rounded_mass], [other_depth, mass])
            if depth == other_depth && [mass.floor(), mass.round()].contains(rounded_mass))
    }
}

/// `12.5`, `3/8`, `3-1/2` or `3 1/2`.
fn parse_size(text: &str) -> Option<f64> {
    let Some((before_slash, denominator)) = text.split_once('/') else {
        return text.replace(' ', "").parse().ok();
    };
    let (whole, numerator) = before_slash.trim().rsplit_once([' ', '-']).unwrap_or(("0", before_slash.trim()));
    Some(whole.trim().parse::<f64>().ok()? + numerator.parse::<f64>().ok()? / denominator.trim().parse::<f64>().ok()?)
}

/// Every name of every profile in the families that `is_wanted`. A family's names are parsed once, when first needed.
fn names_in(is_wanted: impl Fn(&Family) -> bool) -> impl Iterator<Item = (&'static Designation, Profile)> {
    static PARSED: [OnceLock<Vec<(Designation, Profile)>>; FAMILIES.len()] =
        [const { OnceLock::new() }; FAMILIES.len()];
    let names = |profile: Profile| {
        let metric_name =
            profile.metric_designation().map(|name| (Designation::parse(name), Profile { is_metric: true, ..profile }));
        [(Designation::parse(profile.designation()), profile)].into_iter().chain(metric_name)
    };
    let families = FAMILIES.iter().zip(&PARSED).filter(move |(family, _)| is_wanted(family));
    families
        .flat_map(move |(family, parsed)| parsed.get_or_init(|| family.profiles().flat_map(names).collect()))
        .map(|(name, profile)| (name, *profile))
}

pub fn find(text: &str) -> Result<Profile, Problem> {
    let wanted = Designation::parse(text);
    if wanted.is_beyond_series {
        return Err(unknown(text, &wanted));
    }
    let candidates =
        || names_in(|family| wanted.fits(family)).filter(|(_, profile)| profile.is_metric || !wanted.is_metric);
    if let Some((_, profile)) =
        candidates().find(|(name, _)| name.sizes == wanted.sizes && name.suffix == wanted.suffix)
    {
        return Ok(profile);
    }
    let is_by_mass = |profile: &Profile| {
        profile.is_metric && profile.family.origin == Origin::Aisc && profile.family.letters != "HSS"
    };
    let shortened: Vec<_> = candidates()
        .filter(|(name, profile)| is_by_mass(profile) && wanted.suffix.is_empty() && wanted.shortens(name))
        .collect();
    match &shortened[..] {
        [(_, profile)] => Ok(*profile),
        _ => Err(unknown(text, &wanted)),
    }
}

fn unknown(text: &str, wanted: &Designation) -> Problem {
    let problem = Problem::new(Code::UnknownProfile, format!("there is no profile called \"{text}\""));
    let latin = in_latin(text);
    if let Some(help) = look_alike(text, [&latin]).filter(|_| find(&latin).is_ok()) {
        return problem.help(help);
    }
    let is_known = FAMILIES.iter().any(|family| wanted.fits(family));
    let is_close = |family: &Family| {
        if is_known { wanted.fits(family) } else { strsim::osa_distance(&wanted.letters, family.letters) <= 1 }
    };
    let is_swapped = |name: &Designation| matches!((&wanted.sizes[..], &name.sizes[..]), ([a, b, rest @ ..], [c, d, others @ ..]) if (a, b, rest) == (d, c, others));
    let mut nearest: Vec<_> = names_in(is_close)
        .map(|(name, profile)| (if is_swapped(name) { 0.0 } else { wanted.distance(name) }, profile))
        .collect();
    nearest.sort_by(|a, b| a.0.total_cmp(&b.0));
    let names: Vec<String> = nearest.iter().take(3).map(|(_, profile)| format!("\"{}\"", profile.name())).collect();
    match nearest.first() {
        Some((_, first)) => problem.help(format!(
            "the nearest are {}; `sectio profiles {}` lists them all",
            names.join(", "),
            first.family.query()
        )),
        None => {
            problem.help("names look like \"IPE 300\", \"W14x38\" or \"L 80x6\"; `sectio profiles` lists the families")
        }
    }
}

/// The families that a name without sizes stands for: `IPE`, `cold SHS`, `HE`, `GOST`.
fn families_named(text: &str) -> Vec<&'static Family> {
    let name = Designation::parse(text);
    let from_origin =
        |family: &&Family| name.sizes.is_empty() && name.origins.is_none_or(|origins| origins.contains(&family.origin));
    let matching = |is_called: &dyn Fn(&Family) -> bool| {
        FAMILIES.iter().filter(from_origin).filter(|family| is_called(family)).collect::<Vec<_>>()
    };
    let mut families = matching(&|family| name.fits(family));
    // As with profiles, the first standard wins.
    let first = families.first().map(|family| family.origin);
    families.retain(|family| Some(family.origin) == first);
    if families.is_empty() { matching(&|family| family.letters.starts_with(&name.letters)) } else { families }
}

/// One profile, or those of the families named; commas join several names.
pub fn select(name: &str) -> Result<Vec<Profile>, Problem> {
    if name.contains(|c: char| c.is_ascii_digit()) {
        return find(name).map(|profile| vec![profile]);
    }
    let mut profiles = Vec::new();
    for name in name.split(',') {
        let families = families_named(name);
        if families.is_empty() {
            let help = did_you_mean(name, FAMILIES.iter().map(Family::query))
                .unwrap_or("`sectio profiles` lists the families".to_owned());
            return Err(Problem::new(Code::UnknownProfile, format!("there is no family of profiles called `{name}`"))
                .help(help));
        }
        profiles.extend(families.into_iter().flat_map(Family::profiles));
    }
    Ok(profiles)
}

/// A name, or a piece of one, without what people write in different ways.
pub fn folded(name: &str) -> String {
    name.to_uppercase().replace(' ', "").replace('×', "X")
}
