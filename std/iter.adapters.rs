#[derive(Clone)]
pub struct Map<I, F>(I, F);
impl<I: Debug, F> Debug for Map<I, F> {}

#[derive(Clone)]
pub struct Filter<I, F>(I, F);
impl<I: Debug, F> Debug for Filter<I, F> {}

#[derive(Clone)]
pub struct FilterMap<I, F>(I, F);
impl<I: Debug, F> Debug for FilterMap<I, F> {}

#[derive(Clone)]
pub struct SkipWhile<I, F>(I, F);
impl<I: Debug, F> Debug for SkipWhile<I, F> {}

#[derive(Clone)]
pub struct TakeWhile<I, F>(I, F);
impl<I: Debug, F> Debug for TakeWhile<I, F> {}

#[derive(Clone)]
pub struct MapWhile<I, F>(I, F);
impl<I: Debug, F> Debug for MapWhile<I, F> {}

#[derive(Clone)]
pub struct Inspect<I, F>(I, F);
impl<I: Debug, F> Debug for Inspect<I, F> {}
impl<B, I: Iterator, F: FnMut(I::Item) -> B> Iterator for Map<I, F> { type Item = B; }
impl<B, I: Iterator, F: FnMut(I::Item) -> B> DoubleEndedIterator for Map<I, F> where I: DoubleEndedIterator {}
impl<B, I: Iterator, F: FnMut(I::Item) -> B> ExactSizeIterator for Map<I, F> where I: ExactSizeIterator {}
impl<B, I: Iterator, F: FnMut(I::Item) -> B> FusedIterator for Map<I, F> where I: FusedIterator {}
impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for Filter<I, F> { type Item = I::Item; }
impl<I: Iterator, F: FnMut(&I::Item) -> bool> DoubleEndedIterator for Filter<I, F> where I: DoubleEndedIterator {}
impl<I: Iterator, F: FnMut(&I::Item) -> bool> FusedIterator for Filter<I, F> where I: FusedIterator {}
impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for FilterMap<I, F> { type Item = B; }
impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> DoubleEndedIterator for FilterMap<I, F> where I: DoubleEndedIterator {}
impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> FusedIterator for FilterMap<I, F> where I: FusedIterator {}
impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for SkipWhile<I, F> { type Item = I::Item; }
impl<I: Iterator, F: FnMut(&I::Item) -> bool> FusedIterator for SkipWhile<I, F> where I: FusedIterator {}
impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for TakeWhile<I, F> { type Item = I::Item; }
impl<I: Iterator, F: FnMut(&I::Item) -> bool> FusedIterator for TakeWhile<I, F> where I: FusedIterator {}
impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for MapWhile<I, F> { type Item = B; }
impl<I: Iterator, F: FnMut(&I::Item)> Iterator for Inspect<I, F> { type Item = I::Item; }
impl<I: Iterator, F: FnMut(&I::Item)> DoubleEndedIterator for Inspect<I, F> where I: DoubleEndedIterator {}
impl<I: Iterator, F: FnMut(&I::Item)> ExactSizeIterator for Inspect<I, F> where I: ExactSizeIterator {}
impl<I: Iterator, F: FnMut(&I::Item)> FusedIterator for Inspect<I, F> where I: FusedIterator {}

#[derive(Clone, Debug)]
pub struct StepBy<I>(I);
impl<I: Iterator> Iterator for StepBy<I> { type Item = I::Item; }
impl<I: Iterator> ExactSizeIterator for StepBy<I> where I: ExactSizeIterator {}
impl<I: Iterator> DoubleEndedIterator for StepBy<I> where I: DoubleEndedIterator + ExactSizeIterator {}

#[derive(Clone, Debug)]
pub struct Skip<I>(I);
impl<I: Iterator> Iterator for Skip<I> { type Item = I::Item; }
impl<I: Iterator> ExactSizeIterator for Skip<I> where I: ExactSizeIterator {}
impl<I: Iterator> FusedIterator for Skip<I> where I: FusedIterator {}
impl<I: Iterator> DoubleEndedIterator for Skip<I> where I: DoubleEndedIterator + ExactSizeIterator {}

#[derive(Clone, Debug)]
pub struct Take<I>(I);
impl<I: Iterator> Iterator for Take<I> { type Item = I::Item; }
impl<I: Iterator> ExactSizeIterator for Take<I> where I: ExactSizeIterator {}
impl<I: Iterator> FusedIterator for Take<I> where I: FusedIterator {}
impl<I: Iterator> DoubleEndedIterator for Take<I> where I: DoubleEndedIterator + ExactSizeIterator {}

#[derive(Clone, Debug)]
pub struct Enumerate<I>(I);
impl<I: Iterator> Iterator for Enumerate<I> { type Item = (usize, I::Item); }
impl<I: Iterator> ExactSizeIterator for Enumerate<I> where I: ExactSizeIterator {}
impl<I: Iterator> FusedIterator for Enumerate<I> where I: FusedIterator {}
impl<I: Iterator> DoubleEndedIterator for Enumerate<I> where I: DoubleEndedIterator + ExactSizeIterator {}

