use crate::fmt::Display;
use crate::fmt;
use crate::hash::Hash;
use crate::ops::{Deref, DerefMut};

#[derive(Clone, Copy, Debug)]
pub struct Pin<Ptr>(Ptr);

impl<Ptr: Deref> Pin<Ptr> {
    pub fn new(pointer: Ptr) -> Pin<Ptr> where Ptr::Target: Unpin;
    pub fn into_inner(pin: Pin<Ptr>) -> Ptr where Ptr::Target: Unpin;
    pub unsafe fn new_unchecked(pointer: Ptr) -> Pin<Ptr>;
    pub unsafe fn into_inner_unchecked(pin: Pin<Ptr>) -> Ptr;
    pub fn as_ref(&self) -> Pin<&Ptr::Target>;
}

impl<Ptr: DerefMut> Pin<Ptr> {
    pub fn as_mut(&mut self) -> Pin<&mut Ptr::Target>;
    pub fn set(&mut self, value: Ptr::Target) where Ptr::Target: Sized;
}

impl<'a, T: ?Sized> Pin<&'a T> {
    pub fn get_ref(self) -> &'a T;
    pub unsafe fn map_unchecked<U: ?Sized, F: FnOnce(&T) -> &U>(self, func: F) -> Pin<&'a U>;
}

impl<'a, T: ?Sized> Pin<&'a mut T> {
    pub fn into_ref(self) -> Pin<&'a T>;
    pub fn get_mut(self) -> &'a mut T where T: Unpin;
    pub unsafe fn get_unchecked_mut(self) -> &'a mut T;
    pub unsafe fn map_unchecked_mut<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(self, func: F) -> Pin<&'a mut U>;
}
impl<Ptr: Deref> Deref for Pin<Ptr> { type Target = Ptr::Target; }
impl<Ptr: Deref> Display for Pin<Ptr> where Ptr: Display {}
impl<Ptr: DerefMut> DerefMut for Pin<Ptr> where Ptr::Target: Unpin {}
impl<Ptr: DerefMut> Future for Pin<Ptr> where Ptr::Target: Future { type Output = <Ptr::Target as Future>::Output; }
impl<T: ?Sized> From<Box<T>> for Pin<Box<T>> {}
impl<Ptr: Deref, Q: Deref> PartialEq<Pin<Q>> for Pin<Ptr> where Ptr::Target: PartialEq<Q::Target> {}
impl<Ptr: Deref> Eq for Pin<Ptr> where Ptr::Target: Eq {}
impl<Ptr: Deref> Hash for Pin<Ptr> where Ptr::Target: Hash {}
impl<Ptr: Deref> fmt::Pointer for Pin<Ptr> where Ptr: fmt::Pointer {}
