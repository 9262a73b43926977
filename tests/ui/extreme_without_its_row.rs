earley_datalog::datalog! {
    struct Db;
    input age(String, u32);
    input lives(String, String, u32, u32);
    query youngest() -> (P, N) :- N = min(A : age(P, A)).
    longest(P, Town) :- N = max(To - From : lives(P, Town, From, To), age(P, _)), N > 0.
}

fn main() {}
