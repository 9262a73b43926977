//! What a user can do about kept relations.

/// Every database has this. It is a trait, so that it cannot clash with the name of a query.
pub trait Keep {
    /// Frees the relations that `#[keep]` has kept, and the values that they computed. No answer
    /// changes: the next query that needs one derives it again.
    fn drop_kept(&mut self);
}
