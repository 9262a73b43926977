//! A profile names the rule that is dear.

use earley_datalog::{Limits, QueryError, datalog};

const DEAR_LINE: u32 = line!() + 6;
datalog! {
    struct Db;
    input item(u32);
    input near(u32, u32);
    cheap(A, B) :- near(A, B).
    dear(A, B) :- item(A), item(B), (A + B) % 50 = 0.
    either(A, B) :- cheap(A, B).
    either(A, B) :- dear(A, B).
    query pairs() -> (A, B) :- either(A, B).
}

fn database() -> Db {
    let mut db = Db::new();
    db.item_mut().extend(0..300);
    db.near_mut().extend((0..300).map(|n| (n, 1000)));
    db
}

#[test]
fn the_dearest_rule_comes_first_with_its_line() {
    let profile = database().pairs().profile();
    assert_eq!((profile.answers(), profile.error()), (2100, None));
    let text = profile.to_string();
    let first = text.lines().skip_while(|line| !line.ends_with("rule")).nth(1).unwrap();
    assert!(
        first.contains("dear(A, B) :- item(A)")
            && first.ends_with(&format!("profile.rs:{DEAR_LINE}")),
        "{text}"
    );
    assert!(
        text.starts_with(&format!("2100 answers in {} steps, by ", profile.stats().steps)),
        "{text}"
    );
    assert!(
        text.lines()
            .skip_while(|line| !line.ends_with("relation"))
            .any(|line| line.contains("pairs")),
        "{text}"
    );
}

#[test]
fn a_query_that_reaches_a_limit_still_has_a_profile() {
    let profile = database().pairs().within(Limits::new().steps(5000)).profile();
    assert_eq!(profile.error(), Some(&QueryError::Steps));
    let text = profile.to_string();
    assert!(
        text.contains("stopped short: the query reached its limit on steps")
            && text.contains("dear(A, B)"),
        "{text}"
    );
}
