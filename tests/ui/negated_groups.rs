earley_datalog::datalog! {
    struct Db;
    input task(u32);
    input needs(u32, u32);
    ready(T) :- task(T), !(needs(T, D), ready(D)).
    free(T) :- !(needs(T, D), task(D)).
}

fn main() {}
