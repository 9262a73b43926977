earley_datalog::datalog! {
    struct Db;
    input price(u32, f64);
    input offer(u32, Option<(u8, f32)>);
    rate(1.5).
}

fn main() {}
