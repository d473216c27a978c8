pub mod btree_set {
    use crate::borrow::Borrow;
    use crate::iter::FusedIterator;
    use crate::ops::{BitAnd, BitOr, BitXor, RangeBounds, Sub};

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct BTreeSet<T>(Vec<T>);

    impl<T> BTreeSet<T> {
        pub fn new() -> BTreeSet<T>;
        pub fn len(&self) -> usize;
        pub fn is_empty(&self) -> bool;
        pub fn clear(&mut self);
        pub fn iter(&self) -> Iter<'_, T>;
    }

    impl<T: Ord> BTreeSet<T> {
        pub fn insert(&mut self, value: T) -> bool;
        pub fn replace(&mut self, value: T) -> Option<T>;
        pub fn contains<Q: ?Sized + Ord>(&self, value: &Q) -> bool where T: Borrow<Q>;
        pub fn get<Q: ?Sized + Ord>(&self, value: &Q) -> Option<&T> where T: Borrow<Q>;
        pub fn remove<Q: ?Sized + Ord>(&mut self, value: &Q) -> bool where T: Borrow<Q>;
        pub fn take<Q: ?Sized + Ord>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q>;
        pub fn is_disjoint(&self, other: &Self) -> bool;
        pub fn is_subset(&self, other: &Self) -> bool;
        pub fn is_superset(&self, other: &Self) -> bool;
        pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T>;
        pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T>;
        pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T>;
        pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T>;
        pub fn first(&self) -> Option<&T>;
        pub fn last(&self) -> Option<&T>;
        pub fn pop_first(&mut self) -> Option<T>;
        pub fn pop_last(&mut self) -> Option<T>;
        pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F);
        pub fn append(&mut self, other: &mut Self);
        pub fn range<K: ?Sized + Ord, R: RangeBounds<K>>(&self, range: R) -> Range<'_, T> where T: Borrow<K>;
        pub fn split_off<Q: ?Sized + Ord>(&mut self, value: &Q) -> Self where T: Borrow<Q>;
    }
    impl<T> Default for BTreeSet<T> {}
    impl<T> IntoIterator for BTreeSet<T> { type Item = T; type IntoIter = IntoIter<T>; }
    impl<T: Ord> FromIterator<T> for BTreeSet<T> {}
    impl<T: Ord> Extend<T> for BTreeSet<T> {}
    impl<'a, T: Ord> Extend<&'a T> for BTreeSet<T> where T: Copy + 'a {}
    impl<T: Ord, const N: usize> From<[T; N]> for BTreeSet<T> {}
    impl<'a, T> IntoIterator for &'a BTreeSet<T> { type Item = &'a T; type IntoIter = Iter<'a, T>; }
    impl<T: Ord + Clone> BitAnd<&BTreeSet<T>> for &BTreeSet<T> { type Output = BTreeSet<T>; }
    impl<T: Ord + Clone> BitOr<&BTreeSet<T>> for &BTreeSet<T> { type Output = BTreeSet<T>; }
    impl<T: Ord + Clone> BitXor<&BTreeSet<T>> for &BTreeSet<T> { type Output = BTreeSet<T>; }
    impl<T: Ord + Clone> Sub<&BTreeSet<T>> for &BTreeSet<T> { type Output = BTreeSet<T>; }

    #[derive(Debug)]
    pub struct Iter<'a, T>(&'a T);
    impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
    impl<'a, T> DoubleEndedIterator for Iter<'a, T> {}
    impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
    impl<'a, T> FusedIterator for Iter<'a, T> {}
    impl<'a, T> Clone for Iter<'a, T> {}

    #[derive(Debug)]
    pub struct Range<'a, T>(&'a T);
    impl<'a, T> Iterator for Range<'a, T> { type Item = &'a T; }
    impl<'a, T> DoubleEndedIterator for Range<'a, T> {}
    impl<'a, T> FusedIterator for Range<'a, T> {}
    impl<'a, T> Clone for Range<'a, T> {}

    #[derive(Debug)]
    pub struct IntoIter<T>(Vec<T>);
    impl<T> Iterator for IntoIter<T> { type Item = T; }
    impl<T> DoubleEndedIterator for IntoIter<T> {}
    impl<T> ExactSizeIterator for IntoIter<T> {}
    impl<T> FusedIterator for IntoIter<T> {}

    #[derive(Debug)]
    pub struct Difference<'a, T>(&'a T, crate::marker::Invariant<&'a T>);
    impl<'a, T> Clone for Difference<'a, T> {}
    impl<'a, T> Iterator for Difference<'a, T> where T: Ord { type Item = &'a T; }
    impl<'a, T> FusedIterator for Difference<'a, T> where T: Ord {}

    #[derive(Debug)]
    pub struct SymmetricDifference<'a, T>(&'a T, crate::marker::Invariant<&'a T>);
    impl<'a, T> Clone for SymmetricDifference<'a, T> {}
    impl<'a, T> Iterator for SymmetricDifference<'a, T> where T: Ord { type Item = &'a T; }
    impl<'a, T> FusedIterator for SymmetricDifference<'a, T> where T: Ord {}

    #[derive(Debug)]
    pub struct Intersection<'a, T>(&'a T);
    impl<'a, T> Clone for Intersection<'a, T> {}
    impl<'a, T> Iterator for Intersection<'a, T> where T: Ord { type Item = &'a T; }
    impl<'a, T> FusedIterator for Intersection<'a, T> where T: Ord {}

    #[derive(Debug)]
    pub struct Union<'a, T>(&'a T, crate::marker::Invariant<&'a T>);
    impl<'a, T> Clone for Union<'a, T> {}
    impl<'a, T> Iterator for Union<'a, T> where T: Ord { type Item = &'a T; }
    impl<'a, T> FusedIterator for Union<'a, T> where T: Ord {}
    impl<'a, T> Default for Iter<'a, T> {}
    impl<'a, T> Default for Range<'a, T> {}
    impl<T> Default for IntoIter<T> {}
    impl<T> Drop for IntoIter<T> {}
}
