// { dg-options "--edition 2021 --crate-type=lib -w" }

trait Person {
    const TITLE: &'static str;
    fn name(&self) -> &'static str;
    fn pick<'a>(&self, other: &'a str) -> &'a str;
    fn keep<T>(&self, value: T);
    fn widen<'a>(&'a self, other: &'a str) -> &'a str;
}

struct Guest<'a>(&'a str);

impl<'a> Person for Guest<'a> {
    const TITLE: &'a str = ""; // { dg-error ".E0308." }

    fn name(&self) -> &'a str { self.0 } // { dg-error ".E0308." }

    fn pick<'b>(&'b self, other: &'b str) -> &'b str { other } // { dg-error "do not match" }

    fn keep<T: 'static>(&self, value: T) {} // { dg-error ".E0276." }

    fn widen(&self, other: &str) -> &'static str { "" }
}

struct Pair<'a, 'b>(&'a u8, &'b u8);

impl<'a> Drop for Pair<'a, 'a> { // { dg-error ".E0366." }
    fn drop(&mut self) {}
}

struct Ordered<'a, 'b>(&'a u8, &'b u8);

impl<'a, 'b: 'a> Drop for Ordered<'a, 'b> { // { dg-error ".E0367." }
    fn drop(&mut self) {}
}

struct Borrowed<'a, T>(&'a T);

impl<'a, T: 'a> Drop for Borrowed<'a, T> {
    fn drop(&mut self) {}
}
