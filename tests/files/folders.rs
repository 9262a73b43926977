//! `load_dir`, and what is left after a failure.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::str::FromStr;

use earley_datalog::datalog;

use crate::support::{Folder, detect, refused};

datalog! {
    struct Borrows;
    input cfg_edge(String, String);
    input loan_issued_at(origin: String, loan: String, point: String);
    input loan_killed_at(loan: String, point: String);
    input universal_region(origin: String);

    live(L, P) :- loan_issued_at(_, L, P).
    live(L, Q) :- live(L, P), !loan_killed_at(L, P), cfg_edge(P, Q).
    query live_at(Loan) -> Point :- live(Loan, Point).
}

#[test]
fn a_folder_as_rustc_writes_it_loads() {
    let edges = "\"Start(bb0[0])\"\t\"Mid(bb0[0])\"\n\"Mid(bb0[0])\"\t\"Start(bb0[1])\"\n";
    let files = [
        ("cfg_edge.facts", edges),
        ("loan_issued_at.facts", "\"'?2\"\t\"bw0\"\t\"Mid(bb0[0])\"\n"),
        ("loan_killed_at.facts", ""),
        ("universal_region.facts", "\"'?0\"\n\"'?1\"\n"),
        ("path_is_var.facts", "\"mp0\"\t\"_0\"\n"),
    ];
    let mut db = Borrows::new();
    assert_eq!(db.load_dir(Folder::new("rustc", &files).path()).unwrap(), 5);
    assert!(db.universal_region().contains("'?1"));
    let mut points: Vec<_> = db.live_at("bw0").collect();
    points.sort();
    assert_eq!(points, ["Mid(bb0[0])", "Start(bb0[1])"]);
}

#[test]
fn every_input_without_a_file_is_named() {
    let folder = Folder::new("missing", &[("cfg_edge.tsv", "a\tb\n"), ("loan_killed_at.csv", "")]);
    let mut db = Borrows::new();
    let error = db.load_dir(folder.path()).unwrap_err();
    assert_eq!(error.missing_inputs(), ["loan_issued_at", "universal_region"]);
    refused::<()>(Err(error), &["missing-", "`loan_issued_at`, `universal_region`", ".facts"]);
    assert!(db.cfg_edge().is_empty());
    assert!(db.load_dir(folder.path().join("nowhere")).unwrap_err().io_error().is_some());
}

thread_local! {
    /// Every `Town` holds a clone, which tells how many there are.
    static TOWNS: Rc<()> = Rc::new(());
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Town(String, Rc<()>);

impl FromStr for Town {
    type Err = ();

    fn from_str(name: &str) -> Result<Self, ()> {
        assert_ne!(name, "Atlantis");
        Ok(Town(name.into(), TOWNS.with(Rc::clone)))
    }
}

fn towns() -> usize {
    TOWNS.with(Rc::strong_count) - 1
}

datalog! {
    struct Map;
    input road(from: Town, to: Town);
    input type(town: Town, size: u32);

    known(1).
    query sized() -> T :- road(T, _), type(T, N), known(N).
}

#[test]
fn extensions_mix_and_program_facts_need_no_file() {
    let files = [("road.csv", "to,from\nBern,Chur\n"), ("type.tsv", "Chur\t1\n")];
    let mut db = Map::new();
    assert_eq!(db.load_dir(Folder::new("mixed", &files).path()).unwrap(), 2);
    assert_eq!(db.sized().map(|town| town.0).collect::<Vec<_>>(), ["Chur"]);
}

#[test]
fn two_files_for_one_input_need_a_choice() {
    let folder = Folder::new("twice", &[("road.csv", ""), ("road.facts", ""), ("type.tsv", "")]);
    refused(Map::new().load_dir(folder.path()), &["road.facts", "road.csv"]);
}

#[test]
fn a_failure_or_a_panic_in_a_later_file_keeps_no_row_and_no_value() {
    let mut db = Map::new();
    db.road_mut().read(&b"Bern,Thun"[..], detect()).unwrap();
    let before = towns();
    for (last, panics) in [("Sion,big", false), ("Atlantis,1", true)] {
        let sizes = "Chur,1\nZug,2\n".repeat(100) + last;
        let folder = Folder::new("undo", &[("road.csv", "Bern,Chur\n"), ("type.csv", &sizes)]);
        match catch_unwind(AssertUnwindSafe(|| db.load_dir(folder.path()))) {
            Ok(outcome) if !panics => refused(outcome, &["type.csv, line 201"]),
            outcome => assert!(panics && outcome.is_err()),
        }
        assert_eq!((db.road().len(), db.r#type().len(), towns()), (1, 0, before));
    }
}
