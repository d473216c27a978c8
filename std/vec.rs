use crate::borrow::{Borrow, BorrowMut, Cow};
use crate::collections::{BinaryHeap, TryReserveError, VecDeque};
use crate::ffi::CString;
use crate::fmt::Debug;
use crate::hash::Hash;
use crate::iter::FusedIterator;
use crate::marker::PhantomData;
use crate::mem::MaybeUninit;
use crate::ops::{Deref, DerefMut, Index, IndexMut, RangeBounds};
use crate::slice::SliceIndex;
use crate::slice;

pub struct Vec<T>(*const T, PhantomData<T>);

impl<T> Vec<T> {
    pub fn new() -> Vec<T>;
    pub fn with_capacity(capacity: usize) -> Vec<T>;
    pub unsafe fn from_raw_parts(ptr: *mut T, length: usize, capacity: usize) -> Vec<T>;
    pub fn len(&self) -> usize;
    pub fn capacity(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn reserve(&mut self, amount: usize);
    pub fn reserve_exact(&mut self, amount: usize);
    pub fn shrink_to(&mut self, amount: usize);
    pub fn truncate(&mut self, amount: usize);
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError>;
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError>;
    pub fn shrink_to_fit(&mut self);
    pub fn clear(&mut self);
    pub fn into_boxed_slice(self) -> Box<[T]>;
    pub fn into_raw_parts(self) -> (*mut T, usize, usize);
    pub fn as_slice(&self) -> &[T];
    pub fn as_mut_slice(&mut self) -> &mut [T];
    pub fn as_ptr(&self) -> *const T;
    pub fn as_mut_ptr(&mut self) -> *mut T;
    pub unsafe fn set_len(&mut self, new_len: usize);
    pub fn remove(&mut self, index: usize) -> T;
    pub fn swap_remove(&mut self, index: usize) -> T;
    pub fn insert(&mut self, index: usize, element: T);
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F);
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, f: F);
    pub fn dedup(&mut self) where T: PartialEq;
    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, key: F);
    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, same: F);
    pub fn push(&mut self, value: T);
    pub fn pop(&mut self) -> Option<T>;
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T>;
    pub fn append(&mut self, other: &mut Vec<T>);
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T>;
    pub fn splice<R: RangeBounds<usize>, I: IntoIterator<Item = T>>(&mut self, range: R, with: I) -> Splice<'_, I::IntoIter>;
    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(&mut self, range: R, filter: F) -> ExtractIf<'_, T, F>;
    pub fn split_off(&mut self, at: usize) -> Vec<T>;
    pub fn resize(&mut self, new_len: usize, value: T) where T: Clone;
    pub fn resize_with<F: FnMut() -> T>(&mut self, new_len: usize, f: F);
    pub fn extend_from_slice(&mut self, other: &[T]) where T: Clone;
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, src: R) where T: Clone;
    pub fn leak<'a>(self) -> &'a mut [T];
    pub fn push_mut(&mut self, value: T) -> &mut T;
    pub fn insert_mut(&mut self, index: usize, element: T) -> &mut T;
    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>];
}
#[may_dangle]
impl<T> Drop for Vec<T> {}
unsafe impl<T> Send for Vec<T> where T: Send {}
unsafe impl<T> Sync for Vec<T> where T: Sync {}
impl<T> Clone for Vec<T> where T: Clone {}
impl<T> Debug for Vec<T> where T: Debug {}
impl<T> Eq for Vec<T> where T: Eq {}
impl<T> PartialOrd for Vec<T> where T: PartialOrd {}
impl<T> Ord for Vec<T> where T: Ord {}
impl<T> Hash for Vec<T> where T: Hash {}
impl<T> Default for Vec<T> {}
impl<T> Deref for Vec<T> { type Target = [T]; }
impl<T> DerefMut for Vec<T> {}
impl<T> AsRef<[T]> for Vec<T> {}
impl<T> AsRef<Vec<T>> for Vec<T> {}
impl<T> AsMut<[T]> for Vec<T> {}
impl<T> AsMut<Vec<T>> for Vec<T> {}
impl<T> Borrow<[T]> for Vec<T> {}
impl<T> BorrowMut<[T]> for Vec<T> {}
impl<T> FromIterator<T> for Vec<T> {}
impl<T> Extend<T> for Vec<T> {}
impl<'a, T> Extend<&'a T> for Vec<T> where T: Copy + 'a {}
impl<T> IntoIterator for Vec<T> { type Item = T; type IntoIter = IntoIter<T>; }
impl<T> From<Box<[T]>> for Vec<T> {}
impl<T> From<VecDeque<T>> for Vec<T> {}
impl<T> From<BinaryHeap<T>> for Vec<T> {}
impl<T, const N: usize> From<[T; N]> for Vec<T> {}
impl<T: Clone> From<&[T]> for Vec<T> {}
impl<T: Clone> From<&mut [T]> for Vec<T> {}
impl<T: Clone, const N: usize> From<&[T; N]> for Vec<T> {}
impl<T: Clone, const N: usize> From<&mut [T; N]> for Vec<T> {}
impl<'a, T: Clone> From<Cow<'a, [T]>> for Vec<T> {}
impl From<&str> for Vec<u8> {}
impl From<String> for Vec<u8> {}
impl From<CString> for Vec<u8> {}
impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> { type Output = I::Output; }
impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {}
impl<'a, T> IntoIterator for &'a Vec<T> { type Item = &'a T; type IntoIter = slice::Iter<'a, T>; }
impl<'a, T> IntoIterator for &'a mut Vec<T> { type Item = &'a mut T; type IntoIter = slice::IterMut<'a, T>; }
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for Vec<T> {}
impl<T: PartialEq<U>, U> PartialEq<[U]> for Vec<T> {}
impl<T: PartialEq<U>, U> PartialEq<&[U]> for Vec<T> {}
impl<T: PartialEq<U>, U> PartialEq<&mut [U]> for Vec<T> {}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for Vec<T> {}
impl<T: PartialEq<U>, U, const N: usize> PartialEq<&[U; N]> for Vec<T> {}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for [T] {}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for &[T] {}
impl<T: PartialEq<U>, U> PartialEq<Vec<U>> for &mut [T] {}

