//! The Rust interface, as an embedder uses it.

use std::io::ErrorKind;
use std::sync::{Arc, Barrier};

use sectio::{CancelToken, Options, Outcome, Severity, run};
use serde_json::Value;

use crate::support::assert_close;

fn codes(outcome: &Outcome) -> Vec<&'static str> {
    outcome.diagnostics().iter().map(sectio::Diagnostic::code).collect()
}

fn with_files(files: &'static [(&str, &str)]) -> Options {
    Options::new().loader(|path| {
        let file = files.iter().find(|(name, _)| *name == path);
        file.map(|(_, text)| text.as_bytes().to_vec()).ok_or_else(|| ErrorKind::NotFound.into())
    })
}

#[test]
fn two_exact_outcomes_are_asked_in_turns() {
    let exact = Options::new().exact(true);
    let plate = run("param b = 4, h = 3; rect b h", &exact);
    let formula = |outcome: &Outcome, text| outcome.sections()[0].eval(text).unwrap().formula().unwrap().to_owned();
    assert_eq!(formula(&plate, "A"), "b*h");
    let disc = run("param r = 2; circle r", &exact);
    assert_eq!(formula(&disc, "A"), "pi*r^2");
    assert_eq!(formula(&plate, "Ix"), "b*h^3/12");
    assert_eq!(formula(&disc, "Ix"), "pi*r^4/4");
    drop(disc);
    assert_eq!(formula(&plate, "about(origin).Ix"), "b*h^3/3");
}

#[test]
fn runs_on_two_threads_are_cancelled_apart() {
    // Both runs wait in their loaders, so that they are under way when one is cancelled.
    let barrier = Arc::new(Barrier::new(3));
    let tokens = [CancelToken::new(), CancelToken::new()];
    let threads = tokens.each_ref().map(|token| {
        let (barrier, first_read) = (barrier.clone(), std::sync::Once::new());
        let options = Options::new().cancel_token(token).loader(move |_| {
            first_read.call_once(|| (0..2).for_each(|_| _ = barrier.wait()));
            Ok(b"let side = 2".to_vec())
        });
        std::thread::spawn(move || {
            let outcome = run("import \"side.sec\"; square side", &options);
            (codes(&outcome), outcome.sections().first().and_then(|section| section.get("A")))
        })
    });
    barrier.wait();
    tokens[0].cancel();
    barrier.wait();
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [(vec!["cancelled"], None), (vec![], Some(4.0))]);
}

#[test]
fn an_override_must_fit_a_param() {
    let script = "param b = 4cm; rect b 3cm";
    assert_eq!(run(script, &Options::new().set("b", "2 * 5cm")).sections()[0].get("A"), Some(30.0));
    for (name, value, code) in [("c", "1cm", "bad-override"), ("b", "(1cm", "unclosed")] {
        let outcome = run(script, &Options::new().set(name, value));
        assert_eq!((codes(&outcome), outcome.sections().len()), (vec![code], 0));
    }
}

#[test]
fn files_come_only_from_the_loader() {
    let files = &[
        ("set/lib/a.sec", "import \"../b.sec\"; let a = b + 1"),
        ("set/b.sec", "let b = 2"),
        ("set/loop.sec", "import \"./lib/../loop.sec\""),
        ("set/bad.sec", "let fine = 1\nlet c = nosuch"),
    ];
    let options = with_files(files).name("set/main.sec");
    assert_eq!(run("import \"lib/a.sec\"; square a", &options).sections()[0].get("A"), Some(9.0));
    assert_eq!(codes(&run("import \"loop.sec\"", &options)), ["import-cycle"]);
    assert_eq!(codes(&run("import \"none.sec\"", &options)), ["unreadable"]);
    assert_eq!(codes(&run("import \"examples/first.sec\"", &Options::new())), ["unreadable"]);
    let outcome = run("import \"bad.sec\"", &options);
    let error = &outcome.diagnostics()[0];
    assert_eq!((error.file(), error.line(), error.column()), (Some("set/bad.sec"), Some(2), Some(9)));
}

