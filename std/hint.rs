pub fn black_box<T>(value: T) -> T;
pub fn spin_loop();
pub unsafe fn unreachable_unchecked() -> !;
