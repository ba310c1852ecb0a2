// { dg-options "--edition 2021" }
macro_rules! same { ($($t:tt)*) => { $($t)* } }
macro_rules! wrap {
    ($(#[$m:meta])* $v:vis struct $n:ident<$l:lifetime>($t:ty) = $p:path; $i:item $s:stmt; $q:pat => $b:block) => {
        $(#[$m])* $v struct $n<$l>(&$l $t);
        impl<$l> $p for $n<$l> { $i }
        fn run(value: i32) -> bool { $s; match value { $q => $b _ => false } }
    };
}
trait Named { same!(fn name(&self) -> u8;); }
wrap! {
    /// Documented.
    #[derive(Clone, Copy)]
    pub(crate) struct Wrapper<'a>(u8) = Named;
    fn name(&self) -> u8 { *self.0 }
    let _unused = 1;
    -1 | 1..=3 => { true }
}
macro_rules! between { ($x:expr, $low:expr, $high:literal) => { matches!($x, $low..=$high) } }
macro_rules! field { ($x:expr, $i:tt) => { $x.$i } }
macro_rules! statement { ($e:expr) => { $e; } }
extern "C" { same!(fn abs(x: i32) -> i32;); }

fn main() {
    statement!(same!(let a = 1; let b = 2;));
    let same!((c, _)): same!((u8, u8)) = same!((a + b, 0));
    let wrapper = Wrapper(&c);
    let copy = wrapper;
    assert_eq!(wrapper.name() + copy.name(), 6);
    assert!(run(-1) && run(2) && !run(0));
    assert!(between!(-2, i32::MIN, -1));
    assert_eq!(field!((1, (2, 3)), 1).1, 3);
    assert_eq!(same! { [4, 5] }.len(), 2);
    assert_eq!(unsafe { abs(-4) }, 4);
}
