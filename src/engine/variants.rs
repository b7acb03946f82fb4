//! A table of variants, from a script's `vary` statements.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::class::matching_form;
use super::draws::{Draw, DrawnGroup, Judge, VariedColumn, combinations, hash};
use super::{Baseline, Formulas, Outcome, ParameterTable, RunOptions, Script};
use crate::base::{Code, Diagnostic, Problem, Severity, SourceResult, counted};
use crate::eval::{Loader, VariedParam};
use crate::marking::StudentRow;
use crate::report::csv;
use crate::report::write::csv::{CsvWriter, write};

/// How often a row is drawn again because another is the same, before the rest are listed.
const MOST_REDRAWS: usize = 20;
const MOST_LISTED: usize = 200_000;

/// A draw for each group.
type Variant = Vec<Draw>;
/// Columns, after the section that they are drawn for if that is not the whole script.
type SectionColumns = (Option<usize>, Vec<VariedColumn>);

pub struct VariantsRequest<'a> {
    pub seed: &'a str,
    /// For a table with no roster.
    pub count: usize,
    pub roster: Option<&'a ParameterTable>,
    /// The table that this one is to replace.
    pub earlier: Option<&'a ParameterTable>,
}

pub struct Variants {
    pub csv: String,
    pub warnings: Vec<Diagnostic>,
    /// Whether a row was drawn again because one above it was the same.
    pub depends_on_order: bool,
}

impl Variants {
    pub fn of(
        script: &Script,
        mut options: RunOptions,
        loader: &Rc<dyn Loader>,
        request: &VariantsRequest,
    ) -> SourceResult<Self> {
        options.skip_checks();
        options.note_ranges();
        options.formulas = Formulas::Never;
        let defaults = script.run(options.clone(), loader);
        if let Some(error) = defaults.first_error() {
            return Err(Box::new(error.clone()));
        }
        options
            .check_overrides(defaults.params.iter().map(|name| &**name), "an override")
            .map_err(Diagnostic::unplaced)?;
        let students = students(request, &defaults).map_err(Diagnostic::unplaced)?;
        let columns = columns(&defaults, &options).map_err(Diagnostic::unplaced)?;
        (options.settings.notes_ranges, options.settings.enforces_ranges) = (false, true);
        let judge = Judge {
            script,
            loader,
            options,
            baseline: Baseline::of(&defaults).unwrap_or_default(),
            seed: request.seed,
        };
        let groups = columns.into_iter().map(|(section, columns)| DrawnGroup::new(&judge, section, columns)).collect();
        let mut dealer = Dealer { groups, listed: None, is_repeating: false, depends_on_order: false };
        let kept = request
            .earlier
            .zip(request.roster)
            .map(|(earlier, roster)| dealer.kept_from(earlier, roster))
            .unwrap_or_default();
        let variants = dealer.deal(&students.iter().map(key_of).collect::<Vec<_>>(), &kept)?;
        let mut warnings = defaults.diagnostics;
        if dealer.is_repeating {
            let distinct = variants.iter().collect::<HashSet<_>>().len();
            let message = format!(
                "{} were found for {} rows, so some rows are the same",
                counted(distinct, "variant"),
                students.len()
            );
            warnings.push(Diagnostic { severity: Severity::Warning, ..*dealer.shortage(message) });
        }
        Ok(Self { csv: dealer.table(&students, &variants), warnings, depends_on_order: dealer.depends_on_order })
    }
}

/// It does not depend on the order of the columns.
fn key_of(student: &StudentRow) -> String {
    let mut cells: Vec<String> = student.iter().map(|(_, cell)| matching_form(cell)).collect();
    cells.sort();
    cells.join("\n")
}

