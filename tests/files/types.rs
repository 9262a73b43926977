//! The types that a column may have.

use std::str::FromStr;
use std::sync::Arc;

use earley_datalog::{ParseColumns, RelationMut, datalog};

use crate::support::{Folder, detect, member};

/// Any text but the empty one. Unlike `String`, it can fail to parse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Name(String);

impl FromStr for Name {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.is_empty() { Err("no name".into()) } else { Ok(Name(text.into())) }
    }
}

datalog! {
    struct Db;
    input member(user: Name, group: Name);
    input flag(Box<str>, Arc<str>, bool);
}

#[test]
fn a_text_type_of_ones_own_is_read_as_a_string_is() {
    for file in [
        "Ann Lee,ops,1\nBo Ray,dev,2\n",
        "ann, ops\nbo, dev\n",
        "user, group\nann, ops\n",
        "# Staff\n# Person,Team\nann,ops\n",
        "# 1 fan,ops\nann,ops\n",
        "User,Team\nann,ops\n",
    ] {
        let mut db = Db::new();
        let outcome = db.member_mut().read(file.as_bytes(), detect()).map_err(|error| error.line());
        let rows = outcome.map(|_| db.member().iter().map(|(a, b)| (a.0, b.0)).collect());
        assert_eq!(rows, member(file, detect()).map_err(|error| error.line()), "{file:?}");
    }
}

#[test]
fn shared_strings_and_a_spreadsheets_truth_values_load() {
    let files = [("flag.csv", "TRUE,b,TRUE\nc,d,False\n"), ("member.csv", "")];
    let folder = Folder::new("types", &files);
    let (mut one, mut all) = (Db::new(), Db::new());
    one.flag_mut().load(folder.path().join("flag.csv")).unwrap();
    all.load_dir(folder.path()).unwrap();
    for db in [one, all] {
        assert!(db.flag().contains(("TRUE", "b", true)) && db.flag().contains(("c", "d", false)));
    }
}

#[test]
fn generic_code_needs_only_the_plain_bound() {
    fn fill<C: ParseColumns>(mut relation: RelationMut<'_, C>) -> usize {
        relation.read(&b"ann,ops"[..], detect()).unwrap()
    }
    assert_eq!(fill(Db::new().member_mut()), 1);
}

#[test]
fn a_generic_database_loads_a_folder() {
    datalog! {
        struct Graph<T: Clone + Eq + std::hash::Hash>;
        input node(T, Box<str>);
    }
    fn count<T: Clone + Eq + std::hash::Hash + FromStr>(folder: &Folder) -> usize {
        Graph::<T>::new().load_dir(folder.path()).unwrap()
    }
    assert_eq!(count::<u8>(&Folder::new("generic", &[("node.csv", "1,a\n")])), 1);
}
