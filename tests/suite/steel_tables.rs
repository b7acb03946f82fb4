//! The steel tables against their standards' rules and against themselves, which finds rows that were copied wrongly.

use std::collections::{BTreeMap, BTreeSet};

use crate::profiles::{Row, rows};
use crate::support::project;

/// Each table's name without `.csv`, and its rows.
fn tables() -> Vec<(String, Vec<Row>)> {
    let files = std::fs::read_dir(project("data/profiles")).unwrap().map(|entry| entry.unwrap().file_name());
    let table =
        |file: &str| Some((file.strip_suffix(".csv")?.to_owned(), rows(file).into_iter().map(|row| row.1).collect()));
    files.filter_map(|file| table(file.to_str().unwrap())).collect()
}

/// The first of these columns that the row has, whatever its unit. Without one, NaN fails every comparison.
fn value(row: &Row, names: &[&str]) -> f64 {
    let column =
        |name: &&str| row.iter().find(|(column, _)| column.rsplit_once('_').is_some_and(|split| split.0 == *name));
    names.iter().find_map(|name| column(name)?.1.parse().ok()).unwrap_or(f64::NAN)
}

/// The root and toe radii, or the outer and inner ones, that the rule gives, and how far they may be rounded.
fn radii_by_rule(table: &str, row: &Row) -> ([f64; 2], f64) {
    let [h, t, tw, root] = [&["h"][..], &["t", "tdes", "tf"], &["tw"], &["r1"]].map(|names| value(row, names));
    let by_height = |steps: &[(f64, f64)]| ([steps.iter().find(|step| h <= step.0).unwrap().1, 0.0], 0.0);
    // AISC publishes no radii. These are the rules in the tables' notes.
    let by_fillet = |share: f64, toe: f64| ([1.0, toe].map(|part| part * share * (value(row, &["kdes"]) - t)), 0.001);
    let size: f64 = row["designation"].rsplit(' ').next().unwrap().parse().unwrap_or(f64::NAN);
    match table {
        // EN 10210-2 and EN 10219-2
        "en_shs_hot" | "en_rhs_hot" => ([1.5 * t, t], 0.0),
        "en_shs_cold" | "en_rhs_cold" if t <= 6.0 => ([2.0 * t, t], 0.0),
        "en_shs_cold" | "en_rhs_cold" if t <= 10.0 => ([2.5 * t, 1.5 * t], 0.0),
        "en_shs_cold" | "en_rhs_cold" => ([3.0 * t, 2.0 * t], 0.0),
        // DIN 1025-1 and DIN 1026-1, which round the toes to 0.1 mm and 0.5 mm
        "en_ipn" => ([tw, 0.6 * tw], 0.05),
        "en_upn" => ([t, t / 2.0], 0.25),
        "en_angle_equal" | "en_angle_unequal" => ([root, root / 2.0], 0.0),
        "gost_8509_angle_equal" | "gost_8510_angle_unequal" => ([root, root / 3.0], 0.07),
        // EN 10365 has no formula, but steps.
        "en_ipe" => by_height(&[
            (80.0, 5.0),
            (140.0, 7.0),
            (180.0, 9.0),
            (220.0, 12.0),
            (300.0, 15.0),
            (360.0, 18.0),
            (500.0, 21.0),
            (600.0, 24.0),
        ]),
        "en_upe" => by_height(&[(100.0, 10.0), (180.0, 12.0), (220.0, 13.0), (300.0, 15.0), (400.0, 18.0)]),
        "en_hea" | "en_heb" | "en_hem" => {
            let steps = [
                (140.0, 12.0),
                (180.0, 15.0),
                (220.0, 18.0),
                (240.0, 21.0),
                (280.0, 24.0),
                (700.0, 27.0),
                (1000.0, 30.0),
            ];
            ([steps.iter().find(|step| size <= step.0).unwrap().1, 0.0], 0.0)
        }
        // BS 4-1 began in tenths of an inch, and its channels are metric.
        "uk_ub" | "uk_uc" => ([(root / 1.27).round() * 1.27, 0.0], 0.05),
        "uk_pfc" => ([(root / 3.0).round() * 3.0, 0.0], 0.0),
        // GOST lists its radii in half millimetres.
        "gost_8239_i" | "gost_8240_channel" => {
            ([root, value(row, &["r2"])].map(|radius| (2.0 * radius).round() / 2.0), 0.0)
        }
        "aisc_hss_rect" => ([2.0 * t, t], 0.0),
        "aisc_w" | "aisc_wt" => by_fillet(1.0, 0.0),
        "aisc_hp" => by_fillet(0.9, 0.0),
        "aisc_m" => by_fillet(0.75, 0.0),
        "aisc_s" => by_fillet(0.65, 0.6),
        "aisc_c" => by_fillet(0.55, 0.6),
        "aisc_mc" => by_fillet(0.65, 0.5),
        "aisc_l" => by_fillet(0.6, 0.6),
        other => panic!("{other} has no rule for its radii"),
    }
}

/// Each exception must be found, and must be explained in the tables' notes.
#[track_caller]
fn assert_only(found: BTreeSet<String>, exceptions: &[&str]) {
    assert_eq!(found, exceptions.iter().map(|name| name.to_string()).collect());
    let notes = std::fs::read_to_string(project("data/profiles/README.md")).unwrap();
    exceptions.iter().for_each(|name| assert!(notes.contains(name), "{name} is not in the notes"));
}

