pub struct BufReader<R: ?Sized>(Vec<u8>, R);

impl<R: Read> BufReader<R> {
    pub fn new(inner: R) -> BufReader<R>;
    pub fn with_capacity(capacity: usize, inner: R) -> BufReader<R>;
}

impl<R: ?Sized> BufReader<R> {
    pub fn get_ref(&self) -> &R;
    pub fn get_mut(&mut self) -> &mut R;
    pub fn buffer(&self) -> &[u8];
    pub fn into_inner(self) -> R where R: Sized;
}
impl<R: ?Sized> Read for BufReader<R> where R: Read {}
impl<R: ?Sized> BufRead for BufReader<R> where R: Read {}
impl<R: ?Sized> Seek for BufReader<R> where R: Seek {}
impl<R: ?Sized> Debug for BufReader<R> where R: Debug {}

pub struct BufWriter<W: ?Sized + Write>(Vec<u8>, W);

impl<W: Write> BufWriter<W> {
    pub fn new(inner: W) -> BufWriter<W>;
    pub fn with_capacity(capacity: usize, inner: W) -> BufWriter<W>;
    pub fn get_mut(&mut self) -> &mut W;
    pub fn into_inner(self) -> crate::result::Result<W, IntoInnerError<BufWriter<W>>>;
}

impl<W: ?Sized + Write> BufWriter<W> {
    pub fn get_ref(&self) -> &W;
}
impl<W: ?Sized + Write> Drop for BufWriter<W> {}
impl<W: ?Sized + Write> Write for BufWriter<W> {}
impl<W: ?Sized + Write> Debug for BufWriter<W> where W: Debug {}

pub struct LineWriter<W: ?Sized + Write>(Vec<u8>, W);

impl<W: Write> LineWriter<W> {
    pub fn new(inner: W) -> LineWriter<W>;
    pub fn with_capacity(capacity: usize, inner: W) -> LineWriter<W>;
    pub fn get_mut(&mut self) -> &mut W;
    pub fn into_inner(self) -> crate::result::Result<W, IntoInnerError<LineWriter<W>>>;
}

impl<W: ?Sized + Write> LineWriter<W> {
    pub fn get_ref(&self) -> &W;
}
impl<W: ?Sized + Write> Drop for LineWriter<W> {}
impl<W: ?Sized + Write> Write for LineWriter<W> {}
impl<W: ?Sized + Write> Debug for LineWriter<W> where W: Debug {}
impl<W: ?Sized + Write + Seek> Seek for BufWriter<W> {}

#[derive(Debug)]
pub struct IntoInnerError<W>(W, Error);
impl<W> Display for IntoInnerError<W> {}
impl<W> crate::error::Error for IntoInnerError<W> where W: Send + Debug {}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cursor<T>(T);

impl<T> Cursor<T> {
    pub fn new(inner: T) -> Cursor<T>;
    pub fn into_inner(self) -> T;
    pub fn get_ref(&self) -> &T;
    pub fn get_mut(&mut self) -> &mut T;
    pub fn position(&self) -> u64;
    pub fn set_position(&mut self, pos: u64);
}
impl<T: AsRef<[u8]>> Read for Cursor<T> {}
impl<T: AsRef<[u8]>> BufRead for Cursor<T> {}
impl<T: AsRef<[u8]>> Seek for Cursor<T> {}
impl Write for Cursor<&mut [u8]> {}
impl Write for Cursor<&mut Vec<u8>> {}
impl Write for Cursor<Vec<u8>> {}
impl Write for Cursor<Box<[u8]>> {}
impl<const N: usize> Write for Cursor<[u8; N]> {}

impl<R: ?Sized> BufReader<R> {
    pub fn capacity(&self) -> usize;
}

impl<W: ?Sized + Write> BufWriter<W> {
    pub fn capacity(&self) -> usize;
    pub fn buffer(&self) -> &[u8];
}