#[derive(Clone, Debug)]
pub struct Chain<A, B>(A, B);
impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> { type Item = A::Item; }
impl<A: Iterator, B: Iterator<Item = A::Item>> DoubleEndedIterator for Chain<A, B> where A: DoubleEndedIterator, B: DoubleEndedIterator {}
impl<A: Iterator, B: Iterator<Item = A::Item>> FusedIterator for Chain<A, B> where A: FusedIterator, B: FusedIterator {}

#[derive(Clone, Debug)]
pub struct Zip<A, B>(A, B);
impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> { type Item = (A::Item, B::Item); }
impl<A: Iterator, B: Iterator> ExactSizeIterator for Zip<A, B> where A: ExactSizeIterator, B: ExactSizeIterator {}
impl<A: Iterator, B: Iterator> FusedIterator for Zip<A, B> where A: FusedIterator, B: FusedIterator {}
impl<A: Iterator, B: Iterator> DoubleEndedIterator for Zip<A, B> where A: DoubleEndedIterator + ExactSizeIterator, B: DoubleEndedIterator + ExactSizeIterator {}

pub struct Peekable<I: Iterator>(I, Option<I::Item>);

impl<I: Iterator> Peekable<I> {
    pub fn peek(&mut self) -> Option<&I::Item>;
    pub fn peek_mut(&mut self) -> Option<&mut I::Item>;
    pub fn next_if(&mut self, func: impl FnOnce(&I::Item) -> bool) -> Option<I::Item>;
    pub fn next_if_eq<T: ?Sized>(&mut self, expected: &T) -> Option<I::Item> where I::Item: PartialEq<T>;
}
impl<I: Iterator> Iterator for Peekable<I> { type Item = I::Item; }
impl<I: Iterator> DoubleEndedIterator for Peekable<I> where I: DoubleEndedIterator {}
impl<I: Iterator> ExactSizeIterator for Peekable<I> where I: ExactSizeIterator {}
impl<I: Iterator> FusedIterator for Peekable<I> where I: FusedIterator {}
impl<I: Iterator> Clone for Peekable<I> where I: Clone, I::Item: Clone {}
impl<I: Iterator> Debug for Peekable<I> where I: Debug, I::Item: Debug {}

#[derive(Clone)]
pub struct Scan<I, St, F>(I, St, F);
impl<B, I: Iterator, St, F: FnMut(&mut St, I::Item) -> Option<B>> Iterator for Scan<I, St, F> { type Item = B; }
impl<I, St, F> Debug for Scan<I, St, F> where I: Debug, St: Debug {}

pub struct FlatMap<I, U: IntoIterator, F>(I, F, Option<U::IntoIter>);
impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> Iterator for FlatMap<I, U, F> { type Item = U::Item; }
impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> DoubleEndedIterator for FlatMap<I, U, F> where I: DoubleEndedIterator, U::IntoIter: DoubleEndedIterator {}
impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> FusedIterator for FlatMap<I, U, F> where I: FusedIterator {}
impl<I, U: IntoIterator, F> Clone for FlatMap<I, U, F> where I: Clone, U: Clone, F: Clone, U::IntoIter: Clone {}
impl<I, U: IntoIterator, F> Debug for FlatMap<I, U, F> where I: Debug, U::IntoIter: Debug {}

pub struct Flatten<I: Iterator>(I, Option<<I::Item as IntoIterator>::IntoIter>) where I::Item: IntoIterator;
impl<I: Iterator> Iterator for Flatten<I> where I::Item: IntoIterator { type Item = <I::Item as IntoIterator>::Item; }
impl<I: Iterator> DoubleEndedIterator for Flatten<I> where I::Item: IntoIterator, I: DoubleEndedIterator, <I::Item as IntoIterator>::IntoIter: DoubleEndedIterator {}
impl<I: Iterator> Clone for Flatten<I> where I::Item: IntoIterator, I: Clone, <I::Item as IntoIterator>::IntoIter: Clone {}
impl<I: Iterator> Debug for Flatten<I> where I::Item: IntoIterator, I: Debug, <I::Item as IntoIterator>::IntoIter: Debug {}
impl<I: Iterator> FusedIterator for Flatten<I> where I::Item: IntoIterator, I: FusedIterator {}

#[derive(Clone, Debug)]
pub struct Fuse<I>(I);
impl<I: Iterator> Iterator for Fuse<I> { type Item = I::Item; }
impl<I: Iterator> DoubleEndedIterator for Fuse<I> where I: DoubleEndedIterator {}
impl<I: Iterator> ExactSizeIterator for Fuse<I> where I: ExactSizeIterator {}
impl<I: Iterator> FusedIterator for Fuse<I> {}

