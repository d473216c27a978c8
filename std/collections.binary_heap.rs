pub mod binary_heap {
    use crate::fmt::Debug;
    use crate::iter::FusedIterator;
    use crate::ops::{Deref, DerefMut};
    use crate::vec;

    #[derive(Clone, Debug)]
    pub struct BinaryHeap<T>(Vec<T>);

    impl<T: Ord> BinaryHeap<T> {
        pub fn push(&mut self, item: T);
        pub fn pop(&mut self) -> Option<T>;
        pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>>;
        pub fn append(&mut self, other: &mut Self);
        pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F);
        pub fn into_sorted_vec(self) -> Vec<T>;
    }

    impl<T> BinaryHeap<T> {
        pub fn new() -> BinaryHeap<T>;
        pub fn with_capacity(capacity: usize) -> BinaryHeap<T>;
        pub fn peek(&self) -> Option<&T>;
        pub fn len(&self) -> usize;
        pub fn capacity(&self) -> usize;
        pub fn is_empty(&self) -> bool;
        pub fn reserve(&mut self, additional: usize);
        pub fn clear(&mut self);
        pub fn iter(&self) -> Iter<'_, T>;
        pub fn drain(&mut self) -> Drain<'_, T>;
        pub fn into_vec(self) -> Vec<T>;
        pub fn as_slice(&self) -> &[T];
    }
    impl<T> Default for BinaryHeap<T> {}
    impl<T> IntoIterator for BinaryHeap<T> { type Item = T; type IntoIter = IntoIter<T>; }
    impl<T: Ord> FromIterator<T> for BinaryHeap<T> {}
    impl<T: Ord> Extend<T> for BinaryHeap<T> {}
    impl<'a, T: Ord> Extend<&'a T> for BinaryHeap<T> where T: Copy + 'a {}
    impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {}
    impl<T: Ord, const N: usize> From<[T; N]> for BinaryHeap<T> {}
    impl<'a, T> IntoIterator for &'a BinaryHeap<T> { type Item = &'a T; type IntoIter = Iter<'a, T>; }

    #[derive(Debug)]
    pub struct Iter<'a, T>(&'a T);
    impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
    impl<'a, T> DoubleEndedIterator for Iter<'a, T> {}
    impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
    impl<'a, T> FusedIterator for Iter<'a, T> {}
    impl<'a, T> Clone for Iter<'a, T> {}

    #[derive(Clone, Debug)]
    pub struct IntoIter<T>(Vec<T>);
    impl<T> Iterator for IntoIter<T> { type Item = T; }
    impl<T> DoubleEndedIterator for IntoIter<T> {}
    impl<T> ExactSizeIterator for IntoIter<T> {}
    impl<T> FusedIterator for IntoIter<T> {}

    #[derive(Debug)]
    pub struct Drain<'a, T>(vec::Drain<'a, T>);
    impl<'a, T> Iterator for Drain<'a, T> { type Item = T; }
    impl<'a, T> DoubleEndedIterator for Drain<'a, T> {}
    impl<'a, T> ExactSizeIterator for Drain<'a, T> {}
    impl<'a, T> FusedIterator for Drain<'a, T> {}

    pub struct PeekMut<'a, T: Ord + 'a>(&'a mut BinaryHeap<T>);

    impl<'a, T: Ord> PeekMut<'a, T> {
        pub fn pop(this: PeekMut<'a, T>) -> T;
    }
    impl<'a, T: Ord> Drop for PeekMut<'a, T> {}
    impl<'a, T: Ord> Deref for PeekMut<'a, T> { type Target = T; }
    impl<'a, T: Ord> DerefMut for PeekMut<'a, T> {}
    impl<'a, T> Default for Iter<'a, T> {}
    impl<T> Default for IntoIter<T> {}
    impl<'a, T: Ord> Debug for PeekMut<'a, T> where T: Debug {}
}
