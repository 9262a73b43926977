earley_datalog::datalog! {
    struct Db;
    input wide(u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8);
}

fn main() {}
