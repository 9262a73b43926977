//! When a query takes to sorted rows, to lanes, to running backwards, to new numberings and to sharing
//! work among threads.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcuts {
    WhenTheyPay,
    /// So that tests reach them with little data.
    AtOnce,
}
