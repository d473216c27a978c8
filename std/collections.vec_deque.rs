pub mod vec_deque {
    use crate::cmp::Ordering;
    use crate::io::{BufRead, Read, Write};
    use crate::iter::FusedIterator;
    use crate::ops::{Index, IndexMut, RangeBounds};

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct VecDeque<T>(Vec<T>);

    impl<T> VecDeque<T> {
        pub fn new() -> VecDeque<T>;
        pub fn len(&self) -> usize;
        pub fn is_empty(&self) -> bool;
        pub fn clear(&mut self);
        pub fn iter(&self) -> Iter<'_, T>;
        pub fn iter_mut(&mut self) -> IterMut<'_, T>;
        pub fn contains(&self, x: &T) -> bool where T: PartialEq;
        pub fn front(&self) -> Option<&T>;
        pub fn back(&self) -> Option<&T>;
        pub fn front_mut(&mut self) -> Option<&mut T>;
        pub fn back_mut(&mut self) -> Option<&mut T>;
        pub fn push_front(&mut self, value: T);
        pub fn push_back(&mut self, value: T);
        pub fn push_front_mut(&mut self, value: T) -> &mut T;
        pub fn push_back_mut(&mut self, value: T) -> &mut T;
        pub fn pop_front(&mut self) -> Option<T>;
        pub fn pop_back(&mut self) -> Option<T>;
        pub fn append(&mut self, other: &mut Self);
        pub fn split_off(&mut self, at: usize) -> Self;
    }
    #[may_dangle]
    impl<T> Drop for VecDeque<T> {}
    impl<T> Default for VecDeque<T> {}
    impl<T> IntoIterator for VecDeque<T> { type Item = T; type IntoIter = IntoIter<T>; }
    impl<T> FromIterator<T> for VecDeque<T> {}
    impl<T> Extend<T> for VecDeque<T> {}
    impl<'a, T> Extend<&'a T> for VecDeque<T> where T: Copy + 'a {}
    impl<T, const N: usize> From<[T; N]> for VecDeque<T> {}
    impl<'a, T> IntoIterator for &'a VecDeque<T> { type Item = &'a T; type IntoIter = Iter<'a, T>; }
    impl<'a, T> IntoIterator for &'a mut VecDeque<T> { type Item = &'a mut T; type IntoIter = IterMut<'a, T>; }

    #[derive(Debug)]
    pub struct Iter<'a, T>(&'a T);
    impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
    impl<'a, T> DoubleEndedIterator for Iter<'a, T> {}
    impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
    impl<'a, T> FusedIterator for Iter<'a, T> {}
    impl<'a, T> Clone for Iter<'a, T> {}

    #[derive(Debug)]
    pub struct IterMut<'a, T>(&'a mut T);
    impl<'a, T> Iterator for IterMut<'a, T> { type Item = &'a mut T; }
    impl<'a, T> DoubleEndedIterator for IterMut<'a, T> {}
    impl<'a, T> ExactSizeIterator for IterMut<'a, T> {}
    impl<'a, T> FusedIterator for IterMut<'a, T> {}

    #[derive(Clone, Debug)]
    pub struct IntoIter<T>(VecDeque<T>);
    impl<T> Iterator for IntoIter<T> { type Item = T; }
    impl<T> DoubleEndedIterator for IntoIter<T> {}
    impl<T> ExactSizeIterator for IntoIter<T> {}
    impl<T> FusedIterator for IntoIter<T> {}

    impl<T> VecDeque<T> {
        pub fn with_capacity(capacity: usize) -> VecDeque<T>;
        pub fn capacity(&self) -> usize;
        pub fn reserve(&mut self, amount: usize);
        pub fn truncate(&mut self, amount: usize);
        pub fn rotate_left(&mut self, amount: usize);
        pub fn rotate_right(&mut self, amount: usize);
        pub fn shrink_to_fit(&mut self);
        pub fn get(&self, index: usize) -> Option<&T>;
        pub fn get_mut(&mut self, index: usize) -> Option<&mut T>;
        pub fn swap(&mut self, i: usize, j: usize);
        pub fn as_slices(&self) -> (&[T], &[T]);
        pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]);
        pub fn make_contiguous(&mut self) -> &mut [T];
        pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T>;
        pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T>;
        pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T>;
        pub fn insert(&mut self, index: usize, value: T);
        pub fn remove(&mut self, index: usize) -> Option<T>;
        pub fn swap_remove_front(&mut self, index: usize) -> Option<T>;
        pub fn swap_remove_back(&mut self, index: usize) -> Option<T>;
        pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F);
        pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, f: F);
        pub fn resize(&mut self, new_len: usize, value: T) where T: Clone;
        pub fn resize_with(&mut self, new_len: usize, generator: impl FnMut() -> T);
        pub fn pop_front_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T>;
        pub fn pop_back_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T>;
        pub fn partition_point<P: FnMut(&T) -> bool>(&self, pred: P) -> usize;
        pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, f: F) -> Result<usize, usize>;
        pub fn binary_search(&self, x: &T) -> Result<usize, usize> where T: Ord;
    }
    impl<T> From<Vec<T>> for VecDeque<T> {}
    impl<T> Index<usize> for VecDeque<T> { type Output = T; }
    impl<T> IndexMut<usize> for VecDeque<T> {}
    impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for VecDeque<T> {}
    impl<T: PartialEq<U>, U> PartialEq<&[U]> for VecDeque<T> {}
    impl<T: PartialEq<U>, U> PartialEq<&mut [U]> for VecDeque<T> {}
    impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for VecDeque<T> {}
    impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U; N]> for VecDeque<T> {}
    impl<T: PartialEq<U>, U, const N: usize> PartialEq<&mut [U; N]> for VecDeque<T> {}

    #[derive(Debug)]
    pub struct Drain<'a, T>(&'a T);
    impl<'a, T> Drop for Drain<'a, T> {}
    unsafe impl<'a, T> Send for Drain<'a, T> where T: Send {}
    unsafe impl<'a, T> Sync for Drain<'a, T> where T: Sync {}
    impl<'a, T> Iterator for Drain<'a, T> { type Item = T; }
    impl<'a, T> DoubleEndedIterator for Drain<'a, T> {}
    impl<'a, T> ExactSizeIterator for Drain<'a, T> {}
    impl<'a, T> FusedIterator for Drain<'a, T> {}
    impl<'a, T> Default for Iter<'a, T> {}
    impl<'a, T> Default for IterMut<'a, T> {}
    impl Read for VecDeque<u8> {}
    impl BufRead for VecDeque<u8> {}
    impl Write for VecDeque<u8> {}
}
