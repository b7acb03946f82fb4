//! Scripts as editors save them, and as people paste them.

use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::support::{Folder, holds, json, refuses, run};

#[test]
fn scripts_are_read_as_people_save_them() {
    let script = |title: &str| format!("section \"{title}\" {{\r\n\trect 2×2 3 rotate 90°\r\n}}\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", script("półka")).encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let legacy = |page: &'static encoding_rs::Encoding, title: &str| {
        page.encode(&script(title).replace('×', "·")).0.into_owned()
    };
    let cases = [
        (format!("\u{feff}{}", script("półka")).replace('\n', "").into_bytes(), "półka"),
        (utf16(u16::to_le_bytes), "półka"),
        (utf16(u16::to_be_bytes), "półka"),
        (legacy(WINDOWS_1250, "Przekrój złożony z półką"), "Przekrój złożony z półką"),
        (legacy(WINDOWS_1251, "Составное сечение"), "Составное сечение"),
        ([&b"let \xe0 = 2\n"[..], &legacy(WINDOWS_1251, "Задача 1")].concat(), "Задача 1"),
        (legacy(WINDOWS_1252, "Poutre à âme épaisse"), "Poutre à âme épaisse"),
    ];
    let folder = Folder::with(&[]);
    for (bytes, title) in cases {
        folder.write("a.sec", &bytes);
        let section = &folder.run(&["a.sec", "--format", "json"]).with_status(0).json()["sections"][0];
        assert_eq!((&section["title"], &section["properties"]["Ix"]), (&title.into(), &16.0.into()));
    }
}

#[test]
fn a_lone_sign_does_not_mislead_the_guess_of_a_code_page() {
    let folder = Folder::with(&[]);
    for line in [
        "rect b×h 1",
        "rect b·h 1",
        "rect b × h 1",
        "rect 6 1 rotate 90°",
        "rect b×h\u{a0}1",
        "rect b²+2 1",
        "rect b÷b+5 1",
        "rect 8–b 1",
    ] {
        for comment in ["", "# Fläche\n", "# półka dolna, część żebra\n", "# нижняя полка\n"] {
            let script = format!("{comment}let b = 2, h = 3\n{line}\nexpect A = 6");
            for (bytes, ..) in
                [WINDOWS_1250, WINDOWS_1251, WINDOWS_1252].map(|page| page.encode(&script)).iter().filter(|own| !own.2)
            {
                folder.write("a.sec", bytes);
                let ran = folder.run(&["test", "a.sec"]);
                assert!(ran.status == 0, "{script}\n{}", ran.err);
            }
        }
    }
}

#[test]
fn errors_count_columns_in_characters() {
    let script = "# é\r\n\tlet é = 2·3; rect é wrong\r\n";
    let utf16 = format!("\u{feff}{script}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::with(&[]);
    for bytes in [utf16, WINDOWS_1252.encode(script).0.into_owned(), script.replace('\n', "").into_bytes()] {
        folder.write("a.sec", &bytes);
        assert!(folder.run(&["a.sec"]).with_status(2).err.contains("a.sec:2:22"));
    }
}

#[test]
fn pasted_and_upper_case_text_means_what_it_looks_like() {
    for (pasted, clean) in [
        ("ﬁllet 2 ﬂip vertical", "fillet 2 flip vertical"),
        ("units mm; proﬁle «IPE 300»", "profile \"IPE 300\""),
        ("trapezoid 5—1 2✕1 2ˆ2 oﬀset=3‒2 rotate 30◦", "trapezoid 4 2 4 offset=1 rotate 30deg"),
        ("let 𝑏 = 2, µ = 3, pó = 4; rect b*𝜋 μ*po\u{301}", "rect 2*pi 12"),
        ("\u{c}rect\u{2060}2 3\u{200e}\u{b}square 1 at (2, 0)", "rect 2 3; square 1 at (2, 0)"),
        (
            "UNITS CM; P: I_SECTION 9 5 TW=1 TF=2; CIRCLE 2 AT P.CENTROID",
            "units cm; i_section 9 5 1 2; circle 2 at (2.5, 4.5)",
        ),
        ("OUTLINE (0, 0) { LINE (2, 0); ARC (0, 0) THROUGH=(1, 1) }", "semicircle 1 at (1, 0)"),
        ("REGION X IN 0..2 BETWEEN 0 AND X", "tri 2 2 apex=2"),
    ] {
        let wanted = &json(clean)["properties"];
        holds(&["A", "Ix0", "Iy0"].iter().fold(pasted.to_owned(), |script, name| {
            format!("{script}\nexpect {name} = {} within 1e-9%", wanted[name])
        }));
    }
}

#[test]
fn a_look_alike_letter_is_named_wherever_it_stands() {
    let scripts = [
        "rеct 2 3",
        "RЕCT 2 3",
        "lеt a = 2",
        "fоr i in 1..3 { rect i 1 }",
        "units сm",
        "rect 2сm 3cm",
        "rect 2 сm 3cm",
        "rect 20мм 30мм",
        "rect 2 3 rаdius=1",
        "rect 2 3 аt (1,1)",
        "rect 2 3 flip hоrizontal",
        "rect 2 3; expect A = 6 withіn 1%",
        "rect 2 3; show А",
        "rect 2 3; show Ix as сm^4",
        "rect 2 3; load Мx=1",
        "material steel Е=1",
        "material steel E=1; square 1 material=stееl",
        "profile \"НЕВ 200\"",
        "show (1, 2).х",
        "region х in 0..1 between 0 and 1",
        "shape s(a) { square a }; s а=2",
        "let а = 1; square a",
    ];
    refuses(&scripts.map(|script| (script, &["Cyrillic"][..])));
    assert!(run(&["-e", "param a = 1; square a", "--set", "а=2"]).with_status(2).err.contains("Cyrillic"));
    for twins in ["let a = 1; let а = 2", "let а = 2; let a = 1"] {
        assert!(run(&["-e", &format!("{twins}; square a")]).with_status(0).err.contains("Cyrillic"));
    }
    assert_eq!(run(&["-e", "let а = 1, см = 2; let а = 3; rect а см"]).with_status(0).err, "");
    refuses(&[("let см = 2; rect см", &["missing its `h`"]), ("rect 2 3 att (1,1)", &["did you mean `at`"])]);
}
