pub const MIN: i8;
pub const MAX: i8;
