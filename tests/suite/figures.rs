//! Pictures and reports.

use crate::support::{Folder, project, run};

const NASTY: &str =
    r#"section "<script>x</script> 5% & $a_b \\input{x} #1 [z](u) Ж 中" { материал: rect 4 3; show "</pre>&`" }"#;

/// The middle of each label, and a box that its letters surely fill, on a page of the size given.
fn labels(svg: &str) -> (Vec<[f64; 4]>, [f64; 2]) {
    let document = roxmltree::Document::parse(svg).unwrap();
    let number = |node: roxmltree::Node, name: &str| node.attribute(name).unwrap().parse::<f64>().unwrap();
    let label = |node: roxmltree::Node| {
        let letters: usize =
            node.descendants().filter(roxmltree::Node::is_text).map(|text| text.text().unwrap().chars().count()).sum();
        let (size, x, y) = (number(node, "font-size"), number(node, "x"), number(node, "y"));
        let width = 0.44 * size * letters as f64;
        let left = if node.has_attribute("text-anchor") { x } else { x - width / 2.0 };
        [left, left + width, y - 0.75 * size, y + 0.15 * size]
    };
    (
        document.descendants().filter(|node| node.has_tag_name("text")).map(label).collect(),
        ["width", "height"].map(|side| number(document.root_element(), side)),
    )
}

