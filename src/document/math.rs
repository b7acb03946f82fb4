//! Mathematics as it is laid out, and as plain text.

use crate::number::{Notation, Quantity, SUPERSCRIPTS, Scalar, significant};

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    /// As [`significant`] prints it.
    Number(String),
    /// A letter or a name with its subscript, and how plain text spells the two.
    Symbol {
        base: String,
        subscript: String,
        plain: String,
    },
    /// Upright words, such as a function's name.
    Words(String),
    /// In typeset notation, such as `kg·cm²`.
    Unit(String),
    Operator(char),
    Row(Vec<Math>),
    Brackets(Box<Math>),
    Fraction(Box<[Math; 2]>),
    Power(Box<[Math; 2]>),
    Root(Box<Math>),
    Matrix(Vec<Vec<Math>>),
    /// The sign with its lower and upper limit.
    Integral(Box<[Math; 2]>),
    /// An antiderivative, and the limits that it is taken between.
    Between(Box<[Math; 3]>),
}

/// A product that needs no dot when typeset, as in bh³.
pub const INVISIBLE_TIMES: char = '\u{2062}';

const GREEK: [(&str, &str); 19] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θ"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("phi", "φ"),
    ("psi", "ψ"),
    ("omega", "ω"),
];

impl Math {
    /// `Ixy`, `EIx`, `theta`, `t_w` and `Wx_top` get their subscripts and Greek letters; a word stays a word.
    pub fn symbol(name: &str) -> Self {
        let (stem, tail) = name.split_once('_').filter(|(stem, _)| !stem.is_empty()).unwrap_or((name, ""));
        let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
        let first = stem.chars().next().map_or(0, char::len_utf8);
        let is_subscripted = letters.chars().count() <= 3
            || ["kpl", "Wpl", "Mpl", "Mel"].iter().any(|start| stem.starts_with(start))
            || ["min", "max"].contains(&&stem[first..]);
        let (base, subscript) = match GREEK.iter().find(|greek| greek.0 == letters) {
            Some(greek) => (greek.1, &stem[letters.len()..]),
            None if stem.starts_with("EI") || stem == "EA" || stem == "GJ" => stem.split_at(2),
            None if is_subscripted && !matches!(stem, "det" | "pl1" | "pl2" | "von") => stem.split_at(first),
            None => return Self::Words(name.to_owned()),
        };
        let subscript = [subscript, tail].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(",");
        let plain =
            if tail == "i" { format!("{}ᵢ", if subscript == "i" { base } else { stem }) } else { name.to_owned() };
        Self::Symbol { base: base.to_owned(), subscript, plain }
    }

    /// A symbol that no script spells, such as x′ or dA.
    pub fn letter(base: &str, subscript: &str) -> Self {
        Self::Symbol { base: base.to_owned(), subscript: subscript.to_owned(), plain: format!("{base}{subscript}") }
    }

    pub fn related(self, sign: char, other: Self) -> Self {
        Self::Row(vec![self, Self::Operator(sign), other])
    }

    /// As a drawing has it: `8a` for `8·a`.
    pub fn compact(&self) -> String {
        let letters: Vec<char> = self.plain().replace(" - ", " − ").chars().collect();
        let is_idle = |at: usize| {
            let (before, after) = (&letters[..at], letters.get(at + 1).copied().unwrap_or(' '));
            let start = before.iter().rfind(|letter| !(letter.is_ascii_digit() || **letter == '.'));
            let follows_number = before.last().is_some_and(char::is_ascii_digit)
                && start.is_none_or(|start| !start.is_alphabetic() && !"/^√".contains(*start));
            letters[at] == '·' && follows_number && (after.is_alphabetic() || "(√".contains(after))
        };
        (0..letters.len()).filter(|at| !is_idle(*at)).map(|at| letters[at]).collect()
    }

    pub fn number(value: f64, digits: usize) -> Self {
        Self::Number(significant(value, digits))
    }

    pub fn with_unit<S: Scalar>(self, quantity: &Quantity<S>) -> Self {
        match quantity.unit.label(Notation::Typeset) {
            label if label.is_empty() => self,
            label => Self::Row(vec![self, Self::Unit(label)]),
        }
    }

    /// Roughly how many digits wide it is when typeset.
    fn width(&self) -> f64 {
        let letters = |text: &str| text.chars().count() as f64;
        let widest = |parts: &[Self]| parts.iter().map(Self::width).fold(0.0, f64::max);
        match self {
            Self::Number(text) => letters(text) + if text.contains('e') { 2.0 } else { 0.0 },
            Self::Words(text) | Self::Unit(text) => letters(text),
            Self::Symbol { base, subscript, .. } => 1.2 * letters(base) + 0.7 * letters(subscript),
            Self::Operator(INVISIBLE_TIMES) => 0.2,
            Self::Operator(_) => 2.0,
            Self::Row(items) => items.iter().map(Self::width).sum(),
            Self::Brackets(inner) | Self::Root(inner) => inner.width() + 2.0,
            Self::Fraction(parts) => widest(&parts[..]) + 0.5,
            Self::Power(parts) => parts[0].width() + 0.7 * parts[1].width(),
            Self::Matrix(rows) => rows.iter().map(|row| row.len() as f64 * (widest(row) + 2.0)).fold(0.0, f64::max),
            Self::Integral(limits) => 2.0 + 0.7 * widest(&limits[..]),
            Self::Between(parts) => parts[0].width() + 2.0 + 0.7 * widest(&parts[1..]),
        }
    }