fn students(request: &VariantsRequest, defaults: &Outcome) -> Result<Vec<StudentRow>, Problem> {
    let Some(roster) = request.roster else {
        let heading = if defaults.params.contains("variant") { "variant number" } else { "variant" };
        return Ok((1..=request.count).map(|number| vec![(heading.to_owned(), number.to_string())]).collect());
    };
    let refusal = |message: String, help: &str| Err(Problem::new(Code::BadTable, message).help(help));
    let (mut headings, mut keys) = (HashSet::new(), HashSet::new());
    if let Some(heading) = roster.setting(&defaults.params).first() {
        return refusal(
            format!("{}: the column `{heading}` would set a `param`", roster.name()),
            "rename it; a roster only says who the students are",
        );
    } else if let Some(heading) = roster.headings().find(|heading| !headings.insert(*heading)) {
        return refusal(
            format!("{}: two columns are headed `{heading}`", roster.name()),
            "give each a name of its own",
        );
    }
    let students: Vec<StudentRow> = roster.rows().iter().map(|row| roster.owner(row, &defaults.params)).collect();
    match roster.rows().iter().zip(&students).find(|(_, student)| !keys.insert(key_of(student))) {
        Some((row, _)) => refusal(
            format!("{}: {} is there twice", roster.place(row), roster.title(row)),
            "delete the row, or add a column that tells the two apart",
        ),
        None => Ok(students),
    }
}

fn columns(defaults: &Outcome, options: &RunOptions) -> Result<Vec<SectionColumns>, Problem> {
    let is_shared = defaults.ranges.iter().any(|range| range.section.is_none());
    let mut groups: Vec<SectionColumns> = Vec::new();
    for range in &defaults.ranges {
        let column = column(range, defaults);
        if options.overridden().any(|name| name == column.id || *name == *range.name) {
            continue;
        }
        match groups.last_mut().filter(|(section, _)| is_shared || *section == range.section) {
            Some((_, columns)) => {
                columns.retain(|earlier| earlier.id != column.id);
                columns.push(column);
            }
            None => groups.push((range.section.filter(|_| !is_shared), vec![column])),
        }
    }
    let help = "give a `param` its values, as in `vary b in 100..160 step 10`";
    Some(groups)
        .filter(|groups| !groups.is_empty())
        .ok_or_else(|| Problem::new(Code::TooFewVariants, "nothing in the script varies").help(help))
}

fn column(range: &VariedParam, defaults: &Outcome) -> VariedColumn {
    let is_elsewhere = |(section, name): &(Option<usize>, _)| *name == range.name && *section != range.section;
    let id = match range.section.filter(|_| defaults.declarations.iter().any(is_elsewhere)) {
        Some(number) => format!("{number}.{}", range.name),
        None => range.name.to_string(),
    };
    let unit =
        Some(&range.values[0].1).filter(|unit| !unit.is_empty() && range.values.iter().all(|value| value.1 == **unit));
    let value = |(number, own): &(String, String)| {
        let whole = format!("{number} {own}").trim_end().to_owned();
        [if unit.is_some() { number.clone() } else { whole.clone() }, whole]
    };
    let mut seen = HashSet::new();
    let values = range.values.iter().filter(|value| seen.insert(*value)).map(value).collect();
    VariedColumn { heading: unit.map_or(id.clone(), |unit| format!("{id} [{unit}]")), id, values }
}

/// Hands out variants so that no two are the same while others are left.
struct Dealer<'a> {
    groups: Vec<DrawnGroup<'a>>,
    /// All sound variants, the best first, once chance has failed to find a new one. Empty if they are too many.
    listed: Option<Vec<Variant>>,
    is_repeating: bool,
    depends_on_order: bool,
}