pub struct IntoIter<T>(*const T, PhantomData<T>);

impl<T> IntoIter<T> {
    pub fn as_slice(&self) -> &[T];
    pub fn as_mut_slice(&mut self) -> &mut [T];
}
#[may_dangle]
impl<T> Drop for IntoIter<T> {}
unsafe impl<T> Send for IntoIter<T> where T: Send {}
unsafe impl<T> Sync for IntoIter<T> where T: Sync {}
impl<T> Clone for IntoIter<T> where T: Clone {}
impl<T> Debug for IntoIter<T> where T: Debug {}
impl<T> Iterator for IntoIter<T> { type Item = T; }
impl<T> DoubleEndedIterator for IntoIter<T> {}
impl<T> ExactSizeIterator for IntoIter<T> {}
impl<T> FusedIterator for IntoIter<T> {}
impl<T> Default for IntoIter<T> {}
impl<T> AsRef<[T]> for IntoIter<T> {}

#[derive(Debug)]
pub struct Drain<'a, T>(&'a [T]);

impl<'a, T> Drain<'a, T> {
    pub fn as_slice(&self) -> &[T];
}
impl<'a, T> Drop for Drain<'a, T> {}
unsafe impl<'a, T> Send for Drain<'a, T> where T: Send {}
unsafe impl<'a, T> Sync for Drain<'a, T> where T: Sync {}
impl<'a, T> Iterator for Drain<'a, T> { type Item = T; }
impl<'a, T> DoubleEndedIterator for Drain<'a, T> {}
impl<'a, T> ExactSizeIterator for Drain<'a, T> {}
impl<'a, T> FusedIterator for Drain<'a, T> {}

pub struct Splice<'a, I: Iterator + 'a>(Drain<'a, I::Item>, I);
impl<'a, I: Iterator> Drop for Splice<'a, I> {}
impl<'a, I: Iterator> Iterator for Splice<'a, I> { type Item = I::Item; }
impl<'a, I: Iterator> DoubleEndedIterator for Splice<'a, I> {}
impl<'a, I: Iterator> ExactSizeIterator for Splice<'a, I> {}

pub struct ExtractIf<'a, T, F>(&'a mut Vec<T>, F);
impl<'a, T, F> Drop for ExtractIf<'a, T, F> {}
impl<'a, T, F> Iterator for ExtractIf<'a, T, F> where F: FnMut(&mut T) -> bool { type Item = T; }
impl<'a, I: Iterator> Debug for Splice<'a, I> where I: Debug, I::Item: Debug {}
impl<'a, T, F> Debug for ExtractIf<'a, T, F> where T: Debug {}

impl<T, const N: usize> Vec<[T; N]> {
    pub fn into_flattened(self) -> Vec<T>;
}