#[test]
fn labels_never_collide_or_leave_the_page() {
    let folder = Folder::with(&[
        ("strip.sec", "rect 1000 1; rect 1 1 at (0, 1); rotate 1deg; rotate 2deg"),
        (
            "crowd.sec",
            "rect 1 1000 at (1e6, 0)\nsquare 1 at (1e6, -1); square 1 at (1e6, -2); square 1 at (1e6, -3); square 1 at (1e6, -4); square 1 at (1e6, -5)",
        ),
        ("dot.sec", "point mass=1"),
    ]);
    let examples = std::fs::read_dir(project("examples"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "sec");
    for script in examples.chain(["strip.sec", "crowd.sec", "dot.sec"].map(|name| folder.path(name))) {
        for flags in [&[][..], &["--mohr"], &["--no-answers"]] {
            folder.run(&[&["draw", script.to_str().unwrap(), "-o", "out.svg"], flags].concat()).with_status(0);
            let svg = folder.read("out.svg");
            let (labels, [width, height]) = labels(&svg);
            assert!(labels.len() > 2 && !svg.contains("NaN") && !svg.contains("inf "), "{script:?} {flags:?}");
            for (index, a) in labels.iter().enumerate() {
                assert!(a[0] > 0.0 && a[1] < width && a[2] > 0.0 && a[3] < height, "{script:?} {flags:?}");
                assert!(
                    labels[..index].iter().all(|b| a[1] < b[0] || b[1] < a[0] || a[3] < b[2] || b[3] < a[2]),
                    "{script:?} {flags:?}"
                );
            }
        }
    }
}

#[test]
fn a_png_has_the_material_where_the_section_does() {
    let folder = Folder::with(&[]);
    folder.run(&["draw", "-e", "ring 2 1", "--no-answers", "-o", "ring.PNG"]).with_status(0);
    let picture = resvg::tiny_skia::Pixmap::load_png(folder.path("ring.PNG")).unwrap();
    let filled = picture
        .pixels()
        .iter()
        .filter(|pixel| (pixel.red(), pixel.green(), pixel.blue()) == (0xd3, 0xe3, 0xf5))
        .count();
    // The ring is 720 pixels across; lines and labels cover a little of it.
    let share = filled as f64 / (std::f64::consts::PI * (360.0 * 360.0 - 180.0 * 180.0));
    assert!((0.95..1.0).contains(&share), "{share}");
}

#[test]
fn the_terminal_shows_the_section_with_its_centroid() {
    insta::assert_snapshot!(run(&["draw", "-e", "angle 6 9 1; circle 1 at (7, 4)"]).with_status(0).out);
}

#[test]
fn mohrs_circle_names_its_points() {
    let drawn = run(&["draw", "--mohr", "examples/principal.sec", "--section", "known moments"]).with_status(0).out;
    assert!(
        ["X (7.24e6, -2.54e6)", "Y (2.61e6, 2.54e6)", "I1 = 8.362e6", "I2 = 1.488e6", "U (5.967e6, 3.275e6)"]
            .iter()
            .all(|label| drawn.contains(label)),
        "{drawn}"
    );
    assert!(
        run(&["draw", "examples/composite.sec", "--section", "Z sektion"])
            .with_status(2)
            .err
            .contains("did you mean `Z section`")
    );
}

#[test]
fn html_is_one_file_with_typeset_mathematics() {
    let folder = Folder::with(&[("a.sec", &format!("let t = 2\n{NASTY}\nsection \"second\" {{ tri 4 t }}"))]);
    folder.run(&["report", "a.sec", "-o", "a.html"]).with_status(0);
    let html = folder.read("a.html");
    assert!(
        [
            "<mfrac>",
            "<svg",
            "href=\"#section-2\"",
            "id=\"section-2\"",
            "&lt;script&gt;x",
            "let t = 2\nsection &quot;second"
        ]
        .iter()
        .all(|piece| html.contains(piece))
    );
    assert!(!html.contains("<script") && !html.contains("http") && !html.contains("src="));
    let body = &html[html.find("<body>").unwrap()..html.find("</html>").unwrap()];
    roxmltree::Document::parse(&body.replace("<wbr>", "")).unwrap();
}

#[test]
fn markdown_has_its_figures_beside_it() {
    let folder = Folder::with(&[("a.sec", NASTY), ("out/keep", "")]);
    folder.run(&["report", "a.sec", "-o", "out/my sheet.md"]).with_status(0);
    let markdown = folder.read("out/my sheet.md");
    assert!(
        markdown.starts_with(r"# &lt;script&gt;x&lt;/script&gt; 5% &amp; \$a_b \\input{x} \#1 \[z\](u)"),
        "{markdown}"
    );
    assert!(markdown.contains("(my%20sheet-2.svg)") && folder.read("out/my sheet-2.svg").contains("Mohr"));
}

#[test]
fn latex_keeps_titles_as_text() {
    let folder = Folder::with(&[("a.sec", NASTY)]);
    folder.run(&["report", "a.sec", "-o", "a.tex"]).with_status(0);
    assert!(folder.read("a.tex").contains(r"5\% \& \$a\_b \textbackslash{}input\{x\} \#1"));
}

#[test]
#[ignore = "needs pdflatex, which .ci/run installs"]
fn latex_compiles() {
    let folder = Folder::with(&[("a.sec", NASTY)]);
    folder.run(&["report", "--exact", "a.sec", project("examples").to_str().unwrap(), "-o", "a.tex"]).with_status(0);
    let compiled = std::process::Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "-halt-on-error", "a.tex"])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stdout));
}

#[test]
fn a_failure_leaves_an_existing_output_whole() {
    let folder = Folder::with(&[
        ("a.sec", "square 1"),
        ("bad.sec", "section { square 1 }; section { square 0 }"),
        ("a.md", "old"),
        ("a-2.svg/in the way", ""),
    ]);
    folder.run(&["report", "bad.sec", "-o", "a.md"]).with_status(2);
    assert!(folder.run(&["report", "a.sec", "-o", "a.md"]).with_status(2).err.contains("a-2.svg` cannot be written"));
    assert_eq!(folder.read("a.md"), "old");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 4);
    assert!(folder.run(&["draw", "a.sec", "-o", "missing/a.svg"]).with_status(2).err.contains("create its folder"));
    assert!(folder.run(&["draw", "a.sec", "-o", "a.gif"]).with_status(2).err.contains(".svg"));
}
