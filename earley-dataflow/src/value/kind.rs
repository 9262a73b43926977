//! What a column's type can do, as plain functions.

use std::any::{Any, TypeId, type_name};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use earley_program::DomainId;
use earley_runtime::Field;
use earley_runtime::generated::Stored;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::fault::Fault;

pub type Boxed = Box<dyn Any + Send>;

/// The type of one domain. Each function must be given values of that type.
#[derive(Clone, Copy)]
pub struct Kind {
    pub(crate) domain: DomainId,
    name: &'static str,
    pub(super) trust: Trust,
    pub(super) hash: fn(&dyn Any) -> u32,
    pub(super) equal: fn(&dyn Any, &dyn Any) -> bool,
    clone: fn(&dyn Any) -> Boxed,
    /// Present in a cluster.
    codec: Option<Codec>,
}

/// Whether a type's `Hash`, `Eq`, `Clone` and serde are known to agree, everywhere and always.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trust {
    Known,
    Checked,
}

impl Trust {
    fn of<T: 'static>() -> Self {
        macro_rules! ids {
            ($($ty:ty),*) => { [$(TypeId::of::<$ty>()),*] };
        }
        let known = ids![
            String,
            &str,
            Box<str>,
            Arc<str>,
            Vec<u8>,
            bool,
            char,
            f32,
            f64,
            i8,
            i16,
            i32,
            i64,
            i128,
            isize,
            u8,
            u16,
            u32,
            u64,
            u128,
            usize
        ];
        if known.contains(&TypeId::of::<T>()) { Trust::Known } else { Trust::Checked }
    }
}

#[derive(Clone, Copy)]
struct Codec {
    encode: fn(&dyn Any) -> bincode::Result<Vec<u8>>,
    decode: fn(&[u8]) -> bincode::Result<Boxed>,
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
            trust: Trust::of::<T>(),
            hash: |value| {
                let mut hasher = DefaultHasher::new();
                <T as Field<S>>::key(typed(value)).hash(&mut hasher);
                hasher.finish() as u32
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

    /// A clone that is equal to the value. Any other could never be found again, and so not removed.
    pub(super) fn copy(&self, value: &dyn Any) -> Result<Boxed, Fault> {
        let copy = (self.clone)(value);
        if self.trust == Trust::Checked && !(self.equal)(value, &*copy) {
            let reason = format!("a value of `{}` is not equal to its own clone", self.name);
            return Err(Fault::Inconsistent(reason));
        }
        Ok(copy)
    }

    /// Makes sure that a value has the hash which it had before, maybe on another thread.
    pub(super) fn confirm(&self, value: &dyn Any, hash: u32) -> Result<(), Fault> {
        if (self.hash)(value) == hash {
            return Ok(());
        }
        Err(Fault::Inconsistent(format!(
            "the `Hash` of a value of `{}` changes with its clone, its thread or the time",
            self.name
        )))
    }

    /// Bytes that read back as an equal value, if values travel.
    pub(super) fn encode(&self, value: &dyn Any) -> Result<Option<Vec<u8>>, Fault> {
        let Some(codec) = self.codec else { return Ok(None) };
        let bytes = (codec.encode)(value).map_err(|error| Fault::Encoding(error.to_string()))?;
        if self.trust == Trust::Checked && !(self.equal)(value, &*self.decode(&bytes)?) {
            let reason = format!("serde does not bring a `{}` back as it was", self.name);
            return Err(Fault::Encoding(reason));
        }
        Ok(Some(bytes))
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> Result<Boxed, Fault> {
        let codec = self.codec.expect("only a cluster's values travel");
        (codec.decode)(bytes).map_err(|error| {
            Fault::Encoding(format!("serde cannot read a `{}` back: {error}", self.name))
        })
    }

    /// Hashes the type's name without its paths, which differ between two crates of one source.
    pub(crate) fn describe(&self, hasher: &mut impl Hasher) {
        let paths = self.name.split(|mark: char| !mark.is_alphanumeric() && !"_:".contains(mark));
        paths.for_each(|path| path.rsplit("::").next().hash(hasher));
    }
}
