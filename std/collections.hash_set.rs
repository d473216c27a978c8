pub mod hash_set {
    use crate::borrow::Borrow;
    use crate::fmt::Debug;
    use crate::hash::{BuildHasher, Hash, RandomState};
    use crate::iter::FusedIterator;
    use crate::ops::{BitAnd, BitOr, BitXor, Sub};

    pub struct HashSet<T, S = RandomState>(Vec<T>, S);

    impl<T> HashSet<T, RandomState> {
        pub fn new() -> HashSet<T, RandomState>;
        pub fn with_capacity(capacity: usize) -> HashSet<T, RandomState>;
    }

    impl<T, S> HashSet<T, S> {
        pub fn with_hasher(hasher: S) -> HashSet<T, S>;
        pub fn len(&self) -> usize;
        pub fn capacity(&self) -> usize;
        pub fn is_empty(&self) -> bool;
        pub fn clear(&mut self);
        pub fn iter(&self) -> Iter<'_, T>;
        pub fn drain(&mut self) -> Drain<'_, T>;
        pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F);
    }

    impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
        pub fn reserve(&mut self, amount: usize);
        pub fn shrink_to(&mut self, amount: usize);
        pub fn shrink_to_fit(&mut self);
        pub fn insert(&mut self, value: T) -> bool;
        pub fn replace(&mut self, value: T) -> Option<T>;
        pub fn contains<Q: ?Sized + Hash + Eq>(&self, value: &Q) -> bool where T: Borrow<Q>;
        pub fn get<Q: ?Sized + Hash + Eq>(&self, value: &Q) -> Option<&T> where T: Borrow<Q>;
        pub fn remove<Q: ?Sized + Hash + Eq>(&mut self, value: &Q) -> bool where T: Borrow<Q>;
        pub fn take<Q: ?Sized + Hash + Eq>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q>;
        pub fn is_disjoint(&self, other: &Self) -> bool;
        pub fn is_subset(&self, other: &Self) -> bool;
        pub fn is_superset(&self, other: &Self) -> bool;
        pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T, S>;
        pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T, S>;
        pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T, S>;
        pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T, S>;
    }
    impl<T, S> Clone for HashSet<T, S> where T: Clone, S: Clone {}
    impl<T, S> Debug for HashSet<T, S> where T: Debug {}
    impl<T, S> Default for HashSet<T, S> where S: Default {}
    impl<T, S> IntoIterator for HashSet<T, S> { type Item = T; type IntoIter = IntoIter<T>; }
    impl<T: Eq + Hash, S: BuildHasher> PartialEq for HashSet<T, S> {}
    impl<T: Eq + Hash, S: BuildHasher> Eq for HashSet<T, S> {}
    impl<T: Eq + Hash, S: BuildHasher> FromIterator<T> for HashSet<T, S> where S: Default {}
    impl<T: Eq + Hash, S: BuildHasher> Extend<T> for HashSet<T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Extend<&'a T> for HashSet<T, S> where T: Copy + 'a {}
    impl<T: Eq + Hash, const N: usize> From<[T; N]> for HashSet<T, RandomState> {}
    impl<'a, T, S> IntoIterator for &'a HashSet<T, S> { type Item = &'a T; type IntoIter = Iter<'a, T>; }
    impl<T: Eq + Hash + Clone, S: BuildHasher + Default> BitAnd<&HashSet<T, S>> for &HashSet<T, S> { type Output = HashSet<T, S>; }
    impl<T: Eq + Hash + Clone, S: BuildHasher + Default> BitOr<&HashSet<T, S>> for &HashSet<T, S> { type Output = HashSet<T, S>; }
    impl<T: Eq + Hash + Clone, S: BuildHasher + Default> BitXor<&HashSet<T, S>> for &HashSet<T, S> { type Output = HashSet<T, S>; }
    impl<T: Eq + Hash + Clone, S: BuildHasher + Default> Sub<&HashSet<T, S>> for &HashSet<T, S> { type Output = HashSet<T, S>; }

    #[derive(Debug)]
    pub struct Iter<'a, T>(&'a T);
    impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
    impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
    impl<'a, T> FusedIterator for Iter<'a, T> {}
    impl<'a, T> Clone for Iter<'a, T> {}

    #[derive(Debug)]
    pub struct IntoIter<T>(Vec<T>);
    impl<T> Iterator for IntoIter<T> { type Item = T; }
    impl<T> ExactSizeIterator for IntoIter<T> {}
    impl<T> FusedIterator for IntoIter<T> {}

    #[derive(Debug)]
    pub struct Drain<'a, T>(&'a T);
    impl<'a, T> Drop for Drain<'a, T> {}
    unsafe impl<'a, T> Send for Drain<'a, T> where T: Send {}
    unsafe impl<'a, T> Sync for Drain<'a, T> where T: Sync {}
    impl<'a, T> Iterator for Drain<'a, T> { type Item = T; }
    impl<'a, T> ExactSizeIterator for Drain<'a, T> {}
    impl<'a, T> FusedIterator for Drain<'a, T> {}

    pub struct Difference<'a, T, S>(&'a HashSet<T, S>);
    impl<'a, T, S> Clone for Difference<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for Difference<'a, T, S> { type Item = &'a T; }
    impl<'a, T: Eq + Hash, S: BuildHasher> FusedIterator for Difference<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Debug for Difference<'a, T, S> where T: Debug {}

    pub struct SymmetricDifference<'a, T, S>(&'a HashSet<T, S>);
    impl<'a, T, S> Clone for SymmetricDifference<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for SymmetricDifference<'a, T, S> { type Item = &'a T; }
    impl<'a, T: Eq + Hash, S: BuildHasher> FusedIterator for SymmetricDifference<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Debug for SymmetricDifference<'a, T, S> where T: Debug {}

    pub struct Intersection<'a, T, S>(&'a HashSet<T, S>);
    impl<'a, T, S> Clone for Intersection<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for Intersection<'a, T, S> { type Item = &'a T; }
    impl<'a, T: Eq + Hash, S: BuildHasher> FusedIterator for Intersection<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Debug for Intersection<'a, T, S> where T: Debug {}

    pub struct Union<'a, T, S>(&'a HashSet<T, S>);
    impl<'a, T, S> Clone for Union<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for Union<'a, T, S> { type Item = &'a T; }
    impl<'a, T: Eq + Hash, S: BuildHasher> FusedIterator for Union<'a, T, S> {}
    impl<'a, T: Eq + Hash, S: BuildHasher> Debug for Union<'a, T, S> where T: Debug {}
    impl<'a, T> Default for Iter<'a, T> {}
    impl<T> Default for IntoIter<T> {}
}
