pub mod linked_list {
    use crate::iter::FusedIterator;

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct LinkedList<T>(Vec<T>);

    impl<T> LinkedList<T> {
        pub fn new() -> LinkedList<T>;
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
    impl<T> Drop for LinkedList<T> {}
    impl<T> Default for LinkedList<T> {}
    impl<T> IntoIterator for LinkedList<T> { type Item = T; type IntoIter = IntoIter<T>; }
    impl<T> FromIterator<T> for LinkedList<T> {}
    impl<T> Extend<T> for LinkedList<T> {}
    impl<'a, T> Extend<&'a T> for LinkedList<T> where T: Copy + 'a {}
    impl<T, const N: usize> From<[T; N]> for LinkedList<T> {}
    impl<'a, T> IntoIterator for &'a LinkedList<T> { type Item = &'a T; type IntoIter = Iter<'a, T>; }
    impl<'a, T> IntoIterator for &'a mut LinkedList<T> { type Item = &'a mut T; type IntoIter = IterMut<'a, T>; }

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
    pub struct IntoIter<T>(LinkedList<T>);
    impl<T> Iterator for IntoIter<T> { type Item = T; }
    impl<T> DoubleEndedIterator for IntoIter<T> {}
    impl<T> ExactSizeIterator for IntoIter<T> {}
    impl<T> FusedIterator for IntoIter<T> {}
    impl<'a, T> Default for Iter<'a, T> {}
    impl<T> Default for IntoIter<T> {}
    impl<'a, T> Default for IterMut<'a, T> {}
}
