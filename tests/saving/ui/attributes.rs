use serde::{Deserialize, Serialize};

earley_datalog::datalog! {
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "camelCase", tag = "kind")]
    struct Db { #[serde(default)] tenant: String }
    #[serde(skip)]
    input login(u32);
}

fn main() {
    let db: Db = serde_json::from_str("").unwrap();
    serde_json::to_string(&db).unwrap();
}
