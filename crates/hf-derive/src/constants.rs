//! Recognises the expressions in attributes that are sure to have the same value each time.
//!
//! The generated code evaluates such a `range` or `len` in place. Any other is evaluated once and
//! cached.

use syn::{Expr, UnOp};

/// Returns whether `expr` is constant, judging by its syntax alone.
///
/// A path counts as constant, because it names a `const` or a `static` that cannot change. Reading
/// a `static` that can change takes a call, a `*` or an `unsafe` block.
pub fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) | Expr::Path(_) | Expr::Const(_) => true,
        Expr::Range(range) => range.start.iter().chain(&range.end).all(|end| is_constant(end)),
        Expr::Binary(binary) => is_constant(&binary.left) && is_constant(&binary.right),
        Expr::Unary(unary) => !matches!(unary.op, UnOp::Deref(_)) && is_constant(&unary.expr),
        Expr::Cast(cast) => is_constant(&cast.expr),
        Expr::Paren(paren) => is_constant(&paren.expr),
        Expr::Group(group) => is_constant(&group.expr),
        _ => false,
    }
}

/// Returns `expr` without the invisible delimiters that macro expansion puts around it.
pub fn ungrouped(expr: &Expr) -> &Expr {
    if let Expr::Group(group) = expr { ungrouped(&group.expr) } else { expr }
}
