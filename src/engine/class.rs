//! Which answers are whose, and which variant each student had.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::submissions::Submissions;
use super::table::remove_summaries;
use super::{Outcome, ParameterTable, SolvedSection};
use crate::base::spelling::did_you_mean;
use crate::base::{Code, Problem};
use crate::import::spreadsheet::SpreadsheetRow;
use crate::marking::{MarkedClass, MarkedStudent, StudentRow};
use crate::number::DEFAULT_DIGITS;
use crate::report::marks::title;

/// Words in the headings of columns that say who a student is, and of those that say when they answered.
const NAMING: [&str; 14] = [
    "student", "name", "surname", "username", "user", "id", "email", "mail", "login", "matrikel", "nom", "nombre",
    "no", "nr",
];
const TIMING: [&str; 6] = ["timestamp", "time", "date", "submitted", "started", "completed"];

pub struct Class {
    answers: Submissions,
    /// The columns of the answers that say who a student is.
    identity: Vec<usize>,
    /// By the line of the table's row, or 0 if there is no table: the answers that are marked against it.
    assigned: HashMap<usize, Vec<usize>>,
    /// With no marks yet.
    pub register: MarkedClass,
    pub warnings: Vec<Problem>,
}

/// What two cells share if they name one student: `Ann  Lee` and `ann lee`, or `017` and `17.0`.
pub(super) fn matching_form(cell: &str) -> String {
    let text: String = cell.trim_start_matches('\'').split_whitespace().collect::<Vec<_>>().join(" ").nfkc().collect();
    match text.replace(',', ".").trim_end_matches('0').strip_suffix('.').unwrap_or(&text) {
        digits if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("{:0>1}", digits.trim_start_matches('0'))
        }
        _ => text.replace(',', ".").to_lowercase(),
    }
}

fn has_word(heading: &str, words: &[&str]) -> bool {
    heading.to_lowercase().split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
}

impl Class {
    pub fn read(
        path: &Path,
        bytes: &[u8],
        defaults: &Outcome,
        table: Option<&ParameterTable>,
    ) -> Result<Self, Problem> {
        let ids: Vec<String> =
            defaults.sections.iter().flat_map(|section| section.keys(DEFAULT_DIGITS)).map(|(id, _)| id).collect();
        if ids.is_empty() {
            return Err(Problem::no_questions("there is nothing to mark"));
        }
        let taken: Vec<&str> = table.iter().flat_map(|table| table.headings()).collect();
        let mut answers = Submissions::read(path, bytes, &ids, &taken)?;
        let mut warnings = std::mem::take(&mut answers.warnings);
        warnings
            .extend(table.is_none().then(|| remove_summaries(&mut answers.rows, &answers.name)).into_iter().flatten());
        let mut class = Self {
            answers,
            identity: Vec::new(),
            assigned: HashMap::new(),
            register: MarkedClass::default(),
            warnings,
        };
        match table {
            Some(table) => class.assign(table, &table.setting(&defaults.params))?,
            None => {
                class.identity = class.naming_columns();
                let first = class.other_columns().find(|column| !has_word(&class.answers.headings[*column], &TIMING));
                class.identity.extend(first.filter(|_| class.identity.is_empty()));
                class.assigned = HashMap::from([(0, class.latest())]);
            }
        }
        Ok(class)
    }

