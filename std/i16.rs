pub const MIN: i16;
pub const MAX: i16;