    /// The width of the widest piece that cannot be broken across lines, in digits.
    pub fn unbroken_width(&self) -> f64 {
        match self.relation().1 {
            sum @ Self::Row(items) if sum.is_sum() => items
                .chunk_by(|_, next| !matches!(next, Self::Operator('+' | '−')))
                .map(|term| term.iter().map(Self::width).sum())
                .fold(0.0, f64::max),
            other => other.width(),
        }
    }

    pub fn negated(self) -> Self {
        Self::Row(vec![Self::Operator('−'), self])
    }

    pub fn plain(&self) -> String {
        // What a slash or a caret applies to needs brackets unless it is one thing.
        let enclosed = |math: &Self, is_tight: bool| {
            if math.is_single() || (!is_tight && !math.is_sum()) { math.plain() } else { format!("({})", math.plain()) }
        };
        match self {
            Self::Number(text) | Self::Words(text) | Self::Symbol { plain: text, .. } => text.clone(),
            Self::Unit(unit) if unit == "°" => unit.clone(),
            Self::Unit(unit) => format!(" {unit}"),
            Self::Operator('·' | INVISIBLE_TIMES) => "·".to_owned(),
            Self::Operator(',') => ", ".to_owned(),
            Self::Operator(sign @ ('Σ' | '∫' | ' ')) => sign.to_string(),
            Self::Integral(limits) => format!("∫({}..{}) ", limits[0].plain(), limits[1].plain()),
            Self::Between(all) => format!("[{}]({}..{})", all[0].plain(), all[1].plain(), all[2].plain()),
            Self::Operator('−') => " - ".to_owned(),
            Self::Operator(sign) => format!(" {sign} "),
            Self::Row(items) if items.first() == Some(&Self::Operator('−')) => {
                format!("-{}", Self::Row(items[1..].to_vec()).plain())
            }
            Self::Row(items) if let [Self::Operator('≈'), rest] = &items[..] => format!("≈{}", rest.plain()),
            Self::Row(items) => items.iter().map(Self::plain).collect(),
            Self::Brackets(inner) => format!("({})", inner.plain()),
            Self::Fraction(sides) => {
                format!("{}/{}", enclosed(&sides[0], matches!(sides[0], Self::Fraction(_))), enclosed(&sides[1], true))
            }
            Self::Power(sides) => match &sides[1] {
                Self::Number(digit)
                    if let Some(raised) = digit.parse().ok().and_then(|digit: usize| SUPERSCRIPTS.get(digit)) =>
                {
                    format!("{}{raised}", sides[0].plain())
                }
                exponent => format!("{}^{}", sides[0].plain(), enclosed(exponent, true)),
            },
            Self::Root(inner) => format!(
                "√{}",
                if matches!(**inner, Self::Power(_)) { format!("({})", inner.plain()) } else { enclosed(inner, true) }
            ),
            Self::Matrix(rows) => format!(
                "[{}]",
                rows.iter()
                    .map(|row| row.iter().map(Self::plain).collect::<Vec<_>>().join(", "))
                    .collect::<Vec<_>>()
                    .join("; ")
            ),
        }
    }

    /// What follows a minus sign that applies to all of it.
    pub fn without_sign(&self) -> Option<Self> {
        match self {
            _ if self.is_sum() => None,
            Self::Row(items) if items.first() == Some(&Self::Operator('−')) && items.len() == 2 => {
                Some(items[1].clone())
            }
            Self::Row(items) => Some(Self::Row(
                [items.first()?.without_sign()?].into_iter().chain(items[1..].iter().cloned()).collect(),
            )),
            _ => None,
        }
    }

    /// The sign that leads to this member of an equation, and the member itself.
    pub fn relation(&self) -> (char, &Self) {
        match self {
            Self::Row(items) if let [Self::Operator('≈'), member] = &items[..] => ('≈', member),
            _ => ('=', self),
        }
    }

    pub fn is_single(&self) -> bool {
        match self {
            Self::Number(text) => !text.starts_with('-'),
            Self::Row(items) => matches!(&items[..], [Self::Operator('Σ'), term] if term.is_single()),
            Self::Fraction(_) => false,
            _ => true,
        }
    }

    pub fn is_sum(&self) -> bool {
        matches!(self, Self::Row(items) if items.iter().skip(1).any(|item| matches!(item, Self::Operator('+' | '−' | '±'))))
    }
}
