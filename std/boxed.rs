use crate::any::Any;
use crate::borrow::{Borrow, BorrowMut, Cow};
use crate::error::Error;
use crate::ffi::{CStr, CString};
use crate::fmt::{Debug, Display};
use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::iter::FusedIterator;
use crate::marker::PhantomData;
use crate::mem::MaybeUninit;
use crate::ops::{Deref, DerefMut};
use crate::pin::Pin;
use crate::slice;
use crate::vec;

pub struct Box<T: ?Sized>(*const T, PhantomData<T>);

impl<T> Box<T> {
    pub fn new(x: T) -> Box<T>;
    pub fn pin(x: T) -> Pin<Box<T>>;
    pub fn new_uninit() -> Box<MaybeUninit<T>>;
    pub fn new_zeroed() -> Box<MaybeUninit<T>>;
}

impl<T: ?Sized> Box<T> {
    pub unsafe fn from_raw(raw: *mut T) -> Box<T>;
    pub fn into_raw(b: Box<T>) -> *mut T;
    pub fn leak<'a>(b: Box<T>) -> &'a mut T;
    pub fn into_pin(boxed: Box<T>) -> Pin<Box<T>>;
}

impl Box<dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self>;
}

impl Box<dyn Any + Send> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self>;
}

impl Box<dyn Any + Send + Sync> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self>;
}
#[may_dangle]
impl<T: ?Sized> Drop for Box<T> {}
unsafe impl<T: ?Sized> Send for Box<T> where T: Send {}
unsafe impl<T: ?Sized> Sync for Box<T> where T: Sync {}
impl<T: ?Sized> Debug for Box<T> where T: Debug {}
impl<T: ?Sized> Display for Box<T> where T: Display {}
impl<T: ?Sized> PartialEq for Box<T> where T: PartialEq {}
impl<T: ?Sized> Eq for Box<T> where T: Eq {}
impl<T: ?Sized> PartialOrd for Box<T> where T: PartialOrd {}
impl<T: ?Sized> Ord for Box<T> where T: Ord {}
impl<T: ?Sized> Hash for Box<T> where T: Hash {}
impl<T: ?Sized> Unpin for Box<T> {}
impl<T: ?Sized> Deref for Box<T> { type Target = T; }
impl<T: ?Sized> DerefMut for Box<T> {}
impl<T: ?Sized> AsRef<T> for Box<T> {}
impl<T: ?Sized> AsMut<T> for Box<T> {}
impl<T: ?Sized> Borrow<T> for Box<T> {}
impl<T: ?Sized> BorrowMut<T> for Box<T> {}
impl<T: ?Sized> fmt::Pointer for Box<T> {}
impl<T> Clone for Box<T> where T: Clone {}
impl<T> Default for Box<T> where T: Default {}
impl<T> Error for Box<T> where T: Error {}
impl<T> From<T> for Box<T> {}
impl<T> Clone for Box<[T]> where T: Clone {}
impl<T> Default for Box<[T]> {}
impl<T> From<Vec<T>> for Box<[T]> {}
impl<T, const N: usize> From<[T; N]> for Box<[T]> {}
impl<T> From<&[T]> for Box<[T]> where T: Clone {}
impl<T> From<&mut [T]> for Box<[T]> where T: Clone {}
impl<T> FromIterator<T> for Box<[T]> {}
impl<T> IntoIterator for Box<[T]> { type Item = T; type IntoIter = vec::IntoIter<T>; }
impl<'a, T> IntoIterator for &'a Box<[T]> { type Item = &'a T; type IntoIter = slice::Iter<'a, T>; }
impl<'a, T> IntoIterator for &'a mut Box<[T]> { type Item = &'a mut T; type IntoIter = slice::IterMut<'a, T>; }
impl Clone for Box<str> {}
impl Default for Box<str> {}
impl From<&str> for Box<str> {}
impl From<String> for Box<str> {}
impl From<Cow<'_, str>> for Box<str> {}
impl FromIterator<char> for Box<str> {}
impl FromIterator<String> for Box<str> {}
impl<'a> FromIterator<&'a str> for Box<str> {}
impl<I: ?Sized + Iterator> Iterator for Box<I> { type Item = I::Item; }
impl<I: ?Sized + Iterator> DoubleEndedIterator for Box<I> where I: DoubleEndedIterator {}
impl<I: ?Sized + Iterator> ExactSizeIterator for Box<I> where I: ExactSizeIterator {}
impl<I: ?Sized + Iterator> FusedIterator for Box<I> where I: FusedIterator {}
impl<A, F: ?Sized + FnOnce<A>> FnOnce<A> for Box<F> { type Output = <F as FnOnce<A>>::Output; }
impl<A, F: ?Sized + FnMut<A>> FnMut<A> for Box<F> {}
impl<A, F: ?Sized + Fn<A>> Fn<A> for Box<F> {}
impl<F: ?Sized + Future + Unpin> Future for Box<F> { type Output = F::Output; }
impl<T, const N: usize> TryFrom<Vec<T>> for Box<[T; N]> { type Error = Vec<T>; }
impl<T, const N: usize> TryFrom<Box<[T]>> for Box<[T; N]> { type Error = Box<[T]>; }
impl From<Box<str>> for Box<[u8]> {}
impl<H: ?Sized + Hasher> Hasher for Box<H> {}

impl<T> Box<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> Box<T>;
    pub fn write(boxed: Self, value: T) -> Box<T>;
}
impl From<&mut str> for Box<str> {}
impl From<&CStr> for Box<CStr> {}
impl From<CString> for Box<CStr> {}
