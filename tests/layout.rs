//! The shape of the source: the runtime's floors import only downwards, and no files import each
//! other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the ground up. Folders that share a floor may not import each other, and any may be absent.
const FLOORS: [&[&str]; 10] = [
    &["base"],
    &["value"],
    &["store"],
    &["compiled"],
    &["search", "whole"],
    &["kept"],
    &["race"],
    &["explain", "files"],
    &["api"],
    &["saved", "watched"],
];

/// The names that lead from the root of a crate to a module or an item.
type Route = Vec<String>;

/// For each file, those that it imports.
type Imports = BTreeMap<Route, BTreeSet<Route>>;

/// The files of a crate, by their modules.
struct Source(BTreeMap<Route, File>);

#[derive(Default)]
struct File {
    /// Every path in the code that starts in this crate.
    paths: Vec<Route>,
    /// What a `use` brings in, under the name that it gets here, or under `*`.
    uses: Vec<(String, Route)>,
    /// The names of its items.
    items: BTreeSet<String>,
}

impl Source {
    fn of_crate(name: &str) -> Self {
        let mut texts = Vec::new();
        read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src"), "", &mut texts);
        Source::new(&texts)
    }

    fn new(texts: &[(impl AsRef<str>, impl AsRef<str>)]) -> Self {
        let module = |path: &str| -> Route {
            let names = path.trim_end_matches(".rs").split('/');
            names.filter(|name| !["lib", "mod"].contains(name)).map(String::from).collect()
        };
        let files = texts.iter().map(|(path, text)| (module(path.as_ref()), text.as_ref()));
        Source(files.map(|(module, text)| (module.clone(), File::new(&module, text))).collect())
    }

    /// The file that defines what a route names, through any re-exports.
    fn home(&self, route: &[String]) -> Route {
        let depth = (0..=route.len()).rfind(|&depth| self.0.contains_key(&route[..depth])).unwrap();
        let (module, file) = (&route[..depth], &self.0[&route[..depth]]);
        let Some(name) = route.get(depth).filter(|&name| !file.items.contains(name)) else {
            return module.to_vec();
        };
        let offers = |(alias, target): &(String, Route)| match self.0.get(target) {
            Some(other) if alias == "*" => other.items.contains(name).then(|| target.clone()),
            _ => (alias == name && target != route).then(|| self.home(target)),
        };
        file.uses.iter().find_map(offers).unwrap_or(module.to_vec())
    }

    fn imports(&self) -> Imports {
        let of_file = |(module, file): (&Route, &File)| {
            let homes = file.paths.iter().map(|path| self.home(path));
            (module.clone(), homes.filter(|home| home != module).collect())
        };
        self.0.iter().map(of_file).collect()
    }
}

impl File {
    fn new(module: &Route, text: &str) -> Self {
        let (tokens, mut file) = (tokens(text), File::default());
        let children: Vec<_> = tokens.windows(2).filter(|t| t[0] == "mod").map(|t| t[1]).collect();
        // The modules that are written inline, each with the depth of braces outside it.
        let (mut inline, mut depth) = (Vec::new(), 0);
        for at in 0..tokens.len() {
            let before = at.checked_sub(1).map_or("", |before| tokens[before]);
            match tokens[at..] {
                ["mod", name, "{", ..] => inline.push((name.to_owned(), depth)),
                ["{", ..] => depth += 1,
                ["}", ..] => {
                    depth -= 1;
                    inline.pop_if(|(_, outside)| *outside == depth);
                }
                ["struct" | "enum" | "trait" | "type" | "const" | "static" | "fn", name, ..]
                    if depth == 0 =>
                {
                    file.items.insert(name.into());
                }
                // `pub(in crate::a)` imports nothing.
                _ if tokens[..at].ends_with(&["pub", "(", "in"]) => {}
                [first, "::", ..]
                    if before != "::"
                        && (["crate", "super", "self"].contains(&first)
                            || children.contains(&first)) =>
                {
                    let here = module.iter().chain(inline.iter().map(|(name, _)| name)).cloned();
                    let mut found = Vec::new();
                    read_tree(&mut &tokens[at..], here.collect(), &mut found);
                    file.paths.extend(found.iter().map(|(_, route)| route.clone()));
                    if before == "use" && depth == 0 {
                        file.uses.extend(found);
                    }
                }
                _ => {}
            }
        }
        file
    }
}

/// Reads a path, or a tree such as `super::{a::*, b as c}`, and gives each leaf with its name.
fn read_tree(tokens: &mut &[&str], mut route: Route, found: &mut Vec<(String, Route)>) {
    while let Some(&token) = tokens.split_off_first() {
        match token {
            "crate" => route.clear(),
            "super" => _ = route.pop(),
            "self" | "<" => {}
            "*" => return found.push(("*".into(), route)),
            "{" => {
                while tokens[0] != "}" {
                    read_tree(tokens, route.clone(), found);
                    *tokens = tokens.strip_prefix(&[","]).unwrap_or(tokens);
                }
                return *tokens = &tokens[1..];
            }
            name => route.push(name.into()),
        }
        match **tokens {
            ["::", ..] => *tokens = &tokens[1..],
            ["as", alias, ..] => {
                *tokens = &tokens[2..];
                return found.push((alias.into(), route));
            }
            _ => break,
        }
    }
    found.push((route.last().cloned().unwrap_or_default(), route));
}

