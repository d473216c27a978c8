pub const MIN: usize;
pub const MAX: usize;
