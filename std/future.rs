use crate::fmt::Debug;
use crate::marker::PhantomData;
use crate::pin::Pin;
use crate::task::{Context, Poll};

pub trait Future {
    type Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output>;
}
impl<F: ?Sized + Future + Unpin> Future for &mut F { type Output = F::Output; }

pub trait IntoFuture {
    type Output;
    type IntoFuture: Future<Output = Self::Output>;
    fn into_future(self) -> Self::IntoFuture;
}
impl<F: Future> IntoFuture for F { type Output = <F as Future>::Output; type IntoFuture = F; }
pub fn ready<T>(t: T) -> Ready<T>;
pub fn pending<T>() -> Pending<T>;
pub fn poll_fn<T, F: FnMut(&mut Context<'_>) -> Poll<T>>(f: F) -> PollFn<F>;

#[derive(Clone, Debug)]
pub struct Ready<T>(T);
impl<T> Future for Ready<T> { type Output = T; }
impl<T> Unpin for Ready<T> {}

pub struct Pending<T>(PhantomData<fn() -> T>);
impl<T> Future for Pending<T> { type Output = T; }
impl<T> Clone for Pending<T> {}
impl<T> Debug for Pending<T> {}

pub struct PollFn<F>(F);
impl<T, F: FnMut(&mut Context<'_>) -> Poll<T>> Future for PollFn<F> { type Output = T; }
impl<F> Debug for PollFn<F> {}
