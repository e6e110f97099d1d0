//! Checks that `#[derive(Ranked)]` compiles without `std`, without the prelude, and with `hf-types`
//! renamed to `numbering`. `cargo xtask package` builds this file outside the checkout.
#![no_std]
#![no_implicit_prelude]
#![deny(warnings)]

extern crate alloc;

#[derive(::numbering::Ranked)]
pub enum Expr<T> {
    Neg(alloc::boxed::Box<Expr<T>>),
    Var(#[ranked(range = 0..2)] u8, T),
    Order(#[ranked(with = ::numbering::Permutations::of(3))] [u8; 3]),
    Peer(#[ranked(via = u32)] ::core::net::Ipv4Addr),
}
