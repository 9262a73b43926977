//! Rows between processes. A value travels as itself, and enters the pool of the process that reads it.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::{Arc, Weak};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::Map;
use super::cell::{Cell, Parcel, PoolId};
use super::fault::Fault;
use super::pool::Pool;
use super::row::{Form, Row};

thread_local! {
    /// Timely reads a message without any context, on the thread of the worker that it is for.
    static POOLS: RefCell<Map<PoolId, Weak<Pool>>> = RefCell::default();
}

/// Lets this thread read values of some pools.
pub(crate) fn receive_into<'p>(pools: impl Iterator<Item = &'p Arc<Pool>>) {
    POOLS.with_borrow_mut(|known| {
        known.retain(|_, pool| pool.strong_count() > 0);
        known.extend(pools.map(|pool| (pool.id(), Arc::downgrade(pool))));
    });
}

#[derive(Serialize, Deserialize)]
enum WireCell<'a> {
    Number(u32),
    Value(PoolId, Cow<'a, [u8]>),
}

#[derive(Serialize, Deserialize)]
enum WireRow<'a> {
    Numbers(u64, u32),
    Cells(Cow<'a, [Cell]>),
    Failed(Cow<'a, Fault>),
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Cell::Number(number) => WireCell::Number(*number).serialize(serializer),
            Cell::Value(_, pooled) => match pooled.0.parcel.as_deref() {
                Some(Parcel { label, bytes }) => {
                    WireCell::Value(label.pool, bytes.into()).serialize(serializer)
                }
                None => Err(ser::Error::custom("only a cluster's values travel")),
            },
        }
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match WireCell::deserialize(deserializer)? {
            WireCell::Number(number) => Ok(Cell::Number(number)),
            WireCell::Value(pool, bytes) => decode(pool, &bytes).map_err(de::Error::custom),
        }
    }
}

fn decode(pool: PoolId, bytes: &[u8]) -> Result<Cell, String> {
    let pool = POOLS.with_borrow(|known| known.get(&pool)?.upgrade());
    let pool = pool.ok_or("a value came for a column that is not watched")?;
    pool.receive(bytes).map_err(|fault| format!("{fault:?}"))
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = match &self.0 {
            Form::Numbers(pair, third) => WireRow::Numbers(*pair, *third),
            Form::One(..) => WireRow::Cells(vec![self.cell(0)].into()),
            Form::Many(_, cells) => WireRow::Cells(cells[..].into()),
            Form::Failed(fault) => WireRow::Failed(Cow::Borrowed(fault)),
        };
        row.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Row {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match WireRow::deserialize(deserializer)? {
            WireRow::Numbers(pair, third) => Row(Form::Numbers(pair, third)),
            WireRow::Cells(cells) => cells.into_owned().into_iter().collect(),
            WireRow::Failed(fault) => Row::failed(fault.into_owned()),
        })
    }
}
