//! Tests that an ordinary call, which may use threads internally, does not disturb the rayon pools
//! of the host program. Each test of the global pool runs in a process of its own.

use hf_enum::{Enumerate, Error, Nat, Natural, ParallelIterator, Ranking, Sets};
use hf_perm::Permutations;
use hf_testkit::allocation::within_bytes;
use hf_testkit::expect::power_of_two;
use rayon::ThreadPoolBuilder;
use rayon::iter::IntoParallelIterator;
use std::cell::RefCell;
use std::process::Command;
use std::sync::Mutex;
use std::thread::{self, ThreadId};
use std::{env, fmt, io};

/// Reruns the calling test in a child process with `RAYON_NUM_THREADS` set to `threads`, and calls
/// `work` there.
fn alone(threads: u8, work: impl FnOnce()) {
    const MARK: &str = "HF_TEST_ALONE";
    if env::var_os(MARK).is_some() {
        return work();
    }
    let mut again = Command::new(env::current_exe().unwrap());
    again.args(["--exact", thread::current().name().unwrap()]);
    let output =
        again.env(MARK, "").env("RAYON_NUM_THREADS", threads.to_string()).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && printed.contains("1 passed"), "{printed}");
}

/// Runs conversions of numbers that are large enough to use several threads.
fn convert() {
    let (kind, reversed) = (Permutations::of(20_000), Vec::from_iter((0..20_000).rev()));
    let count: Nat = kind.count().unwrap();
    let text = count.to_string();
    assert_eq!(text.len(), 77_338);
    let last = (text.parse::<Nat>().unwrap() - 1).unwrap();
    assert_eq!(kind.rank(&reversed).as_ref(), Ok(&last));
    assert!(kind.unrank(&last) == Ok(reversed));
}

#[test]
fn the_host_can_still_build_its_global_pool() {
    alone(4, || {
        convert();
        ThreadPoolBuilder::new().num_threads(3).build_global().unwrap();
    });
}

#[test]
fn a_global_pool_that_failed_is_not_asked() {
    alone(4, || {
        let refusing = ThreadPoolBuilder::new().spawn_handler(|_| Err(io::Error::other("no")));
        assert!(refusing.build_global().is_err());
        convert();
        assert_eq!(Sets.values(0u64..9).unwrap().parallel().err(), Some(Error::OutOfMemory));
    });
}

#[test]
fn no_other_job_runs_in_the_middle_of_a_call() {
    thread_local!(static BUFFER: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) });
    alone(4, || {
        let kind = Permutations::of(8000);
        let last = (kind.count::<Nat>().unwrap() - 1).unwrap();
        let first_element = |_| {
            BUFFER.with_borrow_mut(|buffer| kind.unrank_into(&last, buffer).map(|()| buffer[0]))
        };
        assert_eq!(
            (0..200).into_par_iter().map(first_element).sum::<Result<_, _>>(),
            Ok(200 * 7999)
        );
    });
}

#[cfg(unix)]
#[test]
#[expect(unsafe_code, reason = "there is no safe way to fork")]
fn a_forked_child_converts_too() {
    alone(4, || {
        convert();
        let mut status = -1;
        // SAFETY: the only other thread is the test harness, which waits, and the child ends in
        // `_exit`, or by the alarm if it hangs.
        unsafe {
            let child = libc::fork();
            if child == 0 {
                libc::alarm(60);
                libc::_exit(std::panic::catch_unwind(convert).is_err().into());
            }
            libc::waitpid(child, &raw mut status, 0);
        }
        assert_eq!(status, 0);
    });
}

static MULTIPLIERS: Mutex<Vec<ThreadId>> = Mutex::new(Vec::new());

/// A number type that records which threads multiply it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Watched(Nat);

impl From<u64> for Watched {
    fn from(word: u64) -> Self {
        Self(word.into())
    }
}

impl fmt::Display for Watched {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Natural for Watched {
    const MAX_BITS: Option<u64> = None;

    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        self.0.with_limbs(read)
    }

    fn from_limbs(limbs: &[u64]) -> Result<Self, Error> {
        Nat::from_limbs(limbs).map(Self)
    }

    fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.0.try_add(&other.0).map(Self)
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.0.try_sub(&other.0).map(Self)
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        MULTIPLIERS.lock().unwrap().push(thread::current().id());
        self.0.try_mul(&other.0).map(Self)
    }

    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.0.try_div_rem(&divisor.0).map(|(quotient, rest)| (Self(quotient), Self(rest)))
    }
}

fn count_uses_other_threads() -> bool {
    Permutations::of(20_000).count::<Watched>().unwrap();
    MULTIPLIERS.lock().unwrap().drain(..).any(|id| id != thread::current().id())
}

#[test]
fn one_thread_is_all_that_the_environment_allows() {
    alone(1, || assert!(!count_uses_other_threads()));
}

#[test]
fn more_threads_are_used_except_on_a_pool() {
    alone(2, || {
        assert!(count_uses_other_threads());
        assert!(!ThreadPoolBuilder::new().build().unwrap().install(count_uses_other_threads));
    });
}

#[test]
fn a_short_range_of_long_ranks_is_not_cut_into_many_shards() {
    // Each rank takes 125 kB. On a pool of one, this thread sees all that is allocated.
    let first = power_of_two(1_000_000);
    let values = Sets.values(first.clone()..first + 3).unwrap();
    let sets =
        ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
            within_bytes(2 << 20, || values.parallel()?.collect::<Result<Vec<_>, _>>())
        });
    assert_eq!(sets, Ok(vec![vec![1_000_000], vec![0, 1_000_000], vec![1, 1_000_000]]));
}
