// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Outlasts<'long, 'short> {}
impl<'long, 'short> Outlasts<'long, 'short> for Option<&'short &'long u8> {}
fn unfounded<'a, 'b>() -> impl Outlasts<'a, 'b> {
    None::<&&u8> // { dg-error "lifetime may not live long enough" }
}

trait Reads<'a> {}
fn stretch<'a>(pointer: *const dyn Reads<'a>) -> *const dyn Reads<'static> {
    pointer as _ // { dg-error "lifetime may not live long enough" }
}
fn only_the_object<'a>(pointer: *const (dyn Reads<'static> + 'a)) -> *const dyn Reads<'static> {
    pointer as _
}