#[test]
fn radii_follow_the_rule_of_their_family() {
    let mut found = BTreeSet::new();
    for (table, rows) in tables() {
        for row in
            rows.iter().filter(|row| row.keys().any(|column| column.starts_with("r1_") || column.starts_with("ro_")))
        {
            let (wanted, rounding) = radii_by_rule(&table, row);
            let radii = [value(row, &["r1", "ro"]), value(row, &["r2", "ri"])];
            if !radii.iter().zip(wanted).all(|(radius, wanted)| (radius - wanted).abs() <= rounding + 1e-9) {
                found.insert(row["designation"].clone());
            }
        }
    }
    assert_only(found, &["IPN 550"]);
}

/// The rows of one nominal size, or of a whole table whose names have one number, from the lightest up.
fn runs(rows: &[Row]) -> Vec<Vec<&Row>> {
    let mut series: BTreeMap<String, Vec<&Row>> = BTreeMap::new();
    for row in rows {
        let name = row["designation"].to_uppercase();
        let size = name.rsplit_once('X').filter(|_| !name.starts_with("PIPE")).map(|split| split.0.to_owned());
        series.entry(size.unwrap_or_else(|| name.replace(|c: char| !c.is_alphabetic(), ""))).or_default().push(row);
    }
    let mut runs: Vec<Vec<&Row>> = Vec::new();
    for mut rows in series.into_values() {
        // AISC rolls one depth in several widths, which are more than 8 % apart.
        rows.sort_by(|a, b| value(a, &["bf"]).total_cmp(&value(b, &["bf"])));
        let is_same_width =
            |a: &&Row, b: &&Row| !a.contains_key("bf_in") || value(b, &["bf"]) <= 1.08 * value(a, &["bf"]);
        runs.extend(rows.chunk_by(is_same_width).map(<[_]>::to_vec));
    }
    runs.iter_mut().for_each(|run| run.sort_by(|a, b| value(a, &["A"]).total_cmp(&value(b, &["A"]))));
    runs
}

/// The dimensions, and the properties divided by what makes them grow. Each comes with how far it may lie outside
/// the range of its neighbours: 3 %, but 6 % for J, which jumps wherever the root radius takes a step.
fn proportions(table: &str, row: &Row) -> Vec<(f64, f64)> {
    let get = |names: &[&str]| value(row, names);
    let (h, b, t) = (get(&["h", "d", "od"]), get(&["b", "bf", "d", "od"]), get(&["tf", "t", "tdes"]));
    let (area, ix, iy) = (get(&["A"]), get(&["Ix", "I"]), get(&["Iy", "I"]));
    let is_closed = table.contains("hs") || table.contains("pipe");
    let has_one_flange = table.ends_with("_l") || table.ends_with("_wt");
    let others = [
        h,
        b,
        t,
        get(&["tw"]),
        get(&["r1"]),
        get(&["r2"]),
        get(&["mass_kg"]) / area,
        ix / (area * h * h),
        iy / (area * b * b),
        get(&["Imin", "Iz"]) / iy,
        get(&["Wel_x", "Wel", "Sx", "S"]) * h / ix,
        get(&["Wel_y", "Sy"]) * b / iy,
        get(&["Wpl_x", "Wpl", "Zx", "Z", "Sx_half"]) / (area * h),
        get(&["Wpl_y", "Zy"]) / (area * b),
        get(&["Iw", "Cw"]) / if has_one_flange { area.powi(3) } else { iy * h * h },
        get(&["Wt", "C"]) / (t * h * b),
        get(&["ex", "x"]) / b,
        get(&["ey", "y"]) / h,
    ];
    let torsion = get(&["It", "J"]) / if is_closed { ix * iy / (ix + iy) } else { area * t * t };
    others.into_iter().map(|proportion| (proportion, 0.03)).chain([(torsion, 0.06)]).collect()
}

#[test]
fn rows_keep_to_the_run_of_their_neighbours() {
    let mut found = BTreeSet::new();
    for (table, rows) in tables() {
        for three in runs(&rows).iter().flat_map(|run| run.windows(3)) {
            let [before, middle, after] = [0, 1, 2].map(|index| proportions(&table, three[index]));
            for (index, (proportion, slack)) in middle.into_iter().enumerate() {
                let neighbours = [before[index].0, after[index].0];
                if neighbours.iter().all(|other| proportion > other * (1.0 + slack))
                    || neighbours.iter().all(|other| *other > proportion * (1.0 + slack))
                {
                    found.insert(three[1]["designation"].clone());
                }
            }
        }
    }
    assert_only(
        found,
        &[
            "HP12X63",
            "M12X10.8",
            "M10X8",
            "S12X35",
            "S12X40.8",
            "WT4X6.5",
            "WT4X24",
            "WT3X4.5",
            "WT3X6",
            "L 150x75x10",
            "L 150x75x11",
            "UPN 320",
            "UPN 350",
            "UPN 380",
        ],
    );
}

/// This also reaches the rows at the ends of a run. AISC rounds light shapes to whole kilograms, which is up to 4 %.
#[test]
fn masses_are_those_of_the_areas() {
    let mut found = BTreeSet::new();
    for row in tables().iter().flat_map(|table| &table.1) {
        let is_aisc = row.contains_key("A_in2");
        let area = value(row, &["A"]) * if is_aisc { 2.54 * 2.54 } else { 1.0 };
        // A tube is weighed with its nominal wall, and calculated with a thinner one.
        let wall = if row.contains_key("tdes_in") { value(row, &["tnom"]) / value(row, &["tdes"]) } else { 1.0 };
        if (value(row, &["mass_kg"]) / (0.785 * area * wall) - 1.0).abs() > if is_aisc { 0.04 } else { 0.015 } {
            found.insert(row["designation"].clone());
        }
    }
    assert_only(found, &["C5X6.7", "C3X3.5", "M4X4.08", "M4X3.2", "M3X2.9"]);
}
