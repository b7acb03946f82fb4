//! Problem sets under version control: JUnit, tables, watching, and the files that scripts may read.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{Folder, assert_close, command, run_in};

const BEAM: &str = "units mm\nparam b = 10, h = 20\nrect b h\n";

fn column(csv: &str, name: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let at = reader.headers().unwrap().iter().position(|own| own == name).unwrap_or_else(|| panic!("{name} in {csv}"));
    reader.records().map(|record| record.unwrap()[at].to_owned()).collect()
}

#[test]
fn junit_counts_sections_failures_and_broken_files() {
    let folder = Folder::with(&[
        ("a.sec", "section \"<a> & \u{1}b\" { rect 4 3; expect A = 12 }\nsection \"off\" { rect 4 3; expect A < 1 }"),
        ("b.sec", "rect 4"),
        ("c.sec", "square 1; expect A = 1"),
    ]);
    folder.run(&["test", "--junit", "out.xml"]).with_status(2);
    let xml = folder.read("out.xml");
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let counts = ["tests", "failures", "errors"].map(|name| tree.root_element().attribute(name).unwrap());
    assert_eq!(counts, ["4", "1", "1"]);
    assert!(tree.descendants().any(|node| node.attribute("name").is_some_and(|name| name.starts_with("<a> & "))));
    folder.run(&["test", "--junit", "again.xml"]).with_status(2);
    assert_eq!(folder.read("again.xml"), xml);
}

#[test]
fn a_table_keeps_its_order_and_carries_other_columns() {
    let rows: String = (1..=300).map(|row| format!("s{row},{row},{} cm\n", row % 7 + 1)).collect();
    let folder = Folder::with(&[("a.sec", BEAM), ("t.csv", &format!("student,b [mm],h\n{rows}"))]);
    let out = folder.run(&["a.sec", "--table", "t.csv", "--format", "csv"]).with_status(0).out;
    let (students, moments) = (column(&out, "student"), column(&out, "Ix"));
    assert_eq!(students.len(), 300);
    for (row, (student, moment)) in (1..).zip(students.iter().zip(moments)) {
        let wanted = f64::from(row) * f64::from(10 * (row % 7 + 1)).powi(3) / 12.0;
        assert_eq!(*student, format!("s{row}"));
        assert_close(moment.parse().unwrap(), wanted, 1e-12 * wanted, student);
    }
}

#[test]
fn rows_with_different_results_share_one_header() {
    let script = "param b = 1\nif b > 150 { rod b } else { square b }\nif b == 200 { show 1e-7*b, \"x,\\\"y\" }";
    let rows: String = (1..=300).map(|row| format!("{row}\n")).collect();
    let folder = Folder::with(&[("a.sec", script), ("t.csv", &format!("b\n{rows}"))]);
    let out = folder.run(&["a.sec", "--table", "t.csv", "--format", "csv"]).with_status(0).out;
    let wanted =
        |cell: fn(u32) -> Option<u32>| (1..=300).map(move |b| cell(b).map_or(String::new(), |own| own.to_string()));
    assert!(wanted(|b| (b <= 150).then_some(b * b)).eq(column(&out, "A")));
    assert!(wanted(|b| (b > 150).then_some(b)).eq(column(&out, "length")));
    assert_eq!(column(&out, "show 1e-7*b")[199].parse(), Ok(1e-7 * 200.0));
    assert_eq!(column(&out, "show \"x,\\\"y\"")[199], "x,\"y");
}

