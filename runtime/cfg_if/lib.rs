//! `cfg_if!`: an `if`/`else if`/`else` chain over configuration predicates.

#![no_std]

/// Expands to the contents of the first branch whose predicate holds.
///
/// Each step emits two calls under opposite `cfg`s, one for the branch and one for the rest of the chain, so a
/// branch that is not taken is never parsed.
#[macro_export]
macro_rules! cfg_if {
    (if #[cfg $predicate:tt] { $($taken:tt)* } $(else $($otherwise:tt)+)?) => {
        #[cfg(all $predicate)]
        $crate::cfg_if! { { $($taken)* } }
        $(
            #[cfg(not(all $predicate))]
            $crate::cfg_if! { $($otherwise)+ }
        )?
    };
    ({ $($contents:tt)* }) => { $($contents)* };
}
