//! Permission checks with nested groups, folders that inherit, and a ban that overrides.

mod common;

use std::collections::BTreeSet;
use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use earley_datalog::{Fact, WhyNot, datalog};

datalog! {
    struct Access;

    /// Users and groups can both be members.
    input member(who: String, group: String);
    input inside(item: String, folder: String);
    input grant(who: String, item: String);
    input ban(who: String, item: String);

    belongs(U, G) :- member(U, G).
    belongs(U, G) :- member(U, H), belongs(H, G).

    granted(U, I) :- (grant(U, I) ; belongs(U, G), grant(G, I)).
    granted(U, I) :- inside(I, F), granted(U, F).

    banned(U, I) :- (ban(U, I) ; belongs(U, G), ban(G, I)).
    banned(U, I) :- inside(I, F), banned(U, F).

    query may_open(User, Item) :- granted(User, Item), !banned(User, Item).
    query is_user(User) :- member(User, _).
    query is_item(Item) :- (inside(Item, _) ; inside(_, Item)).
}

/// Says whether a user may open an item, and why. With no arguments it tries a few requests
#[derive(Parser)]
struct Arguments {
    /// ann, bob or cy
    #[arg(requires = "item")]
    user: Option<String>,

    /// drive, code, main.rs, finance or payroll.csv
    item: Option<String>,
}

fn main() -> ExitCode {
    let Arguments { user, item } = Arguments::parse();
    let mut db = Access::new();
    db.member_mut().extend([("ann", "backend"), ("bob", "interns"), ("cy", "guests")]);
    db.member_mut().extend([("backend", "staff"), ("interns", "staff")]);
    db.inside_mut().extend([("code", "drive"), ("main.rs", "code")]);
    db.inside_mut().extend([("finance", "drive"), ("payroll.csv", "finance")]);
    db.grant_mut().insert(("staff", "drive"));
    db.ban_mut().insert(("interns", "finance"));

    let samples = [("ann", "payroll.csv"), ("bob", "payroll.csv"), ("cy", "main.rs")];
    common::run(|out| match user.zip(item) {
        Some((user, item)) => decide(&db, &user, &item, out),
        None => samples.iter().try_for_each(|(user, item)| decide(&db, user, item, out)),
    })
}

fn decide(db: &Access, user: &str, item: &str, out: &mut dyn Write) -> common::Outcome {
    if !db.is_user(user).exists() {
        return Err(format!("there is no user {user:?}").into());
    } else if !db.is_item(item).exists() {
        return Err(format!("there is no item {item:?}").into());
    }
    if let Some(((), proof)) = db.may_open(user, item).why().next() {
        writeln!(out, "{user} may open {item}:\n{proof}\n")?;
    } else if let Some(why_not) = db.may_open(user, item).why_not() {
        writeln!(out, "{}\n", denial(user, item, &why_not))?;
    }
    Ok(())
}

/// What stands in the way, and what to ask for.
fn denial(user: &str, item: &str, why_not: &WhyNot) -> String {
    if !why_not.blocking().is_empty() {
        let reasons: Vec<_> = why_not.blocking().iter().map(in_words).collect();
        let reasons = reasons.join("\n  ");
        return format!(
            "{user} is banned from {item}, because\n  {reasons}\nAsk to have one of these changed."
        );
    }
    let column = |at: usize| {
        let grants = why_not.missing().iter().filter(|fact| fact.relation() == "grant");
        let names: BTreeSet<_> = grants.map(|fact| fact.values()[at].as_str()).collect();
        Vec::from_iter(names).join(" or ")
    };
    let (who, what) = (column(0), column(1));
    format!("{user} may not open {item}: nothing grants it.\nAsk to have {what} shared with {who}.")
}

fn in_words(fact: &Fact) -> String {
    match (fact.relation(), fact.values()) {
        ("member", [who, group]) => format!("{who} is a member of {group}"),
        ("inside", [item, folder]) => format!("{item} is inside {folder}"),
        ("ban", [who, item]) => format!("there is a ban on {who} for {item}"),
        _ => fact.to_string(),
    }
}
