//! What the connections of a cluster put up with.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use earley_datalog::dataflow::{Dataflow, DataflowError, Workers};
use earley_datalog::datalog;

use crate::support::{free_addresses, together};

datalog! {
    struct Db;
    input link(u32, u32);
    query hops() -> (A, C) :- link(A, B), link(B, C).
}

fn dial(address: &str) -> TcpStream {
    let attempt = || TcpStream::connect(address).inspect_err(|_| thread::yield_now()).ok();
    std::iter::repeat_with(attempt).flatten().next().unwrap()
}

#[test]
fn callers_who_never_finish_a_greeting_hold_nobody_up() {
    let addresses = free_addresses::<2>();
    let started = together::<2, _>(|process| {
        let mut callers: Vec<_> = (0..process * 100).map(|_| dial(&addresses[0])).collect();
        callers.iter_mut().step_by(2).for_each(|caller| _ = caller.write_all(b"earl"));
        Dataflow::new(Workers::threads(1).cluster(&addresses, process)).map(drop)
    });
    assert_eq!(started, [Ok(()), Ok(())]);
}

#[test]
fn a_patient_process_gives_signs_of_life_as_often_as_a_hasty_one_needs() {
    let addresses = free_addresses::<2>();
    let timeouts = [Duration::from_secs(60), Duration::from_millis(450)];
    let outcomes = together::<2, _>(|process| {
        if process == 1 {
            drop(dial(&addresses[0]));
        }
        let workers = Workers::threads(1).cluster(&addresses, process);
        let mut watch = Dataflow::new(workers.timeout(timeouts[process]))?.watch(Db::new().hops());
        thread::sleep(3 * timeouts[1]);
        watch.changes()
    });
    assert_eq!(outcomes, [Ok(vec![]), Ok(vec![])]);
}

/// Copies bytes until either end closes. Once `armed`, it spoils the one at `offset` of a read.
fn relay(mut from: TcpStream, mut to: TcpStream, armed: Arc<AtomicBool>, offset: usize) {
    let mut buffer = [0; 4096];
    while let Ok(count @ 1..) = from.read(&mut buffer) {
        if offset < count && armed.swap(false, SeqCst) {
            buffer[offset] ^= 0x40;
        }
        if to.write_all(&buffer[..count]).is_err() {
            break;
        }
    }
    _ = to.shutdown(Shutdown::Both);
}

/// What two processes come to, if a byte is spoilt on the connection that is made first or second.
fn spoilt(connection: usize, offset: usize) -> [Result<usize, DataflowError>; 2] {
    let middle = TcpListener::bind("127.0.0.1:0").unwrap();
    let [first, second] = free_addresses();
    let views =
        [[first.clone(), second.clone()], [middle.local_addr().unwrap().to_string(), second]];
    let armed: [Arc<AtomicBool>; 2] = Default::default();
    let triggers = armed.clone();
    thread::spawn(move || {
        for armed in triggers {
            let caller = middle.accept().unwrap().0;
            let callee = dial(&first);
            let back = [&callee, &caller].map(|stream| stream.try_clone().unwrap());
            thread::spawn(move || relay(caller, callee, armed, offset));
            let [from, to] = back;
            thread::spawn(move || relay(from, to, Arc::default(), 0));
        }
    });
    together(|process| {
        let flow = Dataflow::new(Workers::threads(1).cluster(&views[process], process)).unwrap();
        armed[connection].fetch_or(process == 1, SeqCst);
        let mut db = Db::new();
        db.link_mut().extend((0..50).map(|n| (n, n + 1)));
        flow.watch(db.hops()).changes().map(|changes| changes.len())
    })
}

#[test]
fn a_garbled_message_loses_its_sender_and_nothing_panics() {
    for (connection, offset) in [(0, 31), (0, 0), (0, 32), (0, 60), (0, 90), (1, 0), (1, 20)] {
        let outcomes = spoilt(connection, offset);
        assert_eq!(outcomes[0], Err(DataflowError::Lost(1)), "byte {offset} of {connection}");
    }
}