/// Words and signs, without comments, strings or characters.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let past = |from: usize, end: &str| text[from..].find(end).map(|at| from + at + end.len());
        let hashes = text.strip_prefix('r').map(|rest| rest.trim_start_matches('#'));
        let ignored = match first {
            '/' if text.starts_with("//") => past(0, "\n").or(Some(text.len())),
            '/' if text.starts_with("/*") => past(2, "*/"),
            '"' => Some(string_length(text)),
            'r' if hashes.is_some_and(|rest| rest.starts_with('"')) => {
                let quote = text.find('"').unwrap();
                past(quote + 1, &format!("\"{}", &text[1..quote]))
            }
            '\'' if text.starts_with("'\\") => past(3, "'"),
            '\'' if text.chars().nth(2) == Some('\'') => past(1, "'"),
            _ => first.is_whitespace().then_some(first.len_utf8()),
        };
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let sign = if text.starts_with("::") { 2 } else { first.len_utf8() };
        let (token, rest) = text.split_at(ignored.unwrap_or(word.max(sign)));
        tokens.extend(ignored.is_none().then_some(token));
        text = rest;
    }
    tokens
}

fn string_length(text: &str) -> usize {
    let mut at = 1;
    while text.as_bytes()[at] != b'"' {
        at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

fn read_folder(folder: &Path, prefix: &str, texts: &mut Vec<(String, String)>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            read_folder(&path, &format!("{name}/"), texts);
        } else if name.ends_with(".rs") {
            texts.push((name, fs::read_to_string(path).unwrap()));
        }
    }
}

fn show(module: &Route) -> String {
    if module.is_empty() { "lib".into() } else { module.join("/") }
}

/// The files that are on no floor, and the imports that do not go down.
fn breaches(source: &Source) -> Vec<String> {
    let floor = |module: &Route| {
        let folder = module.first()?.as_str();
        FLOORS.iter().position(|floor| floor.contains(&folder))
    };
    let mut found = BTreeSet::new();
    for (module, file) in source.0.iter().filter(|(module, _)| !module.is_empty()) {
        let Some(own) = floor(module) else {
            found.insert(format!("{} is on no floor", show(module)));
            continue;
        };
        // A path counts as it is written, so one through the root's re-exports is a breach too.
        for path in file.paths.iter().filter(|path| path.first() != module.first()) {
            if floor(path).is_none_or(|other| other >= own) {
                found.insert(format!("{} imports {}", show(module), path.join("::")));
            }
        }
    }
    found.into_iter().collect()
}

/// Each largest group of files that all reach one another.
fn circles(source: &Source) -> Vec<String> {
    let imports = source.imports();
    let reached = |start| {
        let (mut seen, mut next) = (BTreeSet::new(), Vec::from_iter(&imports[start]));
        while let Some(file) = next.pop() {
            if seen.insert(file) {
                next.extend(&imports[file]);
            }
        }
        (start, seen)
    };
    let reach: BTreeMap<_, _> = imports.keys().map(reached).collect();
    let circle = |file| {
        let members = reach[file].iter().filter(|&other| reach[other].contains(file));
        members.map(|member| show(member)).collect::<Vec<_>>().join(", ")
    };
    let circles: BTreeSet<_> = imports.keys().map(circle).collect();
    circles.into_iter().filter(|circle| !circle.is_empty()).collect()
}

const NONE: [&str; 0] = [];

#[test]
fn each_floor_of_the_runtime_imports_only_those_below() {
    assert_eq!(breaches(&Source::of_crate("earley-runtime")), NONE);
}

#[test]
fn no_files_of_the_runtime_import_each_other() {
    assert_eq!(circles(&Source::of_crate("earley-runtime")), NONE);
}

#[test]
fn no_files_of_the_compiler_import_each_other() {
    assert_eq!(circles(&Source::of_crate("earley-compiler")), NONE);
}

#[test]
fn no_files_of_the_other_crates_import_each_other() {
    for name in ["earley-program", "tests/oracle", "tests/trials"] {
        assert_eq!(circles(&Source::of_crate(name)), NONE);
    }
}

#[test]
fn a_breach_is_found_however_it_is_written() {
    let source = Source::new(&[
        ("lib.rs", "mod api; pub use api::Answers;"),
        ("base/id.rs", "fn f() { '\"'; \"crate::api::A\"; crate::value::g() } // crate::api::B"),
        ("files/read.rs", "use crate::{base::Id, explain::{self, Why as W}};"),
        ("search/run.rs", "use super::super::whole::*; mod tests { use super::super::Job; }"),
        ("store/rows.rs", "use crate::Answers;"),
        ("attic/mod.rs", ""),
    ]);
    let wanted = [
        "attic is on no floor",
        "base/id imports value::g",
        "files/read imports explain",
        "files/read imports explain::Why",
        "search/run imports whole",
        "store/rows imports Answers",
    ];
    assert_eq!(breaches(&source), wanted);
}

#[test]
fn a_circle_is_found_through_re_exports() {
    let source = Source::new(&[
        ("lib.rs", ""),
        ("a/mod.rs", "mod x; mod y; mod z; pub use x::X as Ex; pub use y::*; pub use z::Z;"),
        ("a/x.rs", "use super::Y; pub struct X;"),
        ("a/y.rs", "pub struct Y(crate::b::B);"),
        ("a/z.rs", "use super::Ex; pub(in crate::a) struct Z; mod tests { use super::*; }"),
        ("b.rs", "use crate::a::Ex; pub struct B;"),
        ("c/mod.rs", "mod w; pub struct C; fn f() { w::g() }"),
        ("c/w.rs", "use super::C; pub fn g() {}"),
    ]);
    assert_eq!(circles(&source), ["a/x, a/y, b", "c, c/w"]);
}
