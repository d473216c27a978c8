pub trait Default: Sized {
    fn default() -> Self;
}
impl Default for AnyNumber {}
impl Default for bool {}
impl Default for char {}
impl Default for &str {}
impl Default for &mut str {}
impl<T> Default for &[T] {}
impl<T> Default for &mut [T] {}
