pub const MIN: isize;
pub const MAX: isize;
