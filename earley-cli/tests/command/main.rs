//! The command as users run it.

#[cfg(unix)]
mod terminal;

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const GRAPH: &str = "input edge(i8, i8); input label(String);
path(X, Y) :- edge(X, Y).
path(X, Z) :- edge(X, Y), path(Y, Z).
relation n(u64); n(0). n(X + 1) :- n(X).
query after(X) -> Y :- path(X, Y).
query linked(X, Y) :- path(X, Y).
query all() -> X :- n(X).
query first() -> X :- n(X), X < 1.
";

/// A fresh folder with these files.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    folder
}

fn graph(name: &str) -> PathBuf {
    folder(name, &[("graph.dl", GRAPH), ("edge.tsv", "-1\t2\n2\t3\n")])
}

fn earley(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_earley"));
    command.current_dir(folder).env("HOME", folder).args(line.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status, the output and the errors.
fn run(folder: &Path, line: &str, input: &str) -> (i32, String, String) {
    let mut child = earley(folder, line).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    (output.status.code().unwrap(), out, err)
}

#[test]
fn it_answers_explains_and_names_what_is_wrong() {
    let folder = graph("answers");
    fs::write(folder.join("bad.dl"), "input edge(u8);\np(X) :- egde(X).").unwrap();
    for (line, status, out, err) in [
        ("graph.dl --facts . after -1", 0, "2\n3\n", "warning: `label` is empty"),
        ("graph.dl after 2 --facts . --format json", 0, "[3]\n", ""),
        ("graph.dl --facts . linked 3 2", 0, "false\n", ""),
        ("graph.dl --facts . --why linked -1 3", 0, "edge(2, 3)", ""),
        ("graph.dl --facts . --profile after -1", 0, "graph.dl:", ""),
        ("graph.dl --plan --dot after", 0, "digraph", ""),
        ("graph.dl --steps 100 all", 2, "0\n1\n", "limit on steps"),
        ("graph.dl --time 0.01 first", 2, "", "limit on time"),
        ("graph.dl --memory 1K all", 2, "", "limit on memory"),
        ("graph.dl after 200", 2, "", "expected `i8` for `X` of `after`, found `200`"),
        ("graph.dl after", 2, "", "takes 1 argument, but got 0"),
        ("graph.dl before 1", 2, "", "no query `before`"),
        ("graph.dl --facts nowhere after 1", 2, "", "`nowhere`"),
        ("graph.dl --dot after 1", 2, "", "`--dot` needs"),
        ("graph.dl --why", 2, "", "QUERY"),
        ("none.dl after 1", 2, "", "`none.dl`"),
        ("bad.dl q", 2, "", "2 | p(X) :- egde(X).\n  |         ^^^^"),
        ("graph.dl --facts . --why --dot linked -1 3", 0, "digraph", ""),
        ("graph.dl --facts . --why-not linked 3 2", 0, "edge(3, _)", ""),
    ] {
        let got = run(&folder, line, "");
        assert!(got.0 == status && got.1.contains(out) && got.2.contains(err), "{line}: {got:?}");
    }
}

#[test]
fn the_examples_run_as_their_first_lines_say() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for (name, expected) in
        [("routes", "Hamburg\t715"), ("access", "grant(\"board\", \"/plans/\")")]
    {
        let text = fs::read_to_string(root.join(format!("examples/rules/{name}.dl"))).unwrap();
        let line = text.lines().next().unwrap().trim_start_matches("// earley ");
        let (status, out, err) = run(&root, line, "");
        assert!(status == 0 && out.contains(expected) && err.is_empty(), "{out}{err}");
    }
    let (status, out, _) = run(&root, "examples/rules/family.dl", "ancestor(X, \"Victoria\")?");
    assert_eq!((status, out.lines().count()), (0, 2));
}

#[test]
fn an_answer_does_not_wait_for_the_next_and_a_closed_pipe_ends_it_quietly() {
    let folder = graph("pipe");
    let first_line = |query: &str| {
        let mut child = earley(&folder, &format!("graph.dl --memory 1G {query}")).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert_eq!(line.unwrap().unwrap(), "0");
        child
    };
    let mut searching = first_line("first");
    assert!(searching.try_wait().unwrap().is_none());
    searching.kill().unwrap();
    searching.wait().unwrap();
    let output = first_line("all").wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn what_it_prints_loads_back() {
    #[rustfmt::skip]
    let texts = [
        "", " ", " a ", "a b", "a,b", "a;b", "a|b", ",", "a\tb", "\t", "a\nb\tc", "a\r\n", "\"", "\"a\"",
        "a\"b", "\\N", "'\\N", "NULL", "=1+1", "'=1", " =1", "-2", "@a", "'", "#a", "# a b", "// a", "%",
        "sep=;", "\u{feff}a", "é", "()", "{\"a\": 1}", "p(1).", "<a>", "id", "```", "[1]", "|a|",
    ];
    let forms = [
        ("Option<String>", "X", "Some(T)"),
        ("String, String", "X, Y", "T, T"),
        ("i8, Option<char>, (String, f32), String", "X, Y, Z, W", "-1, None, (T, 0.1), T"),
    ];
    let mut faults = Vec::new();
    for (types, variables, row) in forms {
        let rules = |texts: &[&str]| {
            let facts =
                texts.iter().map(|it| format!("t({}).", row.replace('T', &format!("{it:?}"))));
            let facts = String::from_iter(facts);
            format!("input t({types}); query q() -> ({variables}) :- t({variables}). {facts}")
        };
        // The loader judges a file by its first lines, so each text must also come first.
        let alone = texts.chunks(1).filter(|_| !types.starts_with("i8"));
        for texts in alone.chain([&texts[..]]) {
            let folder = folder("round", &[("from.dl", &rules(texts)), ("to.dl", &rules(&[]))]);
            let rows = |line| {
                let (_, out, err) = run(&folder, line, "");
                (BTreeSet::from_iter(out.lines().map(str::to_owned)), err)
            };
            let expected = rows("from.dl --format json q");
            assert_eq!(expected.0.len(), texts.len());
            for format in ["tsv", "csv"] {
                let (_, printed, _) = run(&folder, &format!("from.dl --format {format} q"), "");
                let file = folder.join(format!("t.{format}"));
                fs::write(&file, &printed).unwrap();
                let loaded = rows("to.dl --facts . --format json q");
                faults.extend(
                    (loaded != expected).then(|| format!("{format}: {printed:?} {loaded:?}")),
                );
                fs::remove_file(file).unwrap();
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_spreadsheet_finds_no_formula() {
    let rules = r#"query q() -> (A, B, C, D) :- A = "=a,b", B = -1, C = '+', D = "a=b"."#;
    let folder = folder("formula", &[("q.dl", rules)]);
    assert_eq!(run(&folder, "q.dl --format csv q", "").1, "\"'=a,b\",-1,'+,a=b\n");
    assert_eq!(run(&folder, "q.dl q", "").1, "=a,b\t-1\t+\ta=b\n");
}

#[test]
fn a_script_goes_on_after_a_mistake_and_tells_of_it() {
    let folder = graph("script");
    fs::write(folder.join("more.csv"), "3,4\n").unwrap();
    fs::write(folder.join("wide.dl"), "input edge(u64, u64);").unwrap();
    let script = ":load .\nedge(4, 5).\nedge(300, 1).\n:load wide.dl\n:load edge more.csv\n\
        far(X) :-\n path(-1, X),\n X > 4.\nfar(X), !edge(X, _)?\nlinked(2, 5)?\n:what\n";
    let (status, out, err) = run(&folder, "graph.dl", script);
    assert_eq!((status, out.as_str()), (2, "5\ntrue\n"), "{err}");
    assert!(err.contains("`300` is out of range") && err.contains("3 of the entries"), "{err}");
}
