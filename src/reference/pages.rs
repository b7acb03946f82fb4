//! The reference pages, made from the tables. `UPDATE_DOCS=1 cargo test` writes them anew.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use crate::base::{Code, Problem, Source};
use crate::document::{Block, Inline, Medium, Table, typeset};
use crate::eval::{Interpreter, Loader, SectionResults, Settings};
use crate::figure::annotated::annotated;
use crate::figure::{Picture, Purpose};
use crate::ide::help;
use crate::marking::SlipKind;
use crate::number::{Exact, Scalar};
use crate::report::write::{markdown, svg};
use crate::section::Axes;
use crate::shapes::{COMMON_PARAMETERS, Shape};
use crate::syntax::{CLAUSES, KEYWORDS};

fn keep_current(name: &str, content: &str) {
    keep_file_current(&format!("docs/{name}"), content);
}

/// `name` counts from the project's root.
pub(super) fn keep_file_current(name: &str, content: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
    }
    assert!(
        std::fs::read_to_string(&path).unwrap() == content,
        "{name} is out of date; run `UPDATE_DOCS=1 cargo test`"
    );
}

/// Fills in a page between `<!-- generated: NAME -->` and `<!-- end -->`.
pub(crate) fn keep_part_current(page: &str, name: &str, content: &str) {
    let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(page)).unwrap();
    let marker = format!("<!-- generated: {name} -->\n");
    let (before, rest) = text.split_once(&marker).unwrap();
    keep_current(page, &format!("{before}{marker}{content}\n{}", &rest[rest.find("<!-- end -->").unwrap()..]));
}

pub fn the_reference_pages_follow_the_tables() {
    let table = |block: Block| markdown::write(&[block]);
    keep_part_current("language.md", "statements", &table(help::keywords("statement", KEYWORDS)));
    keep_part_current("language.md", "clauses", &table(help::keywords("clause", CLAUSES)));
    keep_part_current("language.md", "functions", &table(help::functions()));
    keep_part_current("results.md", "plane", &table(help::results(Axes::Xy, false)));
    keep_part_current("results.md", "space", &table(help::results(Axes::Xy, true)));
    keep_part_current("steel.md", "families", &table(Block::Table(crate::report::catalogue::families())));
    let codes = Code::MEANINGS.iter().map(|(name, meaning)| ((*name).to_owned(), (*meaning).to_owned()));
    keep_part_current("diagnostics.md", "codes", &table(help::glossary(["code", "meaning"], codes)));
    let slips = SlipKind::ALL.iter().map(|slip| (slip.name().to_owned(), slip.meaning().to_owned()));
    keep_part_current("marking.md", "slips", &table(help::glossary(["slip", "meaning"], slips)));
    keep_part_current("shapes.md", "common", &table(help::parameters(COMMON_PARAMETERS)));
    let entry = |shape: &Shape<f64>| {
        let help::ShapeEntry { description, picture, .. } = help::ShapeEntry::of(shape);
        let file = format!("shapes/{picture}");
        keep_current(&file, &svg::write(&annotated(shape, &results_of(shape.example))));
        format!(
            "## {}\n\n{}\n```sec\n{}\n```\n\n![{}]({file})\n",
            shape.name,
            markdown::write(&description),
            shape.example,
            markdown::escaped(shape.summary)
        )
    };
    keep_part_current("shapes.md", "shapes", &Shape::ALL.iter().map(entry).collect::<Vec<_>>().join("\n"));
}

pub fn the_grammar_knows_every_unit_and_anchor() {
    let units = crate::number::UNIT_NAMES.iter().map(|unit| format!("expect 2 {unit} = 2*1{unit}"));
    let anchors = crate::syntax::ANCHORS
        .iter()
        .map(|(anchor, _)| format!("a: cuboid 1 2 3 {anchor} at (4, 5, 6); expect a.{anchor} = (4, 5, 6)"));
    for script in units.chain(anchors) {
        assert!(crate::evaluate(&script).unwrap()[0].passed(), "{script}");
    }
}

pub fn the_pictures_in_the_docs_are_current() {
    let source = Source::new("first.sec", None, include_str!("../../examples/first.sec"));
    let outcome = crate::engine::run(&source, &Default::default(), &(Rc::new(crate::eval::NoFiles) as Rc<dyn Loader>));
    let pictures = [
        ("", Picture::Section(Purpose::Answer)),
        ("-problem", Picture::Section(Purpose::Problem)),
        ("-mohr", Picture::Mohr),
    ];
    for (name, picture) in pictures {
        keep_current(
            &format!("pictures/first{name}.svg"),
            &svg::write(&outcome.sections[0].drawing(picture, Medium::Page).unwrap()),
        );
    }
}

/// For the examples that read a file.
struct ProjectFiles;

impl Loader for ProjectFiles {
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem> {
        Ok(Source::new(path, None, &String::from_utf8(self.bytes(path, from)?).unwrap()))
    }

    fn bytes(&self, path: &str, _from: &Source) -> Result<Vec<u8>, Problem> {
        Ok(std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap())
    }
}

pub(super) fn results_of<S: Scalar>(script: &str) -> SectionResults<S> {
    let source = Source::new("example", None, script);
    let mut run = Interpreter::new(std::rc::Rc::new(ProjectFiles), Settings::default())
        .run(&source, &crate::syntax::parse(&source).unwrap());
    run.sections.pop().and_then(|solved| solved.results).unwrap_or_else(|| panic!("{script}: {:?}", run.diagnostics))
}

pub fn the_table_of_simple_figures_is_sectios_own_work() {
    const FIGURES: [&str; 15] = [
        "rect b h",
        "tri b h",
        "tri b h apex=a",
        "trapezoid b a h",
        "circle r",
        "ring b r",
        "semicircle r",
        "quarter_circle r",
        "sector r, -alpha, alpha",
        "ellipse a b",
        "regular_polygon 6 a",
        "spandrel b h n=n",
        "semisegment b h",
        "fillet r",
        "sine_wave b h",
    ];
    const NAMES: [&str; 6] = ["A", "xc", "yc", "Ix", "Iy", "Ixy"];
    let row = |part: &str| {
        let results = results_of::<Exact>(&format!("param b = 3, h = 5, a = 2, r = 1.5, n = 3, alpha = 50deg; {part}"));
        let formulas =
            NAMES.map(|name| Inline::Math(typeset::typeset(&results.number(name).unwrap().closed_form().unwrap())));
        [Inline::Code(part.to_owned())].into_iter().chain(formulas).collect()
    };
    let table = Table {
        header: ["part"].into_iter().chain(NAMES).map(Inline::text).collect(),
        rows: FIGURES.map(row).to_vec(),
        text_columns: 7,
        ..Table::default()
    };
    keep_part_current("exact.md", "figures", &markdown::write(&[Block::Table(table)]));
}
