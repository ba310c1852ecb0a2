// { dg-options "--edition 2021" }
trait Marker {}
trait Base { fn base(&self) -> u32 { 1 } }
trait Left: Base { fn left(&self) -> u32 { 2 } }
trait Right<T>: Marker + Base { fn right(&self, value: T) -> T { value } }
trait Both: Marker + Left + Right<u8> + Right<u32> {
    fn skipped(&self) where Self: Sized {}
    fn both(&self) -> u32;
}

impl Marker for u32 {}
impl Base for u32 {}
impl Left for u32 {}
impl Right<u8> for u32 { fn right(&self, value: u8) -> u8 { value + 1 } }
impl Right<u32> for u32 {}
impl Both for u32 { fn both(&self) -> u32 { *self } }

static OBJECT: &(dyn Both + Sync) = &9u32;

fn main() {
    1u32.skipped();
    assert_eq!((OBJECT.base(), OBJECT.left(), OBJECT.both()), (1, 2, 9));
    assert_eq!((Right::<u8>::right(OBJECT, 3), Right::<u32>::right(OBJECT, 3)), (4, 3));
}
