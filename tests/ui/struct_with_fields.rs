struct Cache;

earley_datalog::datalog! {
    struct Db { cache: Cache }
    input edge(from: u32, to: u32);
}

earley_datalog::datalog! {
    struct Unnamed(u32);
}

fn main() {
    let _ = Clone::clone(&Db::new(Cache));
    let _: Db = Default::default();
}
