//! A value for each thread that uses its owner, freed with that owner.
//!
//! Each living thread has a small number, which picks its slot. The lock on a slot is there to keep this
//! safe code, and no other thread waits for it. A thread that ends leaves its number, and so its values,
//! to the next.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// Shelf `n` has `2^n` slots, so these serve over sixty thousand threads at once. More would share.
const SHELVES: usize = 16;

pub(super) struct PerThread<T>([OnceLock<Box<[Slot<T>]>>; SHELVES]);

/// No two share a cache line.
#[derive(Default)]
#[repr(align(128))]
struct Slot<T>(Mutex<T>);

impl<T: Default> PerThread<T> {
    pub(super) fn new() -> Self {
        Self([const { OnceLock::new() }; SHELVES])
    }

    /// That of this thread, which must not be holding it already.
    pub(super) fn get(&self) -> MutexGuard<'_, T> {
        // A thread whose number has been dropped is about to end, and can share a slot until then.
        let place = NUMBER.try_with(|number| number.0).unwrap_or(0) % ((1 << SHELVES) - 1) + 1;
        let shelf = place.ilog2() as usize;
        let slots =
            self.0[shelf].get_or_init(|| (0..1 << shelf).map(|_| Slot::default()).collect());
        lock(&slots[place - (1 << shelf)].0)
    }
}

struct Number(usize);

/// How many numbers have been given out, and those that have come back.
static NUMBERS: Mutex<(usize, Vec<usize>)> = Mutex::new((0, Vec::new()));

thread_local! {
    static NUMBER: Number = {
        let (count, returned) = &mut *lock(&NUMBERS);
        Number(returned.pop().unwrap_or_else(|| std::mem::replace(count, *count + 1)))
    };
}

impl Drop for Number {
    fn drop(&mut self) {
        lock(&NUMBERS).1.push(self.0);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::PerThread;

    #[test]
    fn threads_that_live_at_once_each_keep_their_own() {
        let (values, all_there) = (&PerThread::<usize>::new(), &Barrier::new(9));
        std::thread::scope(|scope| {
            for own in 1..=9 {
                scope.spawn(move || {
                    *values.get() = own;
                    all_there.wait();
                    assert_eq!(*values.get(), own);
                });
            }
        });
    }
}
