earley_datalog::datalog! {
    struct Db;
    input text(str);
    input bytes([u8]);
    input shown(dyn ToString);
}

fn main() {}
