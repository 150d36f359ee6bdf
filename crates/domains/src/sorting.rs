//! A stable sort that is compiled once.
//!
//! The standard library compiles some ten kilobytes for each element type and comparison, and generic code multiplies
//! that by the number of rings. Short lists, and those with costly comparisons, sort as fast through a virtual call.

use std::cmp::Ordering;

/// The swaps that sort a list: place `i` is swapped with place `swaps[i]`, in turn.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..len {
        // An item that was in an earlier place has been swapped away from there.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

fn apply<T>(items: &mut [T], swaps: Vec<usize>) {
    for (place, source) in swaps.into_iter().enumerate() {
        items.swap(place, source);
    }
}

/// As [`slice::sort_by`].
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        let swaps = sorting_swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
        apply(items, swaps);
    }
}

/// As [`slice::sort_by_cached_key`].
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 1 {
        let keys: Vec<K> = items.iter().map(key).collect();
        apply(items, sorting_swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn agrees_with_the_standard_stable_sort(keys in prop::collection::vec(0u8..9, 0..60)) {
            let items: Vec<(usize, u8)> = keys.into_iter().enumerate().collect();
            let [mut expected, mut by_order, mut by_key] = [items.clone(), items.clone(), items];
            expected.sort_by_key(|item| item.1);
            super::sort_by(&mut by_order, |a, b| a.1.cmp(&b.1));
            super::sort_by_key(&mut by_key, |item| item.1);
            prop_assert_eq!(&by_order, &expected);
            prop_assert_eq!(&by_key, &expected);
        }
    }
}
