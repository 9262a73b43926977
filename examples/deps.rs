//! Tells what pulls a crate into a build, and through which chain.

mod common;

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use earley_datalog::{Proof, datalog};

datalog! {
    struct Build;

    input package(id: String, name: String);
    input depends(user: String, used: String);
    /// A package of the workspace itself.
    input member(id: String);

    needs(A, B) :- depends(A, B).
    needs(A, C) :- depends(A, B), needs(B, C).

    built(A) :- member(A).
    built(B) :- built(A), depends(A, B).

    query versions(Name) -> Id :- package(Id, Name).
    query direct_users(Id) -> User :- depends(User, Id).
    query all_users(Id) -> User :- needs(User, Id).
    query pulled_in(Id) :- member(Root), needs(Root, Id).
    /// Its one proof has a chain for each direct user.
    query uses(Name) -> N :- N = count(built(User), depends(User, Id), package(Id, Name)).
}

/// Tells what pulls a crate into a build
#[derive(Parser)]
struct Arguments {
    /// The crate to ask about
    #[arg(value_name = "CRATE", default_value = "syn")]
    name: String,

    /// The Cargo.lock to read [default: this project's]
    #[arg(long, value_name = "FILE")]
    lock: Option<PathBuf>,

    /// Draws the chains, for `dot -Tsvg`
    #[arg(long)]
    dot: bool,
}

fn main() -> ExitCode {
    let Arguments { name, lock, dot } = Arguments::parse();
    let lock = lock.unwrap_or_else(|| concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock").into());
    common::run(|out| {
        let text = std::fs::read_to_string(&lock).map_err(|error| error.to_string());
        let build = text.and_then(|text| read_lock(&text));
        let build = build.map_err(|error| format!("cannot read {}: {error}", lock.display()))?;
        let mut versions: Vec<String> = build.versions(&name).collect();
        if versions.is_empty() {
            return Err(format!("{} has no crate named {name:?}", lock.display()).into());
        }
        if dot {
            let (_, proof) = build.uses(&name).why().next().expect("a count always holds");
            return Ok(write!(out, "{}", proof.dot())?);
        }
        versions.sort();
        versions.iter().try_for_each(|id| report(&build, id, out))
    })
}

/// One line for each direct user, with a shortest chain from the workspace to it.
fn report(build: &Build, id: &str, out: &mut dyn Write) -> common::Outcome {
    let mut users: Vec<String> = build.direct_users(id).collect();
    users.sort();
    let (all, direct) = (build.all_users(id).count(), users.len());
    let noun = if all == 1 { "package" } else { "packages" };
    writeln!(out, "{id} is needed by {all} {noun}, {direct} directly")?;
    for user in users {
        let proof = build.pulled_in(&user).why().next().filter(|_| !build.member().contains(&user));
        let chain = proof.map_or(user.clone(), |((), proof)| chain(build, &proof, &user));
        writeln!(out, "  {chain} -> {id}")?;
    }
    Ok(())
}

/// The `depends` rows of a proof, joined up so that they end at `last`.
fn chain(build: &Build, proof: &Proof, last: &str) -> String {
    let links = proof.rows(build.depends()).map(|(user, used)| (used, user));
    let mut user_of: HashMap<String, String> = links.collect();
    let mut chain: Vec<_> =
        std::iter::successors(Some(last.to_owned()), |id| user_of.remove(id)).collect();
    chain.reverse();
    chain.join(" -> ")
}

struct Package<'a> {
    name: &'a str,
    version: &'a str,
    source: Option<&'a str>,
    dependencies: &'a [toml::Value],
}

impl<'a> Package<'a> {
    fn new(table: &'a toml::Value) -> Option<Self> {
        let text = |key| table.get(key).and_then(toml::Value::as_str);
        let dependencies =
            table.get("dependencies").map_or(Some(&[][..]), |list| Some(list.as_array()?))?;
        Some(Package {
            name: text("name")?,
            version: text("version")?,
            source: text("source"),
            dependencies,
        })
    }

    /// A lock file names a package as `name`, `name version` or `name version (source)`: as little as
    /// tells it from the others.
    fn is_named(&self, entry: &str) -> bool {
        let mut parts = entry.splitn(3, ' ').skip(1);
        let is_source = |source: &str| {
            self.source.is_some_and(|own| own.starts_with(source.trim_matches(['(', ')'])))
        };
        parts.next().is_none_or(|version| version == self.version)
            && parts.next().is_none_or(is_source)
    }

    fn id(&self, namesakes: &[Package<'_>]) -> String {
        let has_twin = namesakes.iter().filter(|other| other.version == self.version).count() > 1;
        let source = self.source.filter(|_| has_twin).map(|source| format!(" ({source})"));
        format!("{} {}{}", self.name, self.version, source.unwrap_or_default())
    }
}

fn read_lock(text: &str) -> Result<Build, String> {
    let lock: toml::Table = text.parse().map_err(|error: toml::de::Error| error.to_string())?;
    let tables = lock.get("package").and_then(toml::Value::as_array);
    let mut by_name = std::collections::BTreeMap::<&str, Vec<Package<'_>>>::new();
    for (number, table) in (1..).zip(tables.ok_or("it has no [[package]], so it is no Cargo.lock")?)
    {
        let package =
            Package::new(table).ok_or(format!("[[package]] number {number} is malformed"))?;
        by_name.entry(package.name).or_default().push(package);
    }

    let find = |entry: &str| {
        let namesakes = by_name.get(entry.split(' ').next()?)?;
        let matches = namesakes.iter().filter(|package| package.is_named(entry));
        // Of twins, the one that is named without a source is the one that has none.
        Some(matches.min_by_key(|package| package.source.is_some())?.id(namesakes))
    };
    let mut build = Build::new();
    for namesakes in by_name.values() {
        for package in namesakes {
            let id = package.id(namesakes);
            build.package_mut().insert((&id, package.name));
            build.member_mut().extend(package.source.is_none().then_some(&id));
            for entry in package.dependencies {
                let used = entry.as_str().and_then(find);
                let used = used.ok_or(format!(
                    "{id} depends on {:?}, which is not listed",
                    entry.as_str().unwrap_or("?")
                ))?;
                build.depends_mut().insert((&id, used));
            }
        }
    }
    Ok(build)
}
