//! Between an `AnyValue` and each type of value. `read` lends it as the kind's input, converted if
//! it is another list. `write` lends it as the kind's buffer, in the variant that the kind gives.

use crate::AnyValue;
use alloc::vec::Vec;
use hf_bits::internal::{memory, size};
use hf_bits::{Fault, Limit, Limits, Natural, Result};

/// The elements of any list, each through `convert`, which is also given its position.
fn converted<N: Natural, E>(
    value: &AnyValue<N>,
    limits: &Limits,
    convert: impl Fn(N, usize) -> Result<E>,
) -> Result<Vec<E>> {
    let elements = value.elements().ok_or(Fault::Other("expected a list, not a tree"))?;
    let (mut list, (length, _)) = (Vec::new(), elements.size_hint());
    limits.check(Limit::Elements, length as u64)?;
    memory::reserve(&mut list, length)?;
    for element in elements {
        list.push(convert(element, list.len())?);
    }
    Ok(list)
}

macro_rules! list {
    ($shape:ident, $variant:ident, $element:ty, |$limits:ident| $convert:expr) => {
        pub(crate) mod $shape {
            use super::*;

            #[inline]
            pub(crate) fn read<N: Natural>(
                value: &AnyValue<N>,
                $limits: &Limits,
                rank: impl FnOnce(&[$element]) -> Result<N>,
            ) -> Result<N> {
                let other;
                rank(if let AnyValue::$variant(list) = value {
                    list
                } else {
                    other = converted(value, $limits, $convert)?;
                    &other
                })
            }

            #[inline]
            pub(crate) fn write<N: Natural, R>(
                value: &mut AnyValue<N>,
                fill: impl FnOnce(&mut Vec<$element>) -> R,
            ) -> R {
                loop {
                    match value {
                        AnyValue::$variant(list) => return fill(list),
                        _ => *value = AnyValue::$variant(Vec::new()),
                    }
                }
            }
        }
    };
}

list!(indexes, Indexes, usize, |limits| |element: N, position| {
    let index = element.to_word().and_then(|word| usize::try_from(word).ok());
    index.ok_or_else(|| Fault::Other("an element is too large to be an index").at(position))
});
list!(words, Words, u64, |limits| |element: N, _| size::bit_position(&element, limits));
list!(naturals, Naturals, N, |limits| |element, _| Ok(element));

pub(crate) mod pairs {
    use super::{AnyValue, Fault, Limits, Natural, Result, naturals};

    #[inline]
    pub(crate) fn read<N: Natural>(
        value: &AnyValue<N>,
        limits: &Limits,
        rank: impl FnOnce(&(N, N)) -> Result<N>,
    ) -> Result<N> {
        naturals::read(value, limits, |list| match list {
            [x, y] => rank(&(x.clone(), y.clone())),
            _ => Err(Fault::Length { expected: 2, found: list.len() }.into()),
        })
    }

    #[inline]
    pub(crate) fn write<N: Natural, R>(
        value: &mut AnyValue<N>,
        fill: impl FnOnce(&mut (N, N)) -> R,
    ) -> R {
        naturals::write(value, |list| {
            let y = list.pop().unwrap_or_default();
            let mut pair = (list.pop().unwrap_or_default(), y);
            let result = fill(&mut pair);
            list.clear();
            list.extend(<[N; 2]>::from(pair));
            result
        })
    }
}

pub(crate) mod trees {
    use super::{AnyValue, Fault, Limits, Result};
    use hf_hered::Tree;

    pub(crate) fn read<N>(
        value: &AnyValue<N>,
        _: &Limits,
        rank: impl FnOnce(&Tree) -> Result<N>,
    ) -> Result<N> {
        match value {
            AnyValue::Tree(tree) => rank(tree),
            _ => Err(Fault::Other("expected a tree, not a list").into()),
        }
    }

    pub(crate) fn write<N, R>(value: &mut AnyValue<N>, fill: impl FnOnce(&mut Tree) -> R) -> R {
        loop {
            match value {
                AnyValue::Tree(tree) => return fill(tree),
                _ => *value = AnyValue::Tree(Tree::default()),
            }
        }
    }
}
