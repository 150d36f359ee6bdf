//! The loop over primes.
//!
//! An algorithm that can verify a candidate runs [`until_settled`], and stops as soon as one passes. One that cannot runs
//! [`up_to_bound`]. Either way each unlucky prime is reported with its reason.

use super::{Lucky, ModularImages, Unlucky};
use monic_domains::{Integer, PrimeField, Result, control, parallel};

/// What an algorithm makes of one prime, or of one batch of them.
#[derive(Debug)]
pub enum Step<T> {
    /// The image is kept, and more are needed.
    More,
    /// The result is known.
    Done(T),
    /// This prime is dropped, and the others stay.
    Skip(Unlucky),
    /// No further prime can save the attempt.
    Abandon(Unlucky),
}

impl<T> Step<T> {
    /// `Done` if there is a result, and otherwise `More`.
    pub fn done_if(result: Option<T>) -> Self {
        result.map_or(Self::More, Self::Done)
    }

    /// `Done` after a lucky attempt, and otherwise `Skip`.
    pub fn done_if_lucky(attempt: Lucky<T>) -> Self {
        attempt.map_or_else(Self::Skip, Self::Done)
    }
}

/// Runs `step` on one prime after another, until it has the result or abandons the attempt.
///
/// An item is whatever the algorithm needs for a step: a prime, an ideal, a pair of images or a batch.
pub fn until_settled<P, T>(
    primes: impl IntoIterator<Item = P>,
    mut step: impl FnMut(P) -> Result<Step<T>>,
) -> Result<Lucky<T>> {
    let mut primes = primes.into_iter();
    let failure = loop {
        control::poll()?;
        match primes.next().map_or(Ok(Step::Abandon(Unlucky::NoPrimeLeft)), &mut step)? {
            Step::More => {}
            Step::Done(result) => return Ok(Ok(result)),
            Step::Skip(reason) => reason.report()?,
            Step::Abandon(reason) => break reason,
        }
    };
    failure.report()?;
    Ok(Err(failure))
}

/// The images of the lucky primes of a batch, in order. Threads find them if `is_large`.
pub fn lucky_images<P: Send, I: Send>(
    is_large: bool,
    batch: Vec<P>,
    image: impl Fn(P) -> Result<Lucky<I>> + Sync,
) -> Result<Vec<I>> {
    without_unlucky(parallel::try_map(is_large, batch, image)?)
}

fn without_unlucky<I>(outcomes: impl IntoIterator<Item = Lucky<I>>) -> Result<Vec<I>> {
    let mut images = Vec::new();
    for outcome in outcomes {
        match outcome {
            Ok(image) => images.push(image),
            Err(reason) => reason.report()?,
        }
    }
    Ok(images)
}

/// How [`up_to_bound`] shares its primes among threads.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    /// The most primes in the first batch. Each later one may be twice as long.
    first_batch: usize,
    /// The number of primes that one job takes together.
    chunk_len: usize,
    /// The number of missing primes from which threads pay.
    parallel_primes: f64,
}

impl Schedule {
    /// One batch, which leaves no thread waiting. Threads pay from `parallel_primes` primes.
    pub fn all_at_once(parallel_primes: f64) -> Self {
        Self { first_batch: usize::MAX, chunk_len: 1, parallel_primes }
    }

    /// Batches that double, so that a result too large for memory is refused after the first few images.
    pub fn doubling(parallel_primes: f64) -> Self {
        Self { first_batch: parallel::threads(), chunk_len: 1, parallel_primes }
    }

    /// Gives each job this many primes, for input that is cheaper to reduce modulo several together.
    #[must_use]
    pub fn in_chunks(self, chunk_len: usize) -> Self {
        Self { chunk_len, ..self }
    }
}

/// Finds the image modulo each of some primes.
type Images<'a, I> = &'a (dyn Fn(&[PrimeField]) -> Result<Vec<Lucky<I>>> + Sync);

fn bits_of(field: &PrimeField) -> f64 {
    (field.modulus() as f64).log2()
}

/// Passes images to `keep` until they determine integers of either sign below `2^bits`.
///
/// Only finitely many primes may be unlucky.
pub fn up_to_bound<I: Send>(
    bits: f64,
    primes: &mut dyn Iterator<Item = PrimeField>,
    schedule: Schedule,
    images: Images<'_, I>,
    keep: &mut dyn FnMut(PrimeField, I) -> Result<()>,
) -> Result<()> {
    control::limits().check_integer_bits(bits as u64)?;
    // One bit is for the sign.
    let mut missing = bits.max(0.0) + 1.0;
    let batch_limits = std::iter::successors(Some(schedule.first_batch), |limit| Some(limit.saturating_mul(2)));
    let outcome = until_settled(batch_limits, |limit| {
        let mut batch = Vec::new();
        let mut planned = 0.0;
        while planned < missing && batch.len() < limit {
            control::poll()?;
            let Some(field) = primes.next() else { return Ok(Step::Abandon(Unlucky::NoPrimeLeft)) };
            planned += bits_of(&field);
            batch.push(field);
        }
        let primes_left = batch.len() as f64 * (missing / planned).max(1.0);
        let is_large = batch.len() > 1 && primes_left >= schedule.parallel_primes;
        let outcomes = parallel::try_map(is_large, batch.chunks(schedule.chunk_len), images)?.into_iter().flatten();
        let labelled = batch.iter().zip(outcomes).map(|(&field, outcome)| outcome.map(|image| (field, image)));
        for (field, image) in without_unlucky(labelled)? {
            missing -= bits_of(&field);
            keep(field, image)?;
        }
        control::report("images modulo primes", &[("bits left", missing.max(0.0) as u64)])?;
        Ok(if missing > 0.0 { Step::More } else { Step::Done(()) })
    });
    outcome?.map_err(Unlucky::into_error)
}

/// The integers below `2^bits` in size that have these images, by [`up_to_bound`].
pub fn integers_up_to_bound(
    bits: f64,
    primes: &mut dyn Iterator<Item = PrimeField>,
    schedule: Schedule,
    images: Images<'_, Vec<u64>>,
) -> Result<Vec<Integer>> {
    let mut kept = ModularImages::default();
    up_to_bound(bits, primes, schedule, images, &mut |field, residues| {
        control::limits().check_bytes((residues.len() as u64).saturating_mul(bits as u64 / 4))?;
        kept.push(field, residues);
        Ok(())
    })?;
    let values = kept.combine()?;
    debug_assert!(values.iter().all(|value| value.bit_length() as f64 <= bits.max(0.0) + 1.0), "the bound holds");
    Ok(values)
}
