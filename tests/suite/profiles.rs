//! The steel catalogue, against its tables.

use std::collections::HashMap;

use crate::support::{holds, json, project, refuses, run};

pub type Row = HashMap<String, String>;

/// Every row of the table in `file`, with the name that picks it.
pub fn rows(file: &str) -> Vec<(String, Row)> {
    let prefix = [("gost", "GOST "), ("cold", "cold "), ("aisc", "AISC ")]
        .iter()
        .find(|(mark, _)| file.contains(mark))
        .map_or("", |found| found.1);
    let mut reader = csv::Reader::from_path(project("data/profiles").join(file)).unwrap();
    let header = reader.headers().unwrap().clone();
    let rows = reader
        .records()
        .map(|record| header.iter().map(str::to_owned).zip(record.unwrap().iter().map(str::to_owned)).collect::<Row>());
    rows.map(|row| (format!("{prefix}{}", row["designation"]), row)).collect()
}

#[test]
fn every_row_is_drawn_within_the_documented_bounds() {
    let notes = std::fs::read_to_string(project("data/profiles/README.md")).unwrap();
    let mut count = 0;
    for line in notes.lines().filter(|line| line.starts_with("| `") && line.contains(".csv`")) {
        let cells: Vec<&str> = line.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let unit = if cells[1].starts_with("aisc") { "in" } else { "cm" };
        for (name, row) in rows(cells[1]) {
            let section = &sectio::evaluate(&format!("units {unit}; profile \"{name}\"")).unwrap()[0];
            for ((result, power), bound) in [("A", 2), ("Ix", 4), ("Iy", 4)].into_iter().zip(&cells[4..7]) {
                let table: f64 = row
                    .get(&format!("{result}_{unit}{power}"))
                    .unwrap_or_else(|| &row[&format!("I_{unit}4")])
                    .parse()
                    .unwrap();
                let percent = (section.get(result).unwrap() / table - 1.0).abs() * 100.0;
                // The bounds are rounded to two decimals.
                assert!(percent <= bound.parse::<f64>().unwrap() + 0.005, "{result} of {name} is {percent}% off");
            }
            count += 1;
        }
    }
    assert_eq!(count, 3441);
}

#[test]
fn every_metric_name_finds_its_own_row() {
    for file in ["aisc_w.csv", "aisc_l.csv", "aisc_c.csv", "aisc_hss_rect.csv", "aisc_hss_round.csv", "aisc_pipe.csv"] {
        for (_, row) in rows(file) {
            let script = format!(
                "units in; profile \"metric {}\" tabulated=true; expect A = {} + 0",
                row["designation_metric"], row["A_in2"]
            );
            assert!(sectio::evaluate(&script).unwrap()[0].passed(), "{script}");
        }
    }
}

#[test]
fn names_are_found_as_people_write_them() {
    let spellings: [(&str, &[&str]); 10] = [
        ("HEB 200", &["HEB200", "HE 200 B", "heb 200", "HE200B", "HE-B 200"]),
        ("UPN 200", &["UNP 200", "C 200", "U200"]),
        ("W14X38", &["W14×38", "w 14 x 38", "W360x57", "W360X57.8", "W360x58"]),
        ("L 80x80x6", &["L80x6", "L 80*80*6", "GOST L 80x6"]),
        ("L3-1/2X3X1/4", &["L3 1/2x3x1/4", "L3.5x3x0.25"]),
        ("SHS 100x100x5", &["SHS 100x5", "hot SHS 100x100x5"]),
        ("CHS 88.9x4", &["CHS 88,9 x 4.0"]),
        ("UB 254x146x37", &["254x146x37 UB", "UKB 254x146x37"]),
        ("GOST I 20a", &["I 20a", "gost i20A", "ГОСТ I 20а"]),
        ("Pipe2STD", &["pipe 2 std"]),
    ];
    for (name, others) in spellings {
        for other in others {
            holds(&format!("units mm; a: profile \"{name}\"; b: profile \"{other}\"; expect a.Ix = b.Ix"));
        }
    }
    holds(
        "units cm; a: profile \"cold SHS 100x100x5\" tabulated=true; b: profile \"SHS 100x100x5\" tabulated=true; expect a.A = 18.4; expect b.A = 18.7",
    );
    assert_eq!(
        [&json("profile \"W14x38\"")["units"]["length"], &json("profile \"W360x57\"")["units"]["length"]],
        ["in", "mm"]
    );
    refuses(&[
        ("profile \"IPE 310\"", &["\"IPE 300\""]),
        ("profile \"IPW 300\"", &["\"IPE 300\""]),
        ("profile \"\"", &["sectio profiles"]),
        ("profile IPE 300", &["quotes"]),
        ("square 1; profile \"IPE 80\"", &["units mm"]),
    ]);
}

