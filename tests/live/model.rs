//! A family of clones whose values come and go, each beside a plain set. The random programs have
//! too few values for this.

use std::collections::BTreeSet;
use std::sync::Arc;

use earley_datalog::{Keep, Limits, Transaction, datalog};

use crate::common::sorted;

/// The second part counts the live values.
type Name = (u32, Arc<()>);

datalog! {
    struct Db;
    input link(Name, Name);
    #[keep] relation next(Name, Name);
    next(A, C) :- link(A, B), C = { (B.0 + 1, B.1) }.
    query nexts() -> (A, C) :- next(A, C).
    query into(B) -> A :- link(A, B).
}

struct Random(u64);

impl Random {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % end
    }
}

type Links = BTreeSet<(u32, u32)>;

fn change(db: &mut Db, links: &mut Links, random: &mut Random, live: &Arc<()>) {
    let row = |(a, b)| ((a, live.clone()), (b, live.clone()));
    if random.below(600) < links.len() {
        let link = *links.iter().nth(random.below(links.len())).unwrap();
        assert!(links.remove(&link) && db.link_mut().remove(row(link)));
    } else {
        let link = (random.below(200) as u32, random.below(2000) as u32);
        assert_eq!(db.link_mut().insert(row(link)), links.insert(link));
    }
}

fn agrees(db: &Db, links: &Links, live: &Arc<()>) {
    assert!(sorted(db.link().iter().map(|(a, b)| (a.0, b.0))).iter().eq(links));
    assert!(sorted(db.nexts().map(|(a, c)| (a.0, c.0 - 1))).iter().eq(links));
    for &(_, b) in links.iter().take(5) {
        let expected = links.iter().filter(|link| link.1 == b).map(|link| link.0);
        assert!(sorted(db.into((b, live.clone())).map(|a| a.0)).into_iter().eq(expected));
    }
}

#[test]
fn every_clone_has_its_own_rows_and_no_value_outlives_its_rows() {
    for seed in 0..4 {
        let live = Arc::new(());
        let mut random = Random(seed);
        let mut family = vec![(Db::new(), Links::new())];
        for _ in 0..6000 {
            let chosen = random.below(family.len()) * random.below(2);
            let (db, links) = &mut family[chosen];
            match random.below(60) {
                0 => agrees(db, links, &live),
                1..4 => {
                    _ = db.nexts().within(Limits::new().steps(random.below(60) as u64)).exists()
                }
                4..8 => {
                    let copy = (db.clone(), links.clone());
                    family.push(copy);
                    if family.len() > 3 {
                        family.remove(random.below(family.len()));
                    }
                }
                8 if seed % 2 == 0 => family.truncate(1),
                9 | 10 => {
                    let mut inside = links.clone();
                    _ = db.transaction(|db| {
                        (0..4).for_each(|_| change(db, &mut inside, &mut random, &live));
                        Err::<(), _>(db.nexts().exists())
                    });
                }
                _ => change(db, links, &mut random, &live),
            }
        }
        family.iter().for_each(|(db, links)| agrees(db, links, &live));
        family.truncate(1);
        let (db, _) = &mut family[0];
        db.link_mut().clear();
        db.drop_kept();
        assert_eq!(Arc::strong_count(&live), 1);
    }
}
