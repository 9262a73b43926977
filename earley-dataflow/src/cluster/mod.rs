//! The other processes.
//!
//! Each pair has two connections. Timely moves rows over one. The other carries what the processes
//! say to each other before and after each round, and a sign of life in between.

mod connect;
mod frame;
mod hello;
mod link;
mod peers;

pub(crate) use connect::Membership;
pub(crate) use peers::{Audit, Calls, Message, News, Peers};
