//! A permission service whose facts keep changing: one writer with transactions, readers on
//! snapshots, and a file that survives a crash.

mod common;

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use clap::Parser;
use earley_datalog::{Transaction, datalog};
use serde::{Deserialize, Serialize};

datalog! {
    #[derive(Serialize, Deserialize)]
    struct Access {
        /// The number of transactions so far.
        revision: u64,
    }

    /// Users and groups can both be members.
    input member(who: String, group: String);
    input grant(group: String, item: String);

    #[keep] relation belongs(String, String);
    belongs(U, G) :- member(U, G).
    belongs(U, G) :- member(U, H), belongs(H, G).

    query may_open(User, Item) :- belongs(User, G), grant(G, Item).
    query is_in_ring(Group) :- belongs(Group, Group).
}

/// Serves requests from standard input, one a line, and keeps the facts in a file
///
/// `check USER ITEM [GROUP]...` asks whether the user may open the item, as if also in those groups.
/// Any other line is a transaction, with commas between its changes: `join WHO GROUP`,
/// `leave WHO GROUP`, `grant GROUP ITEM` and `revoke GROUP ITEM`
#[derive(Parser)]
struct Arguments {
    /// Where the facts are saved. It need not exist yet
    file: PathBuf,
}

/// How many replies may be under way, and so about how many readers.
const PENDING: usize = 8;

enum Reply {
    Ready(String),
    Reader(JoinHandle<String>),
}

fn main() -> ExitCode {
    let Arguments { file } = Arguments::parse();
    common::run(|out| {
        let db = load(&file).map_err(|error| format!("{}: {error}", file.display()))?;
        let (members, grants) = (db.member().len(), db.grant().len());
        writeln!(out, "revision {} has {members} members and {grants} grants", db.revision)?;
        out.flush()?;

        let (sender, replies) = sync_channel(PENDING);
        let writer = thread::spawn(move || serve(db, &file, &sender));
        for reply in replies {
            let text = match reply {
                Reply::Ready(text) => text,
                Reply::Reader(reader) => reader.join().map_err(|_| "a reader panicked")?,
            };
            writeln!(out, "{text}")?;
            out.flush()?;
        }
        Ok(writer.join().map_err(|_| "the writer panicked")??)
    })
}

/// The writer owns the database, so nothing is locked and no reader holds it up.
fn serve(mut db: Access, file: &Path, replies: &SyncSender<Reply>) -> Result<(), String> {
    for line in io::stdin().lines() {
        let line = line.map_err(|error| format!("cannot read a request: {error}"))?;
        let words: Vec<_> = line.split_whitespace().map(String::from).collect();
        let reply = match &words[..] {
            [] => continue,
            [verb, user, item, groups @ ..] if verb == "check" => {
                let (user, item, groups) = (user.clone(), item.clone(), groups.to_vec());
                // A clone shares the rows, and sees none of the writer's later changes.
                let snapshot = db.clone();
                Reply::Reader(thread::spawn(move || check(snapshot, &user, &item, &groups)))
            }
            _ => match db.transaction(|db| line.split(',').try_for_each(|text| change(db, text))) {
                Ok(()) => {
                    // A field is not rolled back, so it changes only now.
                    db.revision += 1;
                    // This writes every row. A large service would save a clone now and then, on
                    // another thread, and log the changes in between.
                    save(&db, file)
                        .map_err(|error| format!("cannot save {}: {error}", file.display()))?;
                    Reply::Ready(format!("saved revision {}", db.revision))
                }
                Err(reason) => Reply::Ready(format!("refused: {reason}")),
            },
        };
        if replies.send(reply).is_err() {
            break;
        }
    }
    Ok(())
}

fn change(db: &mut Access, text: &str) -> Result<(), String> {
    match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["join", who, group] => {
            db.member_mut().insert((who, group));
            if db.is_in_ring(group).exists() {
                return Err(format!("{group} would be a member of itself"));
            }
        }
        ["leave", who, group] => _ = db.member_mut().remove((who, group)),
        ["grant", group, item] => _ = db.grant_mut().insert((group, item)),
        ["revoke", group, item] => _ = db.grant_mut().remove((group, item)),
        _ => return Err(format!("{:?} is not a change", text.trim())),
    }
    Ok(())
}

/// The request's own facts go into its snapshot, where no one else sees them.
fn check(mut snapshot: Access, user: &str, item: &str, groups: &[String]) -> String {
    snapshot.member_mut().extend(groups.iter().map(|group| (user, group)));
    let verdict = if snapshot.may_open(user, item).exists() { "may" } else { "may not" };
    format!("{user} {verdict} open {item}")
}

fn load(file: &Path) -> Result<Access, Box<dyn Error>> {
    match fs::read(file) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Access::new(0)),
        bytes => Ok(serde_json::from_slice(&bytes?)?),
    }
}

/// A rename replaces the file at once, so a crash leaves the old save or the new one, and whole.
fn save(db: &Access, file: &Path) -> io::Result<()> {
    let file = std::path::absolute(file)?;
    let mut temporary = file.clone().into_os_string();
    temporary.push(".new");
    let mut writer = BufWriter::new(File::create(&temporary)?);
    serde_json::to_writer(&mut writer, db)?;
    // Without this, the new name could reach the disk before the bytes.
    writer.into_inner()?.sync_all()?;
    fs::rename(&temporary, &file)?;
    // The name is the folder's to keep. Only Unix can open one.
    match file.parent() {
        Some(folder) if cfg!(unix) => File::open(folder)?.sync_all(),
        _ => Ok(()),
    }
}
