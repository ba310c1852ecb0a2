pub const VALUE: u8 = 2;
