//! The prompt, which takes facts, rules and questions.

use std::io::{self, IsTerminal};
use std::path::Path;

use earley_dynamic::{Column, Program, Signature};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

use crate::ask::ask;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::{Mode, Options};
use crate::session::Session;

const HELP: &str = "\
edge(1, 2).                 add a fact, a rule or a declaration
path(1, X)?                 ask any body, or call a query: after(1)?
:why path(1, 3)             show a proof of each answer
:why-not path(3, 1)         show why there is none
:plan path(1, X)            show the automata
:profile path(1, X)         show which rules cost most
:load FILE.dl               add a file's rules, or read them again
:load DIR                   load a file for each input that has one
:load [INPUT] FILE          load one; its name is the input's unless you give another
:help                       show this, with the inputs and the queries
:quit                       leave, as Ctrl-D does

A line that ends in `,` or `:-` goes on. Tab completes a name, and Ctrl-C stops a query.";

const COMMANDS: [&str; 7] = [":help", ":load", ":plan", ":profile", ":quit", ":why", ":why-not"];

/// In the home folder.
const HISTORY: &str = ".earley_history";

pub fn run(mut session: Session<'_>, options: &Options, console: &Console) -> Result<(), Failure> {
    let unusable = |error: ReadlineError| Failure::Other(format!("cannot read a line: {error}"));
    let config = Config::builder().completion_type(CompletionType::List).build();
    let mut editor = Editor::with_config(config).map_err(unusable)?;
    let is_terminal = io::stdin().is_terminal();
    let history = std::env::home_dir().filter(|_| is_terminal).map(|home| home.join(HISTORY));
    if is_terminal {
        signal_hook::flag::register(signal_hook::consts::SIGINT, console.cancel.clone())
            .map_err(|error| format!("cannot catch Ctrl-C: {error}"))?;
        console.remark("Type facts, rules and questions such as `path(1, X)?`, or `:help`.");
    }
    // A history that cannot be read or written is no reason to stop.
    history.iter().for_each(|file| _ = editor.load_history(file));
    let mut errors = 0;
    loop {
        editor.set_helper(Some(Names::of(session.program())));
        let entry = match read(&mut editor) {
            Ok(entry) if entry.trim() == ":quit" => break,
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(other) => return Err(unusable(other)),
        };
        _ = editor.add_history_entry(&entry);
        history.iter().for_each(|file| _ = editor.append_history(file));
        match take(entry.trim(), &mut session, options, console).and_then(|()| console.flush()) {
            Ok(()) => {}
            Err(Failure::Closed) => return Err(Failure::Closed),
            Err(failure) => {
                console.report(&failure);
                errors += 1;
            }
        }
    }
    // At a terminal each has been seen. A script has only the exit status.
    if errors > 0 && !is_terminal {
        return Err(format!("{errors} of the entries failed").into());
    }
    Ok(())
}

/// One line, with those that it runs on to.
fn read(editor: &mut Editor<Names, FileHistory>) -> Result<String, ReadlineError> {
    let mut entry = editor.readline("earley> ")?;
    while [",", ":-"].iter().any(|end| entry.trim_end_matches([' ', '\t']).ends_with(end)) {
        match editor.readline("   ...> ") {
            Ok(line) => entry.extend(["\n", &line]),
            Err(ReadlineError::Eof) => break,
            Err(other) => return Err(other),
        }
    }
    Ok(entry)
}

fn take(
    entry: &str,
    session: &mut Session<'_>,
    options: &Options,
    console: &Console,
) -> Result<(), Failure> {
    let (command, rest) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
    let (mode, body) = match (command, rest.trim()) {
        ("", _) => return Ok(()),
        (":help", _) => return console.print(help(session.program())),
        (":load", what) => return load(what, session),
        (":why", body) => (Mode::Why, body),
        (":why-not", body) => (Mode::WhyNot, body),
        (":plan", body) => (Mode::Plan, body),
        (":profile", body) => (Mode::Profile, body),
        _ if command.starts_with(':') => {
            return Err(format!("there is no command `{command}`; `:help` lists them").into());
        }
        _ if entry.ends_with('?') && !entry.starts_with("//") => (Mode::Answers, entry),
        _ => return session.add(entry),
    };
    let body = body.strip_suffix(['?', '.']).unwrap_or(body);
    if body.is_empty() {
        return Err("expected a question, such as `path(1, X)?`".into());
    }
    let database = session.question(body)?;
    let query = database.program().queries().next().expect("the question is a query");
    if mode == Mode::Answers && query.outputs().len() > 1 && io::stdout().is_terminal() {
        console
            .print(Vec::from_iter(query.outputs().iter().filter_map(Column::name)).join("\t"))?;
    }
    ask(database, query, &[], mode, options, console)
}

fn load(what: &str, session: &mut Session<'_>) -> Result<(), Failure> {
    fn path(text: &str) -> &Path {
        Path::new(text.trim().trim_matches('"'))
    }
    let file = path(what);
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    match what.split_once(' ') {
        _ if what.is_empty() => Err("`:load` needs a file or a folder".into()),
        _ if file.is_dir() => session.load_folder(file),
        _ if name.ends_with(".dl") => session.load_rules(file),
        Some((input, rest)) if !file.exists() => session.load_file(input, path(rest)),
        _ => session.load_file(name.split('.').next().unwrap_or_default(), file),
    }
}

fn help(program: &Program) -> String {
    let inputs = program.inputs().map(|input| format!("\ninput {input}"));
    let queries = program.queries().map(|query| format!("\nquery {query}"));
    format!("{HELP}\n{}", String::from_iter(inputs.chain(queries)))
}

/// Completes commands, relations and queries, and after `:load` files.
struct Names(Vec<String>);

impl Names {
    fn of(program: &Program) -> Names {
        let mut names = program.relation_names();
        names.extend(program.queries().map(Signature::name));
        Names(names.into_iter().map(str::to_owned).collect())
    }
}

impl Completer for Names {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..at];
        if before.starts_with(":load ") {
            return FilenameCompleter::new().complete_path(line, at);
        }
        let (start, known): (_, Vec<&str>) = if before.starts_with(':') && !before.contains(' ') {
            (0, COMMANDS.into())
        } else {
            let rest = before.trim_end_matches(|char: char| char.is_alphanumeric() || char == '_');
            (rest.len(), self.0.iter().map(String::as_str).collect())
        };
        let fitting = known.into_iter().filter(|name| name.starts_with(&before[start..]));
        let pair = |name: &str| Pair { display: name.into(), replacement: name.into() };
        Ok((start, fitting.map(pair).collect()))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}

impl rustyline::validate::Validator for Names {}

impl Helper for Names {}
