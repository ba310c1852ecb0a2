pub const VALUE: u8 = 1;
pub const PATH: &str = module_path!();