#[test]
fn tables_read_the_same_however_they_were_saved() {
    let plain = "id;b (cm);h\r\nŁoś;2,5;40\r\n;;\r\n=x;1;12,5 cm\r\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{}", plain.replace(';', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::with(&[("a.sec", BEAM)]);
    for content in [
        plain.as_bytes(),
        &utf16,
        format!("\u{feff}Variants;;\n\n{plain}").as_bytes(),
        plain.replace("b (cm);h", "b;h\n-;[cm];mm").as_bytes(),
    ] {
        folder.write("t.csv", content);
        let out = folder.run(&["a.sec", "--table", "t.csv", "--format", "csv"]).with_status(0).out;
        assert_eq!(column(&out, "A"), ["1000", "1250"]);
        assert_eq!(column(&out, "id"), ["Łoś", "'=x"]);
    }
}

#[test]
fn a_bad_row_is_named_and_the_rest_run() {
    let folder = Folder::with(&[("a.sec", BEAM), ("t.csv", "id,b,h\nA,1,2\nB,-1,2\nC,,2\nD,wide,2\nE,3,2\n")]);
    let ran = folder.run(&["a.sec", "--table", "t.csv", "--format", "csv"]).with_status(2);
    assert_eq!(column(&ran.out, "A"), ["2", "", "", "", "6"]);
    assert!((3..=5).all(|line| ran.err.contains(&format!("t.csv, line {line}:"))), "{}", ran.err);
    folder.run(&["report", "a.sec", "--table", "t.csv", "--no-answers", "-o", "s.html"]).with_status(2);
    let page = folder.read("s.html");
    assert!(page.contains("id = A") && page.contains("id = E") && !page.contains("id = B"));
    assert_eq!(page.matches("<svg").count(), 2);
}

#[test]
fn a_cell_sets_a_text_and_json_holds_the_row() {
    let folder =
        Folder::with(&[("a.sec", "param name = \"IPE 80\"\nprofile name"), ("t.csv", "name\nIPE 300\nHEB 200\n")]);
    let all = folder.run(&["a.sec", "--table", "t.csv", "--format", "json"]).with_status(0).json();
    assert_eq!(all["sections"][1]["row"]["name"], "HEB 200");
    assert_close(all["sections"][0]["properties"]["A"].as_f64().unwrap(), 5381.0, 1.0, "IPE 300");
}

#[test]
fn columns_that_set_nothing_or_set_twice_are_told() {
    let folder = Folder::with(&[("a.sec", BEAM), ("none.csv", "x,y\n1,2\n"), ("case.csv", "b,H\n1,2\n")]);
    assert!(folder.run(&["a.sec", "--table", "none.csv"]).with_status(2).err.contains("the parameters are b, h"));
    assert!(folder.run(&["a.sec", "--table", "case.csv"]).with_status(0).err.contains("did you mean `h`?"));
    assert!(folder.run(&["a.sec", "--table", "case.csv", "--set", "b=3"]).with_status(2).err.contains("set twice"));
}

#[test]
fn watching_follows_imports_through_errors() {
    let folder = Folder::with(&[("a.sec", "import \"sizes.sec\"\nsquare side")]);
    let mut child = command(&folder.path(""))
        .args(["draw", "a.sec", "--watch", "-o", "a.svg"])
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    let errors = BufReader::new(child.stderr.take().unwrap());
    std::thread::spawn(move || errors.lines().try_for_each(|line| sender.send(line.unwrap())));
    let next_picture = || {
        let patience = std::time::Duration::from_secs(60);
        std::iter::from_fn(|| lines.recv_timeout(patience).ok()).find(|line| line.starts_with("Watching"))?;
        std::fs::read_to_string(folder.path("a.svg")).ok()
    };
    let mut pictures = vec![next_picture()];
    for side in ["731", "5.17"] {
        folder.write("new.sec", format!("let side = {side}").as_bytes());
        std::fs::rename(folder.path("new.sec"), folder.path("sizes.sec")).unwrap();
        pictures.push(next_picture().filter(|picture| picture.contains(&format!(">{side}<"))));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(pictures.iter().map(Option::is_some).collect::<Vec<_>>(), [false, true, true]);
}

#[test]
fn scripts_read_only_where_they_are_allowed() {
    let folder = Folder::with(&[
        ("private/key.sec", "let secret = 7"),
        ("work/own.sec", "let side = 2"),
        ("hand-in/main.sec", "import \"parts/a.sec\"\nsquare side"),
        ("hand-in/parts/a.sec", "import \"../sizes.sec\""),
        ("hand-in/sizes.sec", "let side = 3"),
    ]);
    let run = |arguments: &[&str]| run_in(&folder.path("work"), arguments, "");
    run(&["../hand-in/main.sec"]).with_status(0);
    run(&["-e", "import \"own.sec\"; square side"]).with_status(0);
    let mut paths = vec!["../private/key.sec".to_owned(), "../private/kex.sec".to_owned()];
    paths.push(folder.path("private/key.sec").display().to_string().replace('\\', "/"));
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../private/key.sec", folder.path("work/link.sec")).unwrap();
        paths.push("link.sec".to_owned());
    }
    for path in &paths {
        for reader in ["import", "dxf", "points"] {
            let err = run(&["-e", &format!("{reader} \"{path}\"")]).with_status(2).err;
            assert!(err.contains("--allow-read") && !err.contains("did you mean"), "{err}");
        }
    }
    run(&["-e", "import \"../private/key.sec\"; square secret", "--allow-read", "../private"]).with_status(0);
}

#[cfg(unix)]
#[test]
fn a_refusal_does_not_tell_what_exists_outside() {
    use std::os::unix::fs::symlink;
    let folder = Folder::with(&[("work/own.sec", "let side = 2"), ("work/sub/keep", ""), ("known/key.sec", "")]);
    for name in ["known", "ghost"] {
        symlink(format!("../{name}"), folder.path(&format!("work/folder-{name}"))).unwrap();
        symlink(format!("../{name}/key.sec"), folder.path(&format!("work/file-{name}"))).unwrap();
        symlink(format!("../{name}/../work/own.sec"), folder.path(&format!("work/back-{name}"))).unwrap();
    }
    let import = |path: &str| run_in(&folder.path("work"), &["-e", &format!("import \"{path}\"; square side")], "");
    for path in [
        "../@/key.sec",
        "../@/../work/own.sec",
        "none/../../@/key.sec",
        "folder-@/key.sec",
        "folder-@/../work/own.sec",
        "file-@",
        "back-@",
    ] {
        let [existing, missing] =
            ["known", "ghost"].map(|name| import(&path.replace('@', name)).with_status(2).err.replace(name, "@"));
        assert!(existing == missing && existing.contains("--allow-read"), "{existing}{missing}");
    }
    symlink("work", folder.path("alias")).unwrap();
    for path in
        ["../work/own.sec", "sub/../own.sec", "../alias/own.sec", folder.path("alias/own.sec").to_str().unwrap()]
    {
        import(path).with_status(0);
    }
}

#[test]
fn junit_names_are_unique() {
    let script = ["a", "a", "a (2)", "a"].map(|title| format!("section \"{title}\" {{ square 1 }}\n")).concat();
    let folder = Folder::with(&[("a.sec", &script)]);
    folder.run(&["test", "a.sec", "a.sec", "--junit", "out.xml"]).with_status(0);
    let xml = folder.read("out.xml");
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let names = |tag| {
        tree.descendants()
            .filter(|node| node.has_tag_name(tag))
            .map(|node| node.attribute("name").unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(names("testsuite"), ["a.sec", "a.sec (2)"]);
    assert_eq!(names("testcase")[..4], ["a", "a (3)", "a (2)", "a (4)"]);
}

#[test]
fn csv_ends_in_notes_only_if_there_are_any() {
    let folder = Folder::with(&[
        ("a.sec", "param x = 5\nsquare 2; square 2 at (x, 0)\nif x == 3 { show x }"),
        ("t.csv", "x\n5\n1\n3\n"),
        ("own.csv", "x,notes\n1,mine\n"),
    ]);
    let csv = |arguments: &[&str]| folder.run(&[&["a.sec", "--format", "csv"], arguments].concat()).with_status(0).out;
    assert!(!csv(&[]).contains("notes"));
    assert!(column(&csv(&["--set", "x=1"]), "notes")[0].contains("overlap"));
    let table = csv(&["--table", "t.csv"]);
    assert!(table.lines().next().unwrap().ends_with(",show x,notes"), "{table}");
    assert!(column(&table, "notes").iter().map(String::is_empty).eq([true, false, true]));
    let table = csv(&["--table", "own.csv"]);
    assert!(column(&table, "notes") == ["mine"] && column(&table, "report notes")[0].contains("overlap"));
}

#[test]
fn csv_steers_neither_a_terminal_nor_a_spreadsheet() {
    let cells = ["x;=1+1", "x\t=1+1", "a\u{1b}[2J\u{9b}\u{7}", "a\r\n=1", "x; @y;-5", "(1, -2)", "x|y"];
    let rows: String = cells.iter().map(|cell| format!("1,\"{cell}\"\n")).collect();
    let folder = Folder::with(&[("a.sec", BEAM), ("t.csv", &format!("b,id\n{rows}"))]);
    let out = folder.run(&["a.sec", "--table", "t.csv", "--format", "csv"]).with_status(0).out;
    let wanted = ["x;'=1+1", "x =1+1", "a\u{fffd}[2J\u{fffd}\u{fffd}", "a =1", "x;' @y;-5", "(1, -2)", "x|y"];
    assert_eq!(column(&out, "id"), wanted);
    assert!(["\"x;'=1+1\"", "\"x =1+1\"", "\"x|y\""].iter().all(|quoted| out.contains(quoted)), "{out}");
}
