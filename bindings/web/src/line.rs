//! The line that asks things of the section. It is tried at the section's end, and changes nothing.

use sectio::bindings::base::{Code, Problem, Severity, Source};
use sectio::bindings::engine::write::html;
use sectio::bindings::engine::{Block, Document, Formulas, Reply};
use sectio::bindings::ide::help::TOPICS;

use crate::script::{OpenScript, report_options};
use crate::tabs::remark;

const INTRODUCTION: &str = "Ask for results, as in `Ix, Iy` or `about(origin).Ix as cm^4`, or try any statement, as in \
    `rotate 30deg` or `load Mx=5; show sigma_max`. The script stays as it is. `:exact Ix` gives a formula, `:steps Ix` \
    the way to it, and `:help` explains any name or lists the";

pub fn answer(script: &OpenScript, position: usize, line: &str) -> Result<String, Problem> {
    let (word, rest) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
    let names = || crate::editing::names_for(script, position);
    // People type these without the colon, and they mean nothing else unless the user defined them.
    let is_bare_command = matches!(word, "help" | "steps" | "exact") && !names().defines(word);
    let input = |text: &str| Source::new("input", None, text.trim());
    let document = match word.strip_prefix(':').or(is_bare_command.then_some(word)) {
        None => said(script, position, line)?,
        Some("help") if rest.is_empty() => vec![Block::prose(&format!("{INTRODUCTION} {}.", TOPICS.join(", ")))],
        Some("help") => names().help(rest.trim())?,
        Some("exact") if !rest.is_empty() => said(script, position, &format!("show exact {rest}"))?,
        Some("steps") => {
            let questions = (!rest.is_empty()).then(|| input(rest));
            let section = script.section(position, Formulas::ForUnknowns)?;
            section.steps(questions.as_ref(), &report_options(false)).map_err(|error| error.problem)?
        }
        Some(_) => {
            let problem = Problem::new(Code::Usage, format!("this line has no command `{}`", line.trim()));
            return Err(problem.help("it knows `:help`, `:steps` and `:exact Ix`"));
        }
    };
    Ok(html::fragment(&document))
}

fn said(script: &OpenScript, position: usize, line: &str) -> Result<Document, Problem> {
    let input = Source::new("input", None, line);
    let reply = match script.section(position, Formulas::Never)?.reply(&input) {
        Some(reply) => reply,
        None => script.section(position, Formulas::Always)?.reply(&input).unwrap_or_default(),
    };
    match reply.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error) {
        Some(error) => Err(error.problem.clone()),
        None => Ok(echo(&reply)),
    }
}

fn echo(reply: &Reply) -> Document {
    let options = report_options(false);
    let mut document: Document = reply.diagnostics.iter().map(remark).collect();
    for section in &reply.sections {
        document.extend(section.output(&options));
        let failures = section.checks().into_iter().filter_map(|check| check.diagnostic());
        document.extend(failures.chain(section.cautions()).map(|diagnostic| remark(&diagnostic)));
        document.extend(section.remarks().iter().chain(&section.verdict()).map(|text| Block::prose(text)));
    }
    document.extend(reply.summaries(&options).into_iter().map(Block::Code));
    if document.is_empty() {
        document.push(Block::prose("That shows nothing, and a line is not kept. To keep it, put it in the script."));
    }
    document
}
