// { dg-options "--edition 2021" }
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;

trait Receives {
    fn boxed(self: Box<Self>, wide: [u64; 6]) -> [u64; 6];
    fn counted(self: Rc<Self>) -> u64;
    fn pinned(self: Pin<Arc<Self>>) -> u64;
    extern "C" fn foreign(&self, narrow: i8) -> i16;
}

#[repr(align(64))]
struct Aligned(u64);

impl Receives for Aligned {
    fn boxed(self: Box<Self>, wide: [u64; 6]) -> [u64; 6] { wide.map(|each| each + self.0) }
    fn counted(self: Rc<Self>) -> u64 { self.0 }
    fn pinned(self: Pin<Arc<Self>>) -> u64 { self.0 }
    extern "C" fn foreign(&self, narrow: i8) -> i16 { narrow as i16 * self.0 as i16 }
}

fn main() {
    assert_eq!((Box::new(Aligned(1)) as Box<dyn Receives>).boxed([1; 6]), [2; 6]);
    assert_eq!((Rc::new(Aligned(2)) as Rc<dyn Receives>).counted(), 2);
    assert_eq!((Arc::pin(Aligned(3)) as Pin<Arc<dyn Receives>>).pinned(), 3);
    assert_eq!((&Aligned(4) as &dyn Receives).foreign(-100), -400);

    let (owned, aligned) = (String::from("moved"), Aligned(5));
    let once: Box<dyn FnOnce(u8, [u8; 40]) -> (String, u64)> = Box::new(move |a, b| {
        let whole = aligned;
        (owned, whole.0 + (a + b[39]) as u64)
    });
    assert_eq!(once(1, [2; 40]), ("moved".to_string(), 8));
}
