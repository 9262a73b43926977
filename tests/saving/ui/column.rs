#[derive(Clone, PartialEq, Eq, Hash)]
struct Handle;

earley_datalog::datalog! {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Db;
    input open(u32, Handle);
}

fn main() {}
