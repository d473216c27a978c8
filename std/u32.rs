pub const MIN: u32;
pub const MAX: u32;
