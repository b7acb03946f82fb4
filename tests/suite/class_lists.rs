//! `--table`, on the lists that teachers keep.

use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1257};

use crate::support::{Folder, Ran, project, run as run_here};

fn run(table: impl AsRef<[u8]>) -> Ran {
    let folder = Folder::with(&[("a.sec", "let N = 6, A = 2\nparam b = 1\nsquare b")]);
    folder.write("t.csv", table.as_ref());
    folder.run(&["a.sec", "--table", "t.csv", "--format", "json"])
}

/// The first cell of each row that was run.
fn names(ran: Ran) -> Vec<String> {
    let first = |section: &serde_json::Value| {
        section["row"].as_object().unwrap().values().next().unwrap().as_str().unwrap().to_owned()
    };
    ran.with_status(0).json()["sections"].as_array().unwrap().iter().map(first).collect()
}

fn fault(name: &str) -> Vec<u8> {
    std::fs::read(project("tests/data/faults").join(name)).unwrap()
}

#[test]
fn an_open_quote_is_refused_where_it_opens() {
    for table in ["b,note\n1,a\n2,\"b\n3,c\n", "b,note\n1,a\n2,\"b\n3,\"c\"\n", "b;note\n1;a\n2;\"b\n3;pipe 2\"\n4;d"] {
        assert!(run(table).with_status(2).err.contains("line 3 opens a quote"), "{table}");
    }
    let err = run_here(&["-e", "points \"tests/data/faults/open-quote.csv\""]).with_status(2).err;
    assert!(err.contains("line 4 opens a quote"), "{err}");
    assert_eq!(names(run("name,b\n\"Ann\n\"\"A\"\", Ng\",1\n2\" pipe,2\n")), ["Ann\n\"A\", Ng", "2\" pipe"]);
}

#[test]
fn a_stray_byte_spoils_no_other_letter() {
    assert_eq!(names(run(fault("stray-byte.csv"))), ["żółta łódź", "café"]);
    assert_eq!(names(run(b"\xef\xbb\xbfname,b\nRen\xe9,1")), ["René"]);
}

#[test]
fn names_are_read_in_their_own_code_page() {
    assert_eq!(names(run(fault("greek.csv"))), ["Πρώτη ομάδα εργασίας", "Δεύτερη ομάδα εργασίας"]);
    for (page, list) in [
        (WINDOWS_1253, "Γιώργος Παπαδόπουλος,Μαρία Νικολάου"),
        (WINDOWS_1253, "ΓΙΩΡΓΟΣ ΠΑΠΑΣ,ΕΛΕΝΗ ΔΗΜΟΥ"),
        (WINDOWS_1254, "Ayşe Yılmaz,Çağrı Öztürk,İbrahim Işığı"),
        (WINDOWS_1257, "Jonas Žukauskas,Rūta Šimkutė,Gražina Petrėnaitė"),
        (WINDOWS_1257, "Jānis Bērziņš,Līga Kalniņa"),
        (WINDOWS_1250, "Paweł Wiśniewski,Żaneta Dąbrowska"),
        (WINDOWS_1250, "Jiří Černý,Tomáš Dvořák"),
        (WINDOWS_1250, "PÓŁKA ŻÓŁTA,ŚRODNIK"),
        (WINDOWS_1251, "Игорь Петров,Ольга Сидорова"),
        (WINDOWS_1252, "José Muñoz,Søren Müller,Françoise"),
        (WINDOWS_1252, "Þórður Sigurðsson,Guðrún Jónsdóttir"),
    ] {
        let table: String = list.split(',').map(|name| format!("{name};2\n")).collect();
        assert_eq!(names(run(page.encode(&format!("name;b\n{table}")).0)).join(","), list);
    }
}

#[test]
fn a_summary_is_no_student() {
    for label in ["Total", "TOTAL:", "Grand total", "Sum", "Mean (n = 2)", "Class average", "Średnia", "Итого", "Σ"]
    {
        let ran = run(format!("name,b\nAnn,1\nBo,2\n{label},3\nMax,2\n"));
        assert!(ran.err.contains(&format!("line 4: the row `{label}` is left out")), "{}", ran.err);
        assert_eq!(names(ran), ["Ann", "Bo"]);
    }
    let ran = run("name,b\nSuma,1\nSubtotal,1\nSum Ying,2\nMax,3\n");
    assert!(ran.err.contains("`Suma` is run") && ran.err.contains("`Subtotal` is left out"), "{}", ran.err);
    assert_eq!(names(ran), ["Suma", "Sum Ying", "Max"]);
}

#[test]
fn a_cell_without_a_number_gets_advice_for_tables() {
    for cell in ["N/A", "n.a.", "#N/A", "#DIV/0!", "#WERT!", "-", "—", "?", "absent", "Err:502", "=B2/2"] {
        let err = run(format!("name,b\nAnn,1\nBo,{cell}\n")).with_status(2).err;
        assert!(err.contains(&format!("line 3: the cell for `b` holds `{cell}`")) && err.contains("the row"), "{err}");
    }
    assert_eq!(run("name,b\nAnn,1\nBo,N/2\n").with_status(0).json()["sections"][1]["properties"]["A"], 9.0);
}
