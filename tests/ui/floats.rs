earley_datalog::datalog! {
    struct Db;
    input price(u32, f64);
    rate(1.5).
}

fn main() {}
