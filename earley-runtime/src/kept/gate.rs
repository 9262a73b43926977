//! Lends the keeper to one query at a time.
//!
//! A derivation runs the user's code, which may ask another query or wait for a thread that does. So
//! no lock is held meanwhile, and nobody waits for a borrower that may be waiting for them: they are
//! turned away, and answer without kept relations.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use crate::base::{DomainId, Id, Meter, OperationId};
use crate::compiled::Values;
use crate::store::Store;

/// How often a query that waits reads its limits.
const NAP: Duration = Duration::from_micros(500);
/// How long it waits for one call of the user's code. With less, a slow block would make every
/// thread do the work; with more, a block that waits for one of them would stall for longer.
const PATIENCE: Duration = Duration::from_millis(250);

pub(super) struct Gate<T> {
    state: Mutex<State<T>>,
    returned: Condvar,
    is_lent: AtomicBool,
    /// Counts each entry to the user's code and each return, so it is odd inside.
    calls: AtomicUsize,
}

struct State<T> {
    item: Option<Box<T>>,
    borrower: Option<ThreadId>,
    /// Whether somebody has run out of patience with this borrower.
    is_stuck: bool,
    waiting: usize,
}

/// It goes back when this is dropped.
pub(super) struct Loan<'a, T> {
    gate: &'a Gate<T>,
    /// `None` until a borrower makes it.
    pub(super) item: Option<Box<T>>,
}

impl<T> Gate<T> {
    pub(super) fn new(item: Option<Box<T>>) -> Self {
        Gate {
            state: Mutex::new(State { item, borrower: None, is_stuck: false, waiting: 0 }),
            returned: Condvar::new(),
            is_lent: AtomicBool::new(false),
            calls: AtomicUsize::new(0),
        }
    }

    fn lock(&self) -> MutexGuard<'_, State<T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get_mut(&mut self) -> Option<&mut T> {
        self.state.get_mut().unwrap_or_else(PoisonError::into_inner).item.as_deref_mut()
    }

    /// `None` while it is lent.
    pub(super) fn peek<R>(&self, read: impl FnOnce(&T) -> R) -> Option<R> {
        self.lock().item.as_deref().map(read)
    }

    #[inline]
    pub(super) fn is_lent(&self) -> bool {
        self.is_lent.load(Relaxed)
    }

    /// `None` if the caller is turned away, or its meter ends the wait.
    pub(super) fn borrow(&self, meter: &mut Meter<'_>) -> Option<Loan<'_, T>> {
        let own = thread::current().id();
        let mut state = self.lock();
        let mut last_call = 0;
        let mut waited = Duration::ZERO;
        while let Some(borrower) = state.borrower {
            let call = self.calls.load(Relaxed);
            waited = if call % 2 == 1 && call == last_call { waited + NAP } else { Duration::ZERO };
            last_call = call;
            state.is_stuck |= waited >= PATIENCE;
            if borrower == own || state.is_stuck {
                return None;
            }
            meter.proceed()?;
            state.waiting += 1;
            state =
                self.returned.wait_timeout(state, NAP).unwrap_or_else(PoisonError::into_inner).0;
            state.waiting -= 1;
        }
        state.borrower = Some(own);
        state.is_stuck = false;
        self.calls.store(0, Relaxed);
        self.is_lent.store(true, Relaxed);
        Some(Loan { gate: self, item: state.item.take() })
    }

    /// Notes an entry to the user's code, or a return from it. Only the borrower does.
    #[inline]
    pub(super) fn cross(&self) {
        self.calls.store(self.calls.load(Relaxed).wrapping_add(1), Relaxed);
    }

    #[inline]
    fn call<R>(&self, code: impl FnOnce() -> R) -> R {
        /// A panic is a return too.
        struct Call<'a, T>(&'a Gate<T>);

        impl<T> Drop for Call<'_, T> {
            fn drop(&mut self) {
                self.0.cross();
            }
        }

        self.cross();
        let _call = Call(self);
        code()
    }
}

impl<T> Drop for Loan<'_, T> {
    fn drop(&mut self) {
        let mut state = self.gate.lock();
        state.item = self.item.take();
        state.borrower = None;
        self.gate.is_lent.store(false, Relaxed);
        if state.waiting > 0 {
            self.gate.returned.notify_all();
        }
    }
}

/// A borrower's values, through which each call of the user's code shows at the gate. They have no
/// threads, as the order of kept rows must be the same on every run.
pub(super) struct Timed<'a, T>(pub(super) &'a Gate<T>, pub(super) &'a mut dyn Values);

impl<T> Values for Timed<'_, T> {
    fn store(&self) -> &Store {
        self.1.store()
    }

    fn open(&mut self) -> (&Store, &mut dyn Values) {
        self.1.open()
    }

    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering {
        self.0.call(|| self.1.order(domain, a, b))
    }

    fn join(&mut self, domain: DomainId, meter: &mut Meter<'_>, a: Id, b: Id) -> Option<Id> {
        self.0.call(|| self.1.join(domain, meter, a, b))
    }

    fn join_all(
        &mut self,
        domain: DomainId,
        meter: &mut Meter<'_>,
        held: Id,
        others: &[Id],
    ) -> Option<Id> {
        self.0.call(|| self.1.join_all(domain, meter, held, others))
    }

    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()> {
        self.0.call(|| self.1.operate(operation, meter, inputs, outputs))
    }

    fn keep(&self, derive: &mut dyn FnMut(&mut dyn Values)) {
        self.1.keep(derive);
    }

    fn read_kept(&mut self, domains: &[DomainId], arguments: &mut [Id]) {
        self.1.read_kept(domains, arguments);
    }
}