#[derive(Clone, Debug)]
pub struct Rev<I>(I);
impl<I: DoubleEndedIterator> Iterator for Rev<I> { type Item = I::Item; }
impl<I: DoubleEndedIterator> DoubleEndedIterator for Rev<I> {}
impl<I: DoubleEndedIterator> ExactSizeIterator for Rev<I> where I: ExactSizeIterator {}
impl<I: DoubleEndedIterator> FusedIterator for Rev<I> where I: FusedIterator {}

#[derive(Clone, Debug)]
pub struct Copied<I>(I);
impl<'a, T: Copy + 'a, I: Iterator<Item = &'a T>> Iterator for Copied<I> { type Item = T; }
impl<'a, T: Copy + 'a, I: Iterator<Item = &'a T>> DoubleEndedIterator for Copied<I> where I: DoubleEndedIterator {}
impl<'a, T: Copy + 'a, I: Iterator<Item = &'a T>> ExactSizeIterator for Copied<I> where I: ExactSizeIterator {}
impl<'a, T: Copy + 'a, I: Iterator<Item = &'a T>> FusedIterator for Copied<I> where I: FusedIterator {}

#[derive(Clone, Debug)]
pub struct Cloned<I>(I);
impl<'a, T: Clone + 'a, I: Iterator<Item = &'a T>> Iterator for Cloned<I> { type Item = T; }
impl<'a, T: Clone + 'a, I: Iterator<Item = &'a T>> DoubleEndedIterator for Cloned<I> where I: DoubleEndedIterator {}
impl<'a, T: Clone + 'a, I: Iterator<Item = &'a T>> ExactSizeIterator for Cloned<I> where I: ExactSizeIterator {}
impl<'a, T: Clone + 'a, I: Iterator<Item = &'a T>> FusedIterator for Cloned<I> where I: FusedIterator {}

#[derive(Clone, Debug)]
pub struct Cycle<I>(I);
impl<I: Iterator + Clone> Iterator for Cycle<I> { type Item = I::Item; }
impl<I: Iterator + Clone> FusedIterator for Cycle<I> {}

pub struct Empty<T>(PhantomData<fn() -> T>);
impl<T> Iterator for Empty<T> { type Item = T; }
impl<T> DoubleEndedIterator for Empty<T> {}
impl<T> ExactSizeIterator for Empty<T> {}
impl<T> FusedIterator for Empty<T> {}
impl<T> Clone for Empty<T> {}
impl<T> Debug for Empty<T> {}
impl<T> Default for Empty<T> {}

#[derive(Clone, Debug)]
pub struct Once<T>(T);
impl<T> Iterator for Once<T> { type Item = T; }
impl<T> DoubleEndedIterator for Once<T> {}
impl<T> ExactSizeIterator for Once<T> {}
impl<T> FusedIterator for Once<T> {}

#[derive(Clone)]
pub struct OnceWith<F>(F);
impl<A, F: FnOnce() -> A> Iterator for OnceWith<F> { type Item = A; }
impl<A, F: FnOnce() -> A> DoubleEndedIterator for OnceWith<F> {}
impl<A, F: FnOnce() -> A> ExactSizeIterator for OnceWith<F> {}
impl<A, F: FnOnce() -> A> FusedIterator for OnceWith<F> {}

#[derive(Clone, Debug)]
pub struct Repeat<A>(A);
impl<A: Clone> Iterator for Repeat<A> { type Item = A; }
impl<A: Clone> DoubleEndedIterator for Repeat<A> {}
impl<A: Clone> FusedIterator for Repeat<A> {}

#[derive(Clone, Debug)]
pub struct RepeatN<A>(A);
impl<A: Clone> Iterator for RepeatN<A> { type Item = A; }
impl<A: Clone> DoubleEndedIterator for RepeatN<A> {}
impl<A: Clone> ExactSizeIterator for RepeatN<A> {}
impl<A: Clone> FusedIterator for RepeatN<A> {}

#[derive(Clone, Copy)]
pub struct RepeatWith<F>(F);
impl<A, F: FnMut() -> A> Iterator for RepeatWith<F> { type Item = A; }
impl<A, F: FnMut() -> A> FusedIterator for RepeatWith<F> {}

#[derive(Clone)]
pub struct FromFn<F>(F);
impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> { type Item = T; }

#[derive(Clone)]
pub struct Successors<T, F>(T, F);
impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> { type Item = T; }
impl<T, F: FnMut(&T) -> Option<T>> FusedIterator for Successors<T, F> {}
impl<I> Default for Enumerate<I> where I: Default {}
impl<I> Default for Fuse<I> where I: Default {}
impl<I> Default for Rev<I> where I: Default {}
impl<I> Default for Copied<I> where I: Default {}
impl<I> Default for Cloned<I> where I: Default {}
impl<A, B> Default for Chain<A, B> where A: Default, B: Default {}
impl<F> Debug for OnceWith<F> {}
impl<F> Debug for RepeatWith<F> {}
impl<F> Debug for FromFn<F> {}
impl<T, F> Debug for Successors<T, F> where T: Debug {}
