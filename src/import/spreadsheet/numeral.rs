//! Numbers as spreadsheets write them.

/// A cell that is a number, perhaps with a unit.
pub struct Numeral<'a> {
    pub is_negative: bool,
    /// Including any decimal mark and thousands separators.
    pub digits: &'a str,
    pub exponent: &'a str,
    pub unit: &'a str,
}

impl<'a> Numeral<'a> {
    pub fn of(cell: &'a str) -> Option<Self> {
        let cell = cell.trim();
        let unsigned = cell.strip_prefix(['-', '−', '–', '+']).unwrap_or(cell);
        let is_of_number = |c: char| c.is_ascii_digit() || ".,'’ \u{a0}\u{202f}".contains(c);
        let digits = unsigned[..unsigned.find(|c| !is_of_number(c)).unwrap_or(unsigned.len())].trim_end();
        let rest = &unsigned[digits.len()..];
        let power = rest.strip_prefix(['e', 'E']).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
        let unit = power
            .filter(|power| power.starts_with(|c: char| c.is_ascii_digit()))
            .map_or(rest, |power| power.trim_start_matches(|c: char| c.is_ascii_digit()));
        let (exponent, unit) = (&rest[..rest.len() - unit.len()], unit.trim());
        let is_unit = unit.is_empty() || starts_with_unit(unit);
        let numeral =
            Self { is_negative: cell.len() > unsigned.len() && !cell.starts_with('+'), digits, exponent, unit };
        (is_unit && numeral.is_well_formed()).then_some(numeral)
    }

    /// Dates and lists also consist of digits and marks, but not in groups of three.
    fn is_well_formed(&self) -> bool {
        let groups = self.digits.split(|c: char| !c.is_ascii_digit());
        let ends_in_fraction = matches!(self.marks().last(), Some('.' | ','));
        let mut thousands = groups.skip(1).take(self.marks().count() - usize::from(ends_in_fraction));
        self.digits.contains(|c: char| c.is_ascii_digit()) && thousands.all(|group| group.len() == 3)
    }

    pub fn marks(&self) -> impl Iterator<Item = char> {
        self.digits.chars().filter(|c| !c.is_ascii_digit())
    }

    pub fn may_be_grouped(&self) -> bool {
        let fits = |(before, after): (&str, &str)| {
            (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
        };
        self.exponent.is_empty() && self.digits.split_once(['.', ',']).is_some_and(fits)
    }
}

pub fn starts_with_unit(text: &str) -> bool {
    let name = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    text == "°" || crate::number::UNIT_NAMES.iter().any(|unit| unit.eq_ignore_ascii_case(name))
}
