//! Relations of several shapes, and short ways to read into them.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{fs, process};

use earley_datalog::{Format, LoadError, datalog};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Admin,
    Guest,
}

impl FromStr for Role {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        match text {
            "admin" => Ok(Role::Admin),
            "guest" => Ok(Role::Guest),
            _ => Err(()),
        }
    }
}

datalog! {
    pub struct Db;
    input edge(from: u32, to: u32);
    input stock(part: String, shelf_id: u32);
    input member(user: String, group: String);
    input tag(name: String);
    input role(kind: Role);
    input pair(i64, char);
    input label(u32, String);
    input done();
}

/// Defines functions that read a file into an empty relation, and return its rows in order.
macro_rules! readers {
    ($($name:ident $open:ident $row:ty;)*) => {$(
        pub fn $name(file: impl AsRef<[u8]>, format: Format) -> Result<Vec<$row>, LoadError> {
            let mut db = Db::new();
            let count = db.$open().read(file.as_ref(), format)?;
            let mut rows: Vec<_> = db.$name().iter().collect();
            assert!(count >= rows.len());
            rows.sort();
            Ok(rows)
        }
    )*};
}

readers! {
    edge edge_mut (u32, u32);
    stock stock_mut (String, u32);
    member member_mut (String, String);
    tag tag_mut String;
    role role_mut Role;
    pair pair_mut (i64, char);
    label label_mut (u32, String);
    done done_mut ();
}

pub fn detect() -> Format {
    Format::new()
}

pub fn parts(rows: &[(&str, u32)]) -> Vec<(String, u32)> {
    rows.iter().map(|&(part, shelf)| (part.into(), shelf)).collect()
}

pub fn texts(rows: &[(&str, &str)]) -> Vec<(String, String)> {
    rows.iter().map(|&(a, b)| (a.into(), b.into())).collect()
}

/// Asserts a failure whose message has all the words.
#[track_caller]
pub fn refused<T: std::fmt::Debug>(outcome: Result<T, LoadError>, words: &[&str]) {
    let message = outcome.unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

/// A temporary folder.
pub struct Folder(PathBuf);

impl Folder {
    pub fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", process::id()));
        fs::create_dir_all(&path).unwrap();
        files.iter().for_each(|(file, text)| fs::write(path.join(file), text).unwrap());
        Folder(path)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}
