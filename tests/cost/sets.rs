//! The sets of whole relations.

use std::time::Duration;

use earley_datalog::__private::Way;
use earley_datalog::{Limits, Profile, datalog};

const CLASSES: u32 = 1000;
const MEMBERS: u32 = 32;
const PAIRS: usize = (CLASSES * MEMBERS * MEMBERS) as usize;

macro_rules! classes {
    ($($attribute:tt)*) => {{
        datalog! {
            $($attribute)* struct Db;
            input member(u32, u32);
            input last(u32);
            same(X, Y) :- member(X, C), member(Y, C).
            same(Y, X) :- same(X, Y).
            same(X, Z) :- same(X, Y), same(Y, Z), last(Y).
            query pairs() -> (X, Y) :- same(X, Y).
        }
        // No two members of a class have ids that share a word.
        let mut db = Db::new();
        db.member_mut().extend((0..CLASSES * MEMBERS).map(|node| (node, node % CLASSES)));
        db.last_mut().insert(0);
        db
    }};
}

fn assert_each_once(mut pairs: Vec<(u32, u32)>) {
    assert!(pairs.len() == PAIRS && pairs.iter().all(|(x, y)| x % CLASSES == y % CLASSES));
    pairs.sort_unstable();
    assert!(pairs.is_sorted_by(|a, b| a < b));
}

/// A search has no such sets, and a word for each row would take more than this alone.
#[track_caller]
fn assert_renumbered(profile: &Profile) {
    assert!(profile.way() == Way::Whole, "{profile}");
    assert!((8 * PAIRS..24 * PAIRS).contains(&profile.bytes(Way::Whole)), "{profile}");
}

#[test]
fn values_that_occur_together_come_to_share_words() {
    let db = classes!();
    let mut pairs = db.pairs();
    assert_each_once(pairs.by_ref().collect());
    // A word for each row would take more than this alone.
    assert!(pairs.stats().bytes < 24 * PAIRS, "{:?}", pairs.stats());
    assert_renumbered(&db.pairs().profile());
}

#[cfg(feature = "rayon")]
#[test]
fn threads_refill_a_set_that_has_been_renumbered() {
    use rayon::iter::ParallelIterator;
    let (db, pool) = (classes!(), rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap());
    assert_renumbered(&db.pairs().profile());
    assert_each_once(pool.install(|| db.pairs().into_par_iter().collect()));
}

/// A refill takes longer than the first limits, so some of them fall inside it.
#[test]
fn a_kept_relation_loses_no_row_to_a_limit_during_a_refill() {
    let db = classes!(#[keep]);
    let held = db.clone().pairs().profile().bytes(Way::Whole);
    assert!((8 * PAIRS..24 * PAIRS).contains(&held), "the set was not renumbered: {held}");
    let mut stops = 0;
    let mut limits =
        (0..).map(|turn| Limits::new().time(Duration::from_millis(1).mul_f64(1.2_f64.powi(turn))));
    let ask = |limit| db.pairs().within(limit).exists().inspect_err(|_| stops += 1).ok();
    assert_eq!(limits.find_map(ask), Some(true));
    assert!(stops > 1, "the limits did not divide the work");
    assert_each_once(db.pairs().collect());
}
