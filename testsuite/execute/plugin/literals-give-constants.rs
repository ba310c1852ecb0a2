// { dg-options "--edition 2021 -fplugin=literals" }

const FOO: u32 = fourcc!("FOO ");

macro_rules! code {
    ($text:literal) => {
        fourcc!($text, little)
    };
}

fn main() {
    assert_eq!(FOO, 0x464F_4F20);
    assert_eq!(fourcc!("FOO ", big), FOO);
    assert_eq!(code!("FOO "), 0x204F_4F46);
    assert_eq!(fourcc!("FOO ", target).to_ne_bytes(), *b"FOO ");
    assert_eq!(fourcc!("\0\0\0ÿ"), 255);
    assert!(matches!(FOO, fourcc!("FOO ")));
    assert_eq!(hex!("00 aa\n FF10"), [0u8, 0xaa, 0xff, 0x10]);
    assert_eq!(hex!("").len(), 0);
    assert!(utf16!("é😀").into_iter().eq("é😀".encode_utf16()));
}
