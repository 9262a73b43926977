use serde::Serialize;
use serde::de::DeserializeOwned;

/// The database after a trip through a format that describes itself, and one that does not.
pub fn reloaded<Old: Serialize, New: DeserializeOwned>(db: &Old) -> [New; 2] {
    let (text, bytes) = (json(db), postcard::to_allocvec(db).unwrap());
    [serde_json::from_str(&text).unwrap(), postcard::from_bytes(&bytes).unwrap()]
}

pub fn json(db: &impl Serialize) -> String {
    serde_json::to_string(db).unwrap()
}

#[track_caller]
pub fn assert_refused<Db: DeserializeOwned>(text: &str, cause: &str) {
    let error = serde_json::from_str::<Db>(text).map(drop).expect_err(text).to_string();
    assert!(error.contains(cause), "{text} gave: {error}");
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}
