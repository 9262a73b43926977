//! What a column's type can do, as plain functions.

use std::any::{Any, type_name};
use std::hash::{DefaultHasher, Hash, Hasher};

use earley_runtime::Field;
use earley_runtime::generated::{DomainId, Stored};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub type Boxed = Box<dyn Any + Send>;

/// The type of one domain. Each function must be given values of that type.
#[derive(Clone, Copy)]
pub struct Kind {
    pub(crate) domain: DomainId,
    name: &'static str,
    /// The same in every process.
    pub(super) hash: fn(&dyn Any) -> u64,
    pub(super) equal: fn(&dyn Any, &dyn Any) -> bool,
    pub(super) clone: fn(&dyn Any) -> Boxed,
    /// Present in a cluster.
    pub(super) codec: Option<Codec>,
}

#[derive(Clone, Copy)]
pub(super) struct Codec {
    pub(super) encode: fn(&dyn Any) -> bincode::Result<Vec<u8>>,
    pub(super) decode: fn(&[u8]) -> bincode::Result<Boxed>,
}

pub(crate) fn typed<T: 'static>(value: &dyn Any) -> &T {
    value.downcast_ref().expect("a domain has one type")
}

impl Kind {
    /// For values of `T`, which a database holds as `S`, that stay in this process.
    pub(crate) fn local<S: Stored<Plain = T> + 'static, T>(domain: DomainId) -> Self
    where
        T: Field<S> + Clone + PartialEq + Send + 'static,
    {
        Kind {
            domain,
            name: type_name::<T>(),
            hash: |value| {
                let mut hasher = DefaultHasher::new();
                <T as Field<S>>::key(typed(value)).hash(&mut hasher);
                hasher.finish()
            },
            equal: |a, b| typed::<T>(a) == typed::<T>(b),
            clone: |value| Box::new(typed::<T>(value).clone()),
            codec: None,
        }
    }

    /// The same kind, for values of `T` that go to other processes too.
    pub(crate) fn travelling<T: Serialize + DeserializeOwned + Send + 'static>(self) -> Self {
        let codec = Codec {
            encode: |value| bincode::serialize(typed::<T>(value)),
            decode: |bytes| Ok(Box::new(bincode::deserialize::<T>(bytes)?)),
        };
        Kind { codec: Some(codec), ..self }
    }

    /// Hashes the type's name without its paths, which differ between two crates of one source.
    pub(crate) fn describe(&self, hasher: &mut impl Hasher) {
        let paths = self.name.split(|mark: char| !mark.is_alphanumeric() && !"_:".contains(mark));
        paths.for_each(|path| path.rsplit("::").next().hash(hasher));
    }
}
