use crate::fmt::{Debug, Display};
use crate::hash::Hash;
use crate::ops::{Add, AddAssign, Deref};

pub trait Borrow<Borrowed: ?Sized> {
    fn borrow(&self) -> &Borrowed;
}

pub trait BorrowMut<Borrowed: ?Sized>: Borrow<Borrowed> {
    fn borrow_mut(&mut self) -> &mut Borrowed;
}
impl<T: ?Sized> Borrow<T> for T {}
impl<T: ?Sized> BorrowMut<T> for T {}
impl<T: ?Sized> Borrow<T> for &T {}
impl<T: ?Sized> Borrow<T> for &mut T {}
impl<T: ?Sized> BorrowMut<T> for &mut T {}

pub trait ToOwned {
    type Owned: Borrow<Self>;
    fn to_owned(&self) -> Self::Owned;
    fn clone_into(&self, target: &mut Self::Owned);
}
impl<T: Clone> ToOwned for T { type Owned = T; }

pub enum Cow<'a, B: ?Sized + ToOwned + 'a> { Borrowed(&'a B), Owned(<B as ToOwned>::Owned) }

impl<'a, B: ?Sized + ToOwned> Cow<'a, B> {
    pub fn to_mut(&mut self) -> &mut <B as ToOwned>::Owned;
    pub fn into_owned(self) -> <B as ToOwned>::Owned;
}
impl<'a, B: ?Sized + ToOwned> Deref for Cow<'a, B> { type Target = B; }
impl<'a, B: ?Sized + ToOwned> Clone for Cow<'a, B> {}
impl<'a, B: ?Sized + ToOwned> AsRef<B> for Cow<'a, B> {}
impl<'a, B: ?Sized + ToOwned> Borrow<B> for Cow<'a, B> {}
impl<'a, B: ?Sized + ToOwned> Eq for Cow<'a, B> where B: Eq {}
impl<'a, B: ?Sized + ToOwned> PartialOrd for Cow<'a, B> where B: PartialOrd {}
impl<'a, B: ?Sized + ToOwned> Ord for Cow<'a, B> where B: Ord {}
impl<'a, B: ?Sized + ToOwned> Hash for Cow<'a, B> where B: Hash {}
impl<'a, B: ?Sized + ToOwned> Debug for Cow<'a, B> where B: Debug, <B as ToOwned>::Owned: Debug {}
impl<'a, B: ?Sized + ToOwned> Display for Cow<'a, B> where B: Display, <B as ToOwned>::Owned: Display {}
impl<'a, B: ?Sized + ToOwned> Default for Cow<'a, B> where <B as ToOwned>::Owned: Default {}
impl<'a, 'b, B: ?Sized + ToOwned + PartialEq<C>, C: ?Sized + ToOwned> PartialEq<Cow<'b, C>> for Cow<'a, B> {}
impl<'a> From<&'a str> for Cow<'a, str> {}
impl<'a> From<String> for Cow<'a, str> {}
impl<'a> From<&'a String> for Cow<'a, str> {}
impl<'a> PartialEq<str> for Cow<'a, str> {}
impl<'a> PartialEq<&str> for Cow<'a, str> {}
impl<'a> PartialEq<String> for Cow<'a, str> {}
impl<'a> FromIterator<char> for Cow<'a, str> {}
impl<'a> FromIterator<String> for Cow<'a, str> {}
impl<'b, 'a> FromIterator<&'b str> for Cow<'a, str> {}
impl<'a> Add<&'a str> for Cow<'a, str> { type Output = Cow<'a, str>; }
impl<'a> AddAssign<&'a str> for Cow<'a, str> {}
impl<'a> Add<Cow<'a, str>> for Cow<'a, str> { type Output = Cow<'a, str>; }
impl<'a> AddAssign<Cow<'a, str>> for Cow<'a, str> {}
impl<'a, T: Clone> From<&'a [T]> for Cow<'a, [T]> {}
impl<'a, T: Clone> From<Vec<T>> for Cow<'a, [T]> {}
impl<'a, T: Clone> From<&'a Vec<T>> for Cow<'a, [T]> {}
impl<'a, T: Clone, const N: usize> From<&'a [T; N]> for Cow<'a, [T]> {}
impl<'a, T: Clone> FromIterator<T> for Cow<'a, [T]> {}
impl<'a, T: Clone + PartialEq<U>, U> PartialEq<Vec<U>> for Cow<'a, [T]> {}
impl<'a, T: Clone + PartialEq<U>, U> PartialEq<&[U]> for Cow<'a, [T]> {}
impl<'a, T: Clone + PartialEq<U>, U> PartialEq<&mut [U]> for Cow<'a, [T]> {}
