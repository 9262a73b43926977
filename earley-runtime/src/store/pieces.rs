//! Long work in short pieces, so that a query can leave it and a later one go on.
//!
//! Such work is an `async fn` only because rustc then keeps its place for us. It waits for nothing,
//! and each poll does one piece. Loops over rows stay inside a piece, where they cost nothing extra.

use std::future::poll_fn;
use std::ops::Range;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// The rows or groups in a piece. Were each to miss the cache, it would take under a millisecond.
pub(super) const PIECE: usize = 1 << 12;

/// Ends a piece.
pub(super) async fn pause() {
    let mut next = Poll::Pending;
    poll_fn(|_| std::mem::replace(&mut next, Poll::Ready(()))).await;
}

/// Passes `range` to `work` a piece at a time.
pub(super) async fn in_pieces(mut range: Range<usize>, mut work: impl FnMut(Range<usize>)) {
    while range.len() > PIECE {
        work(range.start..range.start + PIECE);
        range.start += PIECE;
        pause().await;
    }
    work(range);
}

/// `vec![value; len]`, which takes long because each new page of memory does.
pub(super) async fn filled<T: Copy>(value: T, len: usize) -> Vec<T> {
    let mut vector = Vec::with_capacity(len);
    in_pieces(0..len, |piece| vector.resize(piece.end, value)).await;
    vector
}

/// Does the next piece.
pub(super) fn advance<F: Future + ?Sized>(work: Pin<&mut F>) -> Poll<F::Output> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}

/// Does every piece.
pub(super) fn complete<F: Future>(work: F) -> F::Output {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = advance(work.as_mut()) {
            return result;
        }
    }
}
