//! What the targets in `.fuzz/` run. An input may be refused, but none may panic or give a number that is not finite.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use crate::eval::{Interpreter, Loader, Settings};
use crate::host::encoding::decode;
use crate::number::{Exact, Scalar};
use crate::problem::Problem;
use crate::report::figure::{self, Medium, Purpose};
use crate::report::{Options, diagnostic, results, write};
use crate::syntax::{self, Source};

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

fn run<S: Scalar>(source: &Arc<Source>, file: &[u8], options: Options) {
    let run = Interpreter::<S>::new(Rc::new(OneFile(file.to_vec())), Settings::default()).run_script(source);
    run.diagnostics.iter().for_each(|own| drop(diagnostic::render(own, false)));
    for solved in &run.sections {
        write::text::write(&results::section(solved, None, &options), false);
        // Pictures take far longer than the rest, so only some scripts get them.
        for readout in solved.readout.iter().filter(|_| options.has_steps && source.text().len() % 4 == 0) {
            for picture in
                [figure::section(readout, Purpose::Answer, Medium::Page), figure::mohr(readout, Medium::Page)]
            {
                assert!(!write::svg::write(&picture).contains("NaN") || source.text().contains("NaN"));
            }
        }
        let listed = solved.readout.iter().flat_map(|readout| readout.listed(false)).map(|(_, value)| value);
        for value in listed.chain(solved.shown().map(|shown| shown.value.clone())) {
            assert!(value.number().ok().is_none_or(|number| number.reading().is_finite()));
        }
    }
}

pub fn script(bytes: &[u8]) {
    let Ok(text) = decode(bytes, Path::new("script")) else { return };
    let source = Source::new("script", None, &text);
    drop(syntax::format(&source));
    if syntax::asks_for_formulas(&text) {
        Exact::forget_all();
        run::<Exact>(&source, &[], Options { is_exact: true, ..Options::default() });
    } else {
        run::<f64>(&source, &[], Options { has_steps: true, ..Options::default() });
    }
}

pub fn table(bytes: &[u8]) {
    for sheet in crate::spreadsheet::read(&String::from_utf8_lossy(bytes)).iter() {
        sheet.rows.iter().flat_map(|row| &row.cells).for_each(|cell| drop(sheet.number(cell)));
    }
    run::<f64>(&Source::new("script", None, "units mm; points \"file\""), bytes, Options::default());
}

pub fn drawing(bytes: &[u8]) {
    run::<f64>(&Source::new("script", None, "units mm; dxf \"file\""), bytes, Options::default());
}
