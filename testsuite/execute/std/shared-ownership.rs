// { dg-options "--edition 2021" }
use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::Display;
use std::rc::{Rc, Weak};

struct Node<'a> {
    parent: Weak<Node<'a>>,
    children: RefCell<Vec<Rc<Node<'a>>>>,
    drops: &'a Cell<u32>,
}

impl Drop for Node<'_> {
    fn drop(&mut self) {
        self.drops.set(self.drops.get() + 1);
    }
}

fn main() {
    let drops = Cell::new(0);
    let node = |parent| Rc::new(Node { parent, children: RefCell::default(), drops: &drops });
    let root = node(Weak::new());
    let leaf = node(Rc::downgrade(&root));
    root.children.borrow_mut().extend([leaf.clone(), node(Rc::downgrade(&root))]);
    assert!(Rc::ptr_eq(&leaf.parent.upgrade().unwrap(), &root));
    assert_eq!((Rc::strong_count(&leaf), Rc::weak_count(&root)), (2, 2));
    let reading = root.children.borrow();
    assert!(root.children.try_borrow_mut().is_err());
    drop(reading);
    drop(root);
    assert!(drops.get() == 2 && leaf.parent.upgrade().is_none());

    let mut original = Rc::new(vec![1]);
    let snapshot = original.clone();
    Rc::make_mut(&mut original).push(2);
    assert_eq!((original.len(), Rc::try_unwrap(snapshot)), (2, Ok(vec![1])));

    let shown: [Rc<dyn Display>; 2] = [Rc::new(1u128), Rc::new(Rc::<str>::from("text"))];
    assert_eq!(format!("{} {}", shown[0], shown[1]), "1 text");
    let once = OnceCell::new();
    assert_eq!((once.get_or_init(|| 1), once.get_or_init(|| 2)), (&1, &1));
}