    fn other_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.answers.headings.len()).filter(|column| !self.answers.is_question(*column))
    }

    fn naming_columns(&self) -> Vec<usize> {
        self.other_columns().filter(|column| has_word(&self.answers.headings[*column], &NAMING)).collect()
    }

    fn student(&self, row: &SpreadsheetRow) -> StudentRow {
        let cells: StudentRow = self
            .identity
            .iter()
            .map(|column| (self.answers.headings[*column].clone(), row.cells[*column].clone()))
            .collect();
        if cells.is_empty() { vec![("line".to_owned(), row.line.to_string())] } else { cells }
    }

    fn warn(&mut self, message: String, help: impl Into<String>) {
        self.warnings.push(Problem::new(Code::Unmatched, message).help(help));
    }

    /// The positions of each student's last answers. Rows that name nobody are not taken for one student's.
    fn latest(&mut self) -> Vec<usize> {
        let mut by_student: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
        for (position, row) in self.answers.rows.iter().enumerate() {
            let key: Vec<String> = self.student(row).iter().map(|(_, cell)| matching_form(cell)).collect();
            by_student
                .entry(if key.concat().is_empty() { vec![String::new(), row.line.to_string()] } else { key })
                .or_default()
                .push(position);
        }
        let mut all: Vec<Vec<usize>> = by_student.into_values().collect();
        all.sort();
        for positions in all.iter().filter(|positions| positions.len() > 1) {
            let lines: Vec<String> =
                positions.iter().map(|position| self.answers.rows[*position].line.to_string()).collect();
            let student = self.student(&self.answers.rows[positions[0]]);
            let times = if lines.len() == 2 { "twice".to_owned() } else { format!("{} times", lines.len()) };
            self.warn(
                format!(
                    "{}: {} is there {times}, on lines {}",
                    self.answers.name,
                    title(&student),
                    lines.join(" and ")
                ),
                "the last is marked; delete the others if that is not meant",
            );
            self.register.repeated.push(student);
        }
        all.iter().filter_map(|positions| positions.last().copied()).collect()
    }

    /// Each column of the answers that the table has too, with its place there.
    fn shared_columns(&self, table: &ParameterTable, setting: &[&str]) -> Result<Vec<[usize; 2]>, Problem> {
        let shared = |column: usize| {
            let own = &self.answers.headings[column];
            let in_any_case = || {
                table
                    .headings()
                    .position(|heading| !setting.contains(&heading) && matching_form(heading) == matching_form(own))
            };
            Some([column, table.headings().position(|heading| heading == own).or_else(in_any_case)?])
        };
        let all: Vec<[usize; 2]> = self
            .other_columns()
            .filter(|column| !self.answers.headings[*column].is_empty())
            .filter_map(shared)
            .collect();
        Some(all).filter(|all| !all.is_empty()).ok_or_else(|| {
            Problem::new(
                Code::Unmatched,
                format!("{} and {} have no column in common", self.answers.name, table.name()),
            )
            .help(format!(
                "the answers need one that says whose they are, such as `{}`",
                table.headings().next().unwrap_or_default()
            ))
        })
    }

    /// `setting` are the table's headings that set a `param`.
    fn assign(&mut self, table: &ParameterTable, setting: &[&str]) -> Result<(), Problem> {
        let (shared, headings) = (self.shared_columns(table, setting)?, table.headings().collect::<Vec<_>>());
        self.identity = shared.iter().map(|pair| pair[0]).collect();
        // Several students may have one variant, and then the answers' own columns tell them apart.
        if shared.iter().all(|pair| has_word(headings[pair[1]], &["variant"]) || setting.contains(&headings[pair[1]])) {
            let naming = self.naming_columns();
            self.identity = self
                .other_columns()
                .filter(|column| self.identity.contains(column) || naming.contains(column))
                .collect();
        }
        let key = |row: &SpreadsheetRow, side: usize| {
            shared.iter().map(|pair| matching_form(&row.cells[pair[side]])).collect::<Vec<_>>()
        };
        let named = |row: &SpreadsheetRow| {
            shared.iter().map(|pair| (headings[pair[1]].to_owned(), row.cells[pair[1]].clone())).collect::<StudentRow>()
        };
        let mut lines: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
        table.rows().iter().for_each(|row| lines.entry(key(row, 1)).or_default().push(row.line));
        let answered: HashSet<Vec<String>> = self.answers.rows.iter().map(|row| key(row, 0)).collect();
        self.register.missing = table.rows().iter().filter(|row| !answered.contains(&key(row, 1))).map(named).collect();
        for position in self.latest() {
            let row = &self.answers.rows[position];
            let (student, place) = (self.student(row), format!("{}, line {}", self.answers.name, row.line));
            let (trouble, help) = match lines.get(&key(row, 0)).map(Vec::as_slice) {
                Some([line]) => {
                    self.assigned.entry(*line).or_default().push(position);
                    continue;
                }
                Some(_) => ("fits several rows of", "add a column to both files that tells them apart".to_owned()),
                None => {
                    let missing = self.register.missing.iter().take(1000).map(|student| &student[0].1);
                    (
                        "is not in",
                        did_you_mean(&row.cells[shared[0][0]], missing)
                            .unwrap_or("check the spelling in both files".to_owned()),
                    )
                }
            };
            self.warn(format!("{place}: {} {trouble} {}, and is not marked", title(&student), table.name()), help);
            self.register.unknown.push(student);
        }
        if !self.register.missing.is_empty() {
            let missing: Vec<String> = self.register.missing.iter().map(title).collect();
            self.warn(
                format!("{}: there are no answers from {}", self.answers.name, missing.join("; ")),
                "they get no marks",
            );
        }
        Ok(())
    }

    /// The marks of those who had the variant in this row of the table, or of all if there is no table.
    pub fn mark(&self, row: Option<&SpreadsheetRow>, sections: &[SolvedSection]) -> Vec<MarkedStudent> {
        let mark = |position: &usize| {
            let row = &self.answers.rows[*position];
            let response = self.answers.responses(row);
            MarkedStudent {
                row: self.student(row),
                line: row.line,
                marks: sections.iter().flat_map(|section| section.marks(&response)).collect(),
            }
        };
        self.assigned.get(&row.map_or(0, |row| row.line)).into_iter().flatten().map(mark).collect()
    }
}
