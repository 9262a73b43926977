//! Files with a name: `.facts`, and a `Format` for a path or a folder.

use earley_datalog::datalog;

use crate::support::{Folder, detect};

datalog! {
    struct Code;
    input call(caller: String, argument: String);
}

fn facts(name: &str, text: &str) -> Vec<String> {
    let mut db = Code::new();
    let count = db.load_dir(Folder::new(name, &[("call.facts", text)]).path()).expect(text);
    assert_eq!(count, text.lines().count());
    let mut rows: Vec<_> = db.call().iter().map(|(a, b)| format!("{a} {b}")).collect();
    rows.sort();
    rows
}

#[test]
fn quotes_in_facts_are_text_unless_every_cell_has_them() {
    assert_eq!(facts("some", "f\t\"x\"\ng\t\"\n"), ["f \"x\"", "g \""]);
    assert_eq!(facts("first", "\"f\"\tx\n"), ["\"f\" x"]);
    assert_eq!(facts("all", "\"f\"\t\"x\"\n\"g\"\t\"a \\\"b\\\"\"\n"), ["f x", "g a \\\"b\\\""]);

    let late = "\"f\"\t\"x\"\n".repeat(20_000) + "g\ty\n";
    assert_eq!(facts("late", &late), ["\"f\" \"x\"", "g y"]);
}

#[test]
fn the_lines_above_quoted_facts_need_no_quotes() {
    for (top, format) in [
        ("Calls\n\n\"caller\"\t\"argument\"\n", detect()),
        ("Calls\ncaller\targument\n", detect()),
        ("caller\targument\n", detect()),
        ("Calls\n\nWho\tWhat\n", detect().header(true)),
        ("Who\tWhat\n", detect().header(true)),
    ] {
        let folder = Folder::new("titled", &[("call.facts", &format!("{top}\"f\"\t\"x\"\n"))]);
        let mut db = Code::new();
        assert_eq!(db.load_dir(format.at(folder.path())).expect(top), 1);
        assert!(db.call().contains(("f", "x")), "{top:?}");
    }
    assert_eq!(facts("untitled", "f\tx\n\"g\"\t\"y\"\n"), ["\"g\" \"y\"", "f x"]);
}

#[test]
fn a_declared_name_in_facts_is_a_symbol() {
    assert_eq!(facts("symbol", "caller\tx\n"), ["caller x"]);
}

#[test]
fn a_format_applies_to_a_path_and_to_a_folder() {
    let folder = Folder::new("format", &[("call.csv", "Who:What\nf:x\n")]);
    let format = detect().delimiter(b':').header(true);
    let (mut one, mut all) = (Code::new(), Code::new());
    assert_eq!(one.call_mut().load(format.at(folder.path().join("call.csv"))).unwrap(), 1);
    assert_eq!(all.load_dir(format.at(folder.path())).unwrap(), 1);
    assert!(one.call().contains(("f", "x")) && all.call().contains(("f", "x")));
}
