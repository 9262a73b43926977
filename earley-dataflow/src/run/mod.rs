//! A plan as operators of differential dataflow, and the threads that run them.

mod batcher;
mod calculator;
mod inlet;
mod operators;
mod recipe;
mod reduce;
mod render;
mod threads;
mod time;
mod worker;

pub(crate) use calculator::Job;
pub(crate) use threads::{Channels, WorkerThreads};
pub(crate) use time::Epoch;
pub(crate) use worker::{FlowId, Order, Outcome, Report, Round, Start};
