//! What the loader asks about a column's type, with the type erased.

use std::rc::Rc;

/// One for each column.
pub(crate) type Kinds = Vec<Rc<dyn Kind>>;

pub(crate) trait Kind {
    fn is_optional(&self) -> bool;

    /// Whether the text spells a value.
    fn parses(&self, cell: &str) -> bool;

    /// Whether two texts spell different values.
    fn differ(&self, one: &str, other: &str) -> bool;
}

/// The kind of a type that rustc knows.
pub struct CellType {
    pub(super) is_optional: bool,
    pub(super) parses: fn(&str) -> bool,
    pub(super) differ: fn(&str, &str) -> bool,
}

impl Kind for &CellType {
    fn is_optional(&self) -> bool {
        self.is_optional
    }

    fn parses(&self, cell: &str) -> bool {
        (self.parses)(cell)
    }

    fn differ(&self, one: &str, other: &str) -> bool {
        (self.differ)(one, other)
    }
}

pub(crate) fn kinds(types: &'static [CellType]) -> Kinds {
    types.iter().map(|kind| Rc::new(kind) as Rc<dyn Kind>).collect()
}
