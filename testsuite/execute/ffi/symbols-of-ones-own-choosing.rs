// { dg-skip-if "its assembler takes no name in quotes" { alpha-*-* } }
// { dg-options "--edition 2021" }
mod defined {
    #[no_mangle]
    extern "C" fn plain(number: i32) -> i32 { number + 1 }

    #[export_name = "odd name; ret"]
    fn odd(text: &str) -> (usize, String) { (text.len(), text.to_uppercase()) }

    #[no_mangle]
    static mut COUNTER: u32 = 5;

    extern "C" fn before_main() { unsafe { COUNTER += 1 } }

    #[used]
    #[link_section = ".init_array"]
    static CONSTRUCTOR: extern "C" fn() = before_main;
}

extern "C" {
    fn plain(number: i32) -> i32;
    static mut COUNTER: u32;
}

extern "Rust" {
    #[link_name = "odd name; ret"]
    fn declared(text: &str) -> (usize, String);
}

fn main() {
    unsafe {
        assert_eq!((plain(1), COUNTER), (2, 6));
        assert_eq!(declared("ab"), (2, "AB".to_string()));
    }
}
