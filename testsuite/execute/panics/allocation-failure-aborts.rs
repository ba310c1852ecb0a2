// { dg-options "--edition 2021" }
// { dg-shouldfail "a failed allocation aborts" }
// { dg-output "^memory allocation of 24 bytes failed\n$" }
use std::alloc::{handle_alloc_error, Layout};

fn main() {
    handle_alloc_error(Layout::new::<[u64; 3]>());
}
