// { dg-do assemble }
// { dg-options "-w -O" }

struct Checked<const N: usize>;

impl<const N: usize> Checked<N> {
    const IN_A_DESTRUCTOR: () = assert!(N > 0); // { dg-error ".E0080." }
    const IN_A_VTABLE: () = assert!(N > 0); // { dg-error ".E0080." }
    const NOT_MENTIONED: () = assert!(N > 0);
}

impl<const N: usize> Drop for Checked<N> {
    fn drop(&mut self) {
        Self::IN_A_DESTRUCTOR
    }
}

trait Run {
    fn run(&self);
}

impl<const N: usize> Run for [u8; N] {
    fn run(&self) {
        Checked::<N>::IN_A_VTABLE
    }
}

fn positive<const N: usize>() {
    if false {
        const { assert!(N > 0) } // { dg-error ".E0080." }
    }
}

fn never_called<const N: usize>() {
    const { assert!(N > 0) } // { dg-error ".E0080." }
}

fn main() {
    positive::<0>();
    if size_of::<u8>() == 2 {
        never_called::<0>();
    }
    if false {
        let _dropped = Checked::<0>;
        let _: &dyn Run = &[0u8; 0];
    }
}
