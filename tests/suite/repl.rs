//! The REPL, through a pseudo-terminal.

use rexpect::session::{Options, PtySession, spawn_with_options};

use crate::support::{Folder, command};

const PROMPT: &str = "sectio> ";

struct Repl(PtySession);

impl Repl {
    fn start(folder: &Folder, arguments: &[&str]) -> Self {
        let mut command = command(&folder.path(""));
        command.args(arguments).env("TERM", "xterm").env("SECTIO_HISTORY", folder.path("state/history"));
        let mut repl = Self(spawn_with_options(command, Options::new().timeout_ms(Some(60_000))).unwrap());
        repl.wait_for(PROMPT);
        repl
    }

    fn wait_for(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// What is printed between Enter and the next prompt. The editor turns bracketed paste off and on around it.
    fn enter(&mut self, line: &str) -> String {
        self.press(&format!("{line}\r"));
        self.wait_for("\x1b[?2004l");
        let answer = self.wait_for("\x1b[?2004h");
        self.wait_for("> ");
        // rexpect hands over each byte as a character.
        let answer = String::from_utf8(answer.chars().map(|byte| byte as u8).collect()).unwrap();
        anstream::adapter::strip_str(&answer).to_string()
    }

    #[track_caller]
    fn says(&mut self, line: &str, wanted: &str) {
        let answer = self.enter(line);
        assert!(answer.contains(wanted), "`{line}` gave: {answer}");
    }

    fn quit(mut self) {
        self.press(":quit\r");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn each_part_gets_a_line_and_an_error_changes_nothing() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.says("rect 4 3", "A = 12   centroid = (2, 1.5)   Ix = 9   Iy = 16   Ixy = 0");
    repl.says("let t = 1; square 1 at (4, 0); rect 0 1", "must be positive");
    repl.says("subtract square 9", "empty");
    repl.says("t", "not defined");
    repl.says("A", "A = 12");
    repl.says("rotate 90deg", "Iu = 16");
    repl.says("report", "Principal axes");
    repl.quit();
}

#[test]
fn blocks_take_several_lines_and_ctrl_c_drops_them() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.enter("for i in 1..3 {");
    repl.enter("square 1 at (i, 0)");
    repl.says("}", "A = 3");
    repl.enter("group {");
    repl.press("\x03");
    repl.wait_for(PROMPT);
    repl.says("A", "A = 3");
    repl.quit();
}

#[test]
fn undo_takes_back_changes_and_even_a_reset() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.says(":undo", "nothing to undo");
    repl.enter("rect 4 3");
    repl.enter("square 1 at (4, 0)");
    repl.enter("Ix");
    repl.says(":undo", "A = 12");
    repl.enter(":reset");
    repl.says(":list", "empty");
    repl.says(":undo", "A = 12");
    assert_eq!(repl.enter(":list").trim(), "rect 4 3");
    repl.quit();
}

#[test]
fn a_saved_session_runs_from_where_it_was_saved() {
    let folder = Folder::with(&[
        ("lib/a.sec", "import \"b.sec\"\nparam h = 1\nrect b h"),
        ("lib/b.sec", "let b = 4"),
        ("out/old.sec", "precious"),
    ]);
    let mut repl = Repl::start(&folder, &["--set", "h=3"]);
    repl.says(":load lib/a.sec", "A = 12");
    repl.enter("oops 1");
    repl.enter("square 1 at (4, 0)");
    repl.says(":save out/old.sec", "exists already");
    repl.says(":save missing/new.sec", "cannot be written");
    repl.says(":save out/new.sec", "Saved");
    repl.says(":save out/new.sec", "Saved");
    repl.quit();
    assert_eq!(folder.read("out/old.sec"), "precious");
    assert_eq!(
        folder.run(&["out/new.sec", "--format", "json"]).with_status(0).json()["sections"][0]["properties"]["A"],
        13.0
    );
}

#[test]
fn tab_completes_shapes_parameters_results_profiles_and_the_users_names() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.enter("let flange_width = 2");
    repl.says("quar\t flange_\t quad\t2", "centroid = (-0.848826, 0.848826)");
    repl.says("perim\t", "perimeter = 7.14159");
    repl.enter(":res\t");
    repl.says("profile \"ipe33\t tabulated=true", "A = 6261 mm²");
    repl.quit();
}

#[test]
fn the_shape_being_typed_is_coloured_and_hinted() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.press("subtract trapezoid ");
    repl.wait_for("\x1b[36mtrapezoid");
    repl.wait_for("trapezoid b a h [offset=]");
    repl.press("\x15");
    repl.says(":help ring", "inner radius");
    repl.says(":help Ixy", "product of inertia");
    repl.says(":hlep", "did you mean `:help`");
    repl.quit();
}

#[test]
fn history_outlasts_the_session() {
    let folder = Folder::with(&[]);
    let mut repl = Repl::start(&folder, &[]);
    repl.enter("rect 7 3");
    repl.press("\x04");
    repl.0.exp_eof().unwrap();
    Repl::start(&folder, &[]).says("\x1b[A", "A = 21");
}

#[test]
fn ctrl_c_stops_a_long_evaluation_and_not_the_session() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.enter("rect 4 3");
    repl.press("for i in 1..900000 { circle 1 at (i, 0) }\r");
    // The line is in the terminal's cooked mode, where Ctrl-C is a signal, once the editor has ended it.
    repl.wait_for("\x1b[?2004l");
    repl.wait_for("\n");
    repl.press("\x03");
    repl.wait_for("interrupted");
    repl.wait_for(PROMPT);
    repl.says("A", "A = 12");
    repl.quit();
}

#[test]
fn steps_and_pictures_are_a_command_away() {
    let folder = Folder::with(&[]);
    let mut repl = Repl::start(&folder, &[]);
    repl.says(":draw", "empty");
    repl.enter("tri 4 3");
    repl.says(":steps", "36");
    repl.says(":draw", "C = (1.333, 1)");
    repl.says(":draw mohr circle.svg", "Saved");
    repl.quit();
    assert!(folder.read("circle.svg").contains("Mohr"));
}

#[test]
fn formulas_come_on_request() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.enter("param b = 3, h = 5");
    repl.enter("tri b h");
    repl.says("show exact Ix", "b*h^3/36 = 10.4167");
    repl.says(":exact", "b^2*h^2/72");
    repl.says("A", "b*h/2");
    repl.enter(":exact off");
    repl.says("A", "A = 7.5");
    repl.quit();
}

#[test]
fn design_results_are_a_command_away() {
    let mut repl = Repl::start(&Folder::with(&[]), &[]);
    repl.enter("rect 2 6");
    repl.enter("load Mx=36");
    repl.says(":all", "torsion constant");
    repl.says(":draw stress", "neutral axis");
    repl.quit();
}
