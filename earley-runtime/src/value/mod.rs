//! Users' values, and their passage to and from ids.

mod checks;
mod domain;
mod field;
mod integer;
mod interner;
mod local;
mod row;

use std::hash::Hash;

pub use checks::*;
pub use domain::Domain;
pub use field::Field;
pub use integer::{Fault, Integer, NoInteger, Probe};
pub(crate) use interner::BATCH;
pub use local::Local;
pub use row::{Columns, IntoRow, Slot};

/// What a column can hold: any `Clone + Eq + Hash` type.
#[diagnostic::on_unimplemented(
    message = "a column cannot hold `{Self}`",
    label = "this type must be `Clone + Eq + Hash`",
    note = "add `#[derive(Clone, PartialEq, Eq, Hash)]` to a type of your own",
    note = "in place of `HashSet`, `HashMap` or `Path`, use `BTreeSet`, `BTreeMap` or `PathBuf`"
)]
pub trait Value: Clone + Eq + Hash {}

#[diagnostic::do_not_recommend]
impl<T: Clone + Eq + Hash> Value for T {}
