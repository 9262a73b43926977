earley_datalog::datalog! {
    struct Db;
    input road(u32, u32, u64);
    short(X, Y, L) :- road(X, Y).
    lower(X, Y) :- road(X, y, _).
    whole(X, Y, L) :- road(X, Y, L).
}

fn main() {}
