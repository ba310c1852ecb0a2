// { dg-options "--edition 2021" }
macro_rules! kinds {
    ($($name:ident $kind:tt)*) => { $(macro_rules! $name { ($x:$kind) => { stringify!($x) } })* };
}
kinds!(expr expr ty ty pat pat item item stmt stmt block block meta meta path path vis vis);
macro_rules! trees { ($($x:tt)*) => { stringify!($($x)*) } }
macro_rules! pair { ($a:tt, $b:tt) => { stringify!($a $b) } }
macro_rules! names { ($a:ident, $b:ident) => { stringify!($a $b::$a<$b>, f($a).x) } }
macro_rules! doubled { ($a:expr) => { expr!($a * 2) } }

fn main() {
    let all = [
        stringify!(a+b  - c::d ( 1,2 ) [x ;3] {y} {} .z),
        stringify!(),
        trees!(Vec<Vec<u8>>  , &'a mut T, r#fn, "s\x41" , 0xFF_u8),
        trees!(#[doc] /** text */ x),
        pair!(a,b),
        pair!(+,=),
        names!(a,b),
        doubled!(1+2),
        expr!(a+b*-c  as u8),
        expr!(0xff+1_000+1.0e3),
        expr!(f::<u8>(a,b).c[0]?.1),
        expr!(if a{b}else if c{}else{d;e}),
        expr!(match x{A|B=>1,C{d,..} if e=>{2} _=>3}),
        expr!(move|a,b:u8|a..=b),
        expr!(S{a:1,b,..c}),
        expr!(S{}),
        expr!((1,)),
        expr!(&mut[1;2]),
        expr!(vec![1,2]),
        expr!('a:loop{break 'a 1}),
        expr!(unsafe{*p}),
        ty!(&'a mut dyn Fn(u8)->u8),
        ty!(HashMap<K,[V;3]>),
        ty!(unsafe extern "C" fn(u8,x:u8)->!),
        ty!(<T as Iterator>::Item),
        pat!(Some(ref x@1..=2)|None),
        pat!([a,..,(b,)]),
        pat!(S{a,b:_,..}),
        item!(pub fn f<T:Clone>(&self,x:T)->T where T:Copy{x}),
        item!(struct S{a:u8,pub b:u8}),
        item!(struct T(u8,u8);),
        item!(enum E{A,B(u8)=1}),
        item!(use a::{b,c::*};),
        item!(impl<T> A for T{}),
        stmt!(let x:u8=1),
        block!({a;b}),
        meta!(a(b="c",d)),
        meta!(a="c"),
        path!(a::B<u8>),
        vis!(pub(crate)),
    ];
    assert_eq!(all.join("\n"), EXPECTED);
}

const EXPECTED: &str = r##"a+b - c::d(1,2) [x;3] { y } {}.z

Vec<Vec<u8>> , &'a mut T, r#fn, "s\x41", 0xFF_u8
#[doc] #[doc = r" text "] x
ab
+=
a b :: a < b > , f(a).x
1+2 * 2
a+b*-c as u8
0xff+1_000+1.0e3
f::<u8>(a,b).c[0]?.1
if a{ b }else if c{}else{ d;e }
match x{ A|B=>1,C{ d,.. } if e=>{ 2 } _=>3 }
move|a,b:u8|a..=b
S{ a:1,b,..c }
S{}
(1,)
&mut[1;2]
vec![1,2]
'a:loop{ break 'a 1 }
unsafe{ *p }
&'a mut dyn Fn(u8)->u8
HashMap<K,[V;3]>
unsafe extern "C" fn(u8,x:u8)->!
<T as Iterator>::Item
Some(ref x@1..=2)|None
[a,..,(b,)]
S{ a,b:_,.. }
pub fn f<T:Clone>(&self,x:T)->T where T:Copy{ x }
struct S{ a:u8,pub b:u8 }
struct T(u8,u8);
enum E{ A,B(u8)=1 }
use a::{ b,c::* };
impl<T> A for T{}
let x:u8=1
{ a;b }
a(b="c",d)
a="c"
a::B<u8>
pub(crate)"##;
