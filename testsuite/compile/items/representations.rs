// { dg-options "--edition 2021 --crate-type=lib -w" }
#[repr(transparent)]
struct Two(u8, u8); // { dg-error ".E0690." }
#[repr(transparent)]
struct One<T>(T, std::marker::PhantomData<T>, ());
#[repr(transparent)]
enum Either { A(u8), B } // { dg-error ".E0731." }
enum Tagged { A(u8) = 1, B = 2 } // { dg-error ".E0732." }
#[repr(align(8))]
struct Wide(u8);
#[repr(packed)]
struct Tight(Wide); // { dg-error ".E0588." }
union Owning { text: String } // { dg-error ".E0740." }
