// { dg-options "--edition 2021" }
use std::fmt::Debug;
use std::sync::Arc;

struct Tagged<T: ?Sized> {
    tag: u8,
    value: T,
}

trait Consume {
    fn boxed(self: Box<Self>) -> usize;
    fn shared(self: Arc<Self>) -> usize;
}

impl Consume for String {
    fn boxed(self: Box<Self>) -> usize {
        self.into_bytes().len()
    }
    fn shared(self: Arc<Self>) -> usize {
        Arc::strong_count(&self)
    }
}

fn main() {
    let slice: &Tagged<[u32]> = &Tagged { tag: 1, value: [5, 6, 7] };
    assert_eq!((slice.tag, slice.value.len(), size_of_val(slice)), (1, 3, 16));
    let object: Box<Tagged<dyn Debug>> = Box::new(Tagged { tag: 2, value: 9u64 });
    assert_eq!((format!("{:?}", &object.value), align_of_val(&*object)), ("9".to_string(), align_of::<u64>()));

    assert_eq!((Box::new("abc".to_string()) as Box<dyn Consume>).boxed(), 3);
    let shared: Arc<dyn Consume + Send> = Arc::new(String::new());
    assert_eq!(shared.clone().shared(), 2);
    let text = String::from("moved");
    let once: Box<dyn FnOnce(usize) -> String> = Box::new(move |length| text[..length].to_owned());
    assert_eq!(once(4), "move");
}
