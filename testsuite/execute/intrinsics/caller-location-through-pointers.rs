// { dg-options "--edition 2021" }
use std::panic::Location;

trait Where {
    #[track_caller]
    fn declared(&self) -> u32;
    fn undeclared(&self) -> u32;
}

impl Where for () {
    fn declared(&self) -> u32 { Location::caller().line() }
    #[track_caller]
    fn undeclared(&self) -> u32 { Location::caller().line() }
}

#[track_caller]
fn relay() -> u32 { ().declared() }

fn main() {
    let object: &dyn Where = &();
    let pointer: fn() -> u32 = relay;
    assert_eq!(relay(), line!());
    assert_eq!(().undeclared(), line!());
    assert_eq!(object.declared(), line!());
    // A pointer's callers pass nothing, so the function is told of its own definition.
    assert_eq!((object.undeclared(), pointer()), (13, 17));
}
