//! What the tests share.

/// The items in order, repeats kept, so that a comparison also checks "each answer once".
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}
