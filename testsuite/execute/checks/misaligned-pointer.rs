// { dg-options "--edition 2021 -C debug-assertions" }
// { dg-shouldfail "the pointer is misaligned" }
// { dg-output "^7 1\n.*misaligned-pointer.rs:16:9:\nmisaligned pointer dereference: address must be a multiple of 0x4 but is 0x" }
#[repr(C, packed)]
struct Packed(u32);

fn main() {
    let mut words = [0u32; 4];
    let odd = words.as_mut_ptr().cast::<u8>().wrapping_add(1).cast::<(u32, u32)>();
    unsafe {
        // None of these needs the pointer to be aligned.
        let field = &raw mut (*odd).0;
        (*field.cast::<Packed>()).0 = 7;
        println!("{} {}", field.read_unaligned(), odd as usize % 4);
        let _ = *odd;
        (*odd).1 = 8;
    }
}
