// { dg-options "--edition 2021" }
use std::hint::black_box;

fn main() {
    for round in 1..3u16 {
        let (pairs, rows, bytes) = ([(round, 7u8); 33], [[round; 5]; 9], [round as u8; 100]);
        assert!(black_box(pairs).iter().all(|&pair| pair == (round, 7)));
        assert_eq!(black_box(rows).concat(), vec![round; 45]);
        assert_eq!(black_box(bytes).iter().map(|&byte| byte as u16).sum::<u16>(), round * 100);
    }
    assert_eq!(black_box([-0.0f32; 20])[19].to_bits(), 1 << 31);
    assert_eq!(black_box([(); usize::MAX]).len(), usize::MAX);
    assert_eq!(black_box([1u64; 0]), []);
    assert!(black_box([const { String::new() }; 12]).iter().all(String::is_empty));
}
