//! What the targets in `.fuzz/` run. An input may be refused, but none may panic or give a number that is not finite.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value as Json;

use crate::base::{Problem, Source};
use crate::document::{Medium, ReportOptions};
use crate::engine::{self, RunOptions};
use crate::eval::Loader;
use crate::figure::{Picture, Purpose};
use crate::import::encoding::decode;
use crate::report::write;
use crate::section::Plot;

/// Every name leads to this file.
struct OneFile(Vec<u8>);

impl Loader for OneFile {
    fn script(&self, path: &str, _: &Source) -> Result<Arc<Source>, Problem> {
        Ok(Source::new(path, Some(path.into()), &decode(&self.0, Path::new(path))?))
    }

    fn bytes(&self, _: &str, _: &Source) -> Result<Vec<u8>, Problem> {
        Ok(self.0.clone())
    }
}

fn run(source: &Arc<Source>, file: &[u8], options: ReportOptions) {
    let loader: Rc<dyn Loader> = Rc::new(OneFile(file.to_vec()));
    let outcome = engine::run(source, &RunOptions::default(), &loader);
    outcome.diagnostics.iter().filter_map(|diagnostic| diagnostic.span.as_ref()).for_each(|span| {
        assert!(span.source.written().get(span.written_bytes()).is_some());
    });
    // A number that is not finite would be null in JSON.
    let is_finite =
        |value: &Json| !value.is_null() && value.as_array().into_iter().flatten().all(|item| !item.is_null());
    for section in &outcome.sections {
        write::text::write(&section.document(None, &options), false);
        let json = section.json(&options);
        assert!(json["properties"].as_object().into_iter().flatten().all(|(_, value)| is_finite(value)));
        assert!(json["shown"].as_array().into_iter().flatten().all(|shown| is_finite(&shown["value"])));
        // Pictures take far longer than the rest, so only some scripts get them.
        let pictures =
            [Picture::Section(Purpose::Answer), Picture::Section(Purpose::Problem), Picture::Mohr].into_iter();
        // Along walls these need no mesh.
        let diagrams = [Plot::Warping, Plot::Shear].map(|plot| Picture::Contours(Some(plot)));
        let pictures = pictures.chain(diagrams.into_iter().filter(|_| source.text().contains("thickness")));
        for picture in pictures.filter(|_| options.has_steps && source.text().len() % 4 == 0) {
            let svg = section.drawing(picture, Medium::Page).map(|drawing| write::svg::write(&drawing));
            assert!(!svg.unwrap_or_default().contains("NaN") || source.text().contains("NaN"));
        }
    }
}

pub fn script(bytes: &[u8]) {
    let Ok(text) = decode(bytes, Path::new("script")) else { return };
    let source = Source::new("script", None, &text);
    drop(engine::format(&source));
    run(&source, &[], ReportOptions { has_steps: true, ..ReportOptions::default() });
}

pub fn table(bytes: &[u8]) {
    for sheet in crate::import::spreadsheet::read(&String::from_utf8_lossy(bytes)).iter() {
        sheet.rows.iter().flat_map(|row| &row.cells).for_each(|cell| drop(sheet.number(cell)));
    }
    mark(bytes);
    run(&Source::new("script", None, "units mm; points \"file\""), bytes, ReportOptions::default());
}

/// As a class's answers.
fn mark(bytes: &[u8]) {
    let script =
        Source::new("script", None, "units mm; param b = 4; rect b 3; tri 2 3 at (b, 0); find centroid, Ix, theta");
    let defaults = engine::run(&script, &RunOptions::default(), &(Rc::new(OneFile(Vec::new())) as Rc<dyn Loader>));
    let answers = [&b"student,centroid,Ix,theta\n"[..], bytes].concat();
    for class in engine::Class::read(Path::new("answers"), &answers, &defaults, None).iter() {
        assert!(class.mark(None, &defaults.sections).iter().all(|student| student.total()[0].is_finite()));
    }
}

pub fn drawing(bytes: &[u8]) {
    run(&Source::new("script", None, "units mm; dxf \"file\""), bytes, ReportOptions::default());
}
