// { dg-options "--edition 2021" }
macro_rules! here { () => { (line!(), column!()) } }
mod inner { pub const PATH: &str = module_path!(); }

fn main() {
    let place = here!();
    assert_eq!(place, (6, 17));
    assert!(file!().ends_with("built-in.rs"));
    assert!(inner::PATH.ends_with("::inner"));
    assert_eq!(concat!("a", 'b', 0x10, -1.5_0, true, stringify!(x + y)), "ab16-1.50truex + y");
    assert!(cfg!(any(unix, windows)) && !cfg!(all(unix, not(unix)),));
    assert_eq!(option_env!("NO_SUCH_VARIABLE_IS_SET"), None);
    assert_eq!(include!("auxiliary/sum.in") * 2, 4);
    assert_eq!(include_str!(concat!("auxiliary/", "sum.in")), "1 + line!()\n");
    assert_eq!(include_bytes!("auxiliary/sum.in").len(), 12);
    assert!(matches!("ab", concat!("a", "b")));
    let (width, é) = (6, 1.25);
    assert_eq!(format!("{é:*<width$.1}|{:+.*}|{0:#06x}|{{{ }}}", 2, 0.5, 'c'), "1.2***|+0.50|0x0002|{c}");
}
