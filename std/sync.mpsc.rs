pub mod mpsc {
    use crate::error::Error;
    use crate::fmt::{Debug, Display};
    use crate::time::Duration;

    pub fn channel<T>() -> (Sender<T>, Receiver<T>);
    pub fn sync_channel<T>(bound: usize) -> (SyncSender<T>, Receiver<T>);

    pub struct Sender<T>(*mut T);

    impl<T> Sender<T> {
        pub fn send(&self, t: T) -> Result<(), SendError<T>>;
    }
    impl<T> Drop for Sender<T> {}
    impl<T> Clone for Sender<T> {}
    impl<T> Debug for Sender<T> {}
    unsafe impl<T> Send for Sender<T> where T: Send {}
    unsafe impl<T> Sync for Sender<T> where T: Send {}

    pub struct SyncSender<T>(*mut T);

    impl<T> SyncSender<T> {
        pub fn send(&self, t: T) -> Result<(), SendError<T>>;
    }
    impl<T> Drop for SyncSender<T> {}
    impl<T> Clone for SyncSender<T> {}
    impl<T> Debug for SyncSender<T> {}
    unsafe impl<T> Send for SyncSender<T> where T: Send {}
    unsafe impl<T> Sync for SyncSender<T> where T: Send {}

    impl<T> SyncSender<T> {
        pub fn try_send(&self, t: T) -> Result<(), TrySendError<T>>;
    }

    pub struct Receiver<T>(*mut T);

    impl<T> Receiver<T> {
        pub fn recv(&self) -> Result<T, RecvError>;
        pub fn try_recv(&self) -> Result<T, TryRecvError>;
        pub fn recv_timeout(&self, timeout: Duration) -> Result<T, RecvTimeoutError>;
        pub fn iter(&self) -> Iter<'_, T>;
        pub fn try_iter(&self) -> TryIter<'_, T>;
    }
    impl<T> Drop for Receiver<T> {}
    impl<T> Debug for Receiver<T> {}
    impl<T> !Sync for Receiver<T> {}
    unsafe impl<T> Send for Receiver<T> where T: Send {}
    impl<T> IntoIterator for Receiver<T> { type Item = T; type IntoIter = IntoIter<T>; }
    impl<'a, T> IntoIterator for &'a Receiver<T> { type Item = T; type IntoIter = Iter<'a, T>; }

    #[derive(Debug)]
    pub struct Iter<'a, T>(&'a Receiver<T>);
    impl<'a, T> Iterator for Iter<'a, T> { type Item = T; }

    #[derive(Debug)]
    pub struct TryIter<'a, T>(&'a Receiver<T>);
    impl<'a, T> Iterator for TryIter<'a, T> { type Item = T; }

    #[derive(Debug)]
    pub struct IntoIter<T>(Receiver<T>);
    impl<T> Iterator for IntoIter<T> { type Item = T; }

    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct SendError<T>(pub T);
    impl<T> Debug for SendError<T> {}
    impl<T> Display for SendError<T> {}
    impl<T> Error for SendError<T> {}

    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum TrySendError<T> { Full(T), Disconnected(T) }
    impl<T> Debug for TrySendError<T> {}
    impl<T> Display for TrySendError<T> {}
    impl<T> Error for TrySendError<T> {}

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct RecvError;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum TryRecvError { Empty, Disconnected }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum RecvTimeoutError { Timeout, Disconnected }
    impl Display for RecvError {}
    impl Error for RecvError {}
    impl Display for TryRecvError {}
    impl Error for TryRecvError {}
    impl Display for RecvTimeoutError {}
    impl Error for RecvTimeoutError {}
}
