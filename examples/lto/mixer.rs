//! A library for C. Under `-flto`, GCC inlines `mix` into the loop in `main.c`, and `weight` into `mix`.

extern "C" {
    fn weight(round: u32) -> u32;
}

#[no_mangle]
pub extern "C" fn mix(state: u32, round: u32) -> u32 {
    state.rotate_left(5) ^ unsafe { weight(round) }
}