#[test]
fn a_tabulated_angle_has_the_sign_of_its_outline_however_it_lies() {
    for clauses in ["", "flip horizontal", "flip vertical", "rotate 90deg", "rotate 180deg flip vertical"] {
        for name in ["L 100x50x8", "L 80x8", "GOST L 100x63x10", "L6X4X1/2"] {
            holds(&format!(
                "units cm; a: profile \"{name}\" {clauses}; b: profile \"{name}\" tabulated=true {clauses}; expect b.Ixy = a.Ixy within 3%; expect b.centroid = a.centroid within 1%"
            ));
        }
    }
    holds("units in; profile \"WT9X17.5\" tabulated=true; expect ymax - yc = 2.39");
}

#[test]
fn holes_come_out_of_a_tabulated_profile() {
    holds("units cm; profile \"HEB 200\" tabulated=true; subtract rect 2 1.5 at (1, 0); expect A = 78.08 - 3");
    holds("units cm; profile \"HEB 200\" tabulated=true; subtract rect 2 3 at (1, -1); expect A = 78.08 - 3");
}

#[test]
fn the_lightest_profile_is_one_command_away() {
    for query in [
        &["IPE", "--where", "Ix >= 8000 cm^4", "--sort", "mass", "--limit", "1"][..],
        &["IPE", "Ix>=8000", "--lightest"],
        &["ipe Ix ≥ 80e6 mm⁴ and h < 330mm"],
    ] {
        let table = run(&[&["profiles"], query].concat()).with_status(0).out;
        assert!(table.contains("IPE 300") && table.matches("IPE").count() == 1, "{table}");
    }
    assert_eq!(
        run(&["profiles", "W", "--sort", "-Ix", "--limit", "1", "--format", "json"]).json()["rows"][0]["profile"],
        "W36X925"
    );
    assert!(run(&["profiles", "IPE", "--where", "Ix > 3cm"]).with_status(2).err.contains("cm^4"));
}

#[test]
fn families_tables_and_data_sheets_are_listed() {
    assert!(run(&["profiles"]).with_status(0).out.contains("cold SHS"));
    assert_eq!(run(&["profiles", "HEB"]).with_status(0).out.matches("HEB").count(), 24);
    insta::assert_snapshot!(run(&["profiles", "UNP", "200"]).with_status(0).out);
    assert!(run(&["profiles", "IPX"]).with_status(2).err.contains("did you mean"));
    assert!(run(&["profiles", "--sources"]).with_status(0).out.contains("Ned Ganchovski"));
}

#[test]
fn czech_names_are_gost_profiles() {
    for height in [100, 120, 140, 160, 180, 200, 220, 240, 270, 300, 330, 360] {
        holds(&format!("a: profile \"IE {height}\"; b: profile \"GOST I {}\"; expect a.Ix = b.Ix", height / 10));
    }
    // ArcelorMittal's table of UE channels
    for (name, area, weak) in [("UE 80", 8.98, 12.8), ("ue140", 15.6, 45.4), ("UE 200", 23.4, 113.0)] {
        holds(&format!("units cm; profile \"{name}\"; expect A = {area} within 0.5%; expect Iy = {weak} within 0.5%"));
    }
    refuses(&[
        ("profile \"IE 210\"", &["\"GOST I 22\""]),
        ("profile \"IE 400\"", &["\"GOST I 40\""]),
        ("profile \"IE 20\"", &["no profile"]),
    ]);
}

/// The value follows from the formulas of EN 10210-2, with radii of 15 mm and 10 mm.
#[test]
fn a_hot_finished_tube_has_its_own_radii() {
    holds("units cm; profile \"RHS 120x60x10\"; expect Ix = 488.147");
}
