// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::mem::ManuallyDrop;
union Slot { empty: (), full: ManuallyDrop<(String,)> }

unsafe fn fill(mut slot: Slot) {
    slot.full.0 = String::new(); // { dg-error "not dereferenced implicitly" }
    (*slot.full).0 = String::new();
    slot.full.0.len();
}
