use monic_domains::{CancelFlag, Control, Error, Integer, Limits, control, parallel, primes};
use std::sync::{Arc, Mutex};
use std::time::Duration;

#[test]
fn scopes_nest_reach_workers_and_end() {
    let flag = CancelFlag::new();
    let outer = Control::new().with_cancel_flag(flag.clone());
    let polled = outer.run(|| {
        control::poll()?;
        flag.cancel();
        Control::new().run(|| Ok(parallel::map(true, 0..8, |i| (i, control::poll().is_err()))))
    });
    assert_eq!(polled, Ok((0..8).map(|i| (i, true)).collect()));
    assert_eq!(control::poll(), Ok(()));
}

#[test]
fn a_deadline_stops_hopeless_work() {
    let hard = (Integer::from(2).pow(127) - 1) * (Integer::from(2).pow(107) - 1);
    let result = Control::new().with_timeout(Duration::from_millis(5)).run(|| primes::factor(&hard));
    assert!(matches!(result, Err(Error::Interrupted(_))));
}

#[test]
fn limits_apply_and_can_be_changed() {
    assert!(matches!(Integer::from(9).checked_pow(387_420_489), Err(Error::LimitExceeded(_))));
    assert_eq!(Integer::from(-1).checked_pow(u64::MAX), Ok((-1).into()));
    let mut limits = Limits::default();
    limits.integer_bits = 100;
    let power = |n| Control::new().with_limits(limits).run(|| Control::new().run(|| Integer::from(2).checked_pow(n)));
    assert!(power(100).is_ok() && power(101).is_err());
}

#[test]
fn deferred_errors_and_reports_arrive() {
    let seen = Arc::new(Mutex::new(String::new()));
    let sink = seen.clone();
    let result = Control::new().with_progress(move |report| *sink.lock().unwrap() = report.to_string()).run(|| {
        control::report("lifting", &[("bits", 3)])?;
        control::defer(Error::Interrupted("cancelled"));
        Ok(())
    });
    assert_eq!(result, Err(Error::Interrupted("cancelled")));
    assert_eq!(*seen.lock().unwrap(), "lifting, bits 3");
}

#[test]
fn checkpoints_unwind_from_workers_to_the_scope() {
    let work = || Ok(parallel::in_pool(true, || parallel::join(true, || 1, control::checkpoint)));
    assert!(matches!(Control::new().with_timeout(Duration::ZERO).run(work), Err(Error::Interrupted(_))));
    assert_eq!(Control::new().run(work), Ok((1, ())));
    assert!(std::panic::catch_unwind(|| Control::new().run::<()>(|| std::panic::resume_unwind(Box::new(0)))).is_err());
}

#[test]
fn an_operator_that_gives_up_has_no_value() {
    let operator = || control::infallible(|| Integer::from(9).checked_pow(387_420_489));
    assert!(matches!(Control::new().run(|| Ok(operator())), Err(Error::LimitExceeded(_))));
    let cause = std::panic::catch_unwind(operator).unwrap_err();
    assert!(cause.downcast_ref::<String>().is_some_and(|text| text.contains("over the limit")));
}

/// One worker waits inside a cancelled scope while the other is held up, so it must be the one to take the stranger.
#[cfg(feature = "parallel")]
#[test]
fn a_scope_does_not_reach_a_stolen_job() {
    use std::sync::{Barrier, mpsc};
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let (sender, receiver) = mpsc::channel();
    let receiver = Mutex::new(receiver);
    let both_started = Barrier::new(2);
    let hold_up = || {
        both_started.wait();
        let sender = sender.clone();
        pool.spawn(move || sender.send(control::poll()).unwrap());
        receiver.lock().unwrap().recv().unwrap()
    };
    let expired = Control::new().with_timeout(Duration::ZERO);
    let seen = pool.install(|| expired.run(|| Ok(parallel::join(true, || both_started.wait(), hold_up).1)));
    assert_eq!(seen, Ok(Ok(())));
}
