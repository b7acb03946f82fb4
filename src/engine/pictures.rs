//! One picture of one or more sections.

use super::SolvedSection;
use crate::base::{Code, Problem};
use crate::document::{Block, Document, Drawing, Medium};
use crate::figure::Picture;

pub struct Pictures<'a> {
    /// Those that have parts; there is at least one.
    sections: Vec<&'a SolvedSection>,
    picture: Picture,
}

impl<'a> Pictures<'a> {
    pub fn of(sections: impl IntoIterator<Item = &'a SolvedSection>, picture: Picture) -> Result<Self, Problem> {
        let sections: Vec<&SolvedSection> = sections.into_iter().filter(|section| section.has_parts()).collect();
        if sections.is_empty() {
            return Err(Problem::no_parts("there is nothing to draw: the section is empty"));
        }
        Ok(Self { sections, picture })
    }

    fn titled(&self, medium: Medium) -> Result<Vec<(String, Drawing)>, Problem> {
        let titled = |section: &&SolvedSection| match (section.drawing(self.picture, medium), section.title()) {
            (Ok(drawing), title) => Ok((title.unwrap_or_default().to_owned(), drawing)),
            (Err(problem), Some(title)) => Err(problem.located(format_args!("in \"{title}\""))),
            (Err(problem), None) => Err(problem),
        };
        self.sections.iter().map(titled).collect()
    }

    /// One after another, each under its title.
    pub fn for_a_terminal(&self) -> Result<Document, Problem> {
        let blocks = |(title, drawing): (String, Drawing)| {
            (!title.is_empty()).then(|| Block::heading(1, title)).into_iter().chain([Block::Figure(drawing)])
        };
        Ok(self.titled(Medium::Terminal)?.into_iter().flat_map(blocks).collect())
    }

    pub fn on_one_page(&self) -> Result<Drawing, Problem> {
        let mut drawings = self.titled(Medium::Page)?;
        Ok(match drawings.pop_if(|_| self.sections.len() == 1) {
            Some((title, drawing)) if title.is_empty() => drawing,
            Some((title, drawing)) => Drawing { description: format!("{title}: {}", drawing.description), ..drawing },
            None => Drawing::sheet(drawings),
        })
    }

    pub fn dxf(&self) -> Result<String, Problem> {
        match (&self.sections[..], self.picture) {
            ([section], Picture::Section(_)) => section.dxf(),
            (all, Picture::Section(_)) => Err(Problem::new(
                Code::SeveralSections,
                format!("a DXF file holds one section, and there are {}", all.len()),
            )),
            (_, Picture::Mohr | Picture::Contours(_)) => {
                Err(Problem::new(Code::NotApplicable, "a DXF file holds only the section's boundary")
                    .help("write this picture as .svg or .png"))
            }
        }
    }
}