#[test]
fn errors_have_their_codes_and_index_the_callers_text() {
    let cases = [
        ("rect 4 3; show A + nosuch", "unknown-name", "nosuch"),
        ("rect -4 3", "out-of-range", "-4"),
        ("rect 4cm 3kg", "wrong-dimension", "3kg"),
        ("let м = 2; rect 1 м; show nosuch", "unknown-name", "nosuch"),
    ];
    for (line, code, culprit) in cases {
        for lead in ["", "# é\n\n", "\u{feff}", "\u{feff}# é\r\n\r\n"] {
            let script = format!("{lead}{line}\r\n");
            let outcome = run(&script, &Options::new());
            let error = outcome.diagnostics().iter().find(|found| found.severity() == Severity::Error).unwrap();
            assert_eq!((error.code(), &script[error.bytes().unwrap()]), (code, culprit), "{script:?}");
            let column = line[..line.rfind(culprit).unwrap()].chars().count() + 1;
            assert_eq!((error.line(), error.column()), (Some(lead.matches('\n').count() + 1), Some(column)));
        }
    }
}

#[test]
fn an_error_leaves_the_other_sections() {
    let outcome = run("section \"bad\" { rect 1 nosuch }\nsection \"good\" { rect 2 3 }", &Options::new());
    assert_eq!(outcome.sections().iter().map(sectio::Section::title).collect::<Vec<_>>(), [Some("good")]);
    let json: Value = serde_json::from_str(&outcome.json()).unwrap();
    assert_eq!(json["sections"][0]["properties"]["A"], 6.0);
    assert_eq!(json["diagnostics"][0]["code"], "unknown-name");
}

#[test]
fn a_missing_result_has_a_reason() {
    let outcome = run("rect 1 1; rect 1 1 at (3, 0)", &Options::new());
    let code = |name| outcome.sections()[0].result(name).unwrap_err().code();
    assert_eq!(["nosuch", "mass", "Iw"].map(code), ["unknown-name", "not-applicable", "separate-pieces"]);
}

#[test]
fn expressions_see_the_sections_names_and_change_nothing() {
    let outcome = run("units mm; let t = 10; web: rect t 200; flange: rect 100 t at web.top_left", &Options::new());
    let section = &outcome.sections()[0];
    let area = section.eval("web.A as cm^2").unwrap();
    assert_close(area.number().unwrap(), 20.0, 1e-12, "the web");
    assert_eq!(area.unit(), Some("cm^2"));
    assert_eq!(section.eval("web.A > flange.A").unwrap().truth(), Some(true));
    let corner = section.eval("flange.top_right").unwrap().items().unwrap();
    corner.iter().zip([100.0, 210.0]).for_each(|(got, wanted)| assert_close(got.number().unwrap(), wanted, 1e-9, ""));
    assert_eq!(section.eval("t + nosuch").unwrap_err().bytes(), Some(4..10));
    assert!(section.eval("rect 1 1").is_err());
    assert_close(section.get("A").unwrap(), 3000.0, 1e-9, "the whole");
}

#[test]
fn an_imported_shape_may_ask_for_a_formula() {
    let options = with_files(&[("lib.sec", "shape plate(w) { rect w 2; show exact A }")]);
    let outcome = run("import \"lib.sec\"; param b = 3; plate b", &options);
    assert_eq!(codes(&outcome), [""; 0]);
    assert!(outcome.json().contains("\"2*b\""), "{}", outcome.json());
}

#[test]
fn a_title_stays_text_in_svg_and_html() {
    let outcome = run("section \"<b>&\" { rect 4 3 }", &Options::new());
    roxmltree::Document::parse(&outcome.sections()[0].svg().unwrap()).unwrap();
    assert!(outcome.html().contains("&lt;b&gt;&amp;") && !outcome.html().contains("<b>&"));
}
