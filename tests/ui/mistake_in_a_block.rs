earley_datalog::datalog! {
    struct Db;
    input word(String);
    relation length(u32);
    length(L) :- word(W), L = { W.len() }.
    length(L) :- L in { true }.
    unused(W) :- word(W), { W.is_emty() }.
}

fn main() {}
