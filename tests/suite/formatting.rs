//! `sectio fmt`

use std::fs;

use serde_json::Value;

use crate::support::{Folder, for_seeds, project, run_in};

#[track_caller]
fn formatted(script: &str) -> String {
    run_in(&project(""), &["fmt", "-"], script).with_status(0).out
}

#[track_caller]
fn lays_out(cases: &[(&str, &str)]) {
    for (written, wanted) in cases {
        let wanted = format!("{wanted}\n");
        assert_eq!(formatted(written), wanted);
        assert_eq!(formatted(&wanted), wanted, "a second pass changed it");
    }
}

#[test]
fn spaces_and_keywords_have_one_form() {
    lays_out(&[
        ("LET a=1,B =a+2 * -a ^ 2", "let a = 1, B = a + 2*-a^2"),
        (
            "Web :Subtract  rect 4 ,3 radius = 1 TOP At(1,2)FLIP Vertical",
            "Web: subtract rect 4, 3 radius=1 top at (1, 2) flip vertical",
        ),
        ("fn f ( x,k = 2 )=max( x,[ 1,k ] )", "fn f(x, k=2) = max(x, [1, k])"),
        ("expect a.top.y>=1 AND NOT(b!=2)", "expect a.top.y >= 1 and not (b != 2)"),
        ("expect Ix=2.0 Within 1 %", "expect Ix = 2.0 within 1%"),
        (";;for i IN 1 .. 5 step 2{rect i 1;;show A;};", "for i in 1..5 step 2 { rect i 1; show A }"),
        ("region x in 0 .. 1 between 0 and x² at(1,0)", "region x in 0..1 between 0 and x² at (1, 0)"),
        (
            "find yc,edge=Ix0 AS cm^4 Within 2 % points = 2 BY Mohr",
            "find yc, edge = Ix0 as cm^4 within 2% points=2 by mohr",
        ),
        (
            "vary b IN 1 .. 5 step 2,t in[1,2];text   \"a  {b+1}\"",
            "vary b in 1..5 step 2, t in [1, 2]; text \"a  {b+1}\"",
        ),
        ("SOLVE h IN 0 .. 1{square h;require A=1}", "solve h in 0..1 { square h; require A = 1 }"),
        ("polygon(0,0)(1,0)(0,1)", "polygon (0, 0) (1, 0) (0, 1)"),
        ("section  \"a  #b\"{ }", "section \"a  #b\" {}"),
    ]);
}

#[test]
fn spaces_that_mean_something_stay() {
    let scripts = [
        "rect b -t h",
        "bolt -3, 4",
        "rect f (x)",
        "rect f(x) 2",
        "rect(4, 3)",
        "show 7850kg/m^3, 78.1 cm^2, (pi/3) rad",
        "show 2kg * g, 2m ^ 2, 6N / m, 2m*b",
        "load Mx=5 N=2",
        "rect 2 .5",
        "for i in 1. .. 3 {}",
        "RECT B b",
    ];
    lays_out(&scripts.map(|script| (script, script)));
}

#[test]
fn lines_are_indented_and_comments_kept() {
    lays_out(&[
        (
            "\n\n# a\n\n\n\nsection\n{ # b  \n\n\trect 1 1 // c\n   #d\n\n}\n\n",
            "# a\n\nsection {   # b\n  rect 1 1  // c\n  #d\n}",
        ),
        ("if a { rect 1 1\n}\nelse\n{\nrect 2 2 }", "if a {\n  rect 1 1\n} else {\n  rect 2 2\n}"),
        ("if a {}\n # why\n  else {}", "if a {}\n# why\nelse {}"),
        (
            "polygon [\n(0,0), # a\n\n# b\n(1,\n0)\n], \nat (1,1)",
            "polygon [\n  (0, 0),  # a\n  # b\n  (1,\n    0)\n],\n  at (1, 1)",
        ),
        ("let a = 1 +\n2;# c", "let a = 1 +\n  2  # c"),
    ]);
    assert_eq!(formatted(" \n\n"), "");
}

fn examples() -> Vec<(String, String)> {
    let paths = fs::read_dir(project("examples")).unwrap().map(|entry| entry.unwrap().path());
    let mut examples: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "sec"))
        .map(|path| (path.file_name().unwrap().display().to_string(), fs::read_to_string(path).unwrap()))
        .collect();
    examples.sort();
    assert!(examples.len() > 5);
    examples
}

