// { dg-options "-w" }
#[cfg(any())]
mod dropped {
    enum Side { pub Left }
    fn late(a: u8, self) {}
    fn early(..., a: u8) {}
    type Order = Iterator<Item = u8, 'static>;
    type Method = fn(self);
}

enum Side { pub Left } // { dg-error "E0449" }

extern "C" {
    fn early(..., a: u8); // { dg-error "must be the last parameter" }
}

fn main() {}