impl Dealer<'_> {
    fn deal(&mut self, keys: &[String], kept: &HashMap<String, Variant>) -> SourceResult<Vec<Variant>> {
        let mut used: HashSet<Variant> = keys.iter().filter_map(|key| kept.get(key)).cloned().collect();
        let (mut variants, mut next_listed) = (Vec::new(), 0);
        (self.is_repeating, self.depends_on_order) = (false, false);
        for key in keys {
            if let Some(variant) = kept.get(key) {
                variants.push(variant.clone());
                continue;
            }
            let mut variant = self.draw(key, 0)?;
            for turn in 1..=MOST_REDRAWS {
                if used.insert(variant.clone()) {
                    break;
                }
                self.depends_on_order = true;
                if turn < MOST_REDRAWS {
                    variant = self.draw(key, turn)?;
                } else if let Some(ahead) = self.listed()[next_listed..].iter().position(|other| !used.contains(other))
                {
                    next_listed += ahead;
                    variant = self.listed()[next_listed].clone();
                    used.insert(variant.clone());
                } else {
                    (used, next_listed, self.is_repeating) = (HashSet::from([variant.clone()]), 0, true);
                }
            }
            variants.push(variant);
        }
        Ok(variants)
    }

    fn draw(&mut self, key: &str, turn: usize) -> SourceResult<Variant> {
        let variant = self.groups.iter_mut().map(|group| group.draw(&format!("{turn} {key}"))).collect::<Option<_>>();
        variant.ok_or_else(|| self.shortage("no variant is left, since every draw is rejected".to_owned()))
    }

    fn listed(&mut self) -> &[Variant] {
        self.listed.get_or_insert_with(|| {
            let sound: Vec<Vec<_>> =
                self.groups.iter_mut().map(|group| group.all_sound().unwrap_or_default()).collect();
            let mut all =
                combinations(&sound.iter().map(Vec::len).collect::<Vec<_>>(), MOST_LISTED).unwrap_or_default();
            let hidden = |choice: &[usize]| {
                [0, 1].map(|kind| choice.iter().zip(&sound).map(|(at, sound)| sound[*at].0[kind]).sum::<usize>())
            };
            all.sort_by_cached_key(|choice| (hidden(choice), hash(&[&format!("{choice:?}")])));
            all.iter()
                .map(|choice| choice.iter().zip(&sound).map(|(at, sound)| sound[*at].1.clone()).collect())
                .collect()
        })
    }

    /// It points at what rejected the largest share of draws.
    fn shortage(&self, message: String) -> Box<Diagnostic> {
        let problem = Problem::new(Code::TooFewVariants, message);
        let all = self.groups.iter().filter_map(DrawnGroup::commonest_rejection);
        let Some((finding, count, tried)) = all.max_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2))) else {
            return Diagnostic::unplaced(problem.help("give a `vary` more values, or vary another `param`"));
        };
        let help = format!("this rejected the most draws, {count} of {tried}: {}", finding.problem.message);
        let problem = problem.help(help).also("widen the ranges, or ease that condition");
        Box::new(Diagnostic { problem, severity: Severity::Error, ..finding.clone() })
    }

    /// The sound rows of an earlier table, if it came from this seed: if drawing its students again gives most of them.
    fn kept_from(&mut self, earlier: &ParameterTable, roster: &ParameterTable) -> HashMap<String, Variant> {
        let read = |row| {
            let cells: HashMap<&str, _> = earlier.labelled(row).collect();
            let student = roster
                .headings()
                .map(|heading| Some((String::new(), cells.get(heading)?.to_string())))
                .collect::<Option<_>>()?;
            let position = |column: &VariedColumn| {
                let cell = matching_form(cells.get(column.heading.as_str())?);
                column.values.iter().position(|[text, _]| matching_form(text) == cell)
            };
            let draw = |group: &mut DrawnGroup| {
                group
                    .columns
                    .iter()
                    .map(position)
                    .collect::<Option<Draw>>()
                    .filter(|draw| group.verdict(draw).is_some())
            };
            Some((key_of(&student), self.groups.iter_mut().map(draw).collect::<Option<Variant>>()?))
        };
        let (keys, rows): (Vec<String>, Vec<Variant>) = earlier.rows().iter().filter_map(read).unzip();
        let again = self.deal(&keys, &HashMap::new()).unwrap_or_default();
        let is_from_this_seed = 2 * again.iter().zip(&rows).filter(|(again, row)| again == row).count() > rows.len();
        keys.into_iter().zip(rows).filter(|_| is_from_this_seed).collect()
    }

    fn table(&self, students: &[StudentRow], variants: &[Variant]) -> String {
        let mut table = CsvWriter::default();
        for (student, variant) in students.iter().zip(variants) {
            student.iter().for_each(|(heading, cell)| csv::input(&mut table, heading, cell));
            for (column, position) in self.groups.iter().flat_map(|group| &group.columns).zip(variant.concat()) {
                csv::input(&mut table, &column.heading, &column.values[position][0]);
            }
            table.end_row();
        }
        write(vec![table]).concat()
    }
}
