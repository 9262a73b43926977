earley_datalog::datalog! {
    struct Db;
    input word(String);
    length(L) :- word(W), L = { W.capacity() }.
    query echo(X) -> Y :- Y = X.
    odd :- word(W), P = { W.parse() }, { P.is_ok() }.
}

fn main() {}
