pub const VALUE: u8 = 3;
