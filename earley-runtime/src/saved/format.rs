//! The outermost level of the format.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, Visitor};

pub(super) const VERSION: u32 = 1;

/// Some formats write a struct's name. With the user's own, renaming it would spoil their files.
pub(super) const NAME: &str = "Database";

/// In the order in which they are written.
pub(super) const KEYS: [&str; 3] = ["version", "inputs", "fields"];

pub(super) enum Key {
    Version,
    Inputs,
    Fields,
    Unknown(String),
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
        deserializer.deserialize_identifier(KeyVisitor)
    }
}

struct KeyVisitor;

impl Visitor<'_> for KeyVisitor {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("`version`, `inputs` or `fields`")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<Key, E> {
        Ok(match key {
            "version" => Key::Version,
            "inputs" => Key::Inputs,
            "fields" => Key::Fields,
            _ => Key::Unknown(key.to_owned()),
        })
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Key, E> {
        self.visit_str(&String::from_utf8_lossy(key))
    }

    /// Packed formats write a key's position.
    fn visit_u64<E: Error>(self, position: u64) -> Result<Key, E> {
        match usize::try_from(position).ok().and_then(|position| KEYS.get(position)) {
            Some(key) => self.visit_str(key),
            None => Ok(Key::Unknown(position.to_string())),
        }
    }
}

/// Reads only as a version that this release can open.
pub(super) struct Version;

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Version, D::Error> {
        deserializer.deserialize_u32(Version)
    }
}

fn unknown_version<E: Error>(version: impl fmt::Display) -> E {
    E::custom(format_args!("unknown format version {version}, expected {VERSION}"))
}

impl Visitor<'_> for Version {
    type Value = Version;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "format version {VERSION}")
    }

    fn visit_u64<E: Error>(self, version: u64) -> Result<Version, E> {
        if version == u64::from(VERSION) { Ok(Version) } else { Err(unknown_version(version)) }
    }

    fn visit_i64<E: Error>(self, version: i64) -> Result<Version, E> {
        self.visit_u64(u64::try_from(version).map_err(|_| unknown_version(version))?)
    }
}
