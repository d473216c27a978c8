pub const MIN: u16;
pub const MAX: u16;