/// The same script with other indentation, gaps, semicolons and keyword case.
fn untidied(script: &str, random: &mut fastrand::Rng) -> String {
    let mut untidy = String::new();
    for line in script.lines() {
        let (code, rest) = line.split_at(line.find(['#', '"']).or(line.find("//")).unwrap_or(line.len()));
        let mut code = code.trim_start().to_owned();
        for (tidy, others) in [
            (" + ", &["+", "+ "][..]),
            (" = ", &["=", " ="]),
            (" at (", &[" at(", " AT ("]),
            ("; ", &[";", " ; ;"]),
            ("(", &["( "]),
            (")", &[" )"]),
            (", ", &[" , "]),
            ("..", &[" .. "]),
            ("expect ", &["Expect "]),
            (" ", &["  ", " \t", "\u{a0}"]),
        ] {
            // What is shown or asked is its own label, and so is kept as it is written.
            let is_a_label = line.contains("show ") || (line.starts_with("find ") && line.contains('('));
            if random.bool() && !is_a_label {
                code = code.replace(tidy, random.choice(others).unwrap());
            }
        }
        let copies = if line.is_empty() { random.usize(1..4) } else { 1 };
        untidy +=
            &format!("{}{code}{rest}{}\n", " ".repeat(random.usize(..9)), " ".repeat(random.usize(..3))).repeat(copies);
    }
    untidy
}

#[test]
fn every_layout_of_an_example_comes_to_the_same() {
    let examples: Vec<_> = examples().into_iter().map(|(name, script)| (name, formatted(&script), script)).collect();
    for_seeds(20, |random| {
        let folder = Folder::with(&[]);
        examples.iter().for_each(|(name, _, script)| folder.write(name, untidied(script, random).as_bytes()));
        folder.run(&["fmt"]).with_status(0);
        examples.iter().for_each(|(name, tidy, _)| assert_eq!(&folder.read(name), tidy));
        folder.run(&["fmt", "--check"]).with_status(0);
    });
}

#[test]
fn examples_keep_their_results_and_their_text() {
    let results = |script: &str| -> Vec<Value> {
        let report = run_in(&project("examples"), &["--format", "json", "-"], script).with_status(0).json();
        report["sections"]
            .as_array()
            .unwrap()
            .iter()
            .map(|section| serde_json::json!([section["properties"], section["shown"]]))
            .collect()
    };
    let ink = |script: &str| script.to_lowercase().replace(|c: char| c.is_whitespace() || c == ';', "");
    for (name, script) in examples() {
        let tidy = formatted(&script);
        assert_eq!(ink(&tidy), ink(&script), "{name}");
        assert_eq!(results(&tidy), results(&script), "{name}");
    }
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    type Saver<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let savers: [Saver; 6] = [
        &|text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| wide(&format!("\u{feff}{text}"), u16::to_le_bytes),
        &|text| wide(text, u16::to_be_bytes),
        &|text| encoding_rs::WINDOWS_1251.encode(text).0.into(),
        &|text| format!("{text}\u{1a}").into(),
    ];
    for save in savers {
        let folder = Folder::with(&[]);
        folder.write("a.sec", &save("# Полка двутавра\nrect  4 3   rotate 30°\n"));
        folder.run(&["fmt", "a.sec"]).with_status(0);
        assert_eq!(fs::read(folder.path("a.sec")).unwrap(), save("# Полка двутавра\nrect 4 3 rotate 30°\n"));
    }
}

#[test]
fn damaged_text_is_not_rewritten() {
    let (folder, damaged) = (Folder::with(&[]), b"\xef\xbb\xbfrect  4 3 # \xff\n");
    folder.write("a.sec", damaged);
    assert!(folder.run(&["fmt", "a.sec"]).with_status(2).err.contains("save it as UTF-8"));
    assert_eq!(fs::read(folder.path("a.sec")).unwrap(), damaged);
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let files = [("a.sec", "rect  (4"), ("b.sec", "rect  2,5 1"), ("in/c.sec", "rect  4 3"), ("in/d.txt", "rect  4 3")];
    let folder = Folder::with(&files);
    let ran = folder.run(&["fmt", "missing.sec", "."]).with_status(2);
    assert!(["missing.sec", "a.sec:1", "decimal comma"].iter().all(|word| ran.err.contains(word)), "{ran:?}");
    assert_eq!(files.map(|(name, _)| folder.read(name)), ["rect  (4", "rect  2,5 1", "rect 4 3\n", "rect  4 3"]);
}

#[test]
fn check_names_files_and_changes_none() {
    let folder = Folder::with(&[("a.sec", "rect 4 3"), ("b.sec", "rect 4 3\n")]);
    assert_eq!(folder.run(&["fmt", "--check"]).with_status(1).out, "would format a.sec\n");
    assert_eq!(folder.read("a.sec"), "rect 4 3");
    run_in(&project(""), &["fmt", "--check", "-"], "rect  4 3\n").with_status(1);
}
