#[derive(Debug)]
pub struct Iter<'a, T>(&'a [T]);

impl<'a, T> Iter<'a, T> {
    pub fn as_slice(&self) -> &'a [T];
}
impl<'a, T> Iterator for Iter<'a, T> { type Item = &'a T; }
impl<'a, T> DoubleEndedIterator for Iter<'a, T> {}
impl<'a, T> ExactSizeIterator for Iter<'a, T> {}
impl<'a, T> FusedIterator for Iter<'a, T> {}
impl<'a, T> Clone for Iter<'a, T> {}
impl<'a, T> Default for Iter<'a, T> {}
impl<'a, T> AsRef<[T]> for Iter<'a, T> {}

#[derive(Debug)]
pub struct IterMut<'a, T>(&'a mut [T]);

impl<'a, T> IterMut<'a, T> {
    pub fn as_slice(&self) -> &[T];
    pub fn into_slice(self) -> &'a mut [T];
}
impl<'a, T> Iterator for IterMut<'a, T> { type Item = &'a mut T; }
impl<'a, T> DoubleEndedIterator for IterMut<'a, T> {}
impl<'a, T> ExactSizeIterator for IterMut<'a, T> {}
impl<'a, T> FusedIterator for IterMut<'a, T> {}
impl<'a, T> Default for IterMut<'a, T> {}
impl<'a, T> AsRef<[T]> for IterMut<'a, T> {}

#[derive(Debug)]
pub struct Windows<'a, T>(&'a [T]);
impl<'a, T> Iterator for Windows<'a, T> { type Item = &'a [T]; }
impl<'a, T> DoubleEndedIterator for Windows<'a, T> {}
impl<'a, T> ExactSizeIterator for Windows<'a, T> {}
impl<'a, T> FusedIterator for Windows<'a, T> {}
impl<'a, T> Clone for Windows<'a, T> {}

#[derive(Debug)]
pub struct Chunks<'a, T>(&'a [T]);
impl<'a, T> Iterator for Chunks<'a, T> { type Item = &'a [T]; }
impl<'a, T> DoubleEndedIterator for Chunks<'a, T> {}
impl<'a, T> ExactSizeIterator for Chunks<'a, T> {}
impl<'a, T> FusedIterator for Chunks<'a, T> {}
impl<'a, T> Clone for Chunks<'a, T> {}

#[derive(Debug)]
pub struct ChunksExact<'a, T>(&'a [T]);
impl<'a, T> Iterator for ChunksExact<'a, T> { type Item = &'a [T]; }
impl<'a, T> DoubleEndedIterator for ChunksExact<'a, T> {}
impl<'a, T> ExactSizeIterator for ChunksExact<'a, T> {}
impl<'a, T> FusedIterator for ChunksExact<'a, T> {}
impl<'a, T> Clone for ChunksExact<'a, T> {}

#[derive(Debug)]
pub struct RChunks<'a, T>(&'a [T]);
impl<'a, T> Iterator for RChunks<'a, T> { type Item = &'a [T]; }
impl<'a, T> DoubleEndedIterator for RChunks<'a, T> {}
impl<'a, T> ExactSizeIterator for RChunks<'a, T> {}
impl<'a, T> FusedIterator for RChunks<'a, T> {}
impl<'a, T> Clone for RChunks<'a, T> {}

impl<'a, T> ChunksExact<'a, T> {
    pub fn remainder(&self) -> &'a [T];
}

#[derive(Debug)]
pub struct ChunksMut<'a, T>(&'a mut [T]);
impl<'a, T> Iterator for ChunksMut<'a, T> { type Item = &'a mut [T]; }
impl<'a, T> DoubleEndedIterator for ChunksMut<'a, T> {}
impl<'a, T> ExactSizeIterator for ChunksMut<'a, T> {}
impl<'a, T> FusedIterator for ChunksMut<'a, T> {}

#[derive(Debug)]
pub struct ChunksExactMut<'a, T>(&'a mut [T]);
impl<'a, T> Iterator for ChunksExactMut<'a, T> { type Item = &'a mut [T]; }
impl<'a, T> DoubleEndedIterator for ChunksExactMut<'a, T> {}
impl<'a, T> ExactSizeIterator for ChunksExactMut<'a, T> {}
impl<'a, T> FusedIterator for ChunksExactMut<'a, T> {}

#[derive(Debug)]
pub struct RChunksMut<'a, T>(&'a mut [T]);
impl<'a, T> Iterator for RChunksMut<'a, T> { type Item = &'a mut [T]; }
impl<'a, T> DoubleEndedIterator for RChunksMut<'a, T> {}
impl<'a, T> ExactSizeIterator for RChunksMut<'a, T> {}
impl<'a, T> FusedIterator for RChunksMut<'a, T> {}

pub struct ChunkBy<'a, T, P>(&'a [T], P);
impl<'a, T, P: FnMut(&T, &T) -> bool> Iterator for ChunkBy<'a, T, P> { type Item = &'a [T]; }
impl<'a, T, P: FnMut(&T, &T) -> bool> DoubleEndedIterator for ChunkBy<'a, T, P> {}
impl<'a, T, P: FnMut(&T, &T) -> bool> FusedIterator for ChunkBy<'a, T, P> {}

pub struct Split<'a, T, P: FnMut(&T) -> bool>(&'a [T], P);
impl<'a, T, P: FnMut(&T) -> bool> Iterator for Split<'a, T, P> { type Item = &'a [T]; }
impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for Split<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> FusedIterator for Split<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> Clone for Split<'a, T, P> where P: Clone {}
impl<'a, T, P: FnMut(&T) -> bool> Debug for Split<'a, T, P> where T: Debug {}

pub struct RSplit<'a, T, P: FnMut(&T) -> bool>(&'a [T], P);
impl<'a, T, P: FnMut(&T) -> bool> Iterator for RSplit<'a, T, P> { type Item = &'a [T]; }
impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for RSplit<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> FusedIterator for RSplit<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> Clone for RSplit<'a, T, P> where P: Clone {}
impl<'a, T, P: FnMut(&T) -> bool> Debug for RSplit<'a, T, P> where T: Debug {}

pub struct SplitInclusive<'a, T, P: FnMut(&T) -> bool>(&'a [T], P);
impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitInclusive<'a, T, P> { type Item = &'a [T]; }
impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for SplitInclusive<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> FusedIterator for SplitInclusive<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> Clone for SplitInclusive<'a, T, P> where P: Clone {}
impl<'a, T, P: FnMut(&T) -> bool> Debug for SplitInclusive<'a, T, P> where T: Debug {}

