//! Runs both checks on small made-up crates, to show that they can fail.

use super::modules::{Modules, parse_crate};
use super::{circles, repeated_type_names};

/// A crate in which `shop/cart.rs` depends on `shop/price.rs`, with `code` added to `file`.
fn shop_with(file: &str, code: &str) -> Modules {
    let files = [
        ("lib.rs", "mod shop; #[cfg(test)] mod testing;"),
        ("shop/mod.rs", "mod cart; mod price; pub use cart::{Cart, cart}; pub use price::Price;"),
        ("shop/cart.rs", "use super::Price; pub struct Cart(Price); pub fn cart() {} id!(CartId);"),
        ("shop/price.rs", "pub struct Price;"),
    ];
    parse_crate(|wanted| {
        let (_, text) = files.iter().find(|(name, _)| *name == wanted)?;
        Some(format!("{text} {}", if wanted == file { code } else { "" }))
    })
}

#[test]
fn each_way_to_name_a_definition_closes_a_circle() {
    for (code, name) in [
        ("use super::cart::Cart;", "Cart"),
        ("use super::Cart;", "Cart"),
        ("use super::cart::CartId;", "CartId"),
        ("use crate::{shop::{Cart as Basket}};", "Cart"),
        ("use super::*; fn f(_: Cart) {}", "Cart"),
        ("pub use super::Cart; fn f(_: Cart) {}", "Cart"),
        ("use super::cart::{self as c}; fn f() { c::Cart::new(); }", "Cart"),
        ("fn f() { use super::Cart; }", "Cart"),
        ("fn f(_: Vec<crate::shop::Cart>) {}", "Cart"),
        ("fn f() { super::cart(); }", "cart"),
        ("fn f() { vec![(0..super::Cart::SIZE)]; }", "Cart"),
        ("#[arg(parser = super::cart::cart)] struct Flag;", "cart"),
        ("mod inner { use super::super::Cart; }", "Cart"),
        ("#[cfg(not(test))] use super::Cart;", "Cart"),
    ] {
        let back = format!("shop/price.rs -> shop/cart.rs: {name}");
        let expected = [["shop/cart.rs -> shop/price.rs: Price", &back]];
        assert_eq!(circles(&shop_with("shop/price.rs", code)), expected, "{code}");
    }
}

#[test]
fn tests_comments_and_reexports_close_no_circle() {
    for code in [
        "",
        "pub use super::Cart;",
        "use super::*;",
        "use other_crate::Cart; use super::*; fn f(_: Cart) {}",
        "use super::*; fn f(cart: u8) { assert!(cart > x.cart()); }",
        "/// [`super::Cart`]\n const TEXT: &str = \"super::Cart\";",
        "#[cfg(test)] use super::Cart;",
        "#[cfg(test)] mod tests { use crate::shop::Cart; }",
        "impl Price { #[cfg(test)] fn f(_: super::Cart) {} }",
    ] {
        let found = circles(&shop_with("shop/price.rs", code));
        assert!(found.is_empty(), "{code}: {found:?}");
    }
}

#[test]
fn a_parent_depends_on_its_child_only_if_its_own_code_uses_it() {
    let found = |code: &str| {
        circles(&parse_crate(|file| match file {
            "lib.rs" => Some(format!("mod a; mod b; pub use a::run; struct Shared; {code}")),
            "a.rs" => Some("pub fn run() { crate::b::help() }".to_owned()),
            _ => Some("use super::Shared; pub fn help() {}".to_owned()),
        }))
    };
    assert!(found("").is_empty());
    let circle = [["a.rs -> b.rs: help", "b.rs -> lib.rs: Shared", "lib.rs -> a.rs: run"]];
    for code in ["fn f() { a::run() }", "fn f() { let run = run(); }", "const F: fn() = run;"] {
        assert_eq!(found(code), circle, "{code}");
    }
}

#[test]
fn a_second_type_of_one_name_is_found() {
    let found = |code| repeated_type_names(&shop_with("shop/price.rs", code));
    for code in ["struct Cart;", "enum Cart {}", "trait Cart {}", "fn f() { type Cart = u8; }"] {
        assert_eq!(found(code), ["Cart: shop/cart.rs, shop/price.rs"], "{code}");
    }
    for code in ["", "#[cfg(test)] struct Cart;", "impl Shop for Price { type Cart = u8; }"] {
        assert!(found(code).is_empty(), "{code}");
    }
}
