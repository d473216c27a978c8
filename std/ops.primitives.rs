impl Add<AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Add<&AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Add<AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl Add<&AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl AddAssign<AnyNumber> for AnyNumber {}
impl AddAssign<&AnyNumber> for AnyNumber {}
impl Sub<AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Sub<&AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Sub<AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl Sub<&AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl SubAssign<AnyNumber> for AnyNumber {}
impl SubAssign<&AnyNumber> for AnyNumber {}
impl Mul<AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Mul<&AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Mul<AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl Mul<&AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl MulAssign<AnyNumber> for AnyNumber {}
impl MulAssign<&AnyNumber> for AnyNumber {}
impl Div<AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Div<&AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Div<AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl Div<&AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl DivAssign<AnyNumber> for AnyNumber {}
impl DivAssign<&AnyNumber> for AnyNumber {}
impl Rem<AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Rem<&AnyNumber> for AnyNumber { type Output = AnyNumber; }
impl Rem<AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl Rem<&AnyNumber> for &AnyNumber { type Output = AnyNumber; }
impl RemAssign<AnyNumber> for AnyNumber {}
impl RemAssign<&AnyNumber> for AnyNumber {}
impl BitAnd<AnyInt> for AnyInt { type Output = AnyInt; }
impl BitAnd<&AnyInt> for AnyInt { type Output = AnyInt; }
impl BitAnd<AnyInt> for &AnyInt { type Output = AnyInt; }
impl BitAnd<&AnyInt> for &AnyInt { type Output = AnyInt; }
impl BitAndAssign<AnyInt> for AnyInt {}
impl BitAndAssign<&AnyInt> for AnyInt {}
impl BitOr<AnyInt> for AnyInt { type Output = AnyInt; }
impl BitOr<&AnyInt> for AnyInt { type Output = AnyInt; }
impl BitOr<AnyInt> for &AnyInt { type Output = AnyInt; }
impl BitOr<&AnyInt> for &AnyInt { type Output = AnyInt; }
impl BitOrAssign<AnyInt> for AnyInt {}
impl BitOrAssign<&AnyInt> for AnyInt {}
impl BitXor<AnyInt> for AnyInt { type Output = AnyInt; }
impl BitXor<&AnyInt> for AnyInt { type Output = AnyInt; }
impl BitXor<AnyInt> for &AnyInt { type Output = AnyInt; }
impl BitXor<&AnyInt> for &AnyInt { type Output = AnyInt; }
impl BitXorAssign<AnyInt> for AnyInt {}
impl BitXorAssign<&AnyInt> for AnyInt {}
impl BitAnd<bool> for bool { type Output = bool; }
impl BitAnd<&bool> for bool { type Output = bool; }
impl BitAnd<bool> for &bool { type Output = bool; }
impl BitAnd<&bool> for &bool { type Output = bool; }
impl BitAndAssign<bool> for bool {}
impl BitAndAssign<&bool> for bool {}
impl BitOr<bool> for bool { type Output = bool; }
impl BitOr<&bool> for bool { type Output = bool; }
impl BitOr<bool> for &bool { type Output = bool; }
impl BitOr<&bool> for &bool { type Output = bool; }
impl BitOrAssign<bool> for bool {}
impl BitOrAssign<&bool> for bool {}
impl BitXor<bool> for bool { type Output = bool; }
impl BitXor<&bool> for bool { type Output = bool; }
impl BitXor<bool> for &bool { type Output = bool; }
impl BitXor<&bool> for &bool { type Output = bool; }
impl BitXorAssign<bool> for bool {}
impl BitXorAssign<&bool> for bool {}
impl Neg for AnySigned { type Output = AnySigned; }
impl Neg for &AnySigned { type Output = AnySigned; }
impl Neg for AnyFloat { type Output = AnyFloat; }
impl Neg for &AnyFloat { type Output = AnyFloat; }
impl Not for AnyInt { type Output = AnyInt; }
impl Not for &AnyInt { type Output = AnyInt; }
impl Not for bool { type Output = bool; }
impl Not for &bool { type Output = bool; }
impl Shl<i8> for AnyInt { type Output = AnyInt; }
impl Shl<&i8> for AnyInt { type Output = AnyInt; }
impl Shl<i8> for &AnyInt { type Output = AnyInt; }
impl Shl<&i8> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<i8> for AnyInt {}
impl ShlAssign<&i8> for AnyInt {}
impl Shl<i16> for AnyInt { type Output = AnyInt; }
impl Shl<&i16> for AnyInt { type Output = AnyInt; }
impl Shl<i16> for &AnyInt { type Output = AnyInt; }
impl Shl<&i16> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<i16> for AnyInt {}
impl ShlAssign<&i16> for AnyInt {}
impl Shl<i32> for AnyInt { type Output = AnyInt; }
impl Shl<&i32> for AnyInt { type Output = AnyInt; }
impl Shl<i32> for &AnyInt { type Output = AnyInt; }
impl Shl<&i32> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<i32> for AnyInt {}
impl ShlAssign<&i32> for AnyInt {}
impl Shl<i64> for AnyInt { type Output = AnyInt; }
impl Shl<&i64> for AnyInt { type Output = AnyInt; }
impl Shl<i64> for &AnyInt { type Output = AnyInt; }
impl Shl<&i64> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<i64> for AnyInt {}
impl ShlAssign<&i64> for AnyInt {}
impl Shl<i128> for AnyInt { type Output = AnyInt; }
impl Shl<&i128> for AnyInt { type Output = AnyInt; }
impl Shl<i128> for &AnyInt { type Output = AnyInt; }
impl Shl<&i128> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<i128> for AnyInt {}
impl ShlAssign<&i128> for AnyInt {}
impl Shl<isize> for AnyInt { type Output = AnyInt; }
impl Shl<&isize> for AnyInt { type Output = AnyInt; }
impl Shl<isize> for &AnyInt { type Output = AnyInt; }
impl Shl<&isize> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<isize> for AnyInt {}
impl ShlAssign<&isize> for AnyInt {}
impl Shl<u8> for AnyInt { type Output = AnyInt; }
impl Shl<&u8> for AnyInt { type Output = AnyInt; }
impl Shl<u8> for &AnyInt { type Output = AnyInt; }
impl Shl<&u8> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<u8> for AnyInt {}
impl ShlAssign<&u8> for AnyInt {}
impl Shl<u16> for AnyInt { type Output = AnyInt; }
impl Shl<&u16> for AnyInt { type Output = AnyInt; }
impl Shl<u16> for &AnyInt { type Output = AnyInt; }
impl Shl<&u16> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<u16> for AnyInt {}
impl ShlAssign<&u16> for AnyInt {}
impl Shl<u32> for AnyInt { type Output = AnyInt; }
impl Shl<&u32> for AnyInt { type Output = AnyInt; }
impl Shl<u32> for &AnyInt { type Output = AnyInt; }
impl Shl<&u32> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<u32> for AnyInt {}
impl ShlAssign<&u32> for AnyInt {}
impl Shl<u64> for AnyInt { type Output = AnyInt; }
impl Shl<&u64> for AnyInt { type Output = AnyInt; }
impl Shl<u64> for &AnyInt { type Output = AnyInt; }
impl Shl<&u64> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<u64> for AnyInt {}
impl ShlAssign<&u64> for AnyInt {}
impl Shl<u128> for AnyInt { type Output = AnyInt; }
impl Shl<&u128> for AnyInt { type Output = AnyInt; }
impl Shl<u128> for &AnyInt { type Output = AnyInt; }
impl Shl<&u128> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<u128> for AnyInt {}
impl ShlAssign<&u128> for AnyInt {}
impl Shl<usize> for AnyInt { type Output = AnyInt; }
impl Shl<&usize> for AnyInt { type Output = AnyInt; }
impl Shl<usize> for &AnyInt { type Output = AnyInt; }
impl Shl<&usize> for &AnyInt { type Output = AnyInt; }
impl ShlAssign<usize> for AnyInt {}
impl ShlAssign<&usize> for AnyInt {}
impl Shr<i8> for AnyInt { type Output = AnyInt; }
impl Shr<&i8> for AnyInt { type Output = AnyInt; }
impl Shr<i8> for &AnyInt { type Output = AnyInt; }
impl Shr<&i8> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<i8> for AnyInt {}
impl ShrAssign<&i8> for AnyInt {}
impl Shr<i16> for AnyInt { type Output = AnyInt; }
impl Shr<&i16> for AnyInt { type Output = AnyInt; }
impl Shr<i16> for &AnyInt { type Output = AnyInt; }
impl Shr<&i16> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<i16> for AnyInt {}
impl ShrAssign<&i16> for AnyInt {}
impl Shr<i32> for AnyInt { type Output = AnyInt; }
impl Shr<&i32> for AnyInt { type Output = AnyInt; }
impl Shr<i32> for &AnyInt { type Output = AnyInt; }
impl Shr<&i32> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<i32> for AnyInt {}
impl ShrAssign<&i32> for AnyInt {}
impl Shr<i64> for AnyInt { type Output = AnyInt; }
impl Shr<&i64> for AnyInt { type Output = AnyInt; }
impl Shr<i64> for &AnyInt { type Output = AnyInt; }
impl Shr<&i64> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<i64> for AnyInt {}
impl ShrAssign<&i64> for AnyInt {}
impl Shr<i128> for AnyInt { type Output = AnyInt; }
impl Shr<&i128> for AnyInt { type Output = AnyInt; }
impl Shr<i128> for &AnyInt { type Output = AnyInt; }
impl Shr<&i128> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<i128> for AnyInt {}
impl ShrAssign<&i128> for AnyInt {}
impl Shr<isize> for AnyInt { type Output = AnyInt; }
impl Shr<&isize> for AnyInt { type Output = AnyInt; }
impl Shr<isize> for &AnyInt { type Output = AnyInt; }
impl Shr<&isize> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<isize> for AnyInt {}
impl ShrAssign<&isize> for AnyInt {}
impl Shr<u8> for AnyInt { type Output = AnyInt; }
impl Shr<&u8> for AnyInt { type Output = AnyInt; }
impl Shr<u8> for &AnyInt { type Output = AnyInt; }
impl Shr<&u8> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<u8> for AnyInt {}
impl ShrAssign<&u8> for AnyInt {}
impl Shr<u16> for AnyInt { type Output = AnyInt; }
impl Shr<&u16> for AnyInt { type Output = AnyInt; }
impl Shr<u16> for &AnyInt { type Output = AnyInt; }
impl Shr<&u16> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<u16> for AnyInt {}
impl ShrAssign<&u16> for AnyInt {}
impl Shr<u32> for AnyInt { type Output = AnyInt; }
impl Shr<&u32> for AnyInt { type Output = AnyInt; }
impl Shr<u32> for &AnyInt { type Output = AnyInt; }
impl Shr<&u32> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<u32> for AnyInt {}
impl ShrAssign<&u32> for AnyInt {}
impl Shr<u64> for AnyInt { type Output = AnyInt; }
impl Shr<&u64> for AnyInt { type Output = AnyInt; }
impl Shr<u64> for &AnyInt { type Output = AnyInt; }
impl Shr<&u64> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<u64> for AnyInt {}
impl ShrAssign<&u64> for AnyInt {}
impl Shr<u128> for AnyInt { type Output = AnyInt; }
impl Shr<&u128> for AnyInt { type Output = AnyInt; }
impl Shr<u128> for &AnyInt { type Output = AnyInt; }
impl Shr<&u128> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<u128> for AnyInt {}
impl ShrAssign<&u128> for AnyInt {}
impl Shr<usize> for AnyInt { type Output = AnyInt; }
impl Shr<&usize> for AnyInt { type Output = AnyInt; }
impl Shr<usize> for &AnyInt { type Output = AnyInt; }
impl Shr<&usize> for &AnyInt { type Output = AnyInt; }
impl ShrAssign<usize> for AnyInt {}
impl ShrAssign<&usize> for AnyInt {}