pub struct SplitN<'a, T, P: FnMut(&T) -> bool>(&'a [T], P);
impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitN<'a, T, P> { type Item = &'a [T]; }
impl<'a, T, P: FnMut(&T) -> bool> FusedIterator for SplitN<'a, T, P> {}

pub struct SplitMut<'a, T, P: FnMut(&T) -> bool>(&'a mut [T], P);
impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitMut<'a, T, P> { type Item = &'a mut [T]; }
impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for SplitMut<'a, T, P> {}
impl<'a, T, P: FnMut(&T) -> bool> FusedIterator for SplitMut<'a, T, P> {}
impl<'a, T, P> Clone for ChunkBy<'a, T, P> where P: Clone {}
impl<'a, T, P> Debug for ChunkBy<'a, T, P> where T: Debug {}
impl<'a, T, P: FnMut(&T) -> bool> Debug for SplitN<'a, T, P> where T: Debug {}
impl<'a, T, P: FnMut(&T) -> bool> Debug for SplitMut<'a, T, P> where T: Debug {}

pub struct ChunkByMut<'a, T, P>(&'a mut [T], P);
impl<'a, T, P: FnMut(&T, &T) -> bool> Iterator for ChunkByMut<'a, T, P> { type Item = &'a mut [T]; }
impl<'a, T, P: FnMut(&T, &T) -> bool> DoubleEndedIterator for ChunkByMut<'a, T, P> {}
impl<'a, T, P: FnMut(&T, &T) -> bool> FusedIterator for ChunkByMut<'a, T, P> {}
impl<'a, T, P> Debug for ChunkByMut<'a, T, P> where T: Debug {}
