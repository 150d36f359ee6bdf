use crate::integers;
use monic_domains::Integer;
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;

proptest! {
    #[test]
    fn conversions_agree_with_decimal_text(ours in integers(500)) {
        let theirs: BigInt = ours.to_string().parse().unwrap();
        prop_assert_eq!(BigInt::from(ours.clone()), theirs.clone());
        prop_assert_eq!(BigUint::try_from(ours.clone()).ok(), theirs.to_biguint());
        prop_assert_eq!(Integer::from(theirs.magnitude().clone()), ours.abs());
        prop_assert_eq!(Integer::from(theirs), ours);
    }
}
