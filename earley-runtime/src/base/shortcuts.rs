//! When a query takes to sorted rows, to lanes, to running backwards, to new numberings and to sharing
//! work among threads.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcuts {
    WhenTheyPay,
    /// So that tests reach them with little data.
    AtOnce,
    /// For an explanation, which follows the rules' own course.
    Never,
}

impl Shortcuts {
    #[inline]
    pub(crate) fn is_due(self, would_pay: bool) -> bool {
        match self {
            Shortcuts::WhenTheyPay => would_pay,
            Shortcuts::AtOnce => true,
            Shortcuts::Never => false,
        }
    }
}
