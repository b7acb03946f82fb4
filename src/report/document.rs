//! A document, whatever its format. Strings in it are plain text, which each writer escapes.

use super::Math;

pub type Document = Vec<Block>;

#[derive(Clone, Debug)]
pub enum Block {
    /// Level 1 titles a section of the script.
    Heading(usize, String),
    Paragraph(Vec<Inline>),
    List(Vec<Vec<Inline>>),
    Values(Vec<Row>),
    /// Its members are equal to one another.
    Equation(Vec<Math>),
    Table(Table),
}

#[derive(Clone, Debug)]
pub enum Inline {
    Text(String),
    Code(String),
    Math(Math),
}

/// A named value.
#[derive(Clone, Debug)]
pub struct Row {
    pub name: Inline,
    pub value: String,
    pub unit: String,
    pub meaning: String,
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub header: Vec<Inline>,
    /// Under the header; empty if no column has a unit.
    pub units: Vec<String>,
    pub rows: Vec<Vec<Inline>>,
    pub sums: Option<Vec<Inline>>,
    /// The columns after these hold numbers.
    pub text_columns: usize,
}

impl Block {
    pub fn heading(level: usize, text: impl Into<String>) -> Self {
        Self::Heading(level, text.into())
    }

    /// The project's own prose, in which backticks mark code.
    pub fn prose(text: &str) -> Self {
        Self::Paragraph(Inline::prose(text))
    }
}

impl Inline {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn prose(text: &str) -> Vec<Self> {
        let pieces = text.split('`').enumerate().filter(|(_, piece)| !piece.is_empty());
        pieces
            .map(|(index, piece)| if index % 2 == 0 { Self::text(piece) } else { Self::Code(piece.to_owned()) })
            .collect()
    }

    pub fn plain(&self) -> String {
        match self {
            Self::Text(text) | Self::Code(text) => text.clone(),
            Self::Math(math) => math.plain(),
        }
    }
}
