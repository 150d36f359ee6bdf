//! Macros that fill in the ring traits.

/// Implements [`IntegralDomain`](crate::IntegralDomain), [`GcdDomain`](crate::GcdDomain),
/// [`EuclideanDomain`](crate::EuclideanDomain) and [`Field`](crate::Field) for a
/// [`Ring`](crate::Ring) that is a field.
///
/// Generic parameters go in the brackets: `impl_field!([R: Ring] Fractions<R>)`.
#[macro_export]
macro_rules! impl_field {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> $crate::IntegralDomain for $field {}

        impl<$($generics)*> $crate::GcdDomain for $field {
            fn gcd(&self, a: &Self::Element, b: &Self::Element) -> $crate::Result<Self::Element> {
                let both_zero = $crate::Ring::is_zero(self, a) && $crate::Ring::is_zero(self, b);
                Ok(if both_zero { $crate::Ring::zero(self) } else { $crate::Ring::one(self) })
            }

            fn normalizing_unit(&self, a: &Self::Element) -> Self::Element {
                $crate::Ring::unit_inverse(self, a).unwrap_or_else(|| $crate::Ring::one(self))
            }
        }

        impl<$($generics)*> $crate::EuclideanDomain for $field {
            fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> $crate::Result<(Self::Element, Self::Element)> {
                Ok(($crate::Field::div(self, a, b)?, $crate::Ring::zero(self)))
            }
        }

        impl<$($generics)*> $crate::Field for $field {}
    };
}

/// The [`Ring`](crate::Ring) methods of an element type with operators and `ZERO` and `ONE`.
macro_rules! ring_from_operators {
    ($element:ty) => {
        type Element = $element;

        #[inline]
        fn zero(&self) -> $element {
            <$element>::ZERO
        }
        #[inline]
        fn one(&self) -> $element {
            <$element>::ONE
        }
        #[inline]
        fn embed(&self, n: &$crate::Integer) -> $element {
            n.clone().into()
        }
        fn characteristic(&self) -> $crate::Integer {
            $crate::Integer::ZERO
        }
        #[inline]
        fn is_zero(&self, a: &$element) -> bool {
            a.is_zero()
        }
        #[inline]
        fn add(&self, a: &$element, b: &$element) -> $element {
            a + b
        }
        #[inline]
        fn sub(&self, a: &$element, b: &$element) -> $element {
            a - b
        }
        #[inline]
        fn neg(&self, a: &$element) -> $element {
            -a
        }
        #[inline]
        fn mul(&self, a: &$element, b: &$element) -> $element {
            a * b
        }
        #[inline]
        fn add_assign(&self, a: &mut $element, b: &$element) {
            *a += b;
        }
        #[inline]
        fn sub_assign(&self, a: &mut $element, b: &$element) {
            *a -= b;
        }
        #[inline]
        fn mul_assign(&self, a: &mut $element, b: &$element) {
            *a *= b;
        }
        fn checked_mul(&self, a: &$element, b: &$element) -> $crate::Result<$element> {
            $crate::control::limits().check_integer_bits(self.size_bits(a) + self.size_bits(b))?;
            Ok(a * b)
        }
    };
}
pub(crate) use ring_from_operators;
