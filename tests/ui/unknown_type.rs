earley_datalog::datalog! {
    struct Db<T>;
    input at(Place, Place);
    input visited(Place);
    input tagged((T, Tag));
    role(Role::Admin).
    query next(X) -> Y :- at(X, Y), { X != Y }.
    query roles() -> R :- role(R).
}

fn main() {
    let mut db = Db::<u8>::new();
    db.at_mut().insert((1, 2));
    let _ = (db.next(1).count(), db.roles().count(), db.tagged().len());
}
