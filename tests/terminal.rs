//! The prompt, through a pseudo-terminal.
#![cfg(unix)]

mod common;

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

struct Prompt(PtySession);

impl Prompt {
    fn open(folder: &Path, colours: bool) -> Self {
        let mut command = Command::new("sh");
        command
            .args(["-c", "stty cols 80 rows 24; exec \"$0\"", common::IMP])
            .current_dir(folder);
        command
            .env("TERM", "xterm")
            .env("IMP_HISTORY", folder.join("history"))
            .env("NO_COLOR", if colours { "" } else { "1" });
        let mut prompt = Self(spawn_command(command, Some(60_000)).unwrap());
        prompt.expect("i1 : ");
        prompt
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    /// Returns what came before the text.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types, and waits for the answer and then for the next prompt.
    #[track_caller]
    fn ask(&mut self, keys: &str, answer: &str) -> String {
        self.press(keys).expect(answer) + answer + &self.expect("\x1b[?2004h")
    }
}

fn in_new_folder(test: impl FnOnce(&Path)) {
    test(tempfile::tempdir().unwrap().path());
}

#[test]
fn input_continues_over_lines_and_pastes() {
    in_new_folder(|folder| {
        let mut prompt = Prompt::open(folder, false);
        prompt.ask("{1,\r\r2} +\r{3, 4}\r", "o1 = {4, 6}");
        prompt.ask(
            "\x1b[200~a = 5;\n\nf = x -> (\n\n  x * a);\nf 3\x1b[201~\r",
            "o4 = 15",
        );
        prompt.press("\x04").0.exp_eof().unwrap();
    });
}

#[test]
fn tab_completes_commands_variables_options_and_files() {
    in_new_folder(|folder| {
        std::fs::write(
            folder.join("setup.imp"),
            "R = QQ[s,t]; mySurface = {s, t, s*t}",
        )
        .unwrap();
        let mut prompt = Prompt::open(folder, false);
        prompt.ask("load \"set\t\"; 1\r", "o2 = 1");
        prompt.ask("impliciti\t(mySu\t, Strat\t => Interp\t)\r", "o3 = X*Y - Z");
    });
}

#[test]
fn history_lasts_between_runs_and_can_be_searched() {
    in_new_folder(|folder| {
        let mut first = Prompt::open(folder, false);
        first.ask("123 * 1000\r", "o1 = 123000");
        first.ask("2 + 2\r", "o2 = 4");
        first.press("exit\r").0.exp_eof().unwrap();
        Prompt::open(folder, false).ask("\x12123\r", "o1 = 123000");
    });
}

#[test]
fn ctrl_c_drops_input_and_stops_computations_and_variables_survive() {
    in_new_folder(|folder| {
        let mut prompt = Prompt::open(folder, false);
        prompt.ask("kept = 41\r", "o1 = 41");
        prompt.press("{1,\r").expect("{1,");
        prompt.ask("\x03", "\x1b[?2004l");
        for endless in [
            "while true do 1",
            "R = P1xP1 QQ; kept = implicitize apply(4, i -> random({9, 9}, R))",
        ] {
            prompt.press(&format!("{endless}\r")).expect("Ctrl-C stops");
            prompt.ask("\x03", "interrupted");
        }
        prompt.ask("kept + 1\r", "= 42");
    });
}

#[test]
fn wide_values_fit_the_terminal() {
    in_new_folder(|folder| {
        let mut prompt = Prompt::open(folder, false);
        for wide in [
            "R = QQ[x,y]; (x + y + 1)^40",
            "matrix table(3, 90, (i, j) -> x^i * y^j)",
        ] {
            prompt.press(&format!("{wide}\r")).expect("\x1b[?2004l");
            let shown = prompt.ask("", "print oo shows all");
            assert!(
                shown.lines().count() < 24 && shown.lines().all(|line| line.len() <= 80),
                "{shown}"
            );
        }
    });
}

/// The lines of the answer, each of which must fit the terminal.
#[track_caller]
fn answer_to(prompt: &mut Prompt, input: &str) -> Vec<String> {
    prompt.press(&format!("{input}\r")).expect("\x1b[?2004l");
    let shown = prompt.expect("\x1b[?2004h");
    let lines = shown.lines().filter(|line| !line.contains('\x1b'));
    let lines: Vec<String> = lines.map(|line| line.trim_end().into()).collect();
    assert!(
        lines.iter().all(|line| line.chars().count() <= 80),
        "{shown}"
    );
    lines
}

#[test]
fn wide_matrices_keep_every_term() {
    in_new_folder(|folder| {
        let mut prompt = Prompt::open(folder, false);
        answer_to(&mut prompt, "R = QQ[x,y];");
        let many_columns = "matrix table(3, 70, (i, j) -> x^(i + 2) * y^(j + 1))";
        assert_eq!(
            answer_to(&mut prompt, many_columns)
                .concat()
                .matches('y')
                .count(),
            210
        );
        let long_entries = "matrix {{y*(x + 1)^30, y*(x - 1)^30}}";
        assert_eq!(
            answer_to(&mut prompt, long_entries)
                .concat()
                .matches('y')
                .count(),
            62
        );
    });
}

#[test]
fn lists_break_between_their_items() {
    in_new_folder(|folder| {
        let mut prompt = Prompt::open(folder, false);
        answer_to(&mut prompt, "R = QQ[x,y];");
        for item in [
            "{i, i^2}",
            "(x^i + 1, y - i)",
            "x^i => y + i",
            "{{i, x + y}, {i}}",
        ] {
            let lines = answer_to(&mut prompt, &format!("apply(40, i -> {item})"));
            let lines: Vec<_> = lines.iter().filter(|line| !line.is_empty()).collect();
            for line in &lines[1..lines.len() - 1] {
                let opened = line.matches(['(', '{']).count();
                let closed = line.matches([')', '}']).count();
                assert!(line.ends_with(',') && opened == closed, "{line}");
            }
        }
        let pair = answer_to(&mut prompt, "(x + y + 1)^5 => x - y");
        assert!(
            pair.iter().any(|line| line.trim() == "=> x - y"),
            "{pair:#?}"
        );
        let ideals = answer_to(&mut prompt, "{(ideal(x + 1, y))^6, ideal x}");
        assert!(ideals.contains(&"            y^6),".into()), "{ideals:#?}");
    });
}

#[test]
fn tab_offers_the_values_of_the_option_of_this_command() {
    in_new_folder(|folder| {
        let mut prompt = Prompt::open(folder, false);
        prompt.ask(
            "R = P1xP1 QQ; EN genericPsi(ideal 1_R, {1, 1}); 1\r",
            "o3 = 1",
        );
        let offered = prompt
            .press("resRes({1, 1}, Strategy => \t\t")
            .expect("Minors");
        assert!(offered.contains("Determinant") && !offered.contains("Elimination"));
        prompt.ask("\x03", "\x1b[?2004l");
        prompt.ask("QQ[x, MonomialOrder => GL\t]\r", "o4 = QQ[x, MonomialOrder");
    });
}

#[test]
fn colour_follows_no_color() {
    in_new_folder(|folder| {
        let painted = Prompt::open(folder, true).ask("det(matrix{{2}})\r", "= ");
        assert!(
            painted.contains("\x1b[36mdet") && painted.contains("\x1b[1;4m("),
            "{painted:?}"
        );
        assert!(
            !Prompt::open(folder, false)
                .ask("det(matrix{{2}})\r", "o1 = 2")
                .contains("\x1b[36m")
        );
    });
}
